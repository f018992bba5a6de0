package closure

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// Stack frames, whose discipline package cps describes. A continuation gets a
// closure only at a call that passes it, and the environment of that closure is
// a frame. One that has no other use becomes the code of that closure. Any
// other is lifted to a join point, and the closure's code jumps to it.

// isFrame reports whether v names a continuation whose one use is to be passed.
func (v *variable) isFrame() bool { return v.isKnown() && !v.isFunction() && v.escapes && v.uses == 1 }

// callWithFrame converts a call without the continuations that it passes, and
// then adds those, so that their frame is made last.
func (c *converter) callWithFrame(t *cps.Call) {
	bare := *t
	if cps.RoleOf(cps.TypeOf(t.Fn)) == types.Function {
		bare.Args = t.Args[:len(t.Args)-c.program.Continuations()]
	}
	call := c.application(&bare)
	call.Args = append(call.Args, c.continuations(t.At, t.Args[len(bare.Args):])...)
	c.Add(call)
}

// continuations converts the k and h that a call passes. The function's own go
// as they are, but a new h needs a new frame, and so a new k too.
func (c *converter) continuations(at core.At, passed []cps.Atom) []cps.Atom {
	var ks []*variable
	converted, made := make([]cps.Atom, len(passed)), 0
	for i, atom := range passed {
		k := c.lookup(atom.(*cps.Var))
		ks, converted[i] = append(ks, k), k.access
		if k.isKnown() {
			made = i + 1
		}
	}
	if made > 0 {
		copy(converted, c.frame(at, ks[:made]))
	}
	return converted
}

// frame writes the code of each continuation, one frame that holds what any of
// them needs, and their packages, which it gives.
func (c *converter) frame(at core.At, ks []*variable) []cps.Atom {
	var layout entrySet
	for _, k := range ks {
		layout.add(occurrence{k, true}.needs()...)
	}
	frameType := c.tupleType(layout.entries)
	var codes []*cps.Var
	for _, k := range ks {
		codes = append(codes, c.frameCode(at, k, layout.entries, frameType))
	}
	frame := c.program.NewVar("frame", frameType)
	c.Add(&cps.Let{At: at, Var: frame, Value: &cps.Environment{Items: lookupAll(layout.entries), Frame: true}})
	packages := make([]cps.Atom, len(ks))
	for i, k := range ks {
		packed := c.program.NewVar([...]string{"k", "h"}[i], c.types.Close(k.original.Type))
		c.Add(&cps.Let{At: at, Var: packed, Value: &cps.Pack{Code: instance(codes[i], c.current.TypeVars), Env: frame}})
		packages[i] = packed
	}
	return packages
}

// frameCode writes the code that carries on with k, given a frame.
func (c *converter) frameCode(at core.At, k *variable, layout []*entry, frameType types.Type) *cps.Var {
	f, t := k.original.Func, k.original.Type.(*types.Code)
	if !k.isFrame() {
		f = &cps.Func{Span: at.Span, Within: c.current.Within}
	}
	code := c.newCode(f, c.owner+"_"+k.original.Stem(), c.current.TypeVars)
	code.Env = c.program.NewVar("frame", frameType)
	c.Add(&cps.Fix{At: at, Funcs: []*cps.Func{code}})
	outer := c.enter(code, k.original, layout)
	c.restore(code, layout, k)
	if k.isFrame() {
		code.Params = c.bindAll(f.Params)
		c.term(f.Body)
	} else {
		c.forward(at, code, k)
	}
	c.leave(outer)
	code.Retype(t.Role)
	return code.Name
}

// restore starts code with the reading of what k needs from the frame.
func (c *converter) restore(code *cps.Func, layout []*entry, k *variable) {
	var needed entrySet
	needed.add(occurrence{k, true}.needs()...)
	for i, y := range layout {
		if needed.has(y) {
			c.project(code, i, y)
		}
	}
}

// forward makes code λv̄. k(v̄).
func (c *converter) forward(at core.At, code *cps.Func, k *variable) {
	for _, param := range k.original.Type.(*types.Code).Params {
		code.Params = append(code.Params, c.program.NewVar("v", c.types.Close(param)))
	}
	call := c.application(&cps.Call{At: at, Fn: k.original})
	call.Args = append(call.Args, cps.Atoms(code.Params)...)
	c.Add(call)
}
