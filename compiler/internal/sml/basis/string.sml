structure String =
struct
  type string = string
  type char = char

  val maxSize = Range'.maxLen
  val size = size
  val sub = Prim.stringSub
  val substring = substring
  val op ^ = op ^
  val concat = concat
  val str = str
  val implode = implode
  val explode = explode

  fun extract (s, start, length) = substring (s, start, Range'.slice (size s, start, length))

  fun concatWith _ [] = ""
    | concatWith separator (first :: others) = concat (first :: foldr (fn (s, rest) => separator :: s :: rest) [] others)

  fun map f s = let fun from i = if i = size s then [] else f (sub (s, i)) :: from (i + 1) in implode (from 0) end

  local
    fun whole s = (s, 0, size s)
    fun indexed s = (size s, fn i => sub (s, i))
  in
    fun translate f s = Stretch'.translate f (whole s)
    fun tokens isDelimiter s = Stretch'.split (1, substring) isDelimiter (whole s)
    fun fields isDelimiter s = Stretch'.split (0, substring) isDelimiter (whole s)
    fun isPrefix pattern s = Stretch'.isPrefix pattern (whole s)
    fun isSuffix pattern s = Stretch'.isSuffix pattern (whole s)
    fun isSubstring pattern s = Stretch'.isSubstring pattern (whole s)
    fun collate compare (left, right) = Range'.collate compare (indexed left, indexed right)
  end

  fun compare (a : string, b) = if a < b then LESS else if a = b then EQUAL else GREATER

  fun toString s = translate Escape'.toString s
  fun toCString s = translate Escape'.toCString s

  (* A gap counts as something read, whatever follows it. *)
  fun scan getc source =
    case Escape'.string (Escape'.scan getc, getc) (Escape'.skipGaps getc source) of
      NONE => if Escape'.atGap getc source then SOME ("", Escape'.skipGaps getc source) else NONE
    | found => found

  fun fromString s = StringCvt.scanString scan s
  fun fromCString s = StringCvt.scanString (fn getc => Escape'.string (Escape'.scanC getc, getc)) s

  val op < = Prim.stringLess
  val op <= = Prim.stringLessEqual
  val op > = Prim.stringGreater
  val op >= = Prim.stringGreaterEqual
end
