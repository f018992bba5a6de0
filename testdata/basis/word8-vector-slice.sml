use "lib/show.sml";

structure S = Word8VectorSlice;
structure V = Word8Vector
val item = Word8.fromInt
val shown = Word8.toString
val whole = Word8Vector.fromList
fun make items = S.slice (whole (item 9 :: items @ [item 9]), 1, SOME (length items));
use "lib/sequence.sml";
use "lib/slice.sml";
use "lib/vector-slice.sml";
