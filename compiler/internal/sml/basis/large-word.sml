(* The representation of Word64.word, apart from its arithmetic so that Word
   can mention it cheaply. The constructor is the top bit, and holds the other 63. *)
structure Word64' =
struct
  datatype word = Low of Prim.word | High of Prim.word

  fun lower (Low w) = w
    | lower (High w) = w
end
