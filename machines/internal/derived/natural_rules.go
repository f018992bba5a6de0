package derived

import (
	"strings"

	"lockstep/internal/machine"
	"lockstep/machines/internal/cls"
	"lockstep/machines/internal/cont"
	"lockstep/machines/internal/show"
)

// What is known of the two kinds of Natural before they start.
var (
	NaturalDescription = machine.Description{
		Name:    "natural",
		Title:   "Natural semantics",
		Summary: "the derivation of e ↪ v, one node at a time",
		Family:  machine.Derived,
		Rules:   rulesOf(evaluations),
		Can:     machine.Abilities{Evaluate: true, Derive: true, Certify: true},
		Pace:    1 << 12,
	}
	NaturalEnvDescription = machine.Description{
		Name:    "natural-env",
		Title:   "Natural semantics with environments",
		Summary: "the derivation of η ⊢ F ↪ W, one node at a time",
		Family:  machine.Derived,
		Rules:   rulesOf(envEvaluations),
		Can:     machine.Abilities{Evaluate: true, Derive: true},
		Pace:    1 << 12,
	}
)

var (
	bySubstitution = &semantics{
		ruleOf: index(evaluations, cont.Rules), descend: &evaluations[len(evaluations)-1].Rule,
		expression: "e", result: "v", subject: substitutedSubject, term: substitutedTerm, item: (*show.State).SubstitutedItem,
	}
	withEnvironments = &semantics{
		ruleOf: index(envEvaluations, cls.Rules), descend: &envEvaluations[len(envEvaluations)-1].Rule,
		expression: "F", result: "W", subject: numberedSubject, term: (*show.State).Term, item: (*show.State).ValueItem,
	}
)

// version is a rule in one kind of derivation: its notation, and the rule of
// the followed machine that decides it. The zero version means there is none.
type version struct{ notation, from string }

// inference is a rule in both kinds, as ev_NAME and fev_NAME.
type inference struct {
	name, instruction, sentence string
	ev, fev                     version
}

var (
	evaluations    = versions("ev_", func(i inference) version { return i.ev })
	envEvaluations = versions("fev_", func(i inference) version { return i.fev })
)

func versions(prefix string, pick func(inference) version) (readings []*reading) {
	for _, i := range inferences {
		if v := pick(i); v.notation != "" {
			readings = append(readings, read(prefix+i.name, i.instruction, v.notation, i.sentence, strings.Fields(v.from)...))
		}
	}
	return readings
}

