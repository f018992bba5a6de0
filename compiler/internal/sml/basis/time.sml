(* Lengths of time, in microseconds. *)
signature TIME = sig
  eqtype time
  exception Time
  val zeroTime : time
  val now : unit -> time
  val fromReal : real -> time
  val toReal : time -> real
  val toSeconds : time -> LargeInt.int
  val toMilliseconds : time -> LargeInt.int
  val toMicroseconds : time -> LargeInt.int
  val toNanoseconds : time -> LargeInt.int
  val fromSeconds : LargeInt.int -> time
  val fromMilliseconds : LargeInt.int -> time
  val fromMicroseconds : LargeInt.int -> time
  val fromNanoseconds : LargeInt.int -> time
  val fmt : int -> time -> string
  val toString : time -> string
  val scan : (char, 'a) StringCvt.reader -> (time, 'a) StringCvt.reader
  val fromString : string -> time option
  val compare : time * time -> order
  val + : time * time -> time
  val - : time * time -> time
  val < : time * time -> bool
  val <= : time * time -> bool
  val > : time * time -> bool
  val >= : time * time -> bool
end
structure Time :> TIME = struct
  type time = int
  exception Time

  val second = 1000000
  val places = 6
  fun checked make x : time = make x handle Overflow => raise Time | Domain => raise Time

  val zeroTime = 0
  fun fromReal seconds = checked round (seconds * real second)
  fun toReal t = real t / real second

  fun toSeconds t = Int.toLarge (Int.quot (t, second))
  fun toMilliseconds t = Int.toLarge (Int.quot (t, 1000))
  val toMicroseconds = Int.toLarge
  fun toNanoseconds t = Int.toLarge t * 1000

  fun fromMicroseconds n = checked Int.fromLarge n
  fun fromSeconds n = fromMicroseconds (n * Int.toLarge second)
  fun fromMilliseconds n = fromMicroseconds (n * 1000)
  fun fromNanoseconds n = fromMicroseconds (LargeInt.quot (n, 1000))

  fun fmt digits t = Real.fmt (StringCvt.FIX (SOME digits)) (toReal t)
  fun toString t = fmt 3 t

  fun scan getc source =
    let
      val (negative, afterSign) = Numeral'.sign getc (StringCvt.skipWS getc source)
      val (whole, afterWhole) = Numeral'.digits 10 getc afterSign
      val (fraction, rest) =
        getOpt (Option.mapPartial (Numeral'.prefixed [] 10 getc) (Numeral'.keyword "." getc afterWhole), ([], afterWhole))
      val digits = whole @ List.take (fraction @ List.tabulate (places, fn _ => 0), places)
      val t = checked (foldl (fn (digit, t) => t * 10 + digit) 0) digits
    in
      if null whole andalso null fraction then NONE else SOME (if negative then ~t else t, rest)
    end

  fun fromString s = StringCvt.scanString scan s

  val compare = Int.compare
  fun op + times = checked Int.+ times
  fun op - times = checked Int.- times
  val op < = Int.<
  val op <= = Int.<=
  val op > = Int.>
  val op >= = Int.>=

  fun now () = Call'.clock "now"
end
