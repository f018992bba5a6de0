structure Int =
struct
  type int = int

  val precision = SOME 63
  val minInt = SOME ~4611686018427387904
  val maxInt = SOME 4611686018427387903

  fun toInt (n : int) = n
  val fromInt = toInt

  fun toLarge n = LargeInt'.Small n

  fun fromLarge (LargeInt'.Small n) = n
    | fromLarge (LargeInt'.Big _) = raise Overflow

  val quot = Prim.intQuot
  val rem = Prim.intRem

  fun compare (a : int, b) = if a < b then LESS else if a > b then GREATER else EQUAL
  fun min (a : int, b) = if a < b then a else b
  fun max (a : int, b) = if a < b then b else a
  fun sign n = if n < 0 then ~1 else if n > 0 then 1 else 0
  fun sameSign (a, b) = sign a = sign b

  val toString = Prim.intToString

  fun fmt radix n =
    let
      val base = Numeral'.base radix
      fun digits (n, later) =
        let
          val chars = Numeral'.digitChar (abs (rem (n, base))) :: later
        in
          if quot (n, base) = 0 then chars else digits (quot (n, base), chars)
        end
    in
      implode (if n < 0 then #"~" :: digits (n, []) else digits (n, []))
    end

  (* The sum is kept negative, since minInt has no positive counterpart. *)
  fun scan radix getc source =
    case Numeral'.integer radix getc source of
      NONE => NONE
    | SOME (negative, digits, rest) =>
        let
          val negated = foldl (fn (digit, sum) => sum * Numeral'.base radix - digit) 0 digits
        in
          SOME (if negative then negated else ~negated, rest)
        end

  fun fromString s = StringCvt.scanString (scan StringCvt.DEC) s

  val op + = Prim.intAdd
  val op - = Prim.intSub
  val op * = Prim.intMul
  val op div = Prim.intDiv
  val op mod = Prim.intMod
  val ~ = Prim.intNegate
  val abs = Prim.intAbs
  val op < = Prim.intLess
  val op <= = Prim.intLessEqual
  val op > = Prim.intGreater
  val op >= = Prim.intGreaterEqual
end

structure FixedInt = Int
structure Int63 = Int
structure Position = Int
