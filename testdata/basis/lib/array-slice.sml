(* Any slice S of an array of one type of element, after slice.sml. It needs VS, the slices of its vectors. *)
fun after change items = (change items; items)
val () = check "S.update" sequence (fn i => after (fn items => S.update (items, i, item 2)) (make three)) [~1, 0, 2, 3]
val () = trace "S.modify" sequence (after (S.modify (fn x => item (if odd x then 0 else 1)))) (samples ())
val () = trace "S.modifyi" sequence (after (S.modifyi (fn (i, x) => (ignore (odd x); item i)))) (samples ())
fun into copy di = S.full (after (fn dst => copy (dst, di)) (whole (map item [1, 2, 3, 4, 5])))
val () = check "S.copy" sequence (into (fn (dst, di) => S.copy {src = S.slice (dst, 1, SOME 3), dst = dst, di = di}))
  [~1, 0, 2, 3]
val () = check "S.copyVec" sequence
  (into (fn (dst, di) => S.copyVec {src = VS.slice (V.fromList three, 1, NONE), dst = dst, di = di})) [~1, 3, 4]
