(* Words one bit wider than Word's. An operation is done twice on Word.word:
   on the upper 63 bits to learn the top one, and on the lower 63 for the rest. *)
structure Word64 =
struct
  local
    open Word64'

    fun upper (Low w) = Word.>> (w, 0w1)
      | upper (High w) = Word.orb (Word.>> (w, 0w1), 0wx4000000000000000)

    fun lastBit w = Word.andb (lower w, 0w1)
    fun make (upper, lower) = if Word.toIntX upper < 0 then High lower else Low lower
    fun bitwise operation (a, b) = make (operation (upper a, upper b), operation (lower a, lower b))

    fun add (a, b) = make (upper a + upper b + lastBit a * lastBit b, lower a + lower b)
    fun subtract (a, b) = make (upper a - upper b - (0w1 - lastBit a) * lastBit b, lower a - lower b)
    fun multiply (a, b) = make (upper a * lower b + lastBit a * upper b, lower a * lower b)

    fun less (Low a, Low b) = a < b
      | less (High a, High b) = a < b
      | less (Low _, High _) = true
      | less (High _, Low _) = false

    (* Twice the quotient of half the dividend is at most one too small. *)
    fun divide (Low a, Low b) = Low (a div b)
      | divide (a, b) =
          let
            val half = case b of Low divisor => upper a div divisor | High _ => 0w0
            val guess = make (half, half + half)
          in
            if less (subtract (a, multiply (guess, b)), b) then guess else add (guess, Low 0w1)
          end

    fun remainder (a, b) = subtract (a, multiply (divide (a, b), b))
    fun topBit () = IntInf.pow (2, 63)
  in
    type word = word

    val wordSize = 64

    fun toLarge (w : word) = w
    val toLargeX = toLarge
    val toLargeWord = toLarge
    val toLargeWordX = toLarge
    val fromLarge = toLarge
    val fromLargeWord = toLarge

    fun fromInt n = Word.toLargeX (Word.fromInt n)
    fun toInt (Low w) = Word.toInt w
      | toInt (High _) = raise Overflow
    fun toIntX w = if Word.toLargeX (lower w) = w then Word.toIntX (lower w) else raise Overflow

    fun fromLargeInt n = make (Word.fromLargeInt (n div 2), Word.fromLargeInt n)
    fun toLargeInt (Low w) = Word.toLargeInt w
      | toLargeInt (High w) = Word.toLargeInt w + topBit ()
    fun toLargeIntX (Low w) = Word.toLargeInt w
      | toLargeIntX (High w) = Word.toLargeInt w - topBit ()

    fun andb words = bitwise Word.andb words
    fun orb words = bitwise Word.orb words
    fun xorb words = bitwise Word.xorb words
    fun notb w = make (Word.notb (upper w), Word.notb (lower w))

    fun << (w, 0w0) = w
      | << (w, count) = make (Word.<< (lower w, count - 0w1), Word.<< (lower w, count))
    fun >> (w, 0w0) = w
      | >> (w, count) = Low (Word.>> (upper w, count - 0w1))
    fun ~>> (w, 0w0) = w
      | ~>> (w, count) = make (upper w, Word.~>> (upper w, count - 0w1))

    fun compare (a, b) = if less (a, b) then LESS else if less (b, a) then GREATER else EQUAL
    fun min (a, b) = if less (a, b) then a else b
    fun max (a, b) = if less (a, b) then b else a

    fun fmt radix (Low w) = Word.fmt radix w
      | fmt radix w =
          let
            val base = fromInt (Numeral'.base radix)
          in
            fmt radix (divide (w, base)) ^ fmt radix (remainder (w, base))
          end

    fun toString w = fmt StringCvt.HEX w

    fun scan radix getc source =
      let
        val base = fromInt (Numeral'.base radix)
        fun append (digit, w) =
          if less (divide (notb (fromInt digit), base), w) then raise Overflow else add (multiply (w, base), fromInt digit)
      in
        Option.map (fn (digits, rest) => (foldl append (Low 0w0) digits, rest)) (Numeral'.word radix getc source)
      end

    fun fromString s = StringCvt.scanString (scan StringCvt.HEX) s

    fun ~ w = subtract (Low 0w0, w)
    val op + = add
    val op - = subtract
    val op * = multiply
    val op div = divide
    val op mod = remainder
    val op < = less
    fun a <= b = not (less (b, a))
    fun a > b = less (b, a)
    fun a >= b = not (less (a, b))
  end
end

structure LargeWord = Word64
structure SysWord = Word64
