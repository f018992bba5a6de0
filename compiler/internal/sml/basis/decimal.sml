structure Decimal' =
struct
  (* The digits nearest to a positive real, with the power of ten of the first, if they read back as that real.
     Reals lie further apart above a power of two than below it, so the next digits up may do where those do not. *)
  fun identifying ((digits, power), x) =
    let
      val last = size digits - 1
      val digit = Prim.stringSub (digits, last)
      val exponent = (if power < last then "e-" else "e") ^ Prim.intToString (abs (power - last))
      val raised = substring (digits, 0, last) ^ str (chr (ord digit + 1))
      fun identifies digits = Prim.realEqual (Prim.realParse (digits ^ exponent), x)
    in
      if identifies digits then SOME (digits, power)
      else if digit < #"9" andalso identifies raised then SOME (raised, power)
      else NONE
    end
end
