(* Escape sequences, as Standard ML and C write them. *)
structure Escape' =
struct
  (* The escapes that are one letter in both languages. *)
  val named =
    [(#"a", #"\a"), (#"b", #"\b"), (#"t", #"\t"), (#"n", #"\n"), (#"v", #"\v"), (#"f", #"\f"), (#"r", #"\r"),
     (#"\\", #"\\"), (#"\"", #"\"")]
  val namedInC = (#"?", #"?") :: (#"'", #"'") :: named

  fun write (names, unprintable) c =
    case List.find (fn (_, meant) => meant = c) names of
      SOME (letter, _) => implode [#"\\", letter]
    | NONE => if Class'.isPrint c then str c else "\\" ^ unprintable c

  fun toString c = write (named, fn c => if c < #" " then implode [#"^", chr (ord c + 64)] else Prim.intToString (ord c)) c
  fun toCString c = write (namedInC, fn c => implode (map (fn unit => Numeral'.digitChar (ord c div unit mod 8)) [64, 8, 1])) c

  (* Reads a character's code, of between least and most digits. *)
  fun code (base, least, most) getc source =
    let
      fun more (count, n, source) =
        case if count < most then Numeral'.digit base getc source else NONE of
          SOME (digit, rest) => if n > 255 then NONE else more (count + 1, n * base + digit, rest)
        | NONE => if count < least orelse n > 255 then NONE else SOME (chr n, source)
    in
      more (0, 0, source)
    end

  (* Reads one character. Other reads an escape that has no name, from just after its backslash. *)
  fun read (names, other) getc source =
    case getc source of
      NONE => NONE
    | SOME (#"\\", escape) =>
        (case getc escape of
           NONE => NONE
         | SOME (letter, rest) =>
             case List.find (fn (name, _) => name = letter) names of
               SOME (_, meant) => SOME (meant, rest)
             | NONE => other (letter, rest, escape))
    | SOME (c, rest) => if Class'.isPrint c then SOME (c, rest) else NONE

  (* Passes over any gaps: white space between two backslashes. *)
  fun skipGaps getc source =
    case getc source of
      SOME (#"\\", inside) =>
        (case (getc inside, getc (StringCvt.skipWS getc inside)) of
           (SOME (first, _), SOME (#"\\", rest)) => if Class'.isSpace first then skipGaps getc rest else source
         | _ => source)
    | _ => source

  fun scan getc source =
    let
      fun other (#"^", rest, _) =
            (case getc rest of
               SOME (c, rest) => if #"@" <= c andalso c <= #"_" then SOME (chr (ord c - 64), rest) else NONE
             | NONE => NONE)
        | other (#"u", rest, _) = code (16, 4, 4) getc rest
        | other (_, _, escape) = code (10, 3, 3) getc escape
    in
      Option.map (fn (c, rest) => (c, skipGaps getc rest)) (read (named, other) getc (skipGaps getc source))
    end

  (* Whether a gap comes next. The source is paired with whether any of it has been read. *)
  fun atGap getc source =
    let fun next (source, _) = Option.map (fn (c, rest) => (c, (rest, true))) (getc source)
    in #2 (skipGaps next (source, false)) end

  (* Reads characters for as long as it can. It fails only if there is text, and it can read none of it. *)
  fun string (scanChar, getc) source =
    let
      fun more (source, chars) =
        case scanChar source of
          SOME (c, rest) => more (rest, c :: chars)
        | NONE => if null chars andalso isSome (getc source) then NONE else SOME (implode (rev chars), source)
    in
      more (source, [])
    end

  fun scanC getc source =
    let
      fun control (c, rest) = Option.map (fn (meant, _) => (meant, rest)) (scan List.getItem [#"\\", #"^", c])
      fun other (#"^", rest, _) = Option.mapPartial control (getc rest)
        | other (#"x", rest, _) = code (16, 1, Range'.maxLen) getc rest
        | other (_, _, escape) = code (8, 1, 3) getc escape
    in
      case getc source of
        SOME (#"\"", _) => NONE
      | _ => read (namedInC, other) getc source
    end
end
