// Package elf writes a run of a Mini-ML program as a file that Twelf can check:
// the book's signature, the program in higher-order abstract syntax, and its
// typing and evaluation derivations as LF objects.
//
// The signature has its premises after <-, as the book does, so an object
// gives them last first.
package elf

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/machines/internal/derived"
	"lockstep/machines/internal/heap"
)

//go:embed signature.elf
var signature string

// MaxSize is the most bytes in a file. Each judgment is written out in full.
const MaxSize = 32 << 20

// File runs a program for at most maxSteps steps of natural semantics, or
// without bound if that is 0, and gives the text of the file.
func File(program *debruijn.Program, maxSteps int64) (_ string, err error) {
	defer source.Catch("Elf export", &err)
	refuseOutsideBook(program)
	w := &writer{names: newNames(), program: program}
	w.write("%% ", source.Printable(strings.ReplaceAll(program.Core.Files[0].Name, "\n", " ")), ", with its typing and its evaluation.\n\n", signature)

	w.write("\n%%% The program.\n")
	for i, definition := range program.Definitions {
		w.abbreviate(w.names.of(program.Core.Definitions[i]), definition)
	}
	w.abbreviate("the/program", program.Body)
	w.typing()
	w.evaluation(maxSteps)
	return w.out.String(), nil
}

func refuseOutsideBook(program *debruijn.Program) {
	switch {
	case program.Core.Language != source.MiniML:
		panic(source.Errorf(source.Usage, source.Span{}, "the Elf format is for Mini-ML programs, not Standard ML"))
	case program.Core.Type == nil:
		panic(source.Errorf(source.Usage, source.Span{}, "the Elf format has a typing derivation, so it cannot go with --no-check"))
	}
	program.Walk(func(t *debruijn.Term) {
		if t.Form > debruijn.Fix {
			panic(outsideBook(t.Span, "expression"))
		}
	})
}

func outsideBook(at source.Span, what string) error {
	return source.Errorf(source.Usage, at, "the Elf format is for the book's language, which lacks this %s", what).
		Note("That language has z, s, case on z and s, pairs, fst, snd, lam, application, let val, let name and fix.").
		Note("A numeral is a nat only where its type says so: write (2 : nat).")
}

type writer struct {
	out     strings.Builder
	names   *names
	program *debruijn.Program
}

func (w *writer) write(texts ...string) {
	for _, text := range texts {
		w.out.WriteString(text)
	}
	if w.out.Len() > MaxSize {
		panic(source.Errorf(source.Limit, source.Span{}, "size limit reached: the Elf file would have more than %d MiB", MaxSize>>20))
	}
}

func (w *writer) abbreviate(name string, term *debruijn.Term) {
	w.write("%abbrev ", name, " : exp = ")
	w.term(term, nil, 0)
	w.write(".\n")
}

// evaluation writes a definition for each node, numbered as in a trace.
func (w *writer) evaluation(maxSteps int64) {
	w.write("\n%%% Its evaluation, one node at a time.\n")
	m := derived.NewNatural(w.program, machine.Options{})
	for m.Outcome() == nil {
		if maxSteps > 0 && m.Clock().Steps >= maxSteps {
			panic(source.Errorf(source.Limit, source.Span{}, "step limit reached: the derivation has more than %d nodes (--max-steps)", maxSteps))
		}
		machine.Step(m)
		node, concluded := m.Concluded(machine.ViewOptions{Limit: 1})
		if !concluded {
			panic(source.Errorf(source.Limit, m.Next().Span, "this evaluation goes deeper and deeper, and completes no derivation"))
		}
		goal, result := m.Subject()
		w.write(fmt.Sprintf("d/%d : eval ", node.Number))
		if goal.Value != nil {
			w.value(goal.Value)
		} else {
			w.term(goal.Term, goal.Scope, 0)
		}
		w.write(" ")
		w.value(result)
		w.write("\n  = ", node.Rule.Name)
		for _, premise := range slices.Backward(node.Premises) {
			w.write(fmt.Sprintf(" d/%d", premise))
		}
		w.write(".\n")
	}
	w.write("\nthe/evaluation : eval the/program ")
	w.value(m.Outcome().Result)
	w.write(fmt.Sprintf("\n  = d/%d.\n", m.Clock().Steps))
}

// constants are the signature's names for the book's forms.
var constants = [debruijn.Fix + 1]string{
	debruijn.Succ: "s", debruijn.Case: "case", debruijn.Pair: "pair", debruijn.Fst: "fst", debruijn.Snd: "snd",
	debruijn.Lam: "lam", debruijn.App: "app", debruijn.LetVal: "letv", debruijn.LetName: "letn", debruijn.Fix: "fix",
}

// term writes a term as an argument, with env substituted for the variables
// beyond the given number of binders.
func (w *writer) term(t *debruijn.Term, env *heap.Env, binders int) {
	switch {
	case t.Definition() != nil:
		w.write(w.names.of(t.Definition()))
	case t.Form == debruijn.Numeral:
		w.value(t.Value)
	case t.Form == debruijn.Variable && t.Index < binders:
		w.write(w.names.of(t.Var()))
	case t.Form == debruijn.Variable:
		if entry := env.At(t.Index - binders); entry.Term != nil {
			w.term(entry.Term, entry.Outer, 0)
		} else {
			w.value(entry.Value)
		}
	default:
		w.write("(", constants[t.Form])
		for _, part := range t.Parts {
			w.write(" ")
			if len(part.Binds) > 0 {
				w.write("[", w.names.of(part.Binds[0]), "] ") // only a last part binds
			}
			w.term(part, env, binders+len(part.Binds))
		}
		w.write(")")
	}
}

func (w *writer) value(v value.Value) {
	switch v := v.(type) {
	case prim.Nat:
		w.successors(int64(v), "s", "z")
	case *value.Tuple:
		w.write("(pair ")
		w.value(v.Items[0])
		w.write(" ")
		w.value(v.Items[1])
		w.write(")")
	case *heap.Closure:
		w.term(v.Term, v.Env, 0)
	}
}

func (w *writer) successors(n int64, successor, zero string) {
	for range n {
		w.write("(", successor, " ")
	}
	w.write(zero, strings.Repeat(")", int(n)))
}
