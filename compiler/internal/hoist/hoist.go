// Package hoist moves every function to the top of the program, as in section
// 7 of Guillemette and Monnier. Closure conversion has made each one closed,
// so it means the same there, and what is left is a flat list of blocks.
// The paper's bundle of functions is Program.Blocks, and its map is labels.
package hoist

import "lockstep/internal/ir/cps"

// Hoist lifts the functions out of a closure-converted program, in the order
// in which they are written. The result shares variables with its argument,
// except for the names of functions.
func Hoist(closed *cps.Program) *cps.Program {
	h := &hoister{program: closed.Next(cps.Hoisted), labels: map[*cps.Var]*cps.Var{}}
	h.program.Vars = closed.Vars
	h.program.Main = h.term(closed.Main)
	return h.program
}

type hoister struct {
	program *cps.Program
	labels  map[*cps.Var]*cps.Var // the name of the block that each function has become
}

// term is collectE: it copies t without its definitions of functions.
func (h *hoister) term(t cps.Term) cps.Term {
	for hole := &t; hole != nil; {
		if fix, ok := (*hole).(*cps.Fix); ok {
			h.collect(fix.Funcs)
			*hole = fix.Body
			continue
		}
		*hole = cps.CopyInstruction(*hole)
		cps.Operands(*hole, h.relabel)
		if s, ok := (*hole).(*cps.Switch); ok {
			s.Branches(func(branch *cps.Term) { *branch = h.term(*branch) })
		}
		hole = cps.Rest(*hole)
	}
	return t
}

// collect is collectV: it makes a block of each function, and then hoists from their bodies.
func (h *hoister) collect(funcs []*cps.Func) {
	for _, f := range funcs {
		block, label := *f, *f.Name
		block.Name, label.Func = &label, &block
		h.labels[f.Name] = &label
		h.program.Blocks = append(h.program.Blocks, &block)
	}
	for _, f := range funcs {
		h.labels[f.Name].Func.Body = h.term(f.Body)
	}
}

// relabel makes an operand that names a function name its block.
func (h *hoister) relabel(place *cps.Atom) {
	switch a := (*place).(type) {
	case *cps.Var:
		if a.Func != nil {
			*place = h.labels[a]
		}
	case *cps.Instance:
		*place = &cps.Instance{Code: h.labels[a.Code], TypeArgs: a.TypeArgs}
	case cps.Const, cps.Unit, *cps.Nullary: // these name no function
	}
}
