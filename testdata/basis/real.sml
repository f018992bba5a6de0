use "lib/show.sml";

val nan = Real.posInf - Real.posInf
val edges = [Real.negInf, ~2.5, ~0.0, 0.0, Real.minPos, 0.5, 1.5, 2.5, 1E300, Real.posInf]
val few = [Real.negInf, ~1.5, 0.0, 2.0, nan]
val modes = [IEEEReal.TO_NEAREST, IEEEReal.TO_NEGINF, IEEEReal.TO_POSINF, IEEEReal.TO_ZERO]
val exact = Real.fmt StringCvt.EXACT
fun class IEEEReal.NAN = "NAN" | class IEEEReal.INF = "INF" | class IEEEReal.ZERO = "ZERO"
  | class IEEEReal.NORMAL = "NORMAL" | class IEEEReal.SUBNORMAL = "SUBNORMAL"
fun realOrder IEEEReal.LESS = "<" | realOrder IEEEReal.EQUAL = "=" | realOrder IEEEReal.GREATER = ">"
  | realOrder IEEEReal.UNORDERED = "?"
val () = value "Real.radix" int Real.radix
val () = value "Real.precision" int Real.precision
val () = value "Real.maxFinite" exact Real.maxFinite
val () = value "Real.minPos" exact Real.minPos
val () = value "Real.minNormalPos" exact Real.minNormalPos
val () = value "Real.posInf" exact Real.posInf
val () = value "Real.negInf" exact Real.negInf
val () = check "Real.+" float Real.+ (pairs few)
val () = check "Real.-" float Real.- (pairs few)
val () = check "Real.*" float Real.* (pairs few)
val () = check "Real./" float Real./ (pairs few)
val () = check "Real.min" float Real.min (pairs few)
val () = check "Real.max" float Real.max (pairs few)
val () = check "Real.rem" float Real.rem
  ((1.0, Real.negInf) :: (Real.posInf, 1.0) :: pairs [5.5, 0.0, 2.0, nan] @ [(7.5, ~2.0), (~7.5, 2.0)])
val () = check "Real.nextAfter" exact Real.nextAfter
  [(1.0, 2.0), (1.0, 0.0), (0.0, ~1.0), (1.0, 1.0), (nan, 1.0), (Real.maxFinite, Real.posInf)]
val () = check "Real.copySign" float Real.copySign (pairs [~1.5, ~0.0, Real.posInf])
val () = check "Real.sameSign" bool Real.sameSign (pairs [~1.5, ~0.0, 0.0])
val () = check "Real.*+" float Real.*+ [(2.0, 3.0, 0.5), (0.0, Real.posInf, 1.0)]
val () = check "Real.*-" float Real.*- [(2.0, 3.0, 0.5), (0.0, Real.posInf, 1.0)]
val () = check "Real.<" bool Real.< ((0.0, ~0.0) :: pairs [1.0, 2.0, nan])
val () = check "Real.<=" bool Real.<= ((0.0, ~0.0) :: pairs [1.0, 2.0, nan])
val () = check "Real.>" bool Real.> ((0.0, ~0.0) :: pairs [1.0, 2.0, nan])
val () = check "Real.>=" bool Real.>= ((0.0, ~0.0) :: pairs [1.0, 2.0, nan])
val () = check "Real.==" bool Real.== ((0.0, ~0.0) :: pairs [1.0, 2.0, nan])
val () = check "Real.!=" bool Real.!= ((0.0, ~0.0) :: pairs [1.0, 2.0, nan])
val () = check "Real.?=" bool Real.?= ((0.0, ~0.0) :: pairs [1.0, 2.0, nan])
val () = check "Real.unordered" bool Real.unordered ((0.0, ~0.0) :: pairs [1.0, 2.0, nan])
val () = check "Real.compare" order Real.compare (pairs [1.0, 2.0, nan])
val () = check "Real.compareReal" realOrder Real.compareReal (pairs [1.0, 2.0, nan])
val () = check "Real.~" float Real.~ (nan :: edges)
val () = check "Real.abs" float Real.abs (nan :: edges)
val () = check "Real.realFloor" float Real.realFloor (nan :: edges)
val () = check "Real.realCeil" float Real.realCeil (nan :: edges)
val () = check "Real.realTrunc" float Real.realTrunc (nan :: edges)
val () = check "Real.realMod" float Real.realMod (nan :: edges)
val () = check "Real.checkFloat" float Real.checkFloat (nan :: edges)
val () = check "Real.toLarge" float Real.toLarge (nan :: edges)
val () = check "Real.realRound" float Real.realRound [nan, Real.negInf, ~2.5, 0.5, 1.5, 2.5, 1E300]
val () = check "Real.fromLarge" float (Real.fromLarge IEEEReal.TO_ZERO) few
val () = check "Real.isFinite" bool Real.isFinite (nan :: edges)
val () = check "Real.isNan" bool Real.isNan (nan :: edges)
val () = check "Real.isNormal" bool Real.isNormal (nan :: edges)
val () = check "Real.signBit" bool Real.signBit edges
val () = check "Real.class" class Real.class (nan :: edges)
val () = check "Real.sign" int Real.sign (nan :: edges)
val () = check "floor" int floor (nan :: ~4611686018427387904.0 :: 4611686018427387904.0 :: edges)
val () = check "ceil" int ceil (nan :: ~4611686018427387904.0 :: 4611686018427387904.0 :: edges)
val () = check "trunc" int trunc (nan :: ~4611686018427387904.0 :: 4611686018427387904.0 :: edges)
val () = check "round" int round (nan :: ~4611686018427387904.0 :: 4611686018427387904.0 :: edges)
val () = check "Real.floor" int Real.floor (nan :: ~4611686018427387904.0 :: 4611686018427387904.0 :: edges)
val () = check "Real.ceil" int Real.ceil (nan :: ~4611686018427387904.0 :: 4611686018427387904.0 :: edges)
val () = check "Real.trunc" int Real.trunc (nan :: ~4611686018427387904.0 :: 4611686018427387904.0 :: edges)
val () = check "Real.round" int Real.round (nan :: ~4611686018427387904.0 :: 4611686018427387904.0 :: edges)
val () = check "Real.toInt" ints (fn x => map (fn mode => Real.toInt mode x) modes) (nan :: edges)
val () = check "Real.toLargeInt" (list LargeInt.toString) (fn x => map (fn mode => Real.toLargeInt mode x) modes)
  [~2.5, 3.5, ~1E30, nan, Real.posInf]
