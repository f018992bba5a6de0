signature RANDOM =
sig
  type rand
  val rand : int * int -> rand
  val toString : rand -> string
  val fromString : string -> rand
  val randInt : rand -> int
  val randWord : rand -> word
  val randNat : rand -> int
  val randReal : rand -> real
  val randRange : int * int -> rand -> int
end

(* A counter that goes up by an odd step, and a function that scrambles its bits: Steele,
   Lea and Flood's SplitMix (2014), with its constants cut to the 63 bits of a word. *)
structure Random :> RANDOM =
struct
  type rand = word ref

  fun scramble w =
    let
      fun fold (w, bits) = Word.xorb (w, Word.>> (w, bits))
    in
      fold (fold (fold (w, 0w30) * 0wx3F58476D1CE4E5B9, 0w27) * 0wx14D049BB133111EB, 0w31)
    end

  fun rand (a, b) = ref (scramble (scramble (Word.fromInt a) + Word.fromInt b))
  fun randWord counter = (counter := !counter + 0wx4F1BBCDCBFA53E0B; scramble (!counter))
  fun randInt counter = Word.toIntX (randWord counter)
  fun randNat counter = Word.toIntX (Word.>> (randWord counter, 0w1))
  fun randReal counter = real (Word.toIntX (Word.>> (randWord counter, 0w10))) / 9007199254740992.0

  fun randRange (least, most) =
    let
      val count = Word.fromInt most - Word.fromInt least + 0w1 (* zero for every int *)
      (* A draw from the last, incomplete run of count words would favour small numbers. *)
      fun draw counter =
        let
          val w = randWord counter
          val offset = w mod count
        in
          if w - offset > 0w0 - count then draw counter else Word.toIntX (Word.fromInt least + offset)
        end
    in
      if most < least then LibBase.failure {module = "Random", func = "randRange", msg = "hi < lo"}
      else if count = 0w0 then randInt
      else draw
    end

  fun toString counter = Word.toString (!counter)

  fun fromString s =
    case Word.scan StringCvt.HEX List.getItem (explode s) handle Overflow => NONE of
      SOME (w, []) => ref w
    | _ => LibBase.failure {module = "Random", func = "fromString", msg = "invalid state string"}
end
