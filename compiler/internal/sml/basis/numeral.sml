(* The parts of numerals, for every fmt and scan. *)
structure Numeral' =
struct
  fun base StringCvt.BIN = 2
    | base StringCvt.OCT = 8
    | base StringCvt.DEC = 10
    | base StringCvt.HEX = 16

  fun digitChar digit = Prim.stringSub ("0123456789ABCDEF", digit)

  (* Reads a digit below base. *)
  fun digit base getc source =
    case getc source of
      NONE => NONE
    | SOME (c, rest) =>
        let
          val value =
            if Class'.isDigit c then ord c - ord #"0"
            else if Class'.isAlpha c then ord (Class'.toLower c) - ord #"a" + 10
            else base
        in
          if value < base then SOME (value, rest) else NONE
        end

  (* Reads as many digits as there are, perhaps none. *)
  fun digits base getc source =
    let
      fun more (source, taken) =
        case digit base getc source of
          SOME (value, rest) => more (rest, value :: taken)
        | NONE => (rev taken, source)
    in
      more (source, [])
    end

  (* Reads a sign, if there is one, and says whether it was a minus. *)
  fun sign getc source =
    case getc source of
      SOME (#"~", rest) => (true, rest)
    | SOME (#"-", rest) => (true, rest)
    | SOME (#"+", rest) => (false, rest)
    | _ => (false, source)

  (* Passes over a word, whatever its case, if it comes next. *)
  fun keyword word getc source =
    let
      fun match ([], source) = SOME source
        | match (wanted :: others, source) =
            case getc source of
              SOME (c, rest) => if Class'.toLower c = wanted then match (others, rest) else NONE
            | NONE => NONE
    in
      match (explode word, source)
    end

  (* Reads at least one digit, after any one of the prefixes or none. *)
  fun prefixed [] base getc source =
        (case digits base getc source of
           ([], _) => NONE
         | found => SOME found)
    | prefixed (prefix :: others) base getc source =
        case Option.mapPartial (prefixed [] base getc) (keyword prefix getc source) of
          NONE => prefixed others base getc source
        | found => found

  (* Reads a word as its digits. A prefix may have a capital X, but not a capital W. *)
  fun word radix getc source = prefixed (if radix = StringCvt.HEX then ["0wx", "0x"] else ["0w"]) (base radix)
    (fn source => case getc source of SOME (#"W", _) => NONE | found => found) (StringCvt.skipWS getc source)

  (* Reads an integer as whether it is negative, and its digits. *)
  fun integer radix getc source =
    let
      val (negative, rest) = sign getc (StringCvt.skipWS getc source)
    in
      case prefixed (if radix = StringCvt.HEX then ["0x"] else []) (base radix) getc rest of
        SOME (digits, rest) => SOME (negative, digits, rest)
      | NONE => NONE
    end
end
