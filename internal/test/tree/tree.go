// Package tree writes a syntax tree on one line, for the parsers' tests.
package tree

import (
	"fmt"
	"reflect"
	"strings"
)

// Show writes a node as (Type fields…), and a list as [items…]. It leaves out
// places and empty fields, and writes a flag that is set by its name. A node
// that is only a name or a number is written as that.
func Show(node any) string { return show(reflect.ValueOf(node)) }

func show(v reflect.Value) string {
	if named, ok := v.Interface().(fmt.Stringer); ok {
		return named.String()
	}
	switch v.Kind() { // partial
	case reflect.Pointer, reflect.Interface:
		return show(v.Elem())
	case reflect.Slice:
		return showList(v)
	case reflect.Struct:
		return showNode(v)
	default:
		return fmt.Sprint(v)
	}
}

func showList(v reflect.Value) string {
	var items []string
	for i := range v.Len() {
		items = append(items, show(v.Index(i)))
	}
	return "[" + strings.Join(items, " ") + "]"
}

func showNode(v reflect.Value) string {
	if v.NumField() == 2 && v.Type().Field(0).Name == "At" && isScalar(v.Field(1)) {
		return fmt.Sprint(v.Field(1))
	}
	name, _, _ := strings.Cut(v.Type().Name(), "[") // without type arguments
	return "(" + strings.Join(append([]string{name}, showFields(v)...), " ") + ")"
}

func isScalar(v reflect.Value) bool {
	return v.Kind() == reflect.String || v.Kind() == reflect.Bool || v.CanInt()
}

func showFields(v reflect.Value) []string {
	var shown []string
	for i := range v.NumField() {
		field, value := v.Type().Field(i), v.Field(i)
		switch {
		case field.Name == "At" || value.IsZero():
		case field.Anonymous:
			shown = append(shown, showFields(value)...)
		case value.Kind() == reflect.Bool:
			shown = append(shown, field.Name)
		default:
			shown = append(shown, show(value))
		}
	}
	return shown
}
