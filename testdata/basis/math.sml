use "lib/show.sml";

val edges = [Real.negInf, ~1.0, ~0.0, 0.0, 0.5, 1.0, 2.0, 100.0, Real.posInf, Real.posInf - Real.posInf]
val exact = Real.fmt StringCvt.EXACT
val () = value "Math.pi" exact Math.pi
val () = value "Math.e" exact Math.e
val () = check "Math.sqrt" float Math.sqrt edges
val () = check "Math.sin" float Math.sin edges
val () = check "Math.cos" float Math.cos edges
val () = check "Math.tan" float Math.tan edges
val () = check "Math.asin" float Math.asin edges
val () = check "Math.acos" float Math.acos edges
val () = check "Math.atan" float Math.atan edges
val () = check "Math.exp" float Math.exp edges
val () = check "Math.ln" float Math.ln edges
val () = check "Math.log10" float Math.log10 edges
val () = check "Math.sinh" float Math.sinh edges
val () = check "Math.cosh" float Math.cosh edges
val () = check "Math.tanh" float Math.tanh edges
val () = check "Math.atan2" float Math.atan2 (pairs [Real.negInf, ~1.0, ~0.0, 0.0, 2.0])
val () = check "Math.pow" float Math.pow
  (List.filter (fn (x, y) => Real.!= (abs x, 1.0) orelse Real.isFinite y orelse Real.isNan y)
     (pairs [Real.negInf, ~2.0, ~1.0, ~0.0, 0.5, 1.0, 3.0, Real.posInf, Real.posInf - Real.posInf]))

(* Programs round these, so even their last bits must be right. *)
val () = check "Math.log10" exact Math.log10 [0.001, 10.0, 1000.0, 1E15, 1E22]
val () = check "Math.ln" exact Math.ln [Math.e, 2.0, 1000.0, Real.minPos]
val () = check "Math.sin" exact Math.sin [0.3, 0.7390851332151607, Math.pi / 2.0, Math.pi, ~4.0, 5.5, 1E6]
val () = check "Math.cos" exact Math.cos [0.3, 0.7390851332151607, Math.pi / 2.0, Math.pi, ~4.0, 5.5, 1E6]
val () = check "Math.tan" exact Math.tan [0.3, 0.7390851332151607, Math.pi / 2.0, Math.pi, ~4.0, 5.5, 1E6]
val () = check "Math.atan" exact Math.atan [0.3, 0.7390851332151607, Math.pi / 2.0, Math.pi, ~4.0, 5.5, 1E6]
val () = check "Math.asin" exact Math.asin [~0.9, 0.1, 0.5, 0.999999]
val () = check "Math.acos" exact Math.acos [~0.9, 0.1, 0.5, 0.999999]
val () = check "Math.exp" exact Math.exp [1.0, 10.0, ~700.0]
val () = check "Math.pow" exact Math.pow
  [(10.0, 22.0), (10.0, ~5.0), (1.05, 30.0), (8.0, 1.0 / 3.0), (1000.0, 1.0 / 3.0), (2.0, 0.5)]
