package hoist_test

import (
	"testing"

	"lockstep/internal/test/listing"
)

func TestHoisting(t *testing.T) {
	listing.Check(t, "hoisted", []listing.Example{
		{Name: "a program with no functions is its main block", Program: "s z", Want: `
			main =
			  let v = s z
			  halt v`},
		{Name: "code moves to the top and packing stays in place", Program: "lam x : nat. lam y : nat. x", Want: `
			fun main_fn(env, x, k) =
			  let env1 = {x}
			  let fn1 = pack (fn_fn, env1)
			  unpack (code, env2) = k
			  code(env2, fn1)

			fun fn_fn(env, y, k1) =
			  let x = env.0
			  unpack (code, env1) = k1
			  code(env1, x)

			main =
			  let fn = pack (main_fn, <>)
			  halt fn`},
		{Name: "code moves out of a branch", Program: "if true then (fix f (x : nat). f x) else (fix g (x : nat). g x)", Want: `
			fun f_code(env, x, k) =
			  f_code(<>, x, k)

			fun g_code(env, x, k) =
			  g_code(<>, x, k)

			main =
			  switch true
			  | true => (* arm 1 *)
			      let f = pack (f_code, <>)
			      halt f
			  | false => (* arm 2 *)
			      let g = pack (g_code, <>)
			      halt g`},
	})
}
