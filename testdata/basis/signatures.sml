(* Each structure matches its standard signature. *)
structure Matched : GENERAL = General
structure Matched : BOOL = Bool
structure Matched : OPTION = Option
structure Matched : LIST = List
structure Matched : LIST_PAIR = ListPair
structure Matched : CHAR = Char
structure Matched : STRING = String
structure Matched : SUBSTRING = Substring
structure Matched : STRING_CVT = StringCvt
structure Matched : MATH = Math
structure Matched : VECTOR = Vector
structure Matched : ARRAY = Array
structure Matched : ARRAY2 = Array2
structure Matched : VECTOR_SLICE = VectorSlice
structure Matched : ARRAY_SLICE = ArraySlice
structure Matched : MONO_VECTOR = CharVector
structure Matched : MONO_ARRAY = CharArray
structure Matched : INTEGER = Int
structure Matched : INTEGER = IntInf
structure Matched : INTEGER = LargeInt
structure Matched : INTEGER = FixedInt
structure Matched : INTEGER = Position
structure Matched : WORD = Word
structure Matched : WORD = Word8
structure Matched : WORD = Word32
structure Matched : WORD = LargeWord
structure Matched : REAL = Real
structure Matched : REAL = LargeReal
val () = print "matched\n"
structure Optional :
sig
  structure A : INT_INF
  structure B : IEEE_REAL
  structure C : BYTE
  structure D : PACK_WORD
  structure E : TEXT
end =
struct
  structure A = IntInf and B = IEEEReal and C = Byte and D = PackWord32Big and E = Text
end
