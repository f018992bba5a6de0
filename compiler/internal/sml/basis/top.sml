(* The names that need no structure, but for those of lists. *)

datatype order = LESS | EQUAL | GREATER
datatype 'a option = NONE | SOME of 'a

exception Fail of string
exception Option
exception Span

val exnName = Prim.exnName
val exnMessage = Prim.exnMessage

val ! = Prim.refGet
val op := = Prim.refSet

fun op o (f, g) = fn x => f (g x)
fun op before (result, ()) = result
fun ignore _ = ()
fun not b = if b then false else true

fun getOpt (SOME x, _) = x
  | getOpt (NONE, default) = default

fun isSome (SOME _) = true
  | isSome NONE = false

fun valOf (SOME x) = x
  | valOf NONE = raise Option

val real = Prim.realFromInt
val trunc = Prim.realToInt
fun floor x = trunc (Prim.realFloor x)
fun ceil x = trunc (Prim.realCeil x)
fun round x = trunc (Prim.realRound x)

val ord = Prim.charOrd
val chr = Prim.charChr
val size = Prim.stringSize
val str = Prim.stringFromChar
val op ^ = Prim.stringAppend
val concat = Prim.stringConcat
val implode = Prim.stringImplode
val substring = Prim.stringSubstring

fun explode s =
  let
    fun from (i, chars) = if i < 0 then chars else from (i - 1, Prim.stringSub (s, i) :: chars)
  in
    from (size s - 1, [])
  end

val vector = Prim.vectorFromList
val print = Prim.print
