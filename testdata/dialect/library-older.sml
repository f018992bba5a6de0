(* A structure written to the ORD_SET of SML/NJ 110.79, with a helper named as a later member is. *)
signature SMALL = sig include ORD_SET val minItem : set -> item option end
structure Older : SMALL =
struct
  open IntRedBlackSet
  fun toList () = ()
  fun minItem set = find (fn _ => true) set
end
functor Count (S : ORD_SET) = struct fun both (a, b) = S.numItems (S.union (a, b)) end
structure C = Count (Older)
val () = print (Int.toString (C.both (Older.fromList [1, 2], Older.fromList [2, 3])) ^ "\n")
val () = print (Int.toString (valOf (Older.minItem (Older.fromList [5, 4]))) ^ "\n")

val a = ref 1 and b = ref 2
val () = (Ref.swap (a, b); Ref.modify (fn n => 10 * n) a; Ref.:= (b, Ref.exchange (a, Ref.! a)))
val () = app (Ref.app (fn n => print (Int.toString n ^ "\n"))) [a, b, Ref.map ~ a]

val () = print (Symbol.name (Symbol.varSymbol "x") ^ "\n")

(* Brackets and conditions keep to the built-in constructors. *)
datatype 'a chain = nil | :: of 'a * 'a chain
datatype answer = true | false
fun total nil = 0 | total (x :: rest) = x + total rest
val () = print (Int.toString (total (1 :: 2 :: nil) + length [7]) ^ "\n")
val () = print (case if 1 < 2 then false else true of true => "true\n" | false => "false\n")