// The book's rules come first, and the one for a step that concludes nothing last.
var inferences = []inference{
	{"1", "1", "The variable is the last entry of the environment, and that is its value.",
		version{},
		version{"η, W′ ⊢ 1 ↪ W′", "c_1"}},
	{"^", "shift", "A shifted variable has the value that it has without the last entry.",
		version{},
		version{"if η ⊢ F ↪ W then η, W′ ⊢ F↑ ↪ W", "c_^"}},
	{"1+", "1", "The variable stands for an expression, and has that expression's value.",
		version{},
		version{"if η ⊢ F′ ↪ W then η + F′ ⊢ 1 ↪ W", "c_1+"}},
	{"^+", "shift", "A shifted variable has the value that it has without the last entry.",
		version{},
		version{"if η ⊢ F ↪ W then η + F′ ⊢ F↑ ↪ W", "c_^+"}},
	{"z", "z", "Zero evaluates to itself.",
		version{"z ↪ z", "st_z"},
		version{"η ⊢ z ↪ z", "c_z"}},
	{"s", "s", "A successor evaluates to the successor of its argument's value.",
		version{"if e ↪ v then s e ↪ s v", "st_s"},
		version{"if η ⊢ F ↪ W then η ⊢ s F ↪ s W", "c_s"}},
	{"case_z", "case", "The subject is zero, so the case has the value of its first arm.",
		version{"if e₁ ↪ z and e₂ ↪ v then (case e₁ of z ⇒ e₂ | s x ⇒ e₃) ↪ v", "st_case1_z"},
		version{"if η ⊢ F₁ ↪ z and η ⊢ F₂ ↪ W then η ⊢ case F₁ F₂ F₃ ↪ W", "c_branch_z"}},
	{"case_s", "case", "The subject is a successor, so the case has the value of its second arm.",
		version{"if e₁ ↪ s v₁′ and [v₁′/x]e₃ ↪ v then (case e₁ of z ⇒ e₂ | s x ⇒ e₃) ↪ v", "st_case1_s"},
		version{"if η ⊢ F₁ ↪ s W₁′ and η, W₁′ ⊢ F₃ ↪ W then η ⊢ case F₁ F₂ F₃ ↪ W", "c_branch_s"}},
	{"pair", "pair", "A pair evaluates to the pair of its parts' values.",
		version{"if e₁ ↪ v₁ and e₂ ↪ v₂ then ⟨e₁, e₂⟩ ↪ ⟨v₁, v₂⟩", "st_pair"},
		version{"if η ⊢ F₁ ↪ W₁ and η ⊢ F₂ ↪ W₂ then η ⊢ ⟨F₁, F₂⟩ ↪ ⟨W₁, W₂⟩", "c_pair"}},
	{"fst", "fst", "The argument evaluates to a pair, whose first part is the value.",
		version{"if e ↪ ⟨v₁, v₂⟩ then fst e ↪ v₁", "st_fst"},
		version{"if η ⊢ F ↪ ⟨W₁, W₂⟩ then η ⊢ fst F ↪ W₁", "c_fst"}},
	{"snd", "snd", "The argument evaluates to a pair, whose second part is the value.",
		version{"if e ↪ ⟨v₁, v₂⟩ then snd e ↪ v₂", "st_snd"},
		version{"if η ⊢ F ↪ ⟨W₁, W₂⟩ then η ⊢ snd F ↪ W₂", "c_snd"}},
	{"lam", "lam", "A function is a value: its body is not evaluated.",
		version{"lam x. e ↪ lam x. e", "st_lam"},
		version{"η ⊢ ΛF ↪ {η; ΛF}", "c_lam"}},
	{"app", "app", "An application has the value of the function's body, given the argument's value.",
		version{"if e₁ ↪ lam x. e₁′ and e₂ ↪ v₂ and [v₂/x]e₁′ ↪ v then e₁ e₂ ↪ v", "st_app"},
		version{"if η ⊢ F₁ ↪ {η′; ΛF₁′} and η ⊢ F₂ ↪ W₂ and η′, W₂ ⊢ F₁′ ↪ W then η ⊢ F₁ F₂ ↪ W", "c_app"}},
	{"letv", "letv", "A let val has the value of its body, given the value that it binds.",
		version{"if e₁ ↪ v₁ and [v₁/x]e₂ ↪ v then (let val x = e₁ in e₂) ↪ v", "st_letv"},
		version{"if η ⊢ F₁ ↪ W₁ and η, W₁ ⊢ F₂ ↪ W then η ⊢ let val F₁ in F₂ ↪ W", "c_letv"}},
	{"letn", "letn", "A let name has the value of its body, given the expression unevaluated.",
		version{"if [e₁/x]e₂ ↪ v then (let name x = e₁ in e₂) ↪ v", "st_letn"},
		version{"if η + F₁ ⊢ F₂ ↪ W then η ⊢ let name F₁ in F₂ ↪ W", "c_letn"}},
	{"fix", "fix", "A fix has the value of its body, in which its variable stands for the whole fix.",
		version{"if [fix x. e/x]e ↪ v then fix x. e ↪ v", "st_fix"},
		version{"if η + fix F ⊢ F ↪ W then η ⊢ fix F ↪ W", "c_fix"}},

	{"value", "value", "A value that was substituted or declared earlier evaluates to itself.",
		version{"v ↪ v", "st_value"},
		version{}},
	{"global", "global", "A top-level variable has the value that it was declared with.",
		version{},
		version{"η ⊢ x ↪ W where x = W", "c_global"}},
	{"const", "const", "A constant evaluates to itself.",
		version{"c ↪ c", "st_const"},
		version{"η ⊢ c ↪ c", "c_const"}},
	{"tuple", "tuple", "A tuple or record evaluates to that of its items' values.",
		version{"if e₁ ↪ v₁ and e₂ ↪ v₂ and … then ⟨e₁, e₂, …⟩ ↪ ⟨v₁, v₂, …⟩", "st_tuple"},
		version{"if η ⊢ F₁ ↪ W₁ and η ⊢ F₂ ↪ W₂ and … then η ⊢ ⟨F₁, F₂, …⟩ ↪ ⟨W₁, W₂, …⟩", "c_tuple"}},
	{"proj", "proj", "The argument evaluates to a tuple or record, one of whose items is the value.",
		version{"if e ↪ v then e.i ↪ item i of v", "st_proj"},
		version{"if η ⊢ F ↪ W then η ⊢ F.i ↪ item i of W", "c_proj"}},
	{"con", "con", "A constructor is put on its argument's value.",
		version{"if e ↪ v then C e ↪ C v", "st_con"},
		version{"if η ⊢ F ↪ W then η ⊢ C F ↪ C W", "c_con"}},
	{"tlam", "tlam", "A type abstraction is a value.",
		version{"Lam a. e ↪ Lam a. e", "st_tlam"},
		version{"η ⊢ Λ* F ↪ {η; Λ* F}", "c_tlam"}},
	{"tapp", "tapp", "A type application has the value of the abstraction's body, given the type.",
		version{"if e ↪ Lam a. e′ and [τ/a]e′ ↪ v then e [τ] ↪ v", "st_tapp"},
		version{"if η ⊢ F ↪ {η′; Λ* F′} and η′, τ ⊢ F′ ↪ W then η ⊢ F [τ] ↪ W", "c_tapp"}},
	{"letrec", "letrec", "A declaration of functions has the value of what follows it.",
		version{"if [fun f …/f]e′ ↪ v then (let fun f … in e′) ↪ v", "st_letrec"},
		version{"if η′ ⊢ F′ ↪ W then η ⊢ let rec F₁ … in F′ ↪ W where η′ = (η, {η′; F₁}, …)", "c_letrec"}},
	{"match", "match", "A case or an if has the value of the first arm whose pattern matches.",
		version{"if e ↪ v₁ and [v₁/p]e′ ↪ v then (case e of … | p ⇒ e′ | …) ↪ v", "st_match1"},
		version{"if η ⊢ F ↪ W₁ and η, W₁/p ⊢ F′ ↪ W then η ⊢ match F of … | p ⇒ F′ | … ↪ W", "c_select"}},
	{"match_fail", "match", "No pattern matches: raise Match, or Bind for a val. A handler passes its exception on.",
		version{"if e ↪ v then (case e of arms) ↪ raise Match", "st_match1_fail"},
		version{"if η ⊢ F ↪ W then η ⊢ match F of arms ↪ raise Match", "c_select_fail"}},
	{"prim", "prim", "An operation gives its result on its operands' values, or raises an exception.",
		version{"if e₁ ↪ v₁ and e₂ ↪ v₂ and … then op e₁ e₂ … ↪ its result", "st_prim"},
		version{"if η ⊢ F₁ ↪ W₁ and η ⊢ F₂ ↪ W₂ and … then η ⊢ op F₁ F₂ … ↪ its result", "c_prim"}},
	{"exception", "exception", "An exception declaration makes a constructor that differs from every other.",
		version{"exception E ↪ E where E is new", "st_exception"},
		version{"η ⊢ exception E ↪ E where E is new", "c_exception"}},
	{"raise", "throw", "A raise has no value: it ends in its exception.",
		version{"if e ↪ v then raise e ↪ raise v", "st_raise"},
		version{"if η ⊢ F ↪ W then η ⊢ raise F ↪ raise W", "c_raise"}},
	{"handle", "handle", "The body has a value, so the handler is not used.",
		version{"if e ↪ v then e handle arms ↪ v", "st_handle"},
		version{"if η ⊢ F₁ ↪ W then η ⊢ F₁ handle F₂ ↪ W", "c_handle"}},
	{"catch", "handle", "The body raises an exception, so the whole has the handler's value.",
		version{"if e ↪ raise v₁ and (case v₁ of arms) ↪ v then e handle arms ↪ v", "st_catch"},
		version{"if η ⊢ F₁ ↪ raise W₁ and η, W₁ ⊢ F₂ ↪ W then η ⊢ F₁ handle F₂ ↪ W", "c_catch"}},
	{"unwind", "unwind", "A part raises an exception, so the whole expression does.",
		version{"if a part ↪ raise v then the whole ↪ raise v", "st_unwind"},
		version{"if η ⊢ a part ↪ raise W then η ⊢ the whole ↪ raise W", "c_unwind"}},
	{"descend", "descend", "No node can be completed yet: each goal only leads to another. Open more of them.",
		version{"? ↪ ?", ""},
		version{"? ⊢ ? ↪ ?", ""}},
}
