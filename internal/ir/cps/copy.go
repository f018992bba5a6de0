package cps

import (
	"fmt"
	"slices"
)

// Copy gives a copy of a Converted program that shares no term or variable with it.
// Passes that work in place start from one.
func Copy(p *Program) *Program {
	into := p.Next(p.Stage)
	into.Main = (&Copier{Into: into}).term(p.Main)
	return into
}

// Copier copies Converted code, with new variables for those that it binds.
type Copier struct {
	Into *Program

	copies []*Var // by the ID of the original
	copied []int
}

// Func copies a function within its own program.
func (c *Copier) Func(f *Func) *Func {
	duplicate := c.funcs([]*Func{f})[0]
	for _, id := range c.copied {
		c.copies[id] = nil
	}
	c.copied = c.copied[:0]
	return duplicate
}

func (c *Copier) bind(v *Var) *Var {
	if missing := v.ID + 1 - len(c.copies); missing > 0 {
		c.copies = append(c.copies, make([]*Var, missing)...)
	}
	c.copies[v.ID], c.copied = c.Into.CopyVar(v, v.Type), append(c.copied, v.ID)
	return c.copies[v.ID]
}

func (c *Copier) bindAll(vars []*Var) []*Var {
	vars = slices.Clone(vars)
	for i, v := range vars {
		vars[i] = c.bind(v)
	}
	return vars
}

func (c *Copier) rename(place *Atom) {
	if v, ok := (*place).(*Var); ok && v.ID < len(c.copies) && c.copies[v.ID] != nil {
		*place = c.copies[v.ID]
	}
}

func (c *Copier) funcs(funcs []*Func) []*Func {
	funcs = slices.Clone(funcs)
	for i := range funcs {
		f := shallow(funcs[i])
		f.Name = c.bind(f.Name)
		f.Name.Func, funcs[i] = f, f
	}
	for _, f := range funcs {
		f.Params = c.bindAll(f.Params)
		f.Body = c.term(f.Body)
	}
	return funcs
}

func (c *Copier) term(t Term) Term {
	for hole := &t; hole != nil; hole = Rest(*hole) {
		*hole = CopyInstruction(*hole)
		Operands(*hole, c.rename)
		switch t := (*hole).(type) {
		case *Let:
			t.Var = c.bind(t.Var)
		case *Fix:
			t.Funcs = c.funcs(t.Funcs)
		case *Switch:
			for i := range t.Arms {
				t.Arms[i].Binds = c.bindAll(t.Arms[i].Binds)
			}
			t.Branches(func(branch *Term) { *branch = c.term(*branch) })
		case *Unpack: // not in Converted code
		case *Chosen, *Call, *Raise, *Halt, *Uncaught:
		}
	}
	return t
}

func shallow[T any](node *T) *T {
	duplicate := *node
	return &duplicate
}

// CopyInstruction copies t's first instruction, so that its operands and the
// terms that follow it can be replaced.
func CopyInstruction(t Term) Term {
	switch t := t.(type) {
	case *Let:
		return &Let{t.At, t.Var, copyOperation(t.Value), t.Body}
	case *Fix:
		return shallow(t)
	case *Unpack:
		return shallow(t)
	case *Switch:
		return &Switch{t.At, t.Subject, slices.Clone(t.Arms), t.Default}
	case *Chosen:
		return shallow(t)
	case *Call:
		return &Call{t.At, t.Fn, t.TypeArgs, slices.Clone(t.Args), t.From}
	case *Raise:
		return &Raise{t.At, t.Exception, t.To.copy(), t.Again, t.From}
	case *Halt:
		return shallow(t)
	case *Uncaught:
		return shallow(t)
	}
	panic(fmt.Sprintf("cannot copy the term %T", t))
}

func copyOperation(op Operation) Operation {
	switch op := op.(type) {
	case *Move:
		return shallow(op)
	case *Tuple:
		return &Tuple{slices.Clone(op.Items)}
	case *Environment:
		return &Environment{slices.Clone(op.Items), op.Frame}
	case *Project:
		return shallow(op)
	case *Captured:
		return shallow(op)
	case *Succ:
		return shallow(op)
	case *Construct:
		return &Construct{op.Constructor, op.TypeArgs, slices.Clone(op.Fields)}
	case *Prim:
		return &Prim{op.Op, op.TypeArgs, slices.Clone(op.Args), op.OnRaise.copy(), op.From, op.Silent}
	case *Contents:
		return shallow(op)
	case *Exception:
		return shallow(op)
	case *Pack:
		return shallow(op)
	case *NewTag:
		return op
	}
	panic(fmt.Sprintf("cannot copy the operation %T", op))
}

func (to Target) copy() Target { return Target{to.Handler, slices.Clone(to.Saved)} }
