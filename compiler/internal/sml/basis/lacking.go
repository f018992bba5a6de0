package basis

import (
	"slices"
	"strings"
)

// Lacks reports whether a name, such as Posix or OS.IO.poll, is one that
// the Basis Library or a well-known compiler defines and Lockstep does not.
func Lacks(name string) bool {
	return slices.ContainsFunc(lacking, func(missing string) bool {
		return isWithin(name, strings.TrimSuffix(missing, ".")) && name+"." != missing
	})
}

// LacksComponent reports whether a component of a structure is known by name
// to be one that Lockstep lacks.
func LacksComponent(structure, component string) bool {
	return slices.ContainsFunc(lacking, func(missing string) bool {
		rest, ok := strings.CutPrefix(missing, structure+".")
		return ok && isWithin(component, rest)
	})
}

func isWithin(name, outer string) bool { return name == outer || strings.HasPrefix(name, outer+".") }

// A name that ends in a dot stands for whatever that structure does not have.
var lacking = strings.Fields(`
	GenericSock INetSock
	NetHostDB NetProtDB NetServDB
	PackRealBig PackRealLittle PackWord8Big PackWord8Little PackWord16Big PackWord16Little
	Posix Real32 Int8 Int16 Word16 WideChar WideString
	SML90 Socket Unix UnixSock

	PolyML. CInterface Foreign HashArray RunCall Signal SingleAssignment Thread Universal Weak

	Control. Compiler. CM
	MLton Signals SMLofNJ. Unsafe.
	AwkSyntax BackTrackEngine DfaEngine MatchTree RegExpFn ThompsonEngine
	ANSITerm ArrayQSortFn Base64 BitArray BSearchFn CharMap FNVHash FormatComb GetOpt GraphSCCFn
	Hash2TableFn HashSetFn IntervalSetFn IOUtil KeywordFn ListXProd MonoArrayFn ParserComb PathUtil PropList Scan TimeLimit UTF8

	Unsafe.cast Unsafe.getHdlr Unsafe.setHdlr Unsafe.boxed Unsafe.blastRead Unsafe.blastWrite Unsafe.Object Unsafe.CInterface
	PolyML.print PolyML.prettyPrint PolyML.exception_trace PolyML.fullGC PolyML.pointerEq PolyML.export PolyML.Compiler PolyML.Exception
	Random.fromList Random.toBytes Random.fromBytes Random.randNativeInt Random.randNativeWord

	OS.IO.hash OS.IO.compare OS.IO.kind OS.IO.Kind OS.IO.iodesc_kind OS.IO.poll_desc OS.IO.poll_info OS.IO.Poll
	OS.IO.pollDesc OS.IO.pollToIODesc OS.IO.pollIn OS.IO.pollOut OS.IO.pollPri OS.IO.poll
	OS.IO.isIn OS.IO.isOut OS.IO.isPri OS.IO.infoToPollDesc

	OS_IO PACK_REAL POSIX
`)
