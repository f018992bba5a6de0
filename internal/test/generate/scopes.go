package generate

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Scopes writes a Standard ML program that declares the same few names again
// and again: in structures, functors, local, open and let, as variables,
// constructors, exceptions and fixities. All through it are calls see (E),
// where E is pure and see prints its value on a line.
func Scopes(seed uint64) string {
	g := scoper{rand.New(rand.NewPCG(seed, 0))}
	return scopesPrelude + g.declarations(8, 2, true) + "val last = " + g.expression(2) + "\n"
}

// The prelude declares every name, so that any phrase is well typed anywhere.
const scopesPrelude = `fun see v = (print (Int.toString v ^ "\n"); v)
infix 6 --
fun a -- b = a - b
val x = 1 val y = 2 fun f x = x + y
datatype t = A | B of int val d = B 3
exception E of int val e = E 4
signature XY = sig val x : int val y : int end
structure S = struct val x = 5 val y = 6 end
structure T = struct val x = 7 val y = 8 end
functor F (S : XY) = struct val x = 0 + see (S.y + x) val y = 0 + see (x + S.x) fun f y = 0 + see (S.x - y + x) end
`

type scoper struct{ *rand.Rand }

func (g scoper) pick(options ...string) string { return options[g.IntN(len(options))] }

func (g scoper) name() string { return g.pick("x", "y") }

func (g scoper) atom() string {
	return g.pick("x", "y", "x", "y", "S.x", "S.y", "T.x", "T.y", "#2 (x, y)", "(x -- y -- 2 * x)",
		"(case d of A => 0 | B n => n)", "(case e of E n => n | _ => ~1)")
}

// expression has some calls of see, none of them a tail call.
func (g scoper) expression(size int) string {
	if size > 0 {
		switch g.IntN(6) {
		case 0, 1:
			return "let " + g.declarations(2, size-1, false) + "in " + g.expression(size-1) + " end"
		case 2:
			return fmt.Sprintf("(case (%s, 9) of (%s, _) => %s)", g.expression(0), g.name(), g.expression(size-1))
		case 3:
			return "(1 + f (" + g.expression(size-1) + "))"
		}
	}
	return fmt.Sprintf("(%d + see ((%s + 2 * %s) mod 97))", g.IntN(50), g.atom(), g.atom())
}

func (g scoper) declarations(count, size int, modules bool) string {
	var text strings.Builder
	for range count {
		text.WriteString(g.declaration(size, modules) + "\n")
	}
	return text.String()
}

func (g scoper) declaration(size int, modules bool) string {
	form := g.IntN(9)
	if modules && size > 0 {
		form = g.IntN(15)
	}
	switch structure := g.pick("S", "T"); {
	case form == 0:
		return "open " + structure
	case form == 1:
		return g.pick("infix 6 --", "infixr 6 --", "infix 8 --")
	case form == 2:
		return "val z = " + g.expression(0) + g.pick(" datatype t = A | B of int", " datatype t = B of int | C | A") + " val d = B z"
	case form == 3:
		return "exception E of int" + g.pick("", " val e = E "+g.expression(0))
	case form == 4:
		return fmt.Sprintf("fun f 0 = %s | f %s = %s", g.expression(0), g.name(), g.expression(0))
	case form == 5 && size > 0:
		return "local " + g.declarations(2, size-1, modules) + "in " + g.declarations(2, size-1, modules) + "end"
	case form == 9:
		return "structure " + structure + " = F (" + g.pick("S", "T") + ") open " + structure
	case form == 10:
		return "functor F (" + structure + " : XY) = " + g.body(size)
	case form == 11:
		return "structure O :> sig type u val y : u end = struct type u = int val y : u = " + g.expression(0) + " val z = " + g.expression(0) + " end"
	case form > 11:
		return "structure " + structure + g.pick("", " : XY", " :> XY") + " = " + g.body(size)
	}
	return "val " + g.name() + " = " + g.expression(size)
}

func (g scoper) body(size int) string {
	return "struct\n" + g.declarations(2, size-1, true) + "val x = " + g.expression(size-1) + "\nval y = " + g.expression(0) + "\nend"
}
