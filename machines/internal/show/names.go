// Package show describes the parts of a source machine's state: its
// expressions, values, environments and store.
//
// A name stands in for code only where it can mean nothing else. No two
// different functions, references or environments are shown under one name.
package show

import (
	"slices"
	"strconv"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/pretty"
	"lockstep/machines/internal/heap"
)

// Names is what can be worked out once about a program's names. The zero
// Names is ready for use.
type Names struct {
	program *debruijn.Program
	printer core.Printer
	// bound gives the variable that a function is declared as: a global, or
	// one of a LetRec.
	bound map[*debruijn.Term]*core.Var
	// binders and functions count the variables and the functions of each name.
	binders, functions map[string]int
	// topLevel has the names of the definitions and the globals.
	topLevel map[string]bool
	// owner gives the declaration that each term of the Basis is part of.
	owner map[*debruijn.Term]*core.Var
}

func (n *Names) learn(program *debruijn.Program) {
	*n = Names{
		program: program, printer: core.NewPrinter(program.Core),
		bound: map[*debruijn.Term]*core.Var{}, owner: map[*debruijn.Term]*core.Var{},
		binders: map[string]int{}, functions: map[string]int{}, topLevel: map[string]bool{},
	}
	for _, v := range slices.Concat(program.Core.Definitions, program.Globals) {
		n.topLevel[n.printer.Name(v)] = true
	}
	for _, definition := range program.Core.Definitions {
		n.binders[definition.Name]++
	}
	program.Walk(func(t *debruijn.Term) {
		if lam, ok := t.Source.(*core.Lam); ok && lam.Curried == 0 && !t.Span.InLibrary() {
			n.functions[lam.FullName()]++
		}
		for _, v := range core.Binders(t.Source) {
			if t.Form != debruijn.Fix && !v.Span.InLibrary() {
				n.binders[v.Name]++
			}
		}
		if t.Form == debruijn.LetRec || t.Form == debruijn.LetVal && t.Last().Binds[0].Kind == core.Global {
			for i, v := range t.Last().Binds {
				n.bound[t.Parts[i]] = v
				if v.Kind == core.Global && t.Span.InLibrary() {
					n.own(t.Parts[i], v)
				}
			}
		}
	})
}

func (n *Names) own(t *debruijn.Term, declared *core.Var) {
	n.owner[t] = declared
	for _, part := range t.Parts {
		n.own(part, declared)
	}
}

// Owner is the name of the Basis declaration that a term is part of, or "".
func (s *State) Owner(t *debruijn.Term) string {
	if declared := s.names.owner[t]; declared != nil {
		return s.names.printer.Name(declared)
	}
	return ""
}

// globalOf is the global variable that holds this very closure, or nil.
func (s *State) globalOf(closure *heap.Closure) *core.Var {
	if v := s.names.bound[closure.Term]; v != nil && v.Kind == core.Global {
		if s.context.Lookup(nil, v).Value == closure {
			return v
		}
	}
	return nil
}

// CodeName is the name of a function's code, or "" if it has none. Where the
// program has another use for the name, it comes with the function's place.
// Each _ is an argument that a curried function has already been given.
func (s *State) CodeName(function *debruijn.Term) string {
	lam, isLam := function.Source.(*core.Lam)
	if !isLam {
		return ""
	}
	name, at := lam.FullName(), function.Span
	switch owner := s.Owner(function); {
	case owner != "" && s.names.owner[function].Name == name:
		name = owner
	case owner != "" && name != "":
		name = owner + "/" + name
	case owner != "":
		name = owner + "@" + strconv.Itoa(at.Position().Line) + ":" + strconv.Itoa(at.Position().Column)
	case name == "":
		return ""
	case at.Known() && (s.names.binders[name] > 1 || s.names.functions[name] > 1):
		name += "@" + strings.TrimPrefix(at.String(), s.names.program.Core.Files[0].Name+":")
	}
	return name + strings.Repeat(" _", lam.Curried)
}

// Parameter is what the variable bound around a body is called, where that body
// is shown without its binder.
func (s *State) Parameter(body *debruijn.Term) string { return s.freeName(body.Binds[0]) }

// freeName keeps a local variable apart from a top-level one of its name.
func (s *State) freeName(v *core.Var) string {
	if v.Kind != core.Global && s.names.topLevel[v.Name] {
		return v.Name + "′"
	}
	return s.names.printer.Name(v)
}

// EnvName is η with the environment's number, or · for the empty one.
func EnvName(env *heap.Env) string {
	if env == nil {
		return "·"
	}
	return "η" + pretty.Subscript(env.Number)
}
