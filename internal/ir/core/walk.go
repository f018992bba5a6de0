package core

import (
	"reflect"
	"slices"
)

// Walk visits e and, wherever visit returns true, the expressions inside.
func Walk(e Expr, visit func(Expr) bool) {
	for stack := []Expr{e}; len(stack) > 0; {
		top := len(stack) - 1
		next := stack[top]
		stack = stack[:top]
		if visit(next) {
			stack = appendChildren(stack, next)
			slices.Reverse(stack[top:])
		}
	}
}

// Walk visits each definition once, and then the body.
func (p *Program) Walk(visit func(Expr) bool) {
	for _, definition := range p.Definitions {
		Walk(definition.Definition, visit)
	}
	Walk(p.Body, visit)
}

// Rewrite copies e from the top down. It puts replace's answer in the place of
// each expression, and then goes inside that answer. It shares variables and
// patterns with e, does not enter definitions, and does not recurse.
func Rewrite(e Expr, replace func(Expr) Expr) Expr {
	for holes := []*Expr{&e}; len(holes) > 0; {
		top := len(holes) - 1
		hole := holes[top]
		holes = holes[:top]
		*hole = copyNode(replace(*hole))
		eachPlace(*hole, func(p place) { holes = append(holes, p.expr) })
		slices.Reverse(holes[top:])
	}
	return e
}

// WithParts copies e, with other expressions in the places of its Parts.
func WithParts(e Expr, part func(i int) Expr) Expr {
	copied, i := copyNode(e), 0
	eachPlace(copied, func(p place) {
		*p.expr = part(i)
		i++
	})
	return copied
}

// Replace is a shallow copy of e with other expressions for its first parts.
// A nil leaves that part as it is. The tag of an exception is not a part.
func Replace(e Expr, parts ...Expr) Expr {
	if _, ok := e.(*Exception); ok {
		parts = append([]Expr{nil}, parts...)
	}
	copied, i := copyNode(e), 0
	eachPlace(copied, func(p place) {
		if i < len(parts) && parts[i] != nil {
			*p.expr = parts[i]
		}
		i++
	})
	return copied
}

// copyNode copies a node and its lists of parts, so that the copy's places are
// its own. A node with no parts is shared.
func copyNode(e Expr) Expr {
	hasParts := false
	eachPlace(e, func(place) { hasParts = true })
	if !hasParts {
		return e
	}
	original := reflect.ValueOf(e).Elem()
	copied := reflect.New(original.Type())
	copied.Elem().Set(original)
	for i := range original.NumField() {
		switch list := copied.Elem().Field(i).Addr().Interface().(type) {
		case *[]Expr:
			*list = slices.Clone(*list)
		case *[]Arm:
			*list = slices.Clone(*list)
		case *[]SwitchArm:
			*list = slices.Clone(*list)
		}
	}
	return copied.Interface().(Expr)
}
