package compiled

import (
	"lockstep/internal/ir/cps"
	"lockstep/internal/machine"
)

// rule is all that is said of one kind of step. Its meaning is in execute.
type rule struct {
	machine.Rule
	opcodes       []opcode  // the instructions that it covers
	since         cps.Stage // the first language that has them
	metavariables []metavariable
}

// metavariable is a letter in a rule's notation. Its text says what it stands
// for in the step that is due, and is empty if that step has no such part.
type metavariable struct {
	name string
	text func(*viewer) string
}

// In the notation ρ is the variables, e the code that follows, a an operand and v a value.
var rules = []*rule{{
	Rule: named("let", "⟨ρ, let x = d in e⟩ ⟹ ⟨(ρ, x = v), e⟩",
		"Build the value that d describes, from values already at hand, and name it x."),
	opcodes:       []opcode{opMove, opTuple, opConstruct, opSucc, opNewTag, opException, opEnvironment, opFrame, opFix},
	metavariables: []metavariable{{"x", boundName}},
}, {
	Rule: named("prim", "⟨ρ, let x = op(a) in e⟩ ⟹ ⟨(ρ, x = v), e⟩",
		"Apply the primitive op to its operands, and name the result x."),
	opcodes:       []opcode{opPrim},
	metavariables: []metavariable{{"x", boundName}, {"op", primitiveName}, {"a", allOperands}},
}, {
	Rule: named("project", "⟨ρ, let x = a.i in e⟩ ⟹ ⟨(ρ, x = v), e⟩",
		"Take one item out of a tuple, an environment or a reference, and name it x."),
	opcodes:       []opcode{opProject, opCaptured, opContents},
	metavariables: []metavariable{{"x", boundName}, {"a", firstOperand}},
}, {
	Rule: named("pack", "⟨ρ, let x = pack (c, a) in e⟩ ⟹ ⟨(ρ, x = ⟨c, a⟩), e⟩",
		"Make a closure: pair the code c with its environment, and hide the environment's type."),
	opcodes:       []opcode{opPack},
	since:         cps.Closed,
	metavariables: []metavariable{{"x", boundName}, {"c", codeLabel}, {"a", firstOperand}},
}, {
	Rule: named("unpack", "⟨ρ, unpack (c, env) = a in e⟩ ⟹ ⟨(ρ, c, env), e⟩",
		"Open a closure into its code and its environment, ready for a call."),
	opcodes:       []opcode{opUnpack},
	since:         cps.Closed,
	metavariables: []metavariable{{"a", firstOperand}},
}, {
	Rule: named("switch", "⟨ρ, switch a … | p ⇒ e …⟩ ⟹ ⟨(ρ, p = a), e⟩",
		"Test one value, and go on with the arm that it matches."),
	opcodes:       []opcode{opSwitch, opSwitchData, opChosen},
	metavariables: []metavariable{{"a", firstOperand}},
}, {
	Rule: named("call", "⟨ρ, f(a)⟩ ⟹ ⟨(x = a), body of f⟩",
		"Jump to f with these arguments, never to come back. Calling a continuation is how a function returns."),
	opcodes:       []opcode{opJump, opCall, opApply},
	metavariables: []metavariable{{"f", calleeLabel}, {"a", allOperands}},
}, {
	Rule: named("raise", "⟨ρ, raise a to h⟩ ⟹ ⟨(x = a), body of h⟩",
		"Jump to the handler h with the exception, and drop every continuation above it."),
	opcodes:       []opcode{opRaise},
	metavariables: []metavariable{{"h", calleeLabel}, {"a", secondOperand}},
}, {
	Rule: named("halt", "⟨ρ, halt a⟩ ⟹ a",
		"No continuation is left: the program ends with this result, or with this uncaught exception."),
	opcodes:       []opcode{opHalt, opUncaught},
	metavariables: []metavariable{{"a", firstOperand}},
}}

// named describes a rule that is named for its instruction.
func named(name, notation, sentence string) machine.Rule {
	return machine.Rule{Name: name, Instruction: name, Notation: notation, Sentence: sentence}
}

var ruleOf = func() (table [opcodeCount]*rule) {
	for _, r := range rules {
		for _, op := range r.opcodes {
			table[op] = r
		}
	}
	return table
}()

// Rules lists the rules of the machine for a stage.
func Rules(stage cps.Stage) (list []*machine.Rule) {
	for _, r := range rules {
		if r.since <= stage {
			list = append(list, &r.Rule)
		}
	}
	return list
}
