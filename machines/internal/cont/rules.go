package cont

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

// opNames are the instructions as a breakpoint names them. A frame has the name
// of what it will become.
var opNames = map[Op]string{
	Return: "return", ReturnSucc: "return", ReturnPair: "return", ReturnTuple: "return", ReturnCon: "return", Handle: "return",
	Case1: "case1", Pair1: "pair1", Fst1: "fst1", Snd1: "snd1", App1: "app1", App2: "app2",
	Tuple1: "tuple1", Proj1: "proj1", TApp1: "tapp1", Match1: "match1", Prim1: "prim1", Prim2: "prim2", Throw: "throw", Raised: "raised",
}

// The rules: the book's, in its order, and then the rest.
var (
	stZ = add("st_z", "ev", observer.Silent, "K ⋄ ev z ⟹ K ⋄ return z",
		"Zero is a value: return it.").Finishing().With((*legend).none)
	stS = add("st_s", "ev", observer.Silent, "K ⋄ ev (s e) ⟹ K; return (s □) ⋄ ev e",
		"Evaluate the argument, under a frame that will add one.")
	stCase = add("st_case", "ev", observer.Silent, "K ⋄ ev (case e₁ of z ⇒ e₂ | s x ⇒ e₃) ⟹ K; case₁ □ of z ⇒ e₂ | s x ⇒ e₃ ⋄ ev e₁",
		"Evaluate the subject, under a frame that holds the arms.")
	stCase1Z = add("st_case1_z", "case1", observer.Picks, "K ⋄ case₁ z of z ⇒ e₂ | s x ⇒ e₃ ⟹ K ⋄ ev e₂",
		"The number is zero: evaluate the first arm.")
	stCase1S = add("st_case1_s", "case1", observer.Picks, "K ⋄ case₁ (s v) of z ⇒ e₂ | s x ⇒ e₃ ⟹ K ⋄ ev ([v/x]e₃)",
		"The number is a successor: substitute its predecessor into the second arm.").With((*legend).predecessor)
	stPair = add("st_pair", "ev", observer.Silent, "K ⋄ ev ⟨e₁, e₂⟩ ⟹ K; ⟨□, e₂⟩₁ ⋄ ev e₁",
		"Evaluate the first part, under a frame that holds the second.")
	stPair1 = add("st_pair1", "pair1", observer.Silent, "K ⋄ ⟨v₁, e₂⟩₁ ⟹ K; return ⟨v₁, □⟩ ⋄ ev e₂",
		"The first part is a value: evaluate the second, under a frame that will pair them.")
	stFst = add("st_fst", "ev", observer.Silent, "K ⋄ ev (fst e) ⟹ K; fst₁ □ ⋄ ev e",
		"Evaluate the pair, under a frame that will take its first part.")
	stFst1 = add("st_fst1", "fst1", observer.Silent, "K ⋄ fst₁ ⟨v₁, v₂⟩ ⟹ K ⋄ return v₁",
		"Return the first part of the pair.").Finishing().With((*legend).pair)
	stSnd = add("st_snd", "ev", observer.Silent, "K ⋄ ev (snd e) ⟹ K; snd₁ □ ⋄ ev e",
		"Evaluate the pair, under a frame that will take its second part.")
	stSnd1 = add("st_snd1", "snd1", observer.Silent, "K ⋄ snd₁ ⟨v₁, v₂⟩ ⟹ K ⋄ return v₂",
		"Return the second part of the pair.").Finishing().With((*legend).pair)
	stLam = add("st_lam", "ev", observer.Silent, "K ⋄ ev (lam x. e) ⟹ K ⋄ return (lam x. e)",
		"A function is a value: return it.").Finishing().With((*legend).abstraction)
	stApp = add("st_app", "ev", observer.Silent, "K ⋄ ev (e₁ e₂) ⟹ K; app₁ □ e₂ ⋄ ev e₁",
		"Evaluate the function, under a frame that holds the argument.")
	stApp1 = add("st_app1", "app1", observer.Silent, "K ⋄ app₁ v₁ e₂ ⟹ K; app₂ v₁ □ ⋄ ev e₂",
		"The function is a value: evaluate the argument, under a frame that holds the function.")
	stApp2 = add("st_app2", "app2", observer.Calls, "K ⋄ app₂ (lam x. e) v₂ ⟹ K ⋄ ev ([v₂/x]e)",
		"Substitute the argument into the function's body, and evaluate that.").With((*legend).application)
	stLetV = add("st_letv", "ev", observer.Silent, "K ⋄ ev (let val x = e₁ in e₂) ⟹ K; let val x = □ in e₂ ⋄ ev e₁",
		"Evaluate the bound expression, under a frame that will substitute it into the body.")
	stLetN = add("st_letn", "ev", observer.Binds, "K ⋄ ev (let name x = e₁ in e₂) ⟹ K ⋄ ev ([e₁/x]e₂)",
		"Substitute the expression into the body unevaluated. Each copy will be evaluated.")
	stFix = add("st_fix", "ev", observer.Binds, "K ⋄ ev (fix x. e) ⟹ K ⋄ ev ([fix x. e/x]e)",
		"Unroll the recursion once: substitute the whole fix into its own body.")
	stReturn = add("st_return", "return", observer.Silent, "K; i ⋄ return v ⟹ K ⋄ [v/□]i",
		"Pop the top frame, and put the value in its hole.")
	stInit = add("st_init", "return", observer.Halts, "init ⋄ return v ⟹ answer v",
		"No frame is left: the value is the answer.")

	stValue = add("st_value", "ev", observer.Silent, "K ⋄ ev v ⟹ K ⋄ return v",
		"This is a value already, substituted or declared earlier: return it.").Finishing().With((*legend).constant)
	stConst = add("st_const", "ev", observer.Silent, "K ⋄ ev c ⟹ K ⋄ return c",
		"A constant is a value: return it.").Finishing().With((*legend).constant)
	stTuple = add("st_tuple", "ev", observer.Silent, "K ⋄ ev ⟨e₁, e₂, …⟩ ⟹ K; ⟨□, e₂, …⟩₁ ⋄ ev e₁",
		"Evaluate the first item, under a frame that holds the rest.")
	stTuple1 = add("st_tuple1", "tuple1", observer.Silent, "K ⋄ ⟨v₁, …, e, …⟩₁ ⟹ K; ⟨v₁, …, □, …⟩₁ ⋄ ev e",
		"Evaluate the next item. The last one's frame returns the whole tuple or record.")
	stProj = add("st_proj", "ev", observer.Silent, "K ⋄ ev (e.i) ⟹ K; (□.i)₁ ⋄ ev e",
		"Evaluate the tuple or record, under a frame that will take one item.")
	stProj1 = add("st_proj1", "proj1", observer.Silent, "K ⋄ (⟨…, v, …⟩.i)₁ ⟹ K ⋄ return v",
		"Return the item that is asked for.").Finishing().With((*legend).item)
	stCon = add("st_con", "ev", observer.Silent, "K ⋄ ev (C e) ⟹ K; return (C □) ⋄ ev e",
		"Evaluate the argument, under a frame that will put the constructor on it.")
	stTLam = add("st_tlam", "ev", observer.Silent, "K ⋄ ev (Lam a. e) ⟹ K ⋄ return (Lam a. e)",
		"A type abstraction is a value: return it.").Finishing().With((*legend).abstraction)
	stTApp = add("st_tapp", "ev", observer.Silent, "K ⋄ ev (e [τ]) ⟹ K; (□ [τ])₁ ⋄ ev e",
		"Evaluate the polymorphic value, under a frame that holds the type.")
	stTApp1 = add("st_tapp1", "tapp1", observer.Silent, "K ⋄ ((Lam a. e) [τ])₁ ⟹ K ⋄ ev ([τ/a]e)",
		"Substitute the type into the abstraction's body, and evaluate that.").With((*legend).application)
	stLetRec = add("st_letrec", "ev", observer.Binds, "K ⋄ ev (let fun f … in e) ⟹ K ⋄ ev ([fun f …/f]e)",
		"Declare the functions, which can call themselves and each other, and go on.").With((*legend).letRec)
	stMatch = add("st_match", "ev", observer.Silent, "K ⋄ ev (case e of arms) ⟹ K; case₁ □ of arms ⋄ ev e",
		"Evaluate the subject or the condition, under a frame that holds the arms.")
	stMatch1 = add("st_match1", "match1", observer.Picks, "K ⋄ case₁ v of … | p ⇒ e | … ⟹ K ⋄ ev ([v/p]e)",
		"Take the first arm whose pattern matches, and substitute the value's parts for its variables.").With((*legend).arm)
	stMatch1Fail = add("st_match1_fail", "match1", observer.Raises, "K ⋄ case₁ v of arms ⟹ K ⋄ raised Match",
		"No pattern matches: raise Match, or Bind for a val. A handler passes its exception on.").Finishing()
	stPrim = add("st_prim", "ev", observer.Silent, "K ⋄ ev (op e₁ e₂ …) ⟹ K; (op □ e₂ …)₁ ⋄ ev e₁",
		"Evaluate the first operand, under a frame that holds the operation.")
	stPrim1 = add("st_prim1", "prim1", observer.Silent, "K ⋄ (op v₁ … e …)₁ ⟹ K; (op v₁ … □ …)₂ ⋄ ev e",
		"Evaluate the next operand.")
	stPrim2 = add("st_prim2", "prim2", observer.Operates, "K ⋄ (op v₁ v₂ …)₂ ⟹ K ⋄ return its result",
		"Apply the operation, and return its result. If it fails, throw its exception next.").Finishing()
	stException = add("st_exception", "ev", observer.Silent, "K ⋄ ev (exception E) ⟹ K ⋄ return E where E is new",
		"Make an exception constructor that differs from every other.").Finishing().With((*legend).none)
	stRaise = add("st_raise", "ev", observer.Silent, "K ⋄ ev (raise e) ⟹ K; throw □ ⋄ ev e",
		"Evaluate the exception, under a frame that will throw it.")
	stThrow = add("st_throw", "throw", observer.Raises, "K ⋄ throw v ⟹ K ⋄ raised v",
		"Throw the exception: start looking for a handler.").Finishing()
	stHandle = add("st_handle", "ev", observer.Silent, "K ⋄ ev (e handle arms) ⟹ K; □ handle arms ⋄ ev e",
		"Evaluate the body, under a frame that holds the handler.")
	stUnhandle = add("st_unhandle", "return", observer.Silent, "K; □ handle arms ⋄ return v ⟹ K ⋄ return v",
		"The body gave a value: drop the handler.").Finishing()
	stUnwind = add("st_unwind", "raised", observer.Silent, "K; i ⋄ raised v ⟹ K ⋄ raised v",
		"The top frame is no handler: drop it.").Finishing()
	stCatch = add("st_catch", "raised", observer.Binds, "K; □ handle arms ⋄ raised v ⟹ K ⋄ ev (case v of arms)",
		"The top frame is a handler: match the exception against its arms.")
	stUncaught = add("st_uncaught", "raised", observer.Fails, "init ⋄ raised v ⟹ uncaught v",
		"No frame is left to handle the exception: the run fails.")
)

// Description is what is known of the machine before it starts.
var Description = machine.Description{
	Name:    "cont",
	Title:   "Continuation",
	Summary: "a stack of frames and an instruction, by substitution",
	Family:  machine.Source,
	Can:     machine.Abilities{MarkExpressions: true, Evaluate: true, Return: true, CheckStates: true},
}

// The table is complete only once every variable is initialized.
func init() { Description.Rules = Rules.Rules() }
