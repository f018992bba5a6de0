package ml

import (
	"cmp"
	"slices"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
)

// Call writes a function with all its curried arguments, and a _ for each that is not known.
func (s *Subject) Call(call machine.Call, limit int) string {
	switch function := call.Function; {
	case isWhileLoop(function):
		return function.Span.Brief(40)
	case s.standsForName(function) && call.Argument != nil:
		return function.Span.Brief(40) + " " + s.printer(limit).Argument(call.Argument)
	}
	return s.callIn(s.index().structures[call.Function], call, limit)
}

// standsForName reports whether a function was made for a primitive, a constructor
// or a selector that the user passes as a value, as in map Int.toString.
func (s *Subject) standsForName(function *core.Lam) bool {
	if function == nil || function.Name != "" || !function.Span.Known() || function.Span.InLibrary() {
		return false
	}
	return s.program.Core.Language == source.StandardML && tokenPattern.FindString(function.Span.Text()) != "fn"
}

// isWhileLoop reports whether a function is the one that a while stands for, which the user never named.
func isWhileLoop(function *core.Lam) bool {
	return function != nil && function.Name == "loop" && strings.HasPrefix(function.Span.Text(), "while")
}

// callIn writes a call with a structure before the function's name, unless that is "".
func (s *Subject) callIn(structure string, call machine.Call, limit int) string {
	name, arguments := "fn", argumentsOf(call)
	if call.Function != nil {
		name = cmp.Or(call.Function.FullName(), name)
	}
	if structure != "" {
		name = structure + "." + name
	}
	if use, count := calledAt(call.Site.Term); use != nil {
		name = written(use)
		// The library may take in two calls what the user gives in one, or the other way about.
		arguments = slices.Concat(make([]value.Value, max(count-len(arguments), 0)), arguments)
		arguments = arguments[len(arguments)-count:]
		if pair, ok := call.Argument.(*value.Tuple); ok && len(pair.Items) == 2 && isInfix(call.Site.Term, use) {
			return s.printer(limit).Argument(pair.Items[0]) + " " + name + " " + s.printer(limit).Argument(pair.Items[1])
		}
	}
	if call.Argument == nil {
		arguments = arguments[:len(arguments)-1]
	}
	words := []string{name}
	for _, argument := range arguments {
		if argument == nil {
			words = append(words, "_")
		} else {
			words = append(words, s.printer(limit).Argument(argument))
		}
	}
	return strings.Join(words, " ")
}

// argumentsOf lists a call's arguments. The earlier ones are the latest entries of its closure.
func argumentsOf(call machine.Call) []value.Value {
	earlier := 0
	if call.Function != nil {
		earlier = call.Function.Curried
	}
	arguments := append(make([]value.Value, earlier), call.Argument)
	if closure, ok := call.Closure.(*heap.Closure); ok {
		for entry := closure.Env; entry != nil && earlier > 0; entry = entry.Outer {
			if _, isType := entry.Value.(*heap.TypeArgument); !isType {
				earlier--
				arguments[earlier] = entry.Value
			}
		}
	}
	return arguments
}

// calledAt finds the name of the library's that an application starts with, if
// it does, and counts the arguments that are written after it.
func calledAt(site *debruijn.Term) (name *core.Use, count int) {
	if site == nil {
		return nil, 0
	}
	head := site.Source
	for app, ok := head.(*core.App); ok; app, ok = head.(*core.App) {
		head, count = core.Erase(app.Fn), count+1
	}
	if use, ok := head.(*core.Use); ok && count > 0 && use.Var.Span.InLibrary() {
		return use, count
	}
	return nil, 0
}

func isInfix(site *debruijn.Term, name *core.Use) bool {
	app := site.Source.(*core.App)
	return core.Erase(app.Fn) == name && app.Arg.Where().Contains(name.Span)
}

// written is a use of a variable as the source has it, with any structures before it.
func written(use *core.Use) string {
	if text := use.Span.Text(); text != "" && !strings.ContainsAny(text, " \t\n(\"") {
		return text
	}
	return use.Var.Name
}

// CallsOwn reports whether a transition gives one of the user's functions the last of its arguments.
func (s *Subject) CallsOwn(next *machine.Transition) bool {
	if next.Enters == nil || !next.Enters.Span.Known() || next.Enters.Span.InLibrary() {
		return false
	}
	inner, isFunction := core.Erase(next.Enters.Body).(*core.Lam)
	return !isFunction || inner.Curried == 0
}
