package ml

import (
	"slices"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// Exceptions lists the names of those that the program declares, or takes from the language and the Basis.
func (s *Subject) Exceptions() (names []string) {
	for builtin := range prim.ExceptionCount {
		if s.program.Core.Language == source.StandardML || builtin == prim.Match || builtin == prim.Overflow {
			names = append(names, builtin.String())
		}
	}
	s.program.Core.Walk(func(e core.Expr) bool {
		if tag, ok := e.(*core.NewTag); ok {
			names = append(names, tag.Name)
		}
		return true
	})
	return names
}

// Exception gives the test for the exceptions of some name. A value knows only
// the name that it was declared with, so a structure before that is ignored.
func (s *Subject) Exception(name string) (is func(value.Value) bool, found bool) {
	name = name[strings.LastIndex(name, ".")+1:]
	is = func(v value.Value) bool {
		exception, ok := v.(*value.Exception)
		if !ok {
			return false
		}
		if declared, ok := exception.Tag.(*value.Tag); ok {
			return declared.Name == name
		}
		return exception.Tag.Show(source.StandardML) == name
	}
	return is, slices.Contains(s.Exceptions(), name)
}
