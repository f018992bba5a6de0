(* Any slice S of one type of element, after sequence.sml. It needs whole, from a list to what is sliced; and V, its vectors. *)
val vector = list shown o V.foldr op :: []
val ranges = [(~1, NONE), (0, NONE), (3, NONE), (4, NONE), (1, SOME 2), (1, SOME 3), (1, SOME ~1)]
val three = map item [1, 2, 3]
val () = check "S.full" sequence (S.full o whole) [[], three]
val () = check "S.slice" sequence (fn (i, n) => S.slice (whole three, i, n)) ranges
val () = check "S.subslice" sequence (fn (i, n) => S.subslice (make three, i, n)) ranges
val () = check "S.base" (fn (_, start, n) => ints [start, n]) S.base (samples ())
val () = check "S.isEmpty" bool S.isEmpty (samples ())
val () = check "S.getItem" (option (pair (shown, sequence))) S.getItem (samples ())
val () = check "S.vector" vector S.vector (samples ())
