// Package debruijn replaces the core's named variables by indices.
//
// It also sorts the core's general forms into the book's special ones, where
// they are that: a tuple of two is a pair, and a case with the arms z and s x
// is the book's case.
package debruijn

import (
	"slices"

	"lockstep/internal/ir/core"
	ir "lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/prim"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

const pass = "de Bruijn translation"

// Translate numbers the variables of a program.
func Translate(p *core.Program) (_ *ir.Program, err error) {
	defer source.Catch(pass, &err)
	out := &ir.Program{Core: p, Slots: map[*core.Var]int{}}
	t := newTranslator(out)
	for _, definition := range p.Definitions {
		out.Definitions = append(out.Definitions, t.definition(definition))
	}
	out.Body = t.term(p.Body)
	out.Start = out.Body
	for out.End = out.Body; p.Language == source.StandardML && out.End.Declares(); out.End = out.End.Last() {
		out.End.TopLevel = true
		if out.End.Span == core.Milestone {
			out.Start, out.End = out.End.Last(), out.End.Last()
			break
		}
		if out.Start == out.End && (out.End.Span.InLibrary() || !out.End.Span.Known()) {
			out.Start = out.End.Last()
		}
	}
	out.Translate = func(e core.Expr, context []*core.Var) (_ *ir.Term, err error) {
		defer source.Catch(pass, &err)
		t := newTranslator(out)
		t.finished = true
		outermostFirst := slices.Clone(context)
		slices.Reverse(outermostFirst)
		return t.under(outermostFirst, e), nil
	}
	return out, nil
}

type translator struct {
	program *ir.Program
	// finished is set when the program is complete, and must not change.
	finished    bool
	depth       int               // the binders around the current expression
	levels      map[*core.Var]int // the depth just inside each variable's binder
	definitions map[*core.Var]*ir.Term
	terms       uint32
}

func newTranslator(p *ir.Program) *translator {
	return &translator{program: p, levels: map[*core.Var]int{}, definitions: map[*core.Var]*ir.Term{}}
}

// definition translates a definition once. It is closed, so the one term
// serves at any depth.
func (t *translator) definition(v *core.Var) *ir.Term {
	if t.definitions[v] == nil {
		t.definitions[v] = t.term(v.Definition)
	}
	return t.definitions[v]
}

// under translates e inside the binders of vars.
func (t *translator) under(vars []*core.Var, e core.Expr) *ir.Term {
	depth := t.depth
	for _, v := range vars {
		if v.Kind != core.Global || t.finished {
			t.depth++
			t.levels[v] = t.depth
		} else if _, known := t.program.Slots[v]; !known {
			t.program.Slots[v] = len(t.program.Globals)
			t.program.Globals = append(t.program.Globals, v)
		}
	}
	term := t.term(e)
	term.Binds, t.depth = slices.Clip(vars), depth // machines share it, and may append
	return term
}

func (t *translator) term(written core.Expr) *ir.Term {
	t.terms++
	term := &ir.Term{ID: t.terms, Written: written, Source: core.Erase(written), Globals: len(t.program.Globals)}
	term.Span = term.Source.Where()
	if v := term.Definition(); v != nil {
		shared := t.definition(v)
		term.Form, term.Index, term.Parts, term.Value = shared.Form, shared.Index, shared.Parts, shared.Value
		return term
	}
	t.classify(term)
	parts := core.Parts(term.Source)
	switch e := term.Source.(type) { // partial
	case *core.Exception:
		parts = parts[1:] // the tag takes no step
	case *core.TypeLam: // its type variable takes an index
		parts[0].Binders = []*core.Var{{Name: "'" + e.Vars[0].Name, Generated: true}}
	}
	for _, part := range parts {
		term.Parts = append(term.Parts, t.under(part.Binders, part.Expr))
	}
	return term
}

// classify fills in a term's form, and its index or its value if it has one.
func (t *translator) classify(term *ir.Term) {
	switch e := term.Source.(type) {
	case *core.Use:
		term.Form, term.Index = t.variable(e)
	case *core.Const:
		term.Form, term.Value = ir.Constant, e.Value
		if n, isNat := e.Value.(prim.Nat); isNat {
			term.Form, term.Index = ir.Numeral, int(n)
		}
	case *core.Succ:
		term.Form = ir.Succ
	case *core.Tuple:
		switch {
		case len(e.Items) == 0:
			term.Form, term.Value = ir.Constant, value.Unit
		case len(e.Items) == 2 && e.Record == nil && e.Slots == nil:
			term.Form = ir.Pair
		default:
			term.Form = ir.Tuple
		}
	case *core.Project:
		term.Form, term.Index = ir.Project, e.Index
		if t.program.Core.Language == source.MiniML && e.Label != "" {
			term.Form = [...]ir.Form{ir.Fst, ir.Snd}[e.Index]
		}
	case *core.Construct:
		term.Form = ir.Construct
		if e.Arg == nil {
			term.Form, term.Value = ir.Constant, value.Construct(e.Constructor, nil)
		}
	case *core.Lam:
		term.Form = ir.Lam
	case *core.App:
		term.Form = ir.App
	case *core.TypeLam:
		term.Form = ir.TypeLam
	case *core.TypeApp:
		term.Form = ir.TypeApp
	case *core.Let:
		term.Form = ir.LetVal
	case *core.LetName:
		term.Form = ir.LetName
	case *core.Fix:
		term.Form = ir.Fix
	case *core.LetRec:
		term.Form = ir.LetRec
	case *core.Case:
		term.Form = ir.Match
		if isBookCase(e) {
			term.Form = ir.Case
		}
	case *core.Prim:
		term.Form, term.Index = ir.Prim, int(e.Op)
	case *core.NewTag:
		term.Form = ir.NewTag
	case *core.Exception:
		term.Form = ir.Construct
		if e.Arg == nil {
			term.Form = ir.Constant
		}
	case *core.Raise:
		term.Form = ir.Raise
	case *core.Handle:
		term.Form = ir.Handle
	case *core.Switch, *core.Join, *core.Jump, *core.Chosen, *core.Contents:
		panic(source.Errorf(source.Internal, term.Span, "%s: %T comes only from match compilation", pass, e))
	default:
		panic(source.Errorf(source.Internal, term.Span, "%s: unexpected %T", pass, e))
	}
}

// variable gives the index of a local variable, or the slot of a global.
func (t *translator) variable(use *core.Use) (ir.Form, int) {
	if level, local := t.levels[use.Var]; local {
		return ir.Variable, t.depth - level
	}
	if slot, global := t.program.Slots[use.Var]; global {
		return ir.Global, slot
	}
	panic(source.Errorf(source.Fault, use.Span, "%s is not in scope here", use.Var.Name))
}

// isBookCase recognises case e of z => e | s x => e.
func isBookCase(e *core.Case) bool {
	if len(e.Arms) != 2 {
		return false
	}
	zero, isConst := e.Arms[0].Pattern.(*core.ConstPattern)
	succ, isSucc := e.Arms[1].Pattern.(*core.SuccPattern)
	if !isConst || !isSucc || zero.Value != prim.Nat(0) {
		return false
	}
	_, isVar := succ.Arg.(*core.VarPattern)
	return isVar
}
