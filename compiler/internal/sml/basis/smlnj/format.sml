(* Conversions in the manner of C's printf. *)
structure Format :>
sig
  datatype fmt_item =
      ATOM of Atom.atom | LINT of LargeInt.int | INT of int | LWORD of LargeWord.word | WORD of word | WORD8 of Word8.word
    | BOOL of bool | CHR of char | STR of string | REAL of real | LREAL of LargeReal.real
    | LEFT of int * fmt_item | RIGHT of int * fmt_item
  exception BadFormat
  exception BadFmtList
  val format : string -> fmt_item list -> string
  val formatf : string -> (string -> unit) -> fmt_item list -> unit
end =
struct
  datatype fmt_item =
      ATOM of Atom.atom | LINT of LargeInt.int | INT of int | LWORD of LargeWord.word | WORD of word | WORD8 of Word8.word
    | BOOL of bool | CHR of char | STR of string | REAL of real | LREAL of LargeReal.real
    | LEFT of int * fmt_item | RIGHT of int * fmt_item

  exception BadFormat
  exception BadFmtList

  type conversion = {flags : string, width : int, precision : int option, letter : char}
  datatype directive = Text of string | Convert of conversion

  fun parse text =
    let
      fun number text =
        let
          val (digits, rest) = Substring.splitl Char.isDigit text
        in
          (getOpt (Int.fromString (Substring.string digits), 0) handle Overflow => raise BadFormat, rest)
        end
      fun conversion text =
        let
          val (flags, rest) = Substring.splitl (Char.contains " +~0-#") text
          val (width, rest) = number rest
          val (precision, rest) =
            case Substring.getc rest of
              SOME (#".", rest) => let val (n, rest) = number rest in (SOME n, rest) end
            | _ => (NONE, rest)
        in
          case Substring.getc rest of
            SOME (#"%", rest) => Text "%" :: parse rest
          | SOME (letter, rest) =>
              if Char.notContains "doxXeEfFgGbcs" letter then raise BadFormat
              else Convert {flags = Substring.string flags, width = width, precision = precision, letter = letter} :: parse rest
          | NONE => raise BadFormat
        end
      val (plain, rest) = Substring.splitl (fn c => c <> #"%") text
    in
      Text (Substring.string plain) :: (if Substring.isEmpty rest then [] else conversion (Substring.triml 1 rest))
    end

  fun has flag ({flags, ...} : conversion) = Char.contains flags flag
  fun minus how = if has #"~" how then "~" else "-"

  fun signed (how : conversion, negative, prefix, digits) =
    let
      val start = (if negative then minus how else if has #"+" how then "+" else if has #" " how then " " else "") ^ prefix
    in
      start ^ (if has #"0" how then StringCvt.padLeft #"0" (#width how - size start) digits else digits)
    end

  fun integer (how : conversion, n) =
    let
      val (radix, prefix) =
        case #letter how of
          #"d" => (StringCvt.DEC, "")
        | #"o" => (StringCvt.OCT, "0")
        | #"x" => (StringCvt.HEX, "0x")
        | #"X" => (StringCvt.HEX, "0X")
        | _ => raise BadFmtList
      val digits = LargeInt.fmt radix (LargeInt.abs n)
    in
      signed (how, LargeInt.sign n < 0, if has #"#" how then prefix else "",
              if #letter how = #"x" then String.map Char.toLower digits else digits)
    end

  fun float (how as {precision, letter, ...} : conversion, x) =
    let
      val places = getOpt (precision, 6)
      fun fixed places = Real.fmt (StringCvt.FIX (SOME places)) (abs x)
      fun scientific places =
        let
          val (digits, power) = Substring.splitl (fn c => c <> #"E") (Substring.full (Real.fmt (StringCvt.SCI (SOME places)) (abs x)))
        in
          (Substring.string digits, valOf (Int.fromString (Substring.string (Substring.triml 1 power))))
        end
      fun withExponent (digits, power) =
        concat [digits, if Char.isUpper letter then "E" else "e", if power < 0 then minus how else "",
                StringCvt.padLeft #"0" 2 (Int.toString (abs power))]
      fun trim digits =
        if Char.notContains digits #"." then digits
        else Substring.string (Substring.dropr (fn c => c = #".") (Substring.dropr (fn c => c = #"0") (Substring.full digits)))
      fun general count =
        let
          val (digits, power) = scientific (count - 1)
        in
          if power < ~4 orelse power >= count then withExponent (trim digits, power) else trim (fixed (count - 1 - power))
        end
      val digits =
        case (Char.toLower letter, Real.isFinite x) of
          (#"f", true) => fixed places
        | (#"e", true) => withExponent (scientific places)
        | (#"g", true) => general (Int.max (places, 1))
        | (style, _) => if Char.contains "efg" style then Real.toString (abs x) else raise BadFmtList
    in
      signed (how, x < 0.0, "", digits)
    end

  fun convert (how as {width, precision, letter, ...} : conversion, item) =
    case (letter, item) of
      (_, LEFT (field, item)) => StringCvt.padRight #" " field (convert (how, item))
    | (_, RIGHT (field, item)) => StringCvt.padLeft #" " field (convert (how, item))
    | (_, ATOM a) => convert (how, STR (Atom.toString a))
    | plain =>
        StringCvt.padLeft #" " width
          (case plain of
             (_, INT n) => integer (how, Int.toLarge n)
           | (_, LINT n) => integer (how, n)
           | (_, WORD w) => integer (how, Word.toLargeInt w)
           | (_, WORD8 w) => integer (how, Word8.toLargeInt w)
           | (_, LWORD w) => integer (how, LargeWord.toLargeInt w)
           | (_, REAL x) => float (how, x)
           | (_, LREAL x) => float (how, x)
           | (#"b", BOOL b) => Bool.toString b
           | (#"c", CHR c) => str c
           | (#"s", STR s) => substring (s, 0, Int.min (size s, getOpt (precision, size s)))
           | _ => raise BadFmtList)

  fun fill ([], []) = []
    | fill (Text s :: directives, items) = s :: fill (directives, items)
    | fill (Convert how :: directives, item :: items) = convert (how, item) :: fill (directives, items)
    | fill _ = raise BadFmtList

  fun format text = let val directives = parse (Substring.full text) in fn items => concat (fill (directives, items)) end
  fun formatf text = let val formatted = format text in fn consume => fn items => consume (formatted items) end
end
