(* Integers of any size. The front end overloads literals and operators at this type. *)
structure IntInf =
struct
  local
    open LargeInt'

    val zero = Small 0
    val one = Small 1

    (* A product is one step, which nothing can interrupt. This keeps it to a second or so. *)
    val mostBits = 0x2000000

    fun general operation (a, b) = make (operation (limbs a, limbs b))

    (* Tries an operation on ints before the general one. *)
    fun arithmetic (small, large) (operands as (Small a, Small b)) =
          (Small (small (a, b)) handle Overflow => general large operands)
      | arithmetic (_, large) operands = general large operands

    fun add operands = arithmetic (Int.+, Prim.largeAdd) operands
    fun subtract operands = arithmetic (Int.-, Prim.largeSub) operands

    fun product (a, b) = if Prim.largeBits a + Prim.largeBits b > mostBits then raise Overflow else Prim.largeMul (a, b)
    fun multiply operands = arithmetic (Int.*, product) operands

    fun division operations (a, b) = case b of Small 0 => raise Div | _ => arithmetic operations (a, b)
    fun bitwise (small, _) (Small a, Small b) = Small (Word.toIntX (small (Word.fromInt a, Word.fromInt b)))
      | bitwise (_, large) operands = general large operands

    fun bits n = Prim.largeBits (limbs n)
    fun shift (n, count) = make (Prim.largeShift (limbs n, count))
  in
    type int = int

    val precision : Int.int option = NONE
    val minInt : int option = NONE
    val maxInt : int option = NONE

    val fromInt = Int.toLarge
    val toInt = Int.fromLarge
    fun toLarge (n : int) = n
    val fromLarge = toLarge

    fun compare (Small a, Small b) = Int.compare (a, b)
      | compare (a, b) = Int.compare (Prim.largeCompare (limbs a, limbs b), 0)

    fun min (a, b) = if compare (a, b) = LESS then a else b
    fun max (a, b) = if compare (a, b) = LESS then b else a

    fun sign (Small n) = Int.sign n
      | sign (Big n) = Prim.largeCompare (n, limbs zero)

    fun sameSign (a, b) = sign a = sign b

    fun quot operands = division (Int.quot, Prim.largeQuot) operands
    fun rem operands = division (Int.rem, Prim.largeRem) operands
    fun quotRem operands = (quot operands, rem operands)

    fun op div (Small a, Small b) = if b = ~1 then subtract (zero, Small a) else Small (Int.div (a, b))
      | op div (a, b) = if sameSign (a, b) orelse rem (a, b) = zero then quot (a, b) else subtract (quot (a, b), one)

    fun op mod (Small a, Small b) = Small (Int.mod (a, b))
      | op mod (a, b) =
          let
            val remainder = rem (a, b)
          in
            if sameSign (a, b) orelse remainder = zero then remainder else add (remainder, b)
          end

    fun divMod (a, b) = (a div b, a mod b)

    fun pow (n, exponent) =
      if exponent = 0 then one
      else if exponent > 0 then
        let
          val half = pow (n, Int.div (exponent, 2))
          val square = multiply (half, half)
        in
          if Int.mod (exponent, 2) = 0 then square else multiply (square, n)
        end
      else if n = zero then raise Div
      else if bits n = 1 then pow (n, Int.mod (exponent, 2))
      else zero

    fun log2 n = if sign n <= 0 then raise Domain else bits n - 1

    fun andb operands = bitwise (Word.andb, Prim.largeAnd) operands
    fun orb operands = bitwise (Word.orb, Prim.largeOr) operands
    fun xorb operands = bitwise (Word.xorb, Prim.largeXor) operands
    fun notb n = subtract (Small ~1, n)

    fun << (Small 0, _) = zero
      | << (n, count) = if Word.toInt count > mostBits - bits n then raise Overflow else shift (n, Word.toInt count)

    fun ~>> (Small n, count) = Small (Word.toIntX (Word.~>> (Word.fromInt n, count)))
      | ~>> (n, count) =
          if sign n < 0 then notb (~>> (notb n, count))
          else shift (n, ~(Word.toInt (Word.min (count, Word.fromInt (bits n)))))

    fun fmt radix n = Prim.largeFormat (Numeral'.base radix, limbs n)
    fun toString n = Prim.largeFormat (10, limbs n)

    fun scan radix getc source =
      case Numeral'.integer radix getc source of
        NONE => NONE
      | SOME (negative, digits, rest) =>
          let
            val n = make (Prim.largeParse (Numeral'.base radix, implode (map Numeral'.digitChar digits)))
          in
            SOME (if negative then subtract (zero, n) else n, rest)
          end

    fun fromString s = StringCvt.scanString (scan StringCvt.DEC) s

    fun ~ n = subtract (zero, n)
    fun abs n = if sign n < 0 then subtract (zero, n) else n
    val op + = add
    val op - = subtract
    val op * = multiply

    local
      fun ordered test (Small a, Small b) = test (a, b)
        | ordered test (a, b) = test (Prim.largeCompare (limbs a, limbs b), 0)
    in
      fun op < operands = ordered Int.< operands
      fun op <= operands = ordered Int.<= operands
      fun op > operands = ordered Int.> operands
      fun op >= operands = ordered Int.>= operands
    end
  end
end

structure LargeInt = IntInf
