package elf

import (
	"maps"
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// typing writes the typing derivation. Every hypothesis has its type written
// out, so that Twelf has none to guess. A type variable becomes a constant
// about which nothing is known.
func (w *writer) typing() {
	d := &deriver{writer: &writer{names: w.names}, named: map[*core.Var]*debruijn.Term{}, printer: &types.Printer{}}
	for i, v := range w.program.Core.Definitions {
		d.named[v] = w.program.Definitions[i]
	}
	d.write("the/typing : of the/program ")
	d.typ(w.program.Core.Type, w.program.Body.Span)
	d.write("\n  = ")
	d.derive(w.program.Body, types.Substitution{})

	w.write("\n%%% Its typing.\n")
	for _, v := range d.variables {
		w.write(d.printer.Var(v), " : tp.\n")
	}
	w.write(d.out.String(), ".\n")
}

type deriver struct {
	*writer
	// named gives what each definition, and each variable of a let name, stands
	// for. As in tp_letn, that is typed again at each use.
	named     map[*core.Var]*debruijn.Term
	printer   *types.Printer
	variables []*types.Var
}

// derive writes the derivation for a term, whose type variables stand for the given types.
func (d *deriver) derive(t *debruijn.Term, instance types.Substitution) {
	if bound, inner := d.use(t, instance); bound != nil {
		d.derive(bound, inner)
		return
	}
	switch t.Form { // partial
	case debruijn.Variable:
		d.write("u/", d.names.of(t.Var()))
		return
	case debruijn.Numeral:
		d.successors(int64(t.Index), "tp_s", "tp_z")
		return
	case debruijn.LetName:
		d.named[t.Last().Binds[0]] = t.Parts[0]
	}
	d.write("(tp_", constants[t.Form])
	for _, part := range slices.Backward(t.Parts) {
		d.write(" ")
		if len(part.Binds) == 0 || t.Form == debruijn.LetName {
			d.derive(part, instance)
			continue
		}
		v := part.Binds[0]
		name := d.names.of(v)
		d.write("([", name, ":exp] [u/", name, ":of ", name, " ")
		d.typ(instance.Apply(v.Type), v.Span)
		d.write("] ")
		d.derive(part, instance)
		d.write(")")
	}
	d.write(")")
}

// use gives what a term stands for, if it is a use of a definition or of a let
// name, with the types that this use gives it.
func (d *deriver) use(t *debruijn.Term, instance types.Substitution) (*debruijn.Term, types.Substitution) {
	e := t.Written
	if general, ok := e.(*core.TypeLam); ok {
		e = general.Body
	}
	var args []types.Type
	if applied, ok := e.(*core.TypeApp); ok {
		e, args = applied.Fn, instance.ApplyAll(applied.Args)
	}
	use, isUse := e.(*core.Use)
	if !isUse || d.named[use.Var] == nil {
		return nil, nil
	}
	bound := d.named[use.Var]
	if general, ok := bound.Written.(*core.TypeLam); ok {
		instance = maps.Clone(instance)
		maps.Copy(instance, types.Bind(general.Vars, args))
	}
	return bound, instance
}

// unconstrained stands for unit, which is what inference picks for a type that
// nothing constrains.
var unconstrained = types.NewVar("")

func (d *deriver) typ(t types.Type, at source.Span) {
	binary := func(name string, left, right types.Type) {
		d.write("(", name, " ")
		d.typ(left, at)
		d.write(" ")
		d.typ(right, at)
		d.write(")")
	}
	switch t := t.(type) { // partial
	case *types.Var:
		d.write(d.printer.Var(t))
		if !slices.Contains(d.variables, t) {
			d.variables = append(d.variables, t)
		}
		return
	case *types.Arrow:
		binary("arrow", t.From, t.To)
		return
	case *types.Tuple:
		if len(t.Items) == 0 {
			d.typ(unconstrained, at)
			return
		}
		if len(t.Items) == 2 {
			binary("cross", t.Items[0], t.Items[1])
			return
		}
	}
	if !types.Equal(t, types.Nat) {
		panic(outsideBook(at, "type: "+types.Show(t, source.MiniML)))
	}
	d.write("nat")
}
