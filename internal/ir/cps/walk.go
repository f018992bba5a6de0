package cps

import "lockstep/internal/ir/types"

// Rest points to the term that follows t's first instruction. It is nil if t
// branches or ends.
func Rest(t Term) *Term {
	switch t := t.(type) {
	case *Let:
		return &t.Body
	case *Fix:
		return &t.Body
	case *Unpack:
		return &t.Body
	case *Chosen:
		return &t.Body
	case *Switch, *Call, *Raise, *Halt, *Uncaught:
	}
	return nil
}

// Branches visits the place of each term that a Switch can go on to.
func (s *Switch) Branches(visit func(*Term)) {
	for i := range s.Arms {
		visit(&s.Arms[i].Body)
	}
	if s.Default != nil {
		visit(&s.Default)
	}
}

// Operands visits the place of each atom in t's first instruction.
func Operands(t Term, visit func(*Atom)) {
	switch t := t.(type) {
	case *Let:
		operationOperands(t.Value, visit)
	case *Unpack:
		visit(&t.Package)
	case *Switch:
		visit(&t.Subject)
		for i := range t.Arms {
			visitPresent(&t.Arms[i].Tag, visit)
		}
	case *Call:
		visit(&t.Fn)
		visitAll(t.Args, visit)
	case *Raise:
		visit(&t.Exception)
		t.To.operands(visit)
	case *Halt:
		visit(&t.Result)
	case *Uncaught:
		visit(&t.Exception)
	case *Fix, *Chosen:
	}
}

func operationOperands(op Operation, visit func(*Atom)) {
	switch op := op.(type) {
	case *Move:
		visit(&op.From)
	case *Tuple:
		visitAll(op.Items, visit)
	case *Environment:
		visitAll(op.Items, visit)
	case *Project:
		visit(&op.From)
	case *Captured:
		from := Atom(op.From)
		visit(&from)
		if from != op.From {
			op.From = from.(*Var)
		}
	case *Succ:
		visit(&op.Arg)
	case *Construct:
		visitAll(op.Fields, visit)
	case *Prim:
		visitAll(op.Args, visit)
		op.OnRaise.operands(visit)
	case *Contents:
		visit(&op.Ref)
	case *Exception:
		visit(&op.Tag)
		visitPresent(&op.Arg, visit)
	case *Pack:
		visit(&op.Code)
		visit(&op.Env)
	case *NewTag:
	}
}

func (to *Target) operands(visit func(*Atom)) {
	visitPresent(&to.Handler, visit)
	visitAll(to.Saved, visit)
}

func visitAll(atoms []Atom, visit func(*Atom)) {
	for i := range atoms {
		visit(&atoms[i])
	}
}

func visitPresent(a *Atom, visit func(*Atom)) {
	if *a != nil {
		visit(a)
	}
}

// Binders visits the variables that t's first instruction binds, in its own
// scope or in that of its functions and arms.
func Binders(t Term, visit func(*Var)) {
	switch t := t.(type) {
	case *Let:
		visit(t.Var)
	case *Unpack:
		visit(t.Code)
		visit(t.Env)
	case *Fix:
		for _, f := range t.Funcs {
			visit(f.Name)
			for _, param := range f.Params {
				visit(param)
			}
		}
	case *Switch:
		for _, arm := range t.Arms {
			for _, v := range arm.Binds {
				visit(v)
			}
		}
	case *Chosen, *Call, *Raise, *Halt, *Uncaught:
	}
}

// TargetOf points to where t's first instruction sends an exception. It is
// nil unless that is a Raise or a Prim.
func TargetOf(t Term) *Target {
	switch t := t.(type) { // partial
	case *Raise:
		return &t.To
	case *Let:
		if p, ok := t.Value.(*Prim); ok {
			return &p.OnRaise
		}
	}
	return nil
}

// TypeArgsOf points to the type arguments of an instruction, or is nil.
func TypeArgsOf(t Term) *[]types.Type {
	switch t := t.(type) { // partial
	case *Call:
		return &t.TypeArgs
	case *Let:
		switch op := t.Value.(type) { // partial
		case *Construct:
			return &op.TypeArgs
		case *Prim:
			return &op.TypeArgs
		}
	}
	return nil
}

// Walk visits each instruction of t, with those of the functions inside it.
// It goes past an instruction only if visit returns true.
func Walk(t Term, visit func(Term) bool) {
	for visit(t) {
		switch t := t.(type) {
		case *Fix:
			for _, f := range t.Funcs {
				Walk(f.Body, visit)
			}
		case *Switch:
			t.Branches(func(branch *Term) { Walk(*branch, visit) })
		case *Let, *Unpack, *Chosen, *Call, *Raise, *Halt, *Uncaught:
		}
		rest := Rest(t)
		if rest == nil {
			return
		}
		t = *rest
	}
}

// Atoms gives variables as operands.
func Atoms(vars []*Var) []Atom {
	atoms := make([]Atom, len(vars))
	for i, v := range vars {
		atoms[i] = v
	}
	return atoms
}

// Map converts each of a list, from left to right. It is the bar in ⟦ē⟧.
func Map[From, To any](list []From, convert func(From) To) []To {
	if len(list) == 0 {
		return nil
	}
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}

// Builder writes a term from the top down, one instruction at a time.
type Builder struct {
	Hole *Term // where the next instruction goes; nil once the term has ended
}

// Add writes t's first instruction.
func (b *Builder) Add(t Term) { *b.Hole, b.Hole = t, Rest(t) }

// FuncOf gives the function or continuation that an atom names, or nil.
func FuncOf(atom Atom) *Func {
	switch a := atom.(type) { // partial
	case *Var:
		return a.Func
	case *Instance:
		return a.Code.Func
	}
	return nil
}
