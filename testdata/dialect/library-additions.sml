fun say text = print (text ^ "\n")
fun show numbers = say (String.concatWithMap " " Int.toString numbers)
structure L = List
val items = [5, 6, 7]
fun weigh (i, x) = 10 * i + x
fun odd x = if x mod 2 = 1 then SOME x else NONE
fun down 0 = NONE | down n = SOME (n, n - 1)
val () = app show
  [L.mapi weigh items, L.revMapi weigh items, L.revMap ~ items, L.mapPartiali (odd o weigh) items,
   L.revMapPartiali (odd o weigh) items, L.revMapPartial odd items, L.concatMap (fn x => [x, x]) items,
   L.concatMapi (fn (i, x) => [i, x]) items, L.foldli (fn (i, x, r) => i :: x :: r) [] items,
   L.foldri (fn (i, x, r) => i :: x :: r) [] items, L.foldMapl op :: ~ [] items, L.foldMapr op :: ~ [] items,
   L.unfoldl down 3, L.unfoldr down 3, [L.reduce op + 0 items, L.reduce op * 1 [], L.sub (items, 1)],
   L.update (items, 1, 0), L.update (items, 3, 0) handle Subscript => [], #1 (L.splitAt (items, 1)), #2 (L.splitAt (items, 1)),
   case L.findi (fn (_, x) => x > 5) items of SOME (i, x) => [i, x] | NONE => []]
val () = L.appi (fn (i, x) => show [i, x]) items
val () = say (L.reduce op ^ "" ["a", "b", "c"])

structure P = ListPair
val even = (items, [1, 3, 5]) and uneven = (items, [2, 4])
fun add (i, x, y) = 100 * i + 10 * x + y
fun gather (i, x, y, r) = add (i, x, y) :: r
val () = app show
  [P.mapi add uneven, P.mapiEq add even, P.mapiEq add uneven handle P.UnequalLengths => [],
   P.mapPartial (odd o op +) uneven, P.mapPartialEq (odd o op +) even, P.mapPartiali (odd o add) even, P.mapPartialiEq (odd o add) even,
   P.foldli gather [] uneven, P.foldliEq gather [] even, P.foldri gather [] uneven, P.foldriEq gather [] even]
val () = (P.appi (fn t => show [add t]) uneven; P.appiEq (fn t => show [add t]) even)

val () = show [Option.fold op - 1 (SOME 5), Option.fold op - 1 NONE, if Option.isNone (odd 2) then 1 else 0]
val () = say (String.rev "abc" ^ String.implodeRev [#"x", #"y"])
val () = show (Vector.toList (Vector.prepend (0, Vector.append (vector items, 8))))
val () = show (Array.toList (Array.fromVector (Array.toVector (Array.fromList items))))
