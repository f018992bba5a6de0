use "lib/show.sml";

structure S = CharVectorSlice;
structure V = CharVector
val item = fn n => chr (n + 97)
val shown = char
val whole = CharVector.fromList
fun make items = S.slice (whole (item 9 :: items @ [item 9]), 1, SOME (length items));
use "lib/sequence.sml";
use "lib/slice.sml";
use "lib/vector-slice.sml";
