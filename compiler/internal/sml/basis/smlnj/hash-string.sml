(* The hashes are those that SML/NJ 110.79 is seen to give, so that tables list their entries in its order. *)
structure HashString =
struct
  fun hashString s =
    Range'.foldl (0, size s)
      (fn (i, code) => Prim.wordAnd (code * 0w33 + 0w720 + Prim.wordFromInt (ord (Prim.stringSub (s, i))), 0wx7FFFFFFF)) 0w0

  fun hashSubstring part = hashString (Substring.string part)
end
