package compiled

import (
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/value"
)

// path says how runFast takes an instruction.
type path uint8

const (
	slow     path = iota // by execute
	unchosen             // not yet chosen for the current trap
	guarded              // by execute, if the trap lets it pass

	// The commonest instructions are carried out on the spot.

	project
	construct
	readFrame // and the reads that follow it
	jump
	jumpToJoin
	searchData
	searchInt
	searchChar

	// So are the commonest primitives, when they succeed. They leave numbers unboxed.

	intAdd
	intSub
	intMul
	intDiv
	intMod
	intQuot
	intRem
	realAdd
	realSub
	realMul
	realDivide
	realNegate
	realSqrt
	realFromInt
	wordArithmetic
	wordFromInt
	wordToInt
	refGet
	refSet
	arraySub
	arrayUpdate
	arrayLength
	vectorSub
	stringSub
	stringSize
	charOrd
	charChr

	// Most of a run is a few sequences, each taken as one superinstruction: compare
	// and branch, push a frame and call, open a closure and call.

	compareInts
	compareReals
	compareWords
	compareChars
	equateStrings
	push
	pushAndCall
	makeClosure
	unpackAndCall
	unpackAndReturn
)

// longestFastPath is the most steps that one takes.
const longestFastPath = 8

var primitiveFastPaths = map[prim.Op]path{
	prim.IntAdd: intAdd, prim.IntSub: intSub, prim.IntMul: intMul,
	prim.IntDiv: intDiv, prim.IntQuot: intQuot, prim.IntMod: intMod, prim.IntRem: intRem,
	prim.RealAdd: realAdd, prim.RealSub: realSub, prim.RealMul: realMul, prim.RealDivide: realDivide,
	prim.RealNegate: realNegate, prim.RealSqrt: realSqrt, prim.RealFromInt: realFromInt,
	prim.WordAdd: wordArithmetic, prim.WordSub: wordArithmetic, prim.WordMul: wordArithmetic,
	prim.WordAnd: wordArithmetic, prim.WordOr: wordArithmetic, prim.WordXor: wordArithmetic,
	prim.WordShiftLeft: wordArithmetic, prim.WordShiftRight: wordArithmetic,
	prim.WordFromInt: wordFromInt, prim.WordToIntX: wordToInt,
	prim.RefGet: refGet, prim.RefSet: refSet, prim.VectorSub: vectorSub,
	prim.ArraySub: arraySub, prim.ArrayUpdate: arrayUpdate, prim.ArrayLength: arrayLength,
	prim.StringSub: stringSub, prim.StringSize: stringSize, prim.CharOrd: charOrd, prim.CharChr: charChr,
}

// findFastPath looks at an instruction and those that follow it.
func (in *instruction) findFastPath() {
	switch next := in.next; in.op { // partial
	case opProject:
		in.fastPath = project
	case opConstruct:
		in.fastPath = construct
	case opCaptured:
		in.fastPath = readFrame
		for ; next.op == opCaptured && next.a == in.a && in.length < longestFastPath; next = next.next {
			in.length++
		}
	case opJump:
		in.fastPath = jump
		if in.code.role == types.Join && !in.code.fn.Announces && in.from == 0 {
			in.fastPath = jumpToJoin
		}
	case opEnvironment:
		if next.op == opPack && next.a == in.to {
			in.fastPath, in.length = makeClosure, 2
		}
	case opFrame:
		switch {
		case next.op != opPack || next.a != in.to:
		case next.next.op == opJump:
			in.fastPath, in.length = pushAndCall, 3
		default:
			in.fastPath, in.length = push, 2
		}
	case opUnpack:
		if next.op == opCall && next.a == in.to {
			in.fastPath, in.length = unpackAndCall, 2
			if len(next.operands) == 2 && next.operands[0] == in.b {
				in.fastPath = unpackAndReturn
			}
		}
	case opPrim:
		if accepted := value.Comparison(in.primitive); accepted != 0 {
			in.findComparison(accepted)
		} else if in.event != nil {
			in.fastPath = primitiveFastPaths[in.primitive]
		}
	}
}

func (in *instruction) findComparison(accepted value.Orderings) {
	switch operand := cps.TypeOf(in.term.(*cps.Let).Value.(*cps.Prim).Args[0]); {
	case types.Equal(operand, types.Int):
		in.fastPath = compareInts
	case types.Equal(operand, types.Real):
		in.fastPath = compareReals
	case types.Equal(operand, types.Word):
		in.fastPath = compareWords
	case types.Equal(operand, types.Char):
		in.fastPath = compareChars
	case types.Equal(operand, types.String) && (in.primitive == prim.Equal || in.primitive == prim.NotEqual):
		in.fastPath = equateStrings
	default:
		return
	}
	in.accepted, in.ifTrue, in.ifFalse = accepted, in.next, in.next
	if test := in.next; test.op == opSwitchData && test.a == in.to {
		if yes, no := test.arms[types.True.Index], test.arms[types.False.Index]; yes.event == nil && no.event == nil {
			in.length, in.ifTrue, in.ifFalse = 2, yes.body, no.body
		}
	}
}

// linkArms lets a narrow switch be searched. That is faster than a table,
// because the processor guesses the outcome of each test and runs ahead.
func (in *instruction) linkArms() {
	if len(in.arms) > mostSearched {
		return
	}
	in.first = in.arms[0]
	for i, a := range in.arms {
		if i > 0 {
			in.arms[i-1].otherwise = a
		}
		if a.written == nil {
			continue
		}
		if c := a.written.Constructor; c != nil {
			in.fastPath, a.key = searchData, int64(c.Index)
		}
		switch constant := a.written.Constant.(type) {
		case prim.Int:
			in.fastPath, a.key = searchInt, int64(constant)
		case prim.Char:
			in.fastPath, a.key = searchChar, int64(constant)
		}
	}
}

// search finds the arm with a key, or else the last.
func (in *instruction) search(key int64) *arm {
	a := in.first
	for a.key != key && a.otherwise != nil {
		a = a.otherwise
	}
	return a
}
