package ml

import (
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// builtinExceptions lists those of the program's language.
func (s *Subject) builtinExceptions() (builtins []prim.Exception) {
	for builtin := range prim.ExceptionCount {
		if s.program.Core.Language == source.StandardML || builtin == prim.Match || builtin == prim.Overflow {
			builtins = append(builtins, builtin)
		}
	}
	return builtins
}

// Exceptions lists the names of those that the program declares, or takes from the language and the Basis.
func (s *Subject) Exceptions() (names []string) {
	for _, builtin := range s.builtinExceptions() {
		names = append(names, builtin.String())
	}
	for v := range s.index().exceptions {
		names = append(names, v.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Exception gives the test for the exceptions of some name: all that are
// declared with it, and the one that it means at the end of the program.
func (s *Subject) Exception(name string) (is func(value.Value) bool, found bool) {
	meantVariable, meantBuiltin := s.exceptionMeant(name)
	builtins := slices.DeleteFunc(s.builtinExceptions(), func(builtin prim.Exception) bool {
		return builtin.String() != name && value.Value(builtin) != meantBuiltin
	})
	var declarations []*core.NewTag
	for v, declaration := range s.index().exceptions {
		if v == meantVariable || isCalled(v, name) {
			declarations = append(declarations, declaration)
		}
	}
	is = func(v value.Value) bool {
		exception, ok := v.(*value.Exception)
		if !ok {
			return false
		}
		if tag, ok := exception.Tag.(*value.Tag); ok {
			return slices.Contains(declarations, tag.Declaration)
		}
		builtin, ok := exception.Tag.(prim.Exception)
		return ok && slices.Contains(builtins, builtin)
	}
	return is, len(declarations)+len(builtins) > 0
}

// exceptionMeant gives the variable or the constant that is the tag of an exception constructor.
func (s *Subject) exceptionMeant(name string) (variable *core.Var, builtin value.Value) {
	meaning := core.Erase(s.meaningOf(name))
	if lam := functionOf(meaning); lam != nil { // it takes an argument
		meaning = core.Erase(lam.Body)
	}
	if exception, ok := meaning.(*core.Exception); ok {
		switch tag := core.Erase(exception.Tag).(type) { // partial
		case *core.Use:
			return tag.Var, nil
		case *core.Const:
			return nil, tag.Value
		}
	}
	return nil, nil
}
