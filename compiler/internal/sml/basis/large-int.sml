(* The representation of IntInf.int, apart from its arithmetic so that Int can
   mention it cheaply. An integer is Big only if it does not fit an int, so
   that equal numbers are equal values. The string holds its limbs, as the
   primitives named large take them. *)
structure LargeInt' =
struct
  type small = int
  datatype int = Small of small | Big of string

  fun limbs (Small n) = Prim.largeFromInt n
    | limbs (Big n) = n

  fun make n = if Prim.largeFits n then Small (Prim.largeToInt n) else Big n
end
