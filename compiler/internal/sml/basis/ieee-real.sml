structure IEEEReal =
struct
  exception Unordered

  datatype real_order = LESS | EQUAL | GREATER | UNORDERED
  datatype float_class = NAN | INF | ZERO | NORMAL | SUBNORMAL
  datatype rounding_mode = TO_NEAREST | TO_NEGINF | TO_POSINF | TO_ZERO

  (* The number 0.d1d2... * 10^exp. *)
  type decimal_approx = {class : float_class, sign : bool, digits : int list, exp : int}

  fun toString ({class, sign, digits, exp} : decimal_approx) =
    (if sign then "~" else "")
    ^ (case class of
         NAN => "nan"
       | INF => "inf"
       | ZERO => "0.0"
       | _ => "0." ^ implode (map Numeral'.digitChar digits) ^ (if exp = 0 then "" else "E" ^ Prim.intToString exp))

  local
    fun dropZeros (0 :: digits) = dropZeros digits
      | dropZeros digits = digits

    (* Reads digits after a mark. Without digits, the mark is not part of the number. *)
    fun marked (mark, readSign) getc source =
      case Numeral'.keyword mark getc source of
        NONE => (false, [], source)
      | SOME rest =>
          let
            val (negative, rest) = readSign rest
          in
            case Numeral'.digits 10 getc rest of
              ([], _) => (false, [], source)
            | (digits, rest) => (negative, digits, rest)
          end

    (* An exponent stops growing once it is far past that of any real. *)
    fun exponent digits = foldl (fn (digit, n) => if n > 1000000000000 then n else 10 * n + digit) 0 digits

    fun number sign getc source =
      let
        val (whole, rest) = Numeral'.digits 10 getc source
        val (_, fraction, rest) = marked (".", fn rest => (false, rest)) getc rest
        val (negative, power, rest) = marked ("e", Numeral'.sign getc) getc rest
        val significant = dropZeros (whole @ fraction)
        val exp = length significant - length fraction + (if negative then ~(exponent power) else exponent power)
      in
        if null whole andalso null fraction then NONE
        else if null significant then SOME ({class = ZERO, sign = sign, digits = [], exp = 0}, rest)
        else SOME ({class = NORMAL, sign = sign, digits = rev (dropZeros (rev significant)), exp = exp}, rest)
      end
  in
    fun scan getc source : (decimal_approx * 'a) option =
      let
        val (sign, start) = Numeral'.sign getc (StringCvt.skipWS getc source)
        fun named [] = number sign getc start
          | named ((name, class) :: others) =
              case Numeral'.keyword name getc start of
                SOME rest => SOME ({class = class, sign = sign, digits = [], exp = 0}, rest)
              | NONE => named others
      in
        named [("infinity", INF), ("inf", INF), ("nan", NAN)]
      end
  end

  fun fromString s = StringCvt.scanString scan s

  fun getRoundingMode () = TO_NEAREST

  fun setRoundingMode TO_NEAREST = ()
    | setRoundingMode _ = raise Fail "IEEEReal.setRoundingMode: Lockstep has only TO_NEAREST"
end
