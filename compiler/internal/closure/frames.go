package closure

import (
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// Stack frames, whose discipline internal/ir/cps states. A continuation gets a
// closure only at a call that passes it, and the environment of that closure is
// a frame. One that has no other use becomes the code of that closure. Any
// other is lifted to a join point, and the closure's code jumps to it.
//
//	                      let frame = frame {y}
//	                      let k = pack (k1, frame)
//	f(x, k1)              f(x, k)
//	where cont k1(v) =    where cont k1(frame, v) =
//	                      let y = frame.0
//	… y …                 … y …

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
	call.From = t.From
	call.Args = append(call.Args, c.continuations(t.At, t.Args[len(bare.Args):])...)
	c.Add(call)
}

// continuations converts the k and h that a call passes. The function's own go
// as they are, but a new h needs a new frame, and so a new k too.
func (c *converter) continuations(at core.At, passed []cps.Atom) []cps.Atom {
	ks := cps.Map(passed, func(k cps.Atom) *variable { return c.lookup(k.(*cps.Var)) })
	converted := lookupAll(ks)
	made := 0 // how many need a frame
	for i, k := range ks {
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
	layout := distinct(slices.Concat(cps.Map(ks, saved)...))
	frameType := c.tupleType(layout)
	codes := cps.Map(ks, func(k *variable) *cps.Var { return c.frameCode(at, k, layout, frameType) })
	frame := c.program.NewVar("frame", frameType)
	c.Add(&cps.Let{At: at, Var: frame, Value: &cps.Environment{Items: lookupAll(layout), Frame: true}})
	packages := make([]cps.Atom, len(ks))
	for i, k := range ks {
		packed := c.program.NewVar([...]string{"k", "h"}[i], c.types.Close(k.original.Type))
		c.Add(&cps.Let{At: at, Var: packed, Value: &cps.Pack{Code: instance(codes[i], c.current.TypeVars), Env: frame}})
		packages[i] = packed
	}
	return packages
}

// saved lists what a frame must hold for k.
func saved(k *variable) []*variable { return occurrence{variable: k, direct: true}.needs() }

// frameCode writes the code that carries on with k, given a frame.
func (c *converter) frameCode(at core.At, k *variable, layout []*variable, frameType types.Type) *cps.Var {
	f := k.original.Func
	if !k.isFrame() { // the code only forwards, and stands for nothing of the user's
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
	code.Retype(cps.RoleOf(k.original.Type))
	return code.Name
}

// restore starts code with the reading of what k needs from the frame.
func (c *converter) restore(code *cps.Func, layout []*variable, k *variable) {
	needed := map[*variable]bool{}
	for _, y := range saved(k) {
		needed[y] = true
	}
	for i, y := range layout {
		if needed[y] {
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
