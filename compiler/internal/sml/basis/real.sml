structure Real =
struct
  type real = real
  structure Math = Math

  val radix = 2
  val precision = 53
  val maxFinite = 1.7976931348623157E308
  val minPos = 4.9406564584124654E~324
  val minNormalPos = 2.2250738585072014E~308
  val posInf = 1E999
  val negInf = ~1E999

  val == = Prim.realEqual
  fun != (a, b) = not (== (a, b))
  fun isNan x = != (x, x)
  fun isFinite x = abs x <= maxFinite
  fun isNormal x = isFinite x andalso abs x >= minNormalPos
  fun unordered (a, b) = isNan a orelse isNan b
  fun ?= (a, b) = unordered (a, b) orelse == (a, b)

  fun class x =
    if isNan x then IEEEReal.NAN
    else if not (isFinite x) then IEEEReal.INF
    else if isNormal x then IEEEReal.NORMAL
    else if == (x, 0.0) then IEEEReal.ZERO
    else IEEEReal.SUBNORMAL

  fun checkFloat x = if isNan x then raise Div else if isFinite x then x else raise Overflow

  fun compare (a, b) =
    if a < b then LESS else if a > b then GREATER else if == (a, b) then EQUAL else raise IEEEReal.Unordered

  fun compareReal (a, b) =
    if a < b then IEEEReal.LESS
    else if a > b then IEEEReal.GREATER
    else if == (a, b) then IEEEReal.EQUAL
    else IEEEReal.UNORDERED

  fun min (a, b) = if a < b orelse isNan b then a else b
  fun max (a, b) = if a > b orelse isNan b then a else b

  val copySign = Prim.realCopySign
  fun signBit x = copySign (1.0, x) < 0.0
  fun sameSign (a, b) = signBit a = signBit b
  fun sign x = if x < 0.0 then ~1 else if x > 0.0 then 1 else if isNan x then raise Domain else 0

  fun *+ (a : real, b, c) = a * b + c
  fun *- (a : real, b, c) = a * b - c
  val rem = Prim.realRem
  val nextAfter = Prim.realNextAfter

  fun fromManExp {man, exp} = Prim.realScale (man, exp)
  fun toManExp x = let val exp = Prim.realExponent x in {man = Prim.realScale (x, ~exp), exp = exp} end

  val realFloor = Prim.realFloor
  val realCeil = Prim.realCeil
  val realRound = Prim.realRound
  fun realTrunc x = if x < 0.0 then realCeil x else realFloor x
  fun realMod x = copySign (if abs x > maxFinite then 0.0 else x - realTrunc x, x)
  fun split x = {whole = realTrunc x, frac = realMod x}

  val fromInt = real
  val floor = floor
  val ceil = ceil
  val trunc = trunc
  val round = round

  fun toLarge (x : real) = x
  fun fromLarge (_ : IEEEReal.rounding_mode) (x : real) = x

  local
    fun whole IEEEReal.TO_NEAREST x = realRound x
      | whole IEEEReal.TO_NEGINF x = realFloor x
      | whole IEEEReal.TO_POSINF x = realCeil x
      | whole IEEEReal.TO_ZERO x = realTrunc x

    (* Of a whole real too large for an int. *)
    fun limbs {man, exp} = Prim.largeShift (Prim.largeFromInt (trunc (Prim.realScale (man, precision))), exp - precision)
  in
    fun toInt mode x = trunc (whole mode x)

    fun toLargeInt mode x =
      LargeInt'.Small (toInt mode x)
      handle Overflow => LargeInt'.Big (limbs (toManExp (checkFloat x)))

    (* The top 61 bits decide the rounding, with their last bit set if any later bit is. *)
    fun fromLargeInt (LargeInt'.Small n) = real n
      | fromLargeInt (LargeInt'.Big n) =
          let
            val dropped = Prim.largeBits n - 61
            val kept = Prim.largeShift (n, ~dropped)
            val top = Prim.largeToInt kept

            (* What the shift lost has the sign of n, and so moves top away from zero. *)
            val lost = Prim.largeCompare (n, Prim.largeShift (kept, dropped))

            val marked =
              if top mod 2 = 0 then top + lost
              else top
          in
            Prim.realScale (real marked, dropped)
          end
  end

  local
    (* The first count digits of a finite real, and the power of ten of the first. *)
    fun significant (count, x) =
      let
        val text = Prim.realFormat (#"e", count - 1, abs x)
        val mark = if count = 1 then 1 else count + 1
        val power = trunc (Prim.realParse (substring (text, mark + 1, size text - mark - 1)))
      in
        (substring (text, 0, 1) ^ substring (text, 2, count - 1), power)
      end

    fun trimZeros digits =
      substring (digits, 0, Range'.skipBack (1, size digits) (fn i => Prim.stringSub (digits, i) = #"0"))

    fun pointAfter (n, digits) = substring (digits, 0, n) ^ "." ^ substring (digits, n, size digits - n)

    fun scientific (digits, power) =
      (if size digits = 1 then digits else pointAfter (1, digits)) ^ "E" ^ Prim.intToString power

    fun general count x =
      let
        val (allDigits, power) = significant (count, x)
        val digits = trimZeros allDigits
      in
        if power < ~6 orelse power >= count then scientific (digits, power)
        else if power < 0 then "0." ^ StringCvt.padLeft #"0" (size digits - power - 1) digits
        else pointAfter (power + 1, StringCvt.padRight #"0" (power + 2) digits)
      end

    fun signed unsigned x =
      if isNan x then "nan" else (if signBit x then "~" else "") ^ (if isFinite x then unsigned x else "inf")

    fun precisionOf (NONE, _, default) = default
      | precisionOf (SOME n, least, _) = if n < least orelse n > 200 then raise Size else n

    (* The fewest digits, from count up, that identify a real. *)
    fun shortest (count, x) =
      case Decimal'.identifying (significant (count, x), abs x) of SOME found => found | NONE => shortest (count + 1, x)
  in
    fun toDecimal x : IEEEReal.decimal_approx =
      let
        val (digits, power) = if isFinite x andalso != (x, 0.0) then shortest (1, x) else ("", ~1)
      in
        {class = class x, sign = signBit x, digits = map (fn c => ord c - ord #"0") (explode digits), exp = power + 1}
      end

    fun fmt (StringCvt.SCI places) =
          let val n = precisionOf (places, 0, 6) in signed (fn x => scientific (significant (n + 1, x))) end
      | fmt (StringCvt.FIX places) =
          let val n = precisionOf (places, 0, 6) in signed (fn x => Prim.realFormat (#"f", n, abs x)) end
      | fmt (StringCvt.GEN count) = signed (general (precisionOf (count, 1, 12)))
      | fmt StringCvt.EXACT = signed (fn x => IEEEReal.toString (toDecimal (abs x)))

    fun toString x = signed (general 12) x
  end

  fun fromDecimal ({class, sign, digits, exp} : IEEEReal.decimal_approx) =
    let
      fun finite () =
        Prim.realParse (concat ["0.", implode (map Numeral'.digitChar digits), "0e", if exp < 0 then "-" else "",
                                Prim.intToString (abs exp)])
      fun withSign x = SOME (copySign (x, if sign then ~1.0 else 1.0))
    in
      case class of
        IEEEReal.NAN => withSign (posInf - posInf)
      | IEEEReal.INF => withSign posInf
      | IEEEReal.ZERO => withSign 0.0
      | _ => if foldl (fn (digit, valid) => valid andalso 0 <= digit andalso digit <= 9) true digits then withSign (finite ())
             else NONE
    end

  fun scan getc source = Option.map (fn (decimal, rest) => (valOf (fromDecimal decimal), rest)) (IEEEReal.scan getc source)
  fun fromString s = StringCvt.scanString scan s

  val op + = Prim.realAdd
  val op - = Prim.realSub
  val op * = Prim.realMul
  val op / = Prim.realDivide
  val ~ = Prim.realNegate
  val abs = Prim.realAbs
  val op < = Prim.realLess
  val op <= = Prim.realLessEqual
  val op > = Prim.realGreater
  val op >= = Prim.realGreaterEqual
end

structure LargeReal = Real
structure Real64 = Real
