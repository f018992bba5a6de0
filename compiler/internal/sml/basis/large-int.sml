(* The representation of IntInf.int, apart from its arithmetic so that Int can
   mention it cheaply. An integer is Big only if it does not fit an int, so
   that equal numbers are equal values. *)
structure LargeInt' =
struct
  type small = int
  datatype int = Small of small | Big of {negative : bool, magnitude : small list}
end
