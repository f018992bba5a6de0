package closure_test

import (
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
	"lockstep/internal/test/listing"
)

func TestFigure8(t *testing.T) {
	listing.Check(t, "closure", []listing.Example{
		{Name: "the environment holds the free variables and no others",
			Program: "let val a = 1 in let val b = 2 in let val c = 3 in lam x. c * x + a", Want: `
			let a = 1
			let b = 2
			let c = 3
			fun main_fn(env, x, k) =
			  let c = env.0
			  let a = env.1
			  let v = c * x
			  let v1 = v + a
			  unpack (code, env1) = k
			  code(env1, v1)
			let env = {c, a}
			let fn = pack (main_fn, env)
			halt fn`},
		{Name: "a call unpacks a closure and passes its environment", Program: "lam f. f z", Want: `
			fun main_fn(env, f, k) =
			  unpack (code, env1) = f
			  code(env1, z, k)
			let fn = pack (main_fn, <>)
			halt fn`},
		{Name: "a variable is captured by each function on the way to its use",
			Program: "let val a = 1 in lam x. lam y. a", Want: `
			let a = 1
			fun main_fn(env, x, k) =
			  let a = env.0
			  fun fn_fn(env, y, k1) =
			    let a = env.0
			    unpack (code, env1) = k1
			    code(env1, a)
			  let env1 = {a}
			  let fn1 = pack (fn_fn, env1)
			  unpack (code, env2) = k
			  code(env2, fn1)
			let env = {a}
			let fn = pack (main_fn, env)
			halt fn`},
		{Name: "a function packs itself again to use itself as a value",
			Program: "let val a = 1 in fix f x. let val g = f in a", Want: `
			let a = 1
			fun f_code(env, x, k) =
			  let a = env.0
			  let f1 = pack (f_code, env)
			  let g = f1
			  unpack (code, env1) = k
			  code(env1, a)
			let env = {a}
			let f = pack (f_code, env)
			halt f`},
	})
}

func TestKnownFunctions(t *testing.T) {
	listing.Check(t, "closure", []listing.Example{
		{Name: "a known call needs no unpacking", Program: "let val a = 1 in fix f x. f (x + a)", Want: `
			let a = 1
			fun f_code(env, x, k) =
			  let a = env.0
			  let v = x + a
			  f_code(env, v, k)
			let env = {a}
			let f = pack (f_code, env)
			halt f`},
		{Name: "a group shares one environment, which its callers capture once", Language: source.StandardML,
			Program: "fun outer a = let fun f x = a and g x = a in fn y => if y then f y else g y end", Want: `
			fun outer_code(env, a, k) =
			  fun f_code(env, x, k1) =
			    let a = env.0
			    unpack (code, env1) = k1
			    code(env1, a)
			  and fun g_code(env, x, k1) =
			    let a = env.0
			    unpack (code, env1) = k1
			    code(env1, a)
			  let env1 = {a}
			  let f = pack (f_code, env1)
			  let g = pack (g_code, env1)
			  fun outer_fn(env, y, k1) =
			    let env1 = env.0
			    switch y
			    | true => (* arm 1 *) f_code(env1, y, k1)
			    | false => (* arm 2 *) g_code(env1, y, k1)
			  let env2 = {env1}
			  let fn = pack (outer_fn, env2)
			  unpack (code, env3) = k
			  code(env3, fn)
			global outer = pack (outer_code, ())
			halt ()`},
	})
}

func TestLambdaLifting(t *testing.T) {
	listing.Check(t, "closure", []listing.Example{
		{Name: "a continuation that is only jumped to takes its free variables as parameters",
			Program: "lam b. (if b then 1 else 2) + 3", Want: `
			fun main_fn(env, b, k) =
			  join fn_k(k, v) =
			    let v1 = v + 3
			    unpack (code, env) = k
			    code(env, v1)
			  switch b
			  | true => (* arm 1 *) fn_k(k, 1)
			  | false => (* arm 2 *) fn_k(k, 2)
			let fn = pack (main_fn, <>)
			halt fn`},
		{Name: "at -O1 so does a function that is only called", Optimize: true,
			Program: "lam a. (fix f n. case n of z => a | s m => s (f m)) a", Want: `
			fun main_fn(env, a, k) =
			  fun f(a, n, k1) =
			    switch n
			    | z =>
			        unpack (code, env) = k1
			        code(env, a)
			    | s m =>
			        let frame = frame {k1}
			        let k = pack (f_k, frame)
			        f(a, m, k)
			        where cont f_k(frame, v) =
			        let k1 = frame.0
			        let v1 = s v
			        unpack (code, env) = k1
			        code(env, v1)
			  f(a, a, k)
			let fn = pack (main_fn, <>)
			halt fn`},
	})
}

func TestStackFrames(t *testing.T) {
	listing.Check(t, "closure", []listing.Example{
		{Name: "a frame holds what is needed after the call", Program: "let val a = 1 in lam f. f 2 + a", Want: `
			let a = 1
			fun main_fn(env, f, k) =
			  let a = env.0
			  unpack (code, env1) = f
			  let frame = frame {a, k}
			  let k1 = pack (fn_k, frame)
			  code(env1, 2, k1)
			  where cont fn_k(frame, v) =
			  let a = frame.0
			  let k = frame.1
			  let v1 = v + a
			  unpack (code, env) = k
			  code(env, v1)
			let env = {a}
			let fn = pack (main_fn, env)
			halt fn`},
		{Name: "a join point gets a frame only on the path that passes it", Program: "fix f b. s (if b then f b else z)", Want: `
			fun f_code(env, b, k) =
			  join f_k(k, v) =
			    let v1 = s v
			    unpack (code, env) = k
			    code(env, v1)
			  switch b
			  | true => (* arm 1 *)
			      let frame = frame {k}
			      let k1 = pack (f_k1, frame)
			      f_code(<>, b, k1)
			      where cont f_k1(frame, v) =
			      let k = frame.0
			      f_k(k, v)
			  | false => (* arm 2 *) f_k(k, z)
			let f = pack (f_code, <>)
			halt f`},
		{Name: "a new handler shares its frame with a new k", Language: source.StandardML,
			Program: "fun try f = f 1 handle _ => 0", Want: `
			join main_uncaught(exn) =
			  uncaught exn
			fun try_code(env, f, k, h) =
			  unpack (code, env1) = f
			  do
			    handler try_h(frame, exn) =
			      let k = frame.0
			      (* arm 1 *)
			      unpack (code, env) = k
			      code(env, 0)
			    let frame = frame {k}
			    let k1 = pack (try_k, frame)
			    let h1 = pack (try_h, frame)
			    code(env1, 1, k1, h1)
			  where cont try_k(frame, v) =
			  let k = frame.0
			  unpack (code, env) = k
			  code(env, v)
			global try = pack (try_code, ())
			halt ()`},
	})
}

// In Λa. Λb. λx : a. z, the code for the λ mentions a but not b.
func TestCodeAbstractsOverItsFreeTypeVariables(t *testing.T) {
	p, err := compiler.CompileText("test.mml", "Lam a. Lam b. lam x : a. z", compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	closed, err := p.Lowered(cps.Closed)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	cps.Walk(closed.Main, func(term cps.Term) bool {
		if fix, ok := term.(*cps.Fix); ok {
			names := cps.Map(fix.Funcs[0].TypeVars, func(v *types.Var) string { return v.Name })
			got = append(got, strings.Join(names, " "))
		}
		return true
	})
	if want := []string{"a", "a b", "a"}; !slices.Equal(got, want) {
		t.Errorf("the type parameters are %q, want %q", got, want)
	}
}
