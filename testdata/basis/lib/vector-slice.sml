(* Any slice S of a vector of one type of element, after slice.sml. *)
val () = check "S.concat" vector S.concat [[], samples ()]
val () = trace "S.map" vector (S.map (fn x => item (if odd x then 0 else 1))) (samples ())
val () = trace "S.mapi" vector (S.mapi (fn (i, x) => (ignore (odd x); item i))) (samples ())
