package closure

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// The equations of Figure 8, in its order. Those for types are in
// internal/ir/cps/types.go, where Ctype is Close. The figure's pair of an
// argument and an environment is two parameters here, with the environment first.
// In the Go, c is the converter, and the rest reads so:
//
//	lookup m x            c.lookup(x).access; there is one m, changed in place
//	x ⇒ x′                c.bind, which makes x′ and adds this to m
//	Cexp⟦e⟧m, Cval⟦v⟧m    c.term(e), c.value(at, v), where at only gives the source position
//	let … in              c.Add, and the lines that follow write the body
//	fix f[β̄, ᾱ] …. □      c.declare; between c.enter and c.leave, c.Add writes into the □
//	β̄, ȳ                  g.typeVars, g.captured

// Cval⟦x⟧m = lookup m x
func (c *converter) variable(x *cps.Var) cps.Atom {
	return c.lookup(x).access
}

// Cval⟦fix f[ᾱ] x. e⟧m = pack (τenv, ⟨vcode[β̄], venv⟩) as Ctype⟦τ⟧
//
// Here fix is an instruction and not a value. It may define several functions,
// a group, which share β̄, ȳ and so the environment.
func (c *converter) fix(t *cps.Fix) {
	g := c.freeVariables(t) // β̄ = ftvs(…) and ȳ = fvs(…)
	c.closeOver(t, g)       // vcode
	c.packGroup(t, g)       // pack (τenv, ⟨vcode[β̄], venv⟩)
}

// τenv = ⟨Ctype⟦τ₀⟧, …, Ctype⟦τₙ₋₁⟧⟩
//
// The code inside may capture env, so m has it like any other variable.
func (c *converter) closeOver(t *cps.Fix, g *group) {
	g.env = &variable{original: &cps.Var{Name: "env", Type: c.tupleType(g.captured)}}
	for i, code := range c.declare(t, g) {
		c.code(code, t.Funcs[i], g)
	}
}

// vcode = fix f[β̄, ᾱ] ⟨env, x′⟩. Cexp⟦e⟧(x ⇒ x′, y₀ ⇒ env.0, …, yₙ₋₁ ⇒ env.(n−1))
//
// The figure's f′ is packed only where e uses f as a value, by c.repack.
func (c *converter) code(code, f *cps.Func, g *group) {
	outer := c.enter(code, f.Name, append([]*variable{g.env}, g.captured...))
	code.Env = c.bind(g.env)
	for i, y := range g.captured {
		c.project(code, i, y)
	}
	code.Params = c.bindAll(f.Params)
	code.Retype(types.Function) // its type follows from these parameters
	c.term(f.Body)
	c.leave(outer)
}

// y ⇒ env.i
func (c *converter) project(code *cps.Func, i int, y *variable) {
	c.Add(&cps.Let{At: core.At{Span: code.Span}, Var: c.bind(y), Value: &cps.Captured{From: code.Env, Index: i}})
}

// venv = ⟨lookup m y₀, …, lookup m yₙ₋₁⟩
func (c *converter) packGroup(t *cps.Fix, g *group) {
	venv := &cps.Environment{Items: lookupAll(g.captured)}
	c.Add(&cps.Let{At: t.At, Var: c.bind(g.env), Value: venv})
	c.packAll(t) // c.pack for each function that needs it
}

// let into = pack (τenv, ⟨vcode[β̄], venv⟩)
func (c *converter) pack(at core.At, into *cps.Var, f *variable) {
	code := instance(f.code, f.group.typeVars)
	c.Add(&cps.Let{At: at, Var: into, Value: &cps.Pack{Code: code, Env: f.group.environment()}})
}

// Cexp⟦v₁[τ̄] v₂⟧m = let (α, ⟨xf, xenv⟩) = unpack Cval⟦v₁⟧m in xf[Ctype⟦τ̄⟧] ⟨xenv, Cval⟦v₂⟧m⟩
//
// It writes the unpack, and gives the call for its caller to write, once the
// continuations have been added to the arguments.
func (c *converter) call(t *cps.Call) *cps.Call {
	v1 := c.value(t.At, t.Fn)
	v2 := c.values(t.At, t.Args)
	alpha := types.NewVar("env")
	xf := c.program.NewVar("code", cps.Open(cps.TypeOf(v1).(*types.Exists), alpha))
	xenv := c.program.NewVar("env", alpha)
	c.Add(&cps.Unpack{At: t.At, Hidden: alpha, Code: xf, Env: xenv, Package: v1})
	return &cps.Call{At: t.At, Fn: xf, TypeArgs: c.types.CloseAll(t.TypeArgs), Args: append([]cps.Atom{xenv}, v2...)}
}
