use "lib/show.sml";
use "lib/world.sml";

structure F = OS.FileSys;

val () = inScratchFolder (fn () => (
  write ("a", "one\ntwo\nthree");
  try "TextIO.openIn" string read ["a", "missing", "", "a/b", "a/", "./a", "missing/../a"];
  try "TextIO.openOut" unit (TextIO.closeOut o TextIO.openOut) ["new", "no/folder", ".", "a/b"];
  try "TextIO.openAppend" string
    (fn name => let val s = TextIO.openAppend name in TextIO.output (s, "!"); TextIO.output1 (s, #"?"); TextIO.closeOut s; read name end)
    ["a", "appended"];
  try "lines" (list (option string))
    (fn name => let val s = TextIO.openIn name in List.tabulate (5, fn _ => TextIO.inputLine s) end) ["a", "new"];
  try "truncates" string (fn name => (write (name, "x"); read name)) ["appended"];

  write ("long", concat (List.tabulate (3000, fn i => int i ^ (if i mod 1400 = 1399 then "\n" else " "))));
  let val s = TextIO.openIn "long" in
    value "across blocks" ints [size (valOf (TextIO.inputLine s)), size (TextIO.inputN (s, 5000)), size (TextIO.inputAll s)]
  end;
  let val s = TextIO.openIn "long" fun sum n = case TextIO.scanStream (Int.scan StringCvt.DEC) s of SOME i => sum (n + i) | NONE => n
  in value "scanStream" int (sum 0) end;

  let val s = TextIO.openIn "a" in
    value "lookahead" (list (option char)) [TextIO.lookahead s, TextIO.input1 s, TextIO.lookahead s];
    try "TextIO.canInput" (option int) (fn n => TextIO.canInput (s, n)) [2, ~1];
    try "inputN" string (fn n => TextIO.inputN (s, n)) [0, 4, ~1];
    value "endOfStream" bool (TextIO.endOfStream s);
    value "input" string (TextIO.input s);
    TextIO.closeIn s;
    TextIO.closeIn s;
    value "closed" (pair (string, bool)) (TextIO.input s, TextIO.endOfStream s)
  end;
  let val s = TextIO.openOut "b" in
    TextIO.outputSubstr (s, Substring.triml 1 (Substring.full "abcdef"));
    TextIO.flushOut s;
    value "flushed" string (read "b");
    let val mark = TextIO.getPosOut s in TextIO.output (s, "123"); TextIO.setPosOut (s, mark); TextIO.output (s, "_") end;
    TextIO.closeOut s;
    TextIO.closeOut s;
    value "TextIO.setPosOut" string (read "b");
    try "closed" unit (fn text => TextIO.output (s, text)) ["x"]
  end;

  let val (screen, file) = (TextIO.getOutstream TextIO.stdOut, TextIO.openOut "captured") in
    TextIO.setOutstream (TextIO.stdOut, TextIO.getOutstream file);
    print "print, ";
    TextIO.print "TextIO.print";
    TextIO.setOutstream (TextIO.stdOut, screen);
    TextIO.output (TextIO.mkOutstream screen, "redirected: " ^ read "captured" ^ "\n")
  end;

  try "mkDir" unit F.mkDir ["d", "d", "d/e", "x/y", "a"];
  write ("d/e/f", "deep");
  try "isDir" bool F.isDir ["d", "a", "x"];
  try "isLink" bool F.isLink ["a", "x"];
  try "readLink" string F.readLink ["a"];
  try "fileSize" int (Position.toInt o F.fileSize) ["a", "x"];
  try "access" bool F.access [("a", []), ("a", [F.A_READ, F.A_WRITE]), ("a", [F.A_EXEC]), ("d", [F.A_EXEC]), ("x", [])];
  try "rename" unit (fn (old, new) => F.rename {old = old, new = new})
    [("d", "c"), ("x", "y"), ("c", "c/e/g"), ("a", "c"), ("c", "a"), ("new", "b"), ("a", "a")];
  try "moved" string read ["c/e/f", "d/e/f", "b", "new"];
  try "names" (list string) names [".", "c", "a", "x"];
  try "rmDir" unit F.rmDir ["c", "a", "x"];
  try "remove" unit F.remove ["b", "b"];
  try "chDir" unit F.chDir ["x", "a", "c/e"];
  try "relative" string read ["f", "../../a"];
  try "realPath" string F.realPath ["f", "../e/./f", "..", "x"];
  value "fullPath" bool (F.fullPath "f" = F.getDir () ^ "/f");
  F.chDir "../..";
  F.setTime ("a", SOME (Time.fromSeconds 86400));
  value "modTime" string (Time.toString (F.modTime "a"));
  value "fileId" (list bool)
    [F.fileId "a" = F.fileId "c/../a", F.compare (F.fileId "a", F.fileId "c") = EQUAL, F.hash (F.fileId "a") = F.hash (F.fileId "./a")];
  let val d = F.openDir "c" in
    value "rewindDir" (list (option string)) [F.readDir d, F.readDir d, (F.rewindDir d; F.readDir d)];
    F.closeDir d;
    F.closeDir d;
    check "closeDir" (option string) F.readDir [d]
  end))

val () = (ignore (TextIO.openIn "no such file")) handle e => print (exnMessage e ^ "\n")
val () = check "OS.syserror" (option (fn e => OS.errorName e ^ " " ^ OS.errorMsg e)) OS.syserror ["EACCES", "nonsense"]
