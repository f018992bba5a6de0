(* Words narrower than Word's. The front end overloads literals and operators at this type. *)

structure Word8' =
struct
  datatype word = Word8 of Word.word
end

structure Word8 =
struct
  local
    open Word8'
    val mask = 0wxFF

    fun narrow w = Word8 (Word.andb (w, mask))
    fun unsigned (Word8 w) = w
    fun signed (Word8 w) = if w > mask div 0w2 then Word.orb (w, Word.notb mask) else w
  in
    type word = word

    val wordSize = 8

    fun fromLarge w = narrow (Word.fromLarge w)
    fun toLarge w = Word.toLarge (unsigned w)
    fun toLargeX w = Word.toLargeX (signed w)
    val fromLargeWord = fromLarge
    val toLargeWord = toLarge
    val toLargeWordX = toLargeX

    fun fromInt n = narrow (Word.fromInt n)
    fun toInt w = Word.toIntX (unsigned w)
    fun toIntX w = Word.toIntX (signed w)
    fun fromLargeInt n = narrow (Word.fromLargeInt n)
    fun toLargeInt w = Word.toLargeIntX (unsigned w)
    fun toLargeIntX w = Word.toLargeIntX (signed w)

    fun andb (Word8 a, Word8 b) = Word8 (Word.andb (a, b))
    fun orb (Word8 a, Word8 b) = Word8 (Word.orb (a, b))
    fun xorb (Word8 a, Word8 b) = Word8 (Word.xorb (a, b))
    fun notb (Word8 w) = Word8 (Word.xorb (w, mask))
    fun << (Word8 w, count) = narrow (Word.<< (w, count))
    fun >> (Word8 w, count) = Word8 (Word.>> (w, count))
    fun ~>> (w, count) = narrow (Word.~>> (signed w, count))

    fun compare (Word8 a, Word8 b) = Word.compare (a, b)
    fun min (Word8 a, Word8 b) = Word8 (Word.min (a, b))
    fun max (Word8 a, Word8 b) = Word8 (Word.max (a, b))

    fun fmt radix (Word8 w) = Word.fmt radix w
    fun toString (Word8 w) = Word.toString w

    fun scan radix getc source =
      case Word.scan radix getc source of
        SOME (w, rest) => if w > mask then raise Overflow else SOME (Word8 w, rest)
      | NONE => NONE

    fun fromString s = StringCvt.scanString (scan StringCvt.HEX) s

    fun ~ (Word8 w) = narrow (Word.~ w)
    fun (Word8 a) + (Word8 b) = narrow (Word.+ (a, b))
    fun (Word8 a) - (Word8 b) = narrow (Word.- (a, b))
    fun (Word8 a) * (Word8 b) = narrow (Word.* (a, b))
    fun (Word8 a) div (Word8 b) = Word8 (Word.div (a, b))
    fun (Word8 a) mod (Word8 b) = Word8 (Word.mod (a, b))
    fun (Word8 a) < (Word8 b) = Word.< (a, b)
    fun (Word8 a) <= (Word8 b) = Word.<= (a, b)
    fun (Word8 a) > (Word8 b) = Word.> (a, b)
    fun (Word8 a) >= (Word8 b) = Word.>= (a, b)
  end
end
