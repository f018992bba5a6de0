(* Integers of any size. The front end overloads literals and operators at this type. *)
structure IntInf =
struct
  local
    datatype large = datatype LargeInt'.int
    structure M = Magnitude'

    val zero = Small 0
    val one = Small 1
    val two = Small 2

    fun isNegative (Small n) = n < 0
      | isNegative (Big {negative, ...}) = negative

    fun magnitude (Small n) = M.ofInt n
      | magnitude (Big {magnitude, ...}) = magnitude

    fun make (negative, digits) =
      Small (foldr (fn (digit, n) => if negative then n * M.base - digit else n * M.base + digit) 0 digits)
      handle Overflow => Big {negative = negative, magnitude = digits}

    (* Tries an operation on ints before the general one. *)
    fun quickly small _ (Small a, Small b) = small (a, b)
      | quickly _ general operands = general operands

    fun arithmetic small general operands =
      quickly (fn ints => Small (small ints) handle Overflow => general operands) general operands

    fun negate n = make (not (isNegative n), magnitude n)

    fun addSigned (a, b) =
      let
        val (x, y) = (magnitude a, magnitude b)
      in
        if isNegative a = isNegative b then make (isNegative a, M.add (x, y))
        else if M.compare (x, y) = LESS then make (isNegative b, M.subtract (y, x))
        else make (isNegative a, M.subtract (x, y))
      end

    fun add operands = arithmetic Int.+ addSigned operands
    fun subtract operands = arithmetic Int.- (fn (a, b) => addSigned (a, negate b)) operands

    fun multiply operands =
      arithmetic Int.* (fn (a, b) => make (isNegative a <> isNegative b, M.multiply (magnitude a, magnitude b))) operands
  in
    type int = large

    val precision : Int.int option = NONE
    val minInt : int option = NONE
    val maxInt : int option = NONE

    val fromInt = Int.toLarge
    val toInt = Int.fromLarge
    fun toLarge (n : int) = n
    val fromLarge = toLarge

    fun compare operands =
      quickly Int.compare
        (fn (a, b) =>
           case (isNegative a, isNegative b) of
             (false, false) => M.compare (magnitude a, magnitude b)
           | (true, true) => M.compare (magnitude b, magnitude a)
           | (true, false) => LESS
           | (false, true) => GREATER)
        operands

    fun min (a, b) = if compare (a, b) = LESS then a else b
    fun max (a, b) = if compare (a, b) = LESS then b else a
    fun sign n = if isNegative n then ~1 else if n = zero then 0 else 1
    fun sameSign (a, b) = sign a = sign b

    fun quotRem (a, b) =
      let
        val (quotient, remainder) = M.divide (magnitude a, magnitude b)
      in
        (make (isNegative a <> isNegative b, quotient), make (isNegative a, remainder))
      end

    fun divMod (a, b) =
      let
        val (quotient, remainder) = quotRem (a, b)
      in
        if remainder = zero orelse isNegative a = isNegative b then (quotient, remainder)
        else (subtract (quotient, one), add (remainder, b))
      end

    fun quot operands = arithmetic Int.quot (#1 o quotRem) operands
    fun rem operands = arithmetic Int.rem (#2 o quotRem) operands

    fun pow (n, exponent) =
      if exponent = 0 then one
      else if exponent > 0 then
        let
          val half = pow (n, exponent div 2)
          val square = multiply (half, half)
        in
          if exponent mod 2 = 0 then square else multiply (square, n)
        end
      else if n = zero then raise Div
      else if magnitude n = [1] then pow (n, exponent mod 2)
      else zero

    fun log2 n =
      let
        fun count [top] = if top = 1 then 0 else 1 + count [top div 2]
          | count digits = M.bits + count (tl digits)
      in
        if sign n <= 0 then raise Domain else count (magnitude n)
      end

    fun notb n = subtract (negate n, one)
    fun << (n, count) = multiply (n, pow (two, Word.toInt count))
    fun ~>> (n, count) = #1 (divMod (n, pow (two, Word.toInt count)))

    local
      (* Works digit by digit, until only the signs of two's complement are left. *)
      fun bitwise operation (a, b) =
        let
          fun onInts (Small x, Small y) = SOME (Small (Word.toIntX (operation (Word.fromInt x, Word.fromInt y))))
            | onInts _ = NONE
        in
          case onInts (a, b) of
            SOME result => result
          | NONE =>
              let
                val (highA, lowA) = divMod (a, Small M.base)
                val (highB, lowB) = divMod (b, Small M.base)
              in
                add (multiply (Small M.base, bitwise operation (highA, highB)), bitwise operation (lowA, lowB))
              end
        end
    in
      fun andb operands = bitwise Word.andb operands
      fun orb operands = bitwise Word.orb operands
      fun xorb operands = bitwise Word.xorb operands
    end

    fun fmt radix (Small n) = Int.fmt radix n
      | fmt radix (Big {negative, magnitude}) =
          let
            val width = 7 (* so many digits of any radix fit one digit of a magnitude *)
            val group = toInt (pow (Small (Numeral'.base radix), width))
            fun groups (digits, later) =
              case M.divideByDigit (digits, group) of
                ([], top) => Int.fmt radix (if negative then ~top else top) :: later
              | (higher, low) => groups (higher, StringCvt.padLeft #"0" width (Int.fmt radix low) :: later)
          in
            concat (groups (magnitude, []))
          end

    fun toString n = fmt StringCvt.DEC n

    fun scan radix getc source =
      case Numeral'.integer radix getc source of
        NONE => NONE
      | SOME (negative, digits, rest) =>
          SOME (make (negative, foldl (fn (digit, n) => M.combine ([], n, Numeral'.base radix, digit)) [] digits), rest)

    fun fromString s = StringCvt.scanString (scan StringCvt.DEC) s

    fun op + operands = add operands
    fun op - operands = subtract operands
    fun op * operands = multiply operands
    fun op div operands = arithmetic Int.div (#1 o divMod) operands
    fun op mod operands = arithmetic Int.mod (#2 o divMod) operands
    fun ~ n = negate n
    fun abs n = if isNegative n then negate n else n
    fun op < operands = compare operands = LESS
    fun op <= operands = compare operands <> GREATER
    fun op > operands = compare operands = GREATER
    fun op >= operands = compare operands <> LESS
  end
end

structure LargeInt = IntInf
