package cps_test

import (
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/source"
	"lockstep/internal/test/listing"
)

func TestFigure6(t *testing.T) {
	listing.Check(t, "cps", []listing.Example{
		{Name: "a program halts with its value", Program: "z", Want: "halt z"},
		{Name: "a variable goes to the continuation", Program: "lam x : nat. x", Want: `
			fun fn(x, k) =
			  k(x)
			halt fn`},
		{Name: "a tail call passes the continuation on", Program: "fix f (x : nat). f x", Want: `
			fun f(x, k) =
			  f(x, k)
			halt f`},
		{Name: "an application evaluates the function and then the argument", Program: "lam f. lam g. (f z) (g z)", Want: `
			fun fn(f, k) =
			  fun fn1(g, k1) =
			    f(z, k2)
			    where cont k2(v) =
			    g(z, k3)
			    where cont k3(v1) =
			    v(v1, k1)
			  k(fn1)
			halt fn`},
		{Name: "a type abstraction takes only a continuation", Types: true, Program: "Lam a. lam x : a. x", Want: `
			fun fn['a](k : cont(code('a, cont('a)))) =
			  fun fn1(x : 'a, k1 : cont('a)) =
			    k1(x)
			  k(fn1)
			halt fn`},
		{Name: "a type application is a call at the converted type", Types: true, Program: "(Lam a. z) [nat -> int]", Want: `
			fun fn['a](k : cont(nat)) =
			  k(z)
			fn[code(nat, cont(int))](k)
			where cont k(v : nat) =
			halt v`},
	})
}

func TestDataAndDeclarations(t *testing.T) {
	listing.Check(t, "cps", []listing.Example{
		{Name: "operations are named from left to right", Program: "<1 + 2, 3 * 4>", Want: `
			let v = 1 + 2
			let v1 = 3 * 4
			let v2 = <v, v1>
			halt v2`},
		{Name: "let val names a result or copies a value", Program: "let val x = s z in let val y = x in y", Want: `
			let x = s z
			let y = x
			halt y`},
		{Name: "let name makes a thunk that each use calls", Program: "let name u = 1 + 2 in u * u", Want: `
			fun u(k) =
			  let v = 1 + 2
			  k(v)
			u(k)
			where cont k(v) =
			u(k1)
			where cont k1(v1) =
			let v2 = v * v1
			halt v2`},
		{Name: "a generic function takes its type with its argument", Types: true, Program: "let name id = lam x. x in id z", Want: `
			fun id['a](x : 'a, k : cont('a)) =
			  k(x)
			id[nat](z, k)
			where cont k(v : nat) =
			halt v`},
	})
}

func TestControl(t *testing.T) {
	listing.Check(t, "cps", []listing.Example{
		{Name: "branches in tail position share k", Program: "lam n. case n of z => z | s m => m", Want: `
			fun fn(n, k) =
			  switch n
			  | z => (* arm 1 *) k(z)
			  | s m => (* arm 2 *) k(m)
			halt fn`},
		{Name: "what follows branches is written once", Program: "lam n. s (case n of z => z | s m => m)", Want: `
			fun fn(n, k) =
			  do
			    switch n
			    | z => (* arm 1 *) k1(z)
			    | s m => (* arm 2 *) k1(m)
			  where cont k1(v) =
			  let v1 = s v
			  k(v1)
			halt fn`},
		{Name: "a handler serves its body and raises to the one outside", Language: source.StandardML,
			Program: "fun try (f : int -> int) = f 1 handle e => raise e", Want: `
			handler uncaught(exn) =
			  uncaught exn
			fun try(f, k, h) =
			  handler h1(exn) =
			    (* arm 1 *)
			    let e = exn
			    raise e to h
			  f(1, k, h1)
			halt ()`},
	})
}

func TestDeepBranchesAreOutlined(t *testing.T) {
	for depth, want := range map[int]int{24: 0, 25: 1} {
		text := "lam b. " + strings.Repeat("s (if b then z else ", depth) + "z" + strings.Repeat(")", depth)
		p, err := compiler.CompileText("deep.mml", text, compiler.Options{})
		if err != nil {
			t.Fatal(err)
		}
		converted, err := p.Listing("cps", compiler.ListingOptions{Width: 1000})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Count(converted.Text, "fun inner"); got != want {
			t.Errorf("%d pending branches make %d functions, want %d", depth, got, want)
		}
	}
}
