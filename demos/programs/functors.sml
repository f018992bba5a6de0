(* Each application of Best makes its own copy of pick. *)
functor Best (type t val beats : t * t -> bool) = struct
  fun pick (x, []) = x
    | pick (x, y :: rest) = pick (if beats (y, x) then y else x, rest)
end

structure Largest = Best (type t = int val beats = op >)
structure Shortest = Best (type t = string fun beats (a, b) = size a < size b)

val n = Largest.pick (4, [9, 2])
val w = Shortest.pick ("pear", ["fig"])
val () = print (Int.toString n ^ " " ^ w ^ "\n")