val () = check "real" exact real [minInt, 0, 9007199254740993, maxInt]
val () = check "Real.fromInt" exact Real.fromInt [minInt, 0, 9007199254740993, maxInt]
val () = check "Real.fromLargeInt" exact (Real.fromLargeInt o valOf o LargeInt.fromString)
  ["0", "~18446744073709551616", "1000000000000000000000000"]
val () = check "Real.split" (fn {whole, frac} => pair (float, float) (whole, frac)) Real.split (nan :: edges)
val () = check "Real.toManExp" (fn {man, exp} => pair (float, int) (man, exp)) Real.toManExp
  [~2.5, 0.0, Real.minPos, 1.0, 1E300]
val () = check "Real.fromManExp" float (fn (man, exp) => Real.fromManExp {man = man, exp = exp})
  [(0.75, 2), (1.0, 1024), (1.0, ~1074), (1.0, ~1076), (0.0, 5), (nan, 1)]

val printed = [0.0, ~0.0, 1.0, ~0.1, 0.5, 2.5, 9.995, 1E~6, 1.5E~7, 123456.789, 123456789012.0, 999999999999.9, 1E21, nan, Real.negInf]
val () = check "Real.toString" string Real.toString (Real.maxFinite :: Real.minPos :: 1.0 / 3.0 :: printed)
local open StringCvt in
  val formats = [SCI NONE, SCI (SOME 0), SCI (SOME 2), FIX NONE, FIX (SOME 0), FIX (SOME 2), GEN NONE, GEN (SOME 1), GEN (SOME 17), EXACT]
  val invalid = [SCI (SOME ~1), FIX (SOME ~1), GEN (SOME 0), FIX (SOME 201)]
end
val () = app (fn format => check "Real.fmt" string (Real.fmt format) printed) formats
val () = check "Real.fmt" string (fn format => Real.fmt format 1.0) invalid

val () = value "IEEEReal.getRoundingMode" bool
  (IEEEReal.setRoundingMode IEEEReal.TO_NEAREST; IEEEReal.getRoundingMode () = IEEEReal.TO_NEAREST)

val numerals = ["", "1", " ~1.5x", "-.5", "+5.", "1e3", "1E~3", "1e-3", "1e+3", "1e", "1e~", "1.e2", "00.00", "e5"]
fun decimal {class = c, sign, digits, exp} = class c ^ " " ^ bool sign ^ ints digits ^ int exp
val () = scans "Real.scan" float Real.scan ("0.0120" :: "1200" :: numerals)
val () = check "Real.fromString" (option exact) Real.fromString
  ["0.1", "1e400", "1e~400", "4.9e~324", "123456789012345678901234567890", "x"]
val () = check "Real.toDecimal" decimal Real.toDecimal edges
val () = check "Real.fromDecimal" (option float) (Real.fromDecimal o Real.toDecimal) edges
val () = check "Real.fromDecimal" (option float) (fn digits => Real.fromDecimal {class = IEEEReal.NORMAL, sign = true, digits = digits, exp = 1})
  [[1, 5], [10]]
val () = check "IEEEReal.toString" string (IEEEReal.toString o Real.toDecimal) edges
val () = scans "IEEEReal.scan" decimal IEEEReal.scan (numerals @ [".", "inf", "~Infinity", "infin", "NaN"])
val () = check "IEEEReal.fromString" (option decimal) IEEEReal.fromString ["12.5e2", ""]
