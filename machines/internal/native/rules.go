package native

import "lockstep/internal/machine"

// rules has a rule for each kind of event.
var rules = [...]*machine.Rule{
	machine.CallEvent:   rule("call", "… ⟹ call f v", "Run machine code until it enters a function of the source."),
	machine.BranchEvent: rule("branch", "… ⟹ branch i", "Run machine code until a case or an if picks an arm."),
	machine.PrimEvent:   rule("prim", "… ⟹ prim v", "Run machine code until a primitive gives its result."),
	machine.EffectEvent: rule("effect", "… ⟹ effect v", "Run machine code until it writes, assigns or raises."),
	machine.HaltEvent:   rule("halt", "… ⟹ halt v", "Run machine code to the end of the program."),
}

var ruleRun = rule("run", "… ⟹ …", "Run machine code for a hundred thousand jumps, in which no event happens.")

func rule(name, notation, sentence string) *machine.Rule {
	return &machine.Rule{Name: name, Instruction: name, Notation: notation, Sentence: sentence}
}

// Description describes the machine.
var Description = machine.Description{
	Name: "native", Title: "Native (C)", Family: machine.Native,
	Summary: "the executable that the C compiler builds, reporting one event a step",
	Rules:   append(rules[machine.CallEvent:], ruleRun),
	Can:     machine.Abilities{NestCalls: true},
	Syntax:  machine.C, Pace: 1 << 10, ElidesValues: true, NeedsTool: true,
}
