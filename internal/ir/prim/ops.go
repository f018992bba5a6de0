package prim

// Op is a primitive operation.
type Op uint8

const (

	// Structural equality. References and arrays are equal only to themselves.

	Equal Op = iota
	NotEqual

	// Integers have 63 bits. Div and Mod round down; Quot and Rem round towards zero.

	IntAdd
	IntSub
	IntMul
	IntDiv
	IntMod
	IntQuot
	IntRem
	IntNegate
	IntAbs
	IntLess
	IntLessEqual
	IntGreater
	IntGreaterEqual
	IntToString // with ~ for minus

	// Words have 63 bits and wrap around. A shift by 63 or more shifts every bit out.

	WordAdd
	WordSub
	WordMul
	WordDiv
	WordMod
	WordLess
	WordLessEqual
	WordGreater
	WordGreaterEqual
	WordAnd
	WordOr
	WordXor
	WordShiftLeft
	WordShiftRight
	WordShiftArithmetic
	WordFromInt
	WordToIntX

	// Reals are IEEE doubles. Each function is C's of that meaning, but for
	// the Basis's special cases of RealNextAfter and RealPow. The sign of a NaN is
	// the processor's for arithmetic and RealSqrt, and positive for the other functions.

	RealAdd
	RealSub
	RealMul
	RealDivide
	RealNegate
	RealAbs
	RealLess
	RealLessEqual
	RealGreater
	RealGreaterEqual
	RealEqual
	RealFromInt
	RealToInt // towards zero; Domain for a NaN
	RealFloor
	RealCeil
	RealRound // ties to even
	RealRem
	RealCopySign
	RealNextAfter
	RealScale    // ldexp
	RealExponent // of frexp; 0 for zero, infinities and NaN
	RealFormat   // printf's %.*e or %.*f of a finite real, by the character
	RealParse    // strtod of well-formed decimal text in C's syntax
	RealSqrt
	RealSin
	RealCos
	RealTan
	RealAsin
	RealAcos
	RealAtan
	RealExp
	RealLn
	RealLog10
	RealSinh
	RealCosh
	RealTanh
	RealAtan2
	RealPow

	// Characters are bytes, and strings are immutable arrays of them.

	CharOrd
	CharChr
	CharLess
	CharLessEqual
	CharGreater
	CharGreaterEqual
	StringSize
	StringSub
	StringAppend
	StringSubstring // from a start, of a length
	StringFromChar
	StringImplode
	StringConcat
	StringLess
	StringLessEqual
	StringGreater
	StringGreaterEqual

	// Integers of any size, each kept in a string as large.go describes.

	LargeFromInt
	LargeFits  // in an int
	LargeToInt // the lowest 63 bits of its two's complement
	LargeAdd
	LargeSub
	LargeMul
	LargeQuot // by anything but zero
	LargeRem
	LargeAnd
	LargeOr
	LargeXor
	LargeShift   // its magnitude, to the left; to the right by a negative count
	LargeCompare // -1, 0 or 1
	LargeBits    // in its magnitude
	LargeFormat  // in a base, with ~ for minus
	LargeParse   // digits of a base, with capitals for those above 9

	// References, arrays and vectors.

	RefNew
	RefGet
	RefSet
	ArrayNew // Size below 0 or above MaxLength
	ArrayFromList
	ArrayLength
	ArraySub
	ArrayUpdate
	ArrayVector // a copy
	VectorFromList
	VectorLength
	VectorSub

	// Exceptions.

	ExnName
	ExnMessage    // the exception as a value prints
	ValueToString // any value as it prints

	// The outside world. Stream 1 is standard output and 2 is standard error.

	Print
	Write
	Flush
	Peek     // the byte of input so far past the next one, or -1 beyond its end
	Read     // so many bytes, or all that are left
	ReadLine // with its newline, if it has one; empty at the end
	Exit
	Echo   // writes a value as it prints, between two strings
	System // the reply to a world.Call: files, commands and the clock

	// Count is the number of operations.
	Count
)
