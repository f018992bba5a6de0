package derived

import (
	"lockstep/internal/machine"
	"lockstep/machines/internal/cont"
)

// ReductionDescription is what is known of a Reduction before it starts.
var ReductionDescription = machine.Description{
	Name:    "reduce",
	Title:   "Reduction",
	Summary: "the whole program, rewritten one redex at a time",
	Family:  machine.Derived,
	Rules:   rulesOf(reductions),
	Can:     machine.Abilities{Evaluate: true, ShowProgram: true, CheckStates: true},
	Pace:    1 << 12,
}

var reductionOf = index(reductions, cont.Rules)

// These two are read off only some uses of their rule.
var (
	redLetV = read("red_letv", "letv", "let val x = v in e ⟶ [v/x]e",
		"The bound expression is a value: substitute it into the body.", "st_return")
	redGlobal = read("red_global", "global", "x ⟶ v where x = v",
		"Replace a top-level variable by its value.", "st_value")
)

var reductions = []*reading{
	read("red_case_z", "case", "case z of z ⇒ e₂ | s x ⇒ e₃ ⟶ e₂",
		"The number is zero: keep the first arm.", "st_case1_z"),
	read("red_case_s", "case", "case s v of z ⇒ e₂ | s x ⇒ e₃ ⟶ [v/x]e₃",
		"The number is a successor: substitute its predecessor into the second arm.", "st_case1_s"),
	read("red_fst", "fst", "fst ⟨v₁, v₂⟩ ⟶ v₁",
		"Keep the first part of the pair.", "st_fst1"),
	read("red_snd", "snd", "snd ⟨v₁, v₂⟩ ⟶ v₂",
		"Keep the second part of the pair.", "st_snd1"),
	read("red_app", "app", "(lam x. e) v₂ ⟶ [v₂/x]e",
		"Substitute the argument into the function's body.", "st_app2"),
	redLetV,
	read("red_letn", "letn", "let name x = e₁ in e₂ ⟶ [e₁/x]e₂",
		"Substitute the expression into the body unevaluated.", "st_letn"),
	read("red_fix", "fix", "fix x. e ⟶ [fix x. e/x]e",
		"Unroll the recursion once: substitute the whole fix into its own body.", "st_fix"),

	redGlobal,
	read("red_proj", "proj", "⟨…, v, …⟩.i ⟶ v",
		"Keep the item that is asked for.", "st_proj1"),
	read("red_tapp", "tapp", "(Lam a. e) [τ] ⟶ [τ/a]e",
		"Substitute the type into the abstraction's body.", "st_tapp1"),
	read("red_letrec", "letrec", "let fun f … in e ⟶ [fun f …/f]e",
		"Declare the functions. From here on they go by their names.", "st_letrec"),
	read("red_match", "match", "case v of … | p ⇒ e | … ⟶ [v/p]e",
		"Keep the first arm whose pattern matches, with the value's parts for its variables.", "st_match1"),
	read("red_match_fail", "match", "case v of arms ⟶ raise Match",
		"No pattern matches: raise Match, or Bind for a val. A handler passes its exception on.", "st_match1_fail"),
	read("red_prim", "prim", "op v₁ v₂ … ⟶ its result",
		"Replace the operation by its result, or by a raise if it fails.", "st_prim2"),
	read("red_exception", "exception", "exception E ⟶ E where E is new",
		"Make an exception constructor that differs from every other.", "st_exception"),
	read("red_raise", "throw", "raise v ⟶ raise v, now under way",
		"Throw the exception. The text stays the same, but from now on it eats its surroundings.", "st_throw"),
	read("red_unwind", "unwind", "i[raise v] ⟶ raise v",
		"The expression around the raise is no handler: drop it.", "st_unwind"),
	read("red_catch", "catch", "(raise v) handle arms ⟶ case v of arms",
		"The raise has reached a handler: match the exception against its arms.", "st_catch"),
	read("red_unhandle", "unhandle", "v handle arms ⟶ v",
		"The body is a value: drop the handler.", "st_unhandle"),
}
