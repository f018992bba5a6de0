use "lib/show.sml";

val few = ["", "a", "ab", "b", "\200"]
val lines = ["", ",", "a", ",a,,bc,"]
fun comma c = c = #","
val escapes =
  ["", "a", "\\n", "\\a\\b\\t\\v\\f\\r", "\\\\", "\\\"", "\"", "'", "\\'", "\\?", "\\065", "\\06", "\\256", "\\^A", "\\^a", "\\u0041", "\\u0100",
   "\\x41", "\\x100", "\\x", "\\101", "\\0", "\\8", "\\q", "\\", "\n", "\200", "a\\qb", "a\nb", "\\ \n\\a", "a\\ \\b", "a\\ b", "\\ \\"]
val () = value "String.maxSize" bool (String.maxSize > 1000000000)
val () = check "size" int size few
val () = check "String.size" int String.size few
val () = check "String.sub" char (fn i => String.sub ("abc", i)) [minInt, ~1, 0, 2, 3]
val () = check "substring" string (fn (i, n) => substring ("abc", i, n)) (pairs [~1, 0, 1, 3, 4, maxInt])
val () = check "String.substring" string (fn (i, n) => String.substring ("abc", i, n)) (pairs [~1, 0, 1, 3, 4, maxInt])
val () = check "String.extract" string (fn (i, n) => String.extract ("abc", i, n))
  [(~1, NONE), (0, NONE), (3, NONE), (4, NONE), (1, SOME 1), (1, SOME 3), (1, SOME ~1)]
val () = check "^" string (op ^) (pairs ["", "ab"])
val () = check "String.^" string (String.^) (pairs ["", "ab"])
val () = check "concat" string concat [[], [""], few]
val () = check "String.concat" string String.concat [[], [""], few]
val () = check "String.concatWith" string (String.concatWith ", ") [[], ["a"], few]
val () = check "str" string str [#"a", #"\000", #"\255"]
val () = check "String.str" string String.str [#"a", #"\000", #"\255"]
val () = check "implode" string implode [[], [#"a", #"\000", #"\255"]]
val () = check "String.implode" string String.implode [[], [#"a", #"\000", #"\255"]]
val () = check "explode" (list char) explode few
val () = check "String.explode" (list char) String.explode few
val () = trace "String.map" string (String.map (fn c => (note (char c); Char.toUpper c))) few
val () = trace "String.translate" string (String.translate (fn c => (note (char c); if comma c then "" else implode [c, c])))
  lines
val () = check "String.tokens" (list string) (String.tokens comma) lines
val () = check "String.fields" (list string) (String.fields comma) lines
val () = check "String.isPrefix" bool (fn (a, b) => String.isPrefix a b) (pairs ["", "a", "ab", "b", "aaba"])
val () = check "String.isSuffix" bool (fn (a, b) => String.isSuffix a b) (pairs ["", "a", "ab", "b", "aaba"])
val () = check "String.isSubstring" bool (fn (a, b) => String.isSubstring a b) (pairs ["", "a", "ab", "b", "aaba"])
val () = check "String.<" bool String.< (pairs few)
val () = check "String.<=" bool String.<= (pairs few)
val () = check "String.>" bool String.> (pairs few)
val () = check "String.>=" bool String.>= (pairs few)
val () = check "String.compare" order String.compare (pairs few)
val () = check "String.collate" order (String.collate (fn (a, b) => Char.compare (b, a))) (pairs few)
val () = check "String.toString" string String.toString ["", "a\n\"\\?'\000\031\127\255"]
val () = check "String.toCString" string String.toCString ["", "a\n\"\\?'\000\031\127\255"]
val () = check "String.fromString" (option string) String.fromString escapes
val () = check "String.fromCString" (option string) String.fromCString (List.filter (fn s => s <> "\"") escapes)
val () = scans "String.scan" string String.scan escapes

val () = check "StringCvt.padLeft" string (fn n => StringCvt.padLeft #"." n "ab") [~1, 0, 2, 4]
val () = check "StringCvt.padRight" string (fn n => StringCvt.padRight #"." n "ab") [~1, 0, 2, 4]
val () = check "StringCvt.splitl" (pair (string, list char)) (StringCvt.splitl Char.isAlpha List.getItem o explode)
  ["", "ab", "ab c", " a"]
val () = check "StringCvt.takel" string (StringCvt.takel Char.isAlpha List.getItem o explode) ["", "ab", "ab c", " a"]
val () = check "StringCvt.dropl" (list char) (StringCvt.dropl Char.isAlpha List.getItem o explode)
  ["", "ab", "ab c", " a"]
val () = check "StringCvt.skipWS" (list char) (StringCvt.skipWS List.getItem o explode) ["", " \t\n\v\f\r", " a "]
val () = check "StringCvt.scanString" (option int) (StringCvt.scanString (Int.scan StringCvt.HEX)) ["", "ffz"]

val () = check "Byte.byteToChar" char (Byte.byteToChar o Word8.fromInt) [0, 65, 255]
val () = check "Byte.charToByte" Word8.toString Byte.charToByte [#"\000", #"\255"]
val () = check "Byte.stringToBytes" (list Word8.toString) (Word8Vector.foldr op :: [] o Byte.stringToBytes) few
val () = check "Byte.bytesToString" string (Byte.bytesToString o Word8Vector.fromList o map Word8.fromInt)
  [[], [104, 105, 255]]
