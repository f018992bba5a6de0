use "lib/show.sml";

val edges = explode "\000\a\b\t\r\014\031 !\"'/09:?@AFGZ[\\`afgz{~\127\128\255"
val escapes =
  ["", "a", "\\n", "\\a\\b\\t\\v\\f\\r", "\\\\", "\\\"", "\"", "'", "\\'", "\\?", "\\065", "\\06", "\\256", "\\^A", "\\^a", "\\u0041", "\\u0100",
   "\\x41", "\\x100", "\\x", "\\101", "\\0", "\\8", "\\q", "\\", "\n", "\200", "a\\qb", "a\nb", "\\ \n\\a", "a\\ \\b", "a\\ b", "\\ \\"]
val () = value "Char.minChar" char Char.minChar
val () = value "Char.maxChar" char Char.maxChar
val () = value "Char.maxOrd" int Char.maxOrd
val () = check "ord" int ord edges
val () = check "Char.ord" int Char.ord edges
val () = check "chr" char chr [minInt, ~1, 0, 65, 255, 256]
val () = check "Char.chr" char Char.chr [minInt, ~1, 0, 65, 255, 256]
val () = check "Char.succ" char Char.succ edges
val () = check "Char.pred" char Char.pred edges
val () = check "Char.toLower" char Char.toLower edges
val () = check "Char.toUpper" char Char.toUpper edges
val () = check "Char.isAscii" string (implode o List.filter Char.isAscii) [edges]
val () = check "Char.isAlpha" string (implode o List.filter Char.isAlpha) [edges]
val () = check "Char.isAlphaNum" string (implode o List.filter Char.isAlphaNum) [edges]
val () = check "Char.isCntrl" string (implode o List.filter Char.isCntrl) [edges]
val () = check "Char.isDigit" string (implode o List.filter Char.isDigit) [edges]
val () = check "Char.isGraph" string (implode o List.filter Char.isGraph) [edges]
val () = check "Char.isHexDigit" string (implode o List.filter Char.isHexDigit) [edges]
val () = check "Char.isLower" string (implode o List.filter Char.isLower) [edges]
val () = check "Char.isPrint" string (implode o List.filter Char.isPrint) [edges]
val () = check "Char.isPunct" string (implode o List.filter Char.isPunct) [edges]
val () = check "Char.isSpace" string (implode o List.filter Char.isSpace) [edges]
val () = check "Char.isUpper" string (implode o List.filter Char.isUpper) [edges]
val () = check "Char.<" bool Char.< (pairs [#"a", #"\200"])
val () = check "Char.<=" bool Char.<= (pairs [#"a", #"\200"])
val () = check "Char.>" bool Char.> (pairs [#"a", #"\200"])
val () = check "Char.>=" bool Char.>= (pairs [#"a", #"\200"])
val () = check "Char.compare" order Char.compare (pairs [#"a", #"\200"])
val () = check "Char.contains" bool (fn s => Char.contains s #"a") ["", "a", "bca", "b"]
val () = check "Char.notContains" bool (fn s => Char.notContains s #"a") ["", "a", "bca", "b"]
val () = check "Char.toString" string Char.toString edges
val () = check "Char.toCString" string Char.toCString edges
val () = check "Char.fromString" (option char) Char.fromString escapes
val () = check "Char.fromCString" (option char) Char.fromCString (List.filter (fn s => s <> "\"") escapes)
val () = scans "Char.scan" char Char.scan (List.filter (fn s => s <> "a\\ \\b") escapes)
