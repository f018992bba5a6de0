(* Words: stirs a table by sums, products, shifts and exclusive ors. The benchmark puts
   each structure of words in the place of W. The number of rounds comes on standard input. *)
val rounds = valOf (Int.fromString (valOf (TextIO.inputLine TextIO.stdIn)))

val table = Array.tabulate (256, W.fromInt)

fun stir (i, w : W.word) =
  if i = 256 then w
  else
    let
      val mixed = W.xorb (w, Array.sub (table, i)) * 0w109 + 0w47
      val next = W.orb (W.<< (mixed, 0w3), W.>> (mixed, 0w5))
    in
      Array.update (table, i, next);
      stir (i + 1, if next < w then next else next - mixed)
    end

fun repeat (0, w) = w
  | repeat (n, w) = repeat (n - 1, stir (0, w))

val () = print (W.toString (repeat (rounds, 0w1)) ^ "\n")
