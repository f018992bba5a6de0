structure Word =
struct
  type word = word

  val wordSize = 63

  val fromInt = Prim.wordFromInt
  val toIntX = Prim.wordToIntX
  fun toInt w = if toIntX w < 0 then raise Overflow else toIntX w

  fun toLarge w = Word64'.Low w
  fun toLargeX w = if toIntX w < 0 then Word64'.High w else Word64'.Low w
  val fromLarge = Word64'.lower
  val toLargeWord = toLarge
  val toLargeWordX = toLargeX
  val fromLargeWord = fromLarge

  val andb = Prim.wordAnd
  val orb = Prim.wordOr
  val xorb = Prim.wordXor
  fun notb w = xorb (w, 0wx7FFFFFFFFFFFFFFF)
  val << = Prim.wordShiftLeft
  val >> = Prim.wordShiftRight
  val ~>> = Prim.wordShiftArithmetic

  local
    fun modulus () = Prim.largeShift (Prim.largeFromInt 1, wordSize)
  in
    fun toLargeIntX w = LargeInt'.Small (toIntX w)

    fun toLargeInt w =
      if toIntX w >= 0 then toLargeIntX w
      else LargeInt'.Big (Prim.largeAdd (Prim.largeFromInt (toIntX w), modulus ()))

    fun fromLargeInt (LargeInt'.Small n) = fromInt n
      | fromLargeInt (LargeInt'.Big n) =
          fromInt (Prim.largeToInt n)
  end

  fun compare (a : word, b) = if a < b then LESS else if a > b then GREATER else EQUAL
  fun min (a : word, b) = if a < b then a else b
  fun max (a : word, b) = if a < b then b else a

  fun fmt radix w =
    let
      val base = fromInt (Numeral'.base radix)
      fun digits (w, later) =
        let
          val chars = Numeral'.digitChar (toInt (w mod base)) :: later
        in
          if w < base then chars else digits (w div base, chars)
        end
    in
      implode (digits (w, []))
    end

  fun toString w = fmt StringCvt.HEX w

  fun scan radix getc source =
    let
      val base = Numeral'.base radix
      fun append (digit, w) =
        if w > notb (fromInt digit) div fromInt base then raise Overflow else w * fromInt base + fromInt digit
    in
      case Numeral'.word radix getc source of
        SOME (digits, rest) => SOME (foldl append 0w0 digits, rest)
      | NONE => NONE
    end

  fun fromString s = StringCvt.scanString (scan StringCvt.HEX) s

  fun ~ w = 0w0 - w
  val op + = Prim.wordAdd
  val op - = Prim.wordSub
  val op * = Prim.wordMul
  val op div = Prim.wordDiv
  val op mod = Prim.wordMod
  val op < = Prim.wordLess
  val op <= = Prim.wordLessEqual
  val op > = Prim.wordGreater
  val op >= = Prim.wordGreaterEqual
end
