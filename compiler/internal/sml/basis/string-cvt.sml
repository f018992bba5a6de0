structure StringCvt =
struct
  datatype radix = BIN | OCT | DEC | HEX
  datatype realfmt = SCI of int option | FIX of int option | GEN of int option | EXACT
  type ('a, 'b) reader = 'b -> ('a * 'b) option
  type cs = int

  local
    fun padding (c, width, s) =
      let
        fun repeat (0, chars) = implode chars
          | repeat (n, chars) = repeat (n - 1, c :: chars)
      in
        if width <= size s then "" else if width > Range'.maxLen then raise Size else repeat (width - size s, [])
      end
  in
    fun padLeft c width s = padding (c, width, s) ^ s
    fun padRight c width s = s ^ padding (c, width, s)
  end

  fun splitl test (getc : (char, 'a) reader) source =
    let
      fun take (source, taken) =
        case getc source of
          SOME (c, rest) => if test c then take (rest, c :: taken) else (implode (rev taken), source)
        | NONE => (implode (rev taken), source)
    in
      take (source, [])
    end

  fun takel test getc source = #1 (splitl test getc source)

  fun dropl test (getc : (char, 'a) reader) source =
    case getc source of
      SOME (c, rest) => if test c then dropl test getc rest else source
    | NONE => source

  fun skipWS getc source = dropl Class'.isSpace getc source

  fun scanString (scan : (char, cs) reader -> ('a, cs) reader) s =
    case scan (fn i => if i < size s then SOME (Prim.stringSub (s, i), i + 1) else NONE) 0 of
      SOME (result, _) => SOME result
    | NONE => NONE
end
