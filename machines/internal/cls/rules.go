package cls

import (
	"lockstep/internal/machine"
	"lockstep/machines/internal/observer"
)

// rule is a table entry: all that is known of a rule but its case in book.go
// or extended.go.
type rule = observer.Entry[legend]

// Rules is the table of rules.
var Rules observer.Table

func add(name, instruction string, effect observer.Effect, notation, sentence string) *rule {
	return &rule{Rule: Rules.Add(name, instruction, effect, notation, sentence)}
}

// opNames are the special instructions as a state shows them.
var opNames = map[Op]string{
	Add1: "add1", Branch: "branch", MkPair: "mkpair", GetFst: "getfst", GetSnd: "getsnd", Apply: "apply", Bind: "bind",
	MkTuple: "mktuple", GetItem: "getitem", MkCon: "mkcon", Instantiate: "instantiate", Select: "select",
	Compute: "compute", Throw: "throw", Unhandle: "unhandle", Unwind: "unwind",
}

// The rules: the book's, and then the rest.
var (
	c1 = add("c_1", "1", observer.Silent, "⟨Ξ; (η, W), 1 & P, S⟩ ⟹ ⟨Ξ, P, (S, W)⟩",
		"The variable is the last entry of the environment: push its value.").Finishing().With((*legend).variable)
	cShift = add("c_^", "shift", observer.Silent, "⟨Ξ; (η, W), F↑ & P, S⟩ ⟹ ⟨Ξ; η, F & P, S⟩",
		"The variable is further out: drop the environment's last value, and one shift.").With((*legend).variable)
	c1Plus = add("c_1+", "1", observer.Silent, "⟨Ξ; (η + F), 1 & P, S⟩ ⟹ ⟨Ξ; η, F & P, S⟩",
		"The variable stands for an expression: evaluate it now, in the environment it was written in.").With((*legend).variable)
	cShiftPlus = add("c_^+", "shift", observer.Silent, "⟨Ξ; (η + F′), F↑ & P, S⟩ ⟹ ⟨Ξ; η, F & P, S⟩",
		"The variable is further out: drop the environment's last expression, and one shift.").With((*legend).variable)
	cZ = add("c_z", "z", observer.Silent, "⟨Ξ; η, z & P, S⟩ ⟹ ⟨Ξ, P, (S, z)⟩",
		"Zero is a value: push it, and drop the environment.").Finishing()
	cS = add("c_s", "s", observer.Silent, "⟨Ξ; η, s F & P, S⟩ ⟹ ⟨Ξ; η, F & add1 & P, S⟩",
		"Evaluate the argument, and remember to add one.").With((*legend).successor)
	cAdd1 = add("c_add1", "add1", observer.Silent, "⟨Ξ, add1 & P, (S, W)⟩ ⟹ ⟨Ξ, P, (S, s W)⟩",
		"Replace the top value by its successor.").Finishing()
	cCase = add("c_case", "case", observer.Silent, "⟨Ξ; η, case F₁ F₂ F₃ & P, S⟩ ⟹ ⟨Ξ; η; η, F₁ & branch & F₂ & F₃ & P, S⟩",
		"Evaluate the subject first. Both arms wait, with a copy of the environment.")
	cBranchZ = add("c_branch_z", "branch", observer.Picks, "⟨Ξ; η, branch & F₂ & F₃ & P, (S, z)⟩ ⟹ ⟨Ξ; η, F₂ & P, S⟩",
		"The number is zero: keep the first arm, drop the second.").With((*legend).branch)
	cBranchS = add("c_branch_s", "branch", observer.Picks, "⟨Ξ; η, branch & F₂ & F₃ & P, (S, s W)⟩ ⟹ ⟨Ξ; (η, W), F₃ & P, S⟩",
		"The number is a successor: keep the second arm, and bind the predecessor.").With((*legend).branch)
	cPair = add("c_pair", "pair", observer.Silent, "⟨Ξ; η, ⟨F₁, F₂⟩ & P, S⟩ ⟹ ⟨Ξ; η; η, F₁ & F₂ & mkpair & P, S⟩",
		"Evaluate both parts, each with a copy of the environment, and then pair them.")
	cMkPair = add("c_mkpair", "mkpair", observer.Silent, "⟨Ξ, mkpair & P, (S, W₁, W₂)⟩ ⟹ ⟨Ξ, P, (S, ⟨W₁, W₂⟩)⟩",
		"Replace the top two values by their pair.").Finishing()
	cFst = add("c_fst", "fst", observer.Silent, "⟨Ξ; η, fst F & P, S⟩ ⟹ ⟨Ξ; η, F & getfst & P, S⟩",
		"Evaluate the pair, and remember to take its first part.")
	cGetFst = add("c_getfst", "getfst", observer.Silent, "⟨Ξ, getfst & P, (S, ⟨W₁, W₂⟩)⟩ ⟹ ⟨Ξ, P, (S, W₁)⟩",
		"Replace the pair on top by its first part.").Finishing().With((*legend).pair)
	cSnd = add("c_snd", "snd", observer.Silent, "⟨Ξ; η, snd F & P, S⟩ ⟹ ⟨Ξ; η, F & getsnd & P, S⟩",
		"Evaluate the pair, and remember to take its second part.")
	cGetSnd = add("c_getsnd", "getsnd", observer.Silent, "⟨Ξ, getsnd & P, (S, ⟨W₁, W₂⟩)⟩ ⟹ ⟨Ξ, P, (S, W₂)⟩",
		"Replace the pair on top by its second part.").Finishing().With((*legend).pair)
	cLam = add("c_lam", "lam", observer.Silent, "⟨Ξ; η, ΛF & P, S⟩ ⟹ ⟨Ξ, P, (S, {η; ΛF})⟩",
		"Pack the function with its environment into a closure, and push that.").Finishing()
	cApp = add("c_app", "app", observer.Silent, "⟨Ξ; η, F₁ F₂ & P, S⟩ ⟹ ⟨Ξ; η; η, F₁ & F₂ & apply & P, S⟩",
		"Evaluate the function, then the argument, each with a copy of the environment, and then apply.")
	cApply = add("c_apply", "apply", observer.Calls, "⟨Ξ, apply & P, (S, {η; ΛF}, W)⟩ ⟹ ⟨Ξ; (η, W), F & P, S⟩",
		"Enter the function's body, in the closure's own environment with the argument added.").With((*legend).closure)
	cLetV = add("c_letv", "letv", observer.Silent, "⟨Ξ; η, let val F₁ in F₂ & P, S⟩ ⟹ ⟨Ξ; η; η, F₁ & bind & F₂ & P, S⟩",
		"Evaluate the bound expression first. The body waits, with a copy of the environment.")
	cBind = add("c_bind", "bind", observer.Binds, "⟨Ξ; η, bind & F₂ & P, (S, W)⟩ ⟹ ⟨Ξ; (η, W), F₂ & P, S⟩",
		"Move the top value into the environment, and go on with the body.").With((*legend).binding)
	cLetN = add("c_letn", "letn", observer.Binds, "⟨Ξ; η, let name F₁ in F₂ & P, S⟩ ⟹ ⟨Ξ; (η + F₁), F₂ & P, S⟩",
		"Add the expression to the environment unevaluated. Each use will evaluate it.")
	cFix = add("c_fix", "fix", observer.Binds, "⟨Ξ; η, fix F & P, S⟩ ⟹ ⟨Ξ; (η + fix F), F & P, S⟩",
		"Add the whole fix to the environment unevaluated, so that its body can refer to it.")

	cGlobal = add("c_global", "global", observer.Silent, "⟨Ξ; η, x & P, S⟩ ⟹ ⟨Ξ, P, (S, W)⟩ where x = W",
		"The variable was declared at top level: push its value.").Finishing().With((*legend).global)
	cDefine = add("c_define", "define", observer.Binds, "⟨Ξ; η, define x & F₂ & P, (S, W)⟩ ⟹ ⟨Ξ; η, F₂ & P, S⟩ and x = W",
		"Give the top value to a top-level variable, and go on to the next declaration.").With((*legend).binding)
	cConst = add("c_const", "const", observer.Silent, "⟨Ξ; η, c & P, S⟩ ⟹ ⟨Ξ, P, (S, c)⟩",
		"A constant is a value: push it, and drop the environment.").Finishing().With((*legend).constant)
	cTuple = add("c_tuple", "tuple", observer.Silent, "⟨Ξ; η, ⟨F₁, F₂, …⟩ & P, S⟩ ⟹ ⟨Ξ; η; …; η, F₁ & F₂ & … & mktuple & P, S⟩",
		"Evaluate the items from left to right, and then gather them.")
	cMkTuple = add("c_mktuple", "mktuple", observer.Silent, "⟨Ξ, mktuple & P, (S, W₁, W₂, …)⟩ ⟹ ⟨Ξ, P, (S, ⟨W₁, W₂, …⟩)⟩",
		"Replace the top values by the tuple or record of them.").Finishing()
	cProj = add("c_proj", "proj", observer.Silent, "⟨Ξ; η, F.i & P, S⟩ ⟹ ⟨Ξ; η, F & getitem i & P, S⟩",
		"Evaluate the tuple or record, and remember which item to take.")
	cGetItem = add("c_getitem", "getitem", observer.Silent, "⟨Ξ, getitem i & P, (S, ⟨…, W, …⟩)⟩ ⟹ ⟨Ξ, P, (S, W)⟩",
		"Replace the tuple or record on top by one of its items.").Finishing().With((*legend).item)
	cCon = add("c_con", "con", observer.Silent, "⟨Ξ; η, C F & P, S⟩ ⟹ ⟨Ξ; η, F & mkcon C & P, S⟩",
		"Evaluate the argument, and remember to put the constructor on it.")
	cMkCon = add("c_mkcon", "mkcon", observer.Silent, "⟨Ξ, mkcon C & P, (S, W)⟩ ⟹ ⟨Ξ, P, (S, C W)⟩",
		"Put the constructor on the top value.").Finishing()
	cTLam = add("c_tlam", "tlam", observer.Silent, "⟨Ξ; η, Λ* F & P, S⟩ ⟹ ⟨Ξ, P, (S, {η; Λ* F})⟩",
		"A type abstraction is a value: pack it with its environment.").Finishing()
	cTApp = add("c_tapp", "tapp", observer.Silent, "⟨Ξ; η, F [τ] & P, S⟩ ⟹ ⟨Ξ; η, F & instantiate τ & P, S⟩",
		"Evaluate the polymorphic value, and remember the type to give it.")
	cInstantiate = add("c_instantiate", "instantiate", observer.Silent, "⟨Ξ, instantiate τ & P, (S, {η; Λ* F})⟩ ⟹ ⟨Ξ; (η, τ), F & P, S⟩",
		"Enter the type abstraction's body, in its own environment with the type added.").With((*legend).closure)
	cLetRec = add("c_letrec", "letrec", observer.Binds, "⟨Ξ; η, let rec F₁ … Fₙ in F & P, S⟩ ⟹ ⟨Ξ; η′, F & P, S⟩ where η′ = (η, {η′; F₁}, …, {η′; Fₙ})",
		"Make closures that can see themselves and each other. At top level they are declared instead.").With((*legend).letRec)
	cMatch = add("c_match", "match", observer.Silent, "⟨Ξ; η, match F of arms & P, S⟩ ⟹ ⟨Ξ; η; η, F & select arms & P, S⟩",
		"Evaluate the subject or the condition first. The arms wait, with a copy of the environment.")
	cSelect = add("c_select", "select", observer.Picks, "⟨Ξ; η, select (… | p ⇒ F | …) & P, (S, W)⟩ ⟹ ⟨Ξ; (η, W₁, …, Wₙ), F & P, S⟩",
		"Take the first arm whose pattern matches the top value, and bind the pattern's variables.").With((*legend).selection)
	cSelectFail = add("c_select_fail", "select", observer.Raises, "⟨Ξ; η, select arms & P, (S, W)⟩ ⟹ ⟨Ξ, unwind & P, (S, Match)⟩",
		"No pattern matches: raise Match, or Bind for a val. A handler passes its exception on.").Finishing()
	cPrim = add("c_prim", "prim", observer.Silent, "⟨Ξ; η, op F₁ F₂ … & P, S⟩ ⟹ ⟨Ξ; η; …; η, F₁ & F₂ & … & compute op & P, S⟩",
		"Evaluate the operands from left to right, and then apply the operation.")
	cCompute = add("c_compute", "compute", observer.Operates, "⟨Ξ, compute op & P, (S, W₁, W₂, …)⟩ ⟹ ⟨Ξ, P, (S, op W₁ W₂ …)⟩",
		"Replace the operands by the result. If the operation fails, throw its exception next.").Finishing()
	cNewTag = add("c_exception", "exception", observer.Silent, "⟨Ξ; η, exception E & P, S⟩ ⟹ ⟨Ξ, P, (S, E)⟩ where E is new",
		"Make an exception constructor that differs from every other.").Finishing()
	cRaise = add("c_raise", "raise", observer.Silent, "⟨Ξ; η, raise F & P, S⟩ ⟹ ⟨Ξ; η, F & throw & P, S⟩",
		"Evaluate the exception, and remember to throw it.")
	cThrow = add("c_throw", "throw", observer.Raises, "⟨Ξ, throw & P, (S, W)⟩ ⟹ ⟨Ξ, unwind & P, (S, W)⟩",
		"Throw the exception on top: start looking for a handler.").Finishing()
	cHandle = add("c_handle", "handle", observer.Silent, "⟨Ξ; η, (F₁ handle F₂) & P, S⟩ ⟹ ⟨Ξ; η; η, F₁ & unhandle & F₂ & P, S⟩",
		"Evaluate the body. The handler waits behind it, with a copy of the environment.")
	cUnhandle = add("c_unhandle", "unhandle", observer.Silent, "⟨Ξ; η, unhandle & F₂ & P, (S, W)⟩ ⟹ ⟨Ξ, P, (S, W)⟩",
		"The body gave a value: drop the handler.").Finishing().With((*legend).binding)
	cUnwind = add("c_unwind", "unwind", observer.Silent, "⟨Ξ; …, unwind & … & I & P, (S, …, W)⟩ ⟹ ⟨Ξ, unwind & P, (S, W)⟩",
		"No handler here: abandon the innermost expression, with its environments and values.").Finishing()
	cCatch = add("c_catch", "unwind", observer.Binds, "⟨Ξ; η, unwind & unhandle & F₂ & P, (S, W)⟩ ⟹ ⟨Ξ; (η, W), F₂ & P, S⟩",
		"Here is a handler: bind the exception, and run it.").With((*legend).binding)
	cUncaught = add("c_uncaught", "unwind", observer.Fails, "⟨·, unwind & done, (·, W)⟩ ⟹ uncaught W",
		"Nothing is left to handle the exception: the run fails.")
	cDone = add("c_done", "done", observer.Halts, "⟨·, done, (·, W)⟩ ⟹ W",
		"The last operation has given the program's result.")
)

// Description is what is known of the machine before it starts.
var Description = machine.Description{
	Name:    "cls",
	Title:   "CLS",
	Summary: "environments, a program and a stack of values, on de Bruijn terms",
	Family:  machine.Source,
	Bugs:    bugs,
	Can:     machine.Abilities{MarkExpressions: true, Evaluate: true, Return: true, Draw: true, FindOrigins: true, CheckStates: true},
}

// The table is complete only once every variable is initialized.
func init() { Description.Rules = Rules.Rules() }
