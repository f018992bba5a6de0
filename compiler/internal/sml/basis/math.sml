structure Math =
struct
  type real = real

  val pi = 3.141592653589793
  val e = 2.718281828459045

  val sqrt = Prim.realSqrt
  val sin = Prim.realSin
  val cos = Prim.realCos
  val tan = Prim.realTan
  val asin = Prim.realAsin
  val acos = Prim.realAcos
  val atan = Prim.realAtan
  val atan2 = Prim.realAtan2
  val exp = Prim.realExp
  val ln = Prim.realLn
  val log10 = Prim.realLog10
  val sinh = Prim.realSinh
  val cosh = Prim.realCosh
  val tanh = Prim.realTanh

  (* C makes 1 to the power of a NaN 1. *)
  fun pow (x, y) = if Prim.realEqual (y, y) then Prim.realPow (x, y) else y
end
