structure ListFormat =
struct
  fun fmt {init, sep, final, fmt} items = concat [init, String.concatWith sep (map fmt items), final]
  fun listToString show items = fmt {init = "[", sep = ",", final = "]", fmt = show} items

  fun scan {init, sep, final, scan = scanItem} getc source =
    let
      val skip = StringCvt.skipWS getc
      fun expect (text, source) =
        CharVector.foldl
          (fn (wanted, source) =>
             case Option.mapPartial getc source of
               SOME (c, rest) => if c = wanted then SOME rest else NONE
             | NONE => NONE)
          (SOME (skip source)) text
      fun finish (items, source) = Option.map (fn rest => (rev items, rest)) (expect (final, source))
      (* Reads an item from start if there is one, and otherwise the end from source. *)
      fun more (items, source, start) =
        case Option.mapPartial (scanItem getc o skip) start of
          SOME (x, rest) => more (x :: items, rest, expect (sep, rest))
        | NONE => finish (items, source)
    in
      Option.mapPartial (fn rest => more ([], rest, SOME rest)) (expect (init, source))
    end
end
