(* Words narrower than Word's. Each is a word whose upper bits are zero, so it costs no more than one.
   The front end overloads literals and operators at this type. *)

structure Word8' :>
sig
  eqtype word
  val narrow : Word.word -> word
  val unsigned : word -> Word.word

  (* These never set an upper bit, so they are Word's own. *)
  val toInt : word -> int
  val andb : word * word -> word
  val orb : word * word -> word
  val xorb : word * word -> word
  val >> : word * Word.word -> word
  val div : word * word -> word
  val mod : word * word -> word
  val < : word * word -> bool
  val <= : word * word -> bool
  val > : word * word -> bool
  val >= : word * word -> bool
  val compare : word * word -> order
  val min : word * word -> word
  val max : word * word -> word
  val fmt : StringCvt.radix -> word -> string
  val toString : word -> string
end =
struct
  open Word
  fun narrow w = andb (w, 0wxFF)
  fun unsigned (w : word) = w
  val toInt = toIntX
end

structure Word8 =
struct
  local
    open Word8'
    val mask = 0wxFF

    fun signed w = if Word.> (unsigned w, Word.>> (mask, 0w1)) then Word.orb (unsigned w, Word.notb mask) else unsigned w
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
    val toInt = toInt
    fun toIntX w = Word.toIntX (signed w)
    fun fromLargeInt n = narrow (Word.fromLargeInt n)
    fun toLargeInt w = Word.toLargeIntX (unsigned w)
    fun toLargeIntX w = Word.toLargeIntX (signed w)

    val andb = andb
    val orb = orb
    val xorb = xorb
    fun notb w = xorb (w, narrow mask)
    fun << (w, count) = narrow (Word.<< (unsigned w, count))
    val >> = >>
    fun ~>> (w, count) = narrow (Word.~>> (signed w, count))

    val compare = compare
    val min = min
    val max = max

    val fmt = fmt
    val toString = toString

    fun scan radix getc source =
      case Word.scan radix getc source of
        SOME (w, rest) => if Word.> (w, mask) then raise Overflow else SOME (narrow w, rest)
      | NONE => NONE

    fun fromString s = StringCvt.scanString (scan StringCvt.HEX) s

    fun ~ w = narrow (Word.~ (unsigned w))
    fun a + b = narrow (Word.+ (unsigned a, unsigned b))
    fun a - b = narrow (Word.- (unsigned a, unsigned b))
    fun a * b = narrow (Word.* (unsigned a, unsigned b))
    val op div = op div
    val op mod = op mod
    val op < = op <
    val op <= = op <=
    val op > = op >
    val op >= = op >=
  end
end
