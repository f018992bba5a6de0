use "../basis/lib/show.sml";

local open Format in
  val cases =
    [("%5d|%05d|%d", [INT 3, INT ~3, LINT ~99999999999999999999]),
     ("%x %X %d", [INT 255, WORD8 0w255, WORD 0w9]), ("%o", [LWORD 0w255]),
     ("%f %.2f %8.3f %e %.0f %E", map REAL [1.5, ~1.256, 3.14159, 1234.5, 2.6, 0.00125]),
     ("%g %g %g %g %G %.3g %g %g", map REAL [1.5, 100000.0, 1E10, 0.00001, 1E~10, 1234.5, 0.0, 0.25]),
     ("%f %f", [REAL Real.posInf, REAL (0.0 / 0.0)]),
     ("%5s|%s|%3c|%b|%%", [STR "ab", ATOM (Atom.atom "a"), CHR #"x", BOOL true]),
     ("%s|%d|", [LEFT (5, STR "a"), RIGHT (5, INT 2)]),
     ("%d", []), ("", [INT 1]), ("%d", [STR ""]), ("%q", [INT 1])]
end
val () = app (fn (text, items) => check "Format.format" string (Format.format text) [items] handle Format.BadFormat => print "BadFormat\n") cases
val () = Format.formatf "%d%s" print [Format.INT 1, Format.STR "\n"]

val () = check "ListFormat.fmt" string (ListFormat.fmt {init = "<", sep = "; ", final = ">", fmt = int}) [[], [1], [1, 2]]
val () = check "ListFormat.listToString" string (ListFormat.listToString int) [[], [1, 2]]
val () = scans "ListFormat.scan" ints (ListFormat.scan {init = "[", sep = ",", final = "]", scan = Int.scan StringCvt.DEC})
  ["[]x", " [ 1 , 2 ] y", "[1 2]", "1]", "[1,]"]
val () = value "LibBase.failure" string (LibBase.failure {module = "M", func = "f", msg = "no"} handle Fail text => text)

val () = check "Rand.random" word Rand.random [Rand.randMin, 0w0, 0w48271, Rand.randMax]
val () = value "Rand.mkRandom" (list word) (let val next = Rand.mkRandom 0w5 in [next (), next ()] end)
val () = value "Rand.norm" float (Rand.norm 0w1000000000)
val () = check "Rand.range" int (fn bounds => Rand.range bounds 0w1000000003) [(1, 10), (~3, 3), (2, 2), (2, 1)]

val () = check "Word31" (pair (Word31.toString, int o Word31.toIntX)) (fn w => (w + 0w1, w * 0w2))
  [Word31.fromLargeWord 0wxFFFFFFFF, 0wx20000000]
val () = check "Int31" Int31.toString (fn n => 2 * n) [0x1FFFFFFF, 0x20000000, ~0x20000000, valOf Int31.minInt]
