package compiled

import (
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
)

// route says how a sprint takes an instruction.
type route uint8

const (
	plain    route = iota // by execute
	unvetted              // not yet chosen for the current trap
	watched               // by execute, if the trap lets it pass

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

	// Most of a run is a few idioms, whose steps are taken together: compare and
	// branch, push a frame and call, open a closure and call.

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

// longestShortCut is the most steps that one takes.
const longestShortCut = 8

var primitiveShortCuts = map[prim.Op]route{
	prim.IntAdd: intAdd, prim.IntSub: intSub, prim.IntMul: intMul,
	prim.IntDiv: intDiv, prim.IntQuot: intDiv, prim.IntMod: intMod, prim.IntRem: intMod,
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

// comparisons gives the orderings that each accepts.
var comparisons = map[prim.Op]int{
	prim.Equal: equal, prim.NotEqual: less | greater, prim.RealEqual: equal,
	prim.IntLess: less, prim.IntLessEqual: less | equal, prim.IntGreater: greater, prim.IntGreaterEqual: greater | equal,
	prim.RealLess: less, prim.RealLessEqual: less | equal, prim.RealGreater: greater, prim.RealGreaterEqual: greater | equal,
	prim.WordLess: less, prim.WordLessEqual: less | equal, prim.WordGreater: greater, prim.WordGreaterEqual: greater | equal,
	prim.CharLess: less, prim.CharLessEqual: less | equal, prim.CharGreater: greater, prim.CharGreaterEqual: greater | equal,
}

// findShortCut looks at an instruction and those that follow it.
func (in *instruction) findShortCut() {
	switch next := in.next; in.op { // partial
	case opProject:
		in.shortCut = project
	case opConstruct:
		in.shortCut = construct
	case opCaptured:
		in.shortCut = readFrame
		for ; next.op == opCaptured && next.a == in.a && in.length < longestShortCut; next = next.next {
			in.length++
		}
	case opJump:
		in.shortCut = jump
		if in.code.role == types.Join && !in.code.fn.Announces {
			in.shortCut = jumpToJoin
		}
	case opEnvironment:
		if next.op == opPack && next.a == in.to {
			in.shortCut, in.length = makeClosure, 2
		}
	case opFrame:
		switch {
		case next.op != opPack || next.a != in.to:
		case next.next.op == opJump:
			in.shortCut, in.length = pushAndCall, 3
		default:
			in.shortCut, in.length = push, 2
		}
	case opUnpack:
		if next.op == opCall && next.a == in.to {
			in.shortCut, in.length = unpackAndCall, 2
			if len(next.operands) == 2 && next.operands[0] == in.b {
				in.shortCut = unpackAndReturn
			}
		}
	case opPrim:
		if accepted, ok := comparisons[in.primitive]; ok {
			in.findComparison(accepted)
		} else {
			in.shortCut = primitiveShortCuts[in.primitive]
		}
	default:
	}
}

func (in *instruction) findComparison(accepted int) {
	switch operand := cps.TypeOf(in.term.(*cps.Let).Value.(*cps.Prim).Args[0]); {
	case types.Equal(operand, types.Int):
		in.shortCut = compareInts
	case types.Equal(operand, types.Real):
		in.shortCut = compareReals
	case types.Equal(operand, types.Word):
		in.shortCut = compareWords
	case types.Equal(operand, types.Char):
		in.shortCut = compareChars
	case types.Equal(operand, types.String):
		in.shortCut = equateStrings
	default:
		return
	}
	in.index, in.ifTrue, in.ifFalse = accepted, in.next, in.next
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
			in.shortCut, a.key = searchData, int64(c.Index)
		}
		switch constant := a.written.Constant.(type) {
		case prim.Int:
			in.shortCut, a.key = searchInt, int64(constant)
		case prim.Char:
			in.shortCut, a.key = searchChar, int64(constant)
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
