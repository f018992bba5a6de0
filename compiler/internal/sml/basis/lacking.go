package basis

import (
	"slices"
	"strings"
)

// Lacks reports whether a name, such as Timer or TextIO.openIn, is one that
// the Basis Library or a well-known compiler defines and Lockstep does not.
func Lacks(name string) bool {
	return slices.ContainsFunc(strings.Fields(lacking), func(missing string) bool {
		return name == missing || strings.HasPrefix(name, strings.TrimSuffix(missing, ".")+".")
	})
}

// A name that ends in a dot stands for whatever that structure does not have.
const lacking = `
	BinIO BinPrimIO GenericSock INetSock
	NetHostDB NetProtDB NetServDB
	PackRealBig PackRealLittle PackWord8Big PackWord8Little PackWord16Big PackWord16Little
	Posix Real32
	SML90 Socket TextPrimIO Timer Unix UnixSock

	PolyML. CInterface Foreign HashArray RunCall Signal SingleAssignment Thread Universal Weak

	Control. Compiler CM Either Fn Format HashTable IntBinaryMap IntBinarySet IntRedBlackMap IntRedBlackSet
	ListMergeSort MLton Random SMLofNJ Unsafe

	OS.FileSys OS.IO OS.Path OS.errorMsg OS.errorName
	OS.Process.atExit OS.Process.getEnv OS.Process.sleep OS.Process.system
	Time.now
	TextIO.StreamIO TextIO.openIn TextIO.openOut TextIO.openAppend TextIO.canInput
	TextIO.getInstream TextIO.setInstream TextIO.mkInstream TextIO.getPosOut TextIO.setPosOut
	TextIO.getOutstream TextIO.setOutstream TextIO.mkOutstream

	BIN_IO IMPERATIVE_IO
	OS_FILE_SYS OS_IO OS_PATH OS_PROCESS PACK_REAL POSIX PRIM_IO STREAM_IO
	TEXT_IO TEXT_STREAM_IO TIME TIMER
`
