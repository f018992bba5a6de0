use "lib/show.sml";

(* These are the polymorphic structures at one type, so their types are what there is to try. *)
val bytes = Word8Array.fromList [0w97, 0w98, 0w99, 0w100]
val () = check "Byte.unpackString" string (fn i => Byte.unpackString (Word8ArraySlice.slice (bytes, i, NONE))) [0, 3, 4]
val () = value "Byte.unpackStringVec" string
  (Byte.unpackStringVec (Word8VectorSlice.slice (Word8Array.vector bytes, 1, SOME 2)))
fun packed i = (Byte.packString (bytes, i, Substring.extract ("xyz", 1, NONE)); Byte.bytesToString (Word8Array.vector bytes))
val () = check "Byte.packString" string packed [~1, 3, 2, 0]

val () = value "a slice of a string" string (Substring.string (CharVectorSlice.slice ("slice", 1, SOME 3)))
val () = value "Text" int (Text.CharVectorSlice.length (Text.Substring.full (Text.String.str (Text.Char.chr 65))))

val numbers = IntArray.array (3, 0)
val () = IntArraySlice.copyVec {src = IntVectorSlice.full (IntVector.fromList [4, 5]), dst = numbers, di = 1}
val () = value "IntArraySlice" ints (IntArraySlice.foldr op :: [] (IntArraySlice.full numbers))
val () = value "RealArraySlice" float
  (RealVectorSlice.foldl op + 0.0 (RealVectorSlice.full (RealArraySlice.vector (RealArraySlice.full (RealArray.array (2, 1.5))))))

val letters = CharArray2.fromList [explode "abc", explode "def"]
val () = check "CharArray2.row" string (fn i => CharArray2.row (letters, i)) [1, 2]
val () = check "CharArray2.column" string (fn j => CharArray2.column (letters, j)) [2, 3]
val () = value "IntArray2" int (IntVector.sub (IntArray2.row (IntArray2.tabulate Array2.RowMajor (2, 2, op +), 1), 1))
val () = value "RealArray2" float (RealArray2.fold RealArray2.ColMajor op + 0.0 (RealArray2.array (2, 3, 0.5)))
val () = value "BoolArray2" int (BoolVector.length (BoolArray2.column (BoolArray2.array (2, 3, true), 0)))
val () = value "Word8Array2" Word8.toString (Word8Array2.sub (Word8Array2.array (1, 1, 0w255), 0, 0))
