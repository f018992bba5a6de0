use "lib/show.sml";

structure S = Word8ArraySlice;
structure V = Word8Vector
structure VS = Word8VectorSlice
val item = Word8.fromInt
val shown = Word8.toString
val whole = Word8Array.fromList
fun make items = S.slice (whole (item 9 :: items @ [item 9]), 1, SOME (length items));
use "lib/sequence.sml";
use "lib/slice.sml";
use "lib/array-slice.sml";
