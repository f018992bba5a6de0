package compiled

import (
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// opcode says what an instruction does. Each has a case in execute, and belongs to one of the rules.
type opcode uint8

const (
	opMove opcode = iota
	opTuple
	opConstruct
	opSucc
	opNewTag
	opException
	opContents
	opProject
	opEnvironment
	opFrame
	opCaptured
	opPack
	opUnpack
	opFix
	opSwitchData
	opSwitch
	opChosen
	opJump  // to known code
	opCall  // the code in a register
	opApply // a closure, before closure conversion
	opRaise
	opHalt
	opUncaught
	// opDefine records that the instruction before it bound a global. It is no step.
	opDefine
	opPrim

	opcodeCount
)

// instruction is one term, with each atom resolved to the register that holds it.
type instruction struct {
	op              opcode
	path            path // how runFast takes it now: by its fast path, unless a trap is in the way
	fastPath        path
	accepted        value.Orderings // by a comparison
	length          uint8           // the steps that its fast path takes
	passedBy        uint32          // the latest trap that is known never to stop here
	from            int32           // the index among the callers of its term's From, or 0
	to, a, b        *word
	next            *instruction
	event           *machine.Event // what it emits, but for the value; nil if nothing
	index           int            // of the item to select
	first           *arm           // where a fast path starts to search the arms
	ifTrue, ifFalse *instruction   // where the fast path of a comparison leads
	code            *block         // the callee, if it is known
	moves           []move         // pass the arguments of a call
	operands        []*word
	arms            []*arm // by constructor, for opSwitchData; otherwise in order, the default last

	primitive   prim.Op
	constants   map[value.Value]*arm // of a switch too wide to search
	constructor *types.Constructor
	record      *types.Tuple
	closures    []closureMaker
	failure     *instruction // raises the exception of a primitive that failed

	place
}

// place is what the debugger knows of an instruction. A step reads none of it.
type place struct {
	id      uint32
	term    cps.Term
	block   *block
	scope   *variable   // the innermost local variable
	older   int         // the count of the variables in scope before the last step
	globals []*variable // those that it reads
	binds   []*core.Var
	starts  bool
	// It and all that may follow it are block.lines[line:end].
	line, end int
}

type move struct{ to, from *word }

// arm is one outcome of a switch.
type arm struct {
	// key is its integer, its character's code or its constructor's index, and
	// otherwise is the arm to try if that does not match.
	key       int64
	otherwise *arm
	fields    []*word
	body      *instruction
	event     *machine.Event
	passedBy  uint32   // as in an instruction
	written   *cps.Arm // nil for the default
	tag       *word
	binds     []*core.Var
}

// closureMaker is one function of a Fix, before closure conversion.
type closureMaker struct {
	to       *word
	code     *block
	captured []*word
}

// block is a function, a continuation, or the main term.
type block struct {
	entry        *instruction
	role         types.Role
	id           uint32
	continuation *word          // the parameter k of a function
	frame        *word          // the environment parameter of a continuation
	event        *machine.Event // the call event, if entering emits one
	argument     *word          // its first parameter
	// captures are the free variables, before closure conversion. Entering the
	// block loads them from its closure.
	captures []*variable
	closed   closure // the code with an empty environment

	fn    *cps.Func // nil for the main term
	label string    // its name, and a number if another block has that name
	// function is the user's function that is under way while this runs, if any.
	function *core.Lam
	// inlined is set if the optimiser has moved that function's code into the top level.
	inlined bool
	// enters is the user's function that a jump here is a call of, if any.
	enters *core.Lam
	// items names the items of its environment, as far as it reads them.
	items map[int]*cps.Var
	lines []line
}

// Show makes code a value, which a register holds between unpack and call.
func (b *block) Show(source.Language) string { return b.label }

// isUsers reports whether the code is known, and is a function that the user wrote.
func (b *block) isUsers() bool {
	return b != nil && b.fn.Source != nil && !b.fn.Source.Where().InLibrary()
}

// line is a line of a block's listing: an instruction, the head of one of its
// arms, or one of the functions that it binds.
type line struct {
	indent int
	of     *instruction
	arm    *arm
	fn     *cps.Func
}

// variable is a variable and its register.
type variable struct {
	*cps.Var
	register *word
	outer    *variable
	count    int   // of it and those outside it
	uses     []int // the lines that read it, in order
}

func (v *variable) size() int {
	if v == nil {
		return 0
	}
	return v.count
}

// liveAt reports whether the instruction, or any after it, reads the variable.
func (v *variable) liveAt(in *instruction) bool {
	i, _ := slices.BinarySearch(v.uses, in.line)
	return i < len(v.uses) && v.uses[i] < in.end
}

// variables yields the local variables in scope, innermost first.
func (in *instruction) variables(yield func(*variable) bool) {
	for v := in.scope; v != nil; v = v.outer {
		if !yield(v) {
			return
		}
	}
	for _, v := range in.block.captures {
		if !yield(v) {
			return
		}
	}
}

// bank is a set of registers that all blocks share. Nothing returns, so a
// block's registers are free as soon as it calls another.
type bank []*word

func (b *bank) register(i int) *word {
	for i >= len(*b) {
		more := make([]word, 32)
		for j := range more {
			*b = append(*b, &more[j])
		}
	}
	return (*b)[i]
}
