structure Char =
struct
  type char = char
  type string = string

  open Class'

  val minChar = #"\000"
  val maxChar = #"\255"
  val maxOrd = 255

  val ord = ord
  val chr = chr
  fun succ c = chr (ord c + 1)
  fun pred c = chr (ord c - 1)

  fun compare (a : char, b) = if a < b then LESS else if a > b then GREATER else EQUAL

  fun notContains s c = Range'.all (0, size s) (fn i => Prim.stringSub (s, i) <> c)
  fun contains s c = not (notContains s c)

  val toString = Escape'.toString
  val toCString = Escape'.toCString
  val scan = Escape'.scan
  fun fromString s = StringCvt.scanString scan s
  fun fromCString s = StringCvt.scanString Escape'.scanC s

  val op < = Prim.charLess
  val op <= = Prim.charLessEqual
  val op > = Prim.charGreater
  val op >= = Prim.charGreaterEqual
end
