use "lib/show.sml";

structure S = CharArraySlice;
structure V = CharVector
structure VS = CharVectorSlice
val item = fn n => chr (n + 97)
val shown = char
val whole = CharArray.fromList
fun make items = S.slice (whole (item 9 :: items @ [item 9]), 1, SOME (length items));
use "lib/sequence.sml";
use "lib/slice.sml";
use "lib/array-slice.sml";
