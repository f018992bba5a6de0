use "lib/show.sml";

structure P = OS.Path;

val paths = ["", "/", "//", ".", "..", "a", "/a", "//a", "a/", "a///", "a/b", "a/b/", "a/.", "a/..", "/.", "/..", "../a/../../b",
             ".login", "/.login", "a.", "a.b.c", ".news/comp", "d.e/f", "/a/./b//c.sml"]

val () = check "fromString" (fn {isAbs, vol, arcs} => bool isAbs ^ vol ^ list string arcs) P.fromString paths
val () = check "toString" string (P.toString o P.fromString) paths
val () = check "toString" string (fn (isAbs, vol, arcs) => P.toString {isAbs = isAbs, vol = vol, arcs = arcs})
  [(false, "", ["", "a"]), (true, "C:", ["a"]), (false, "", ["a/b"]), (true, "", [])]
val () = check "getParent" string P.getParent ["", "/", ".", "..", "a", "/a", "a/", "a///", "a/b", "a/b/"]
val () = check "splitDirFile" (fn {dir, file} => string dir ^ string file) P.splitDirFile paths
val () = check "splitBaseExt" (fn {base, ext} => string base ^ option string ext) P.splitBaseExt paths
val () = check "parts" (list string) (fn p => [P.dir p, P.file p, P.base p, getOpt (P.ext p, "-"), P.getVolume p]) ["a/b.c", "d"]
val () = check "joinDirFile" string (fn (dir, file) => P.joinDirFile {dir = dir, file = file})
  [("", "a"), ("/", "a"), ("a", "b"), ("a/", "b"), ("a", ""), ("a", "b/c")]
val () = check "joinBaseExt" string (fn ext => P.joinBaseExt {base = "a", ext = ext}) [NONE, SOME "", SOME "b"]
val () = check "mkCanonical" string P.mkCanonical paths
val () = check "tests" (list bool) (fn p => [P.isCanonical p, P.isAbsolute p, P.isRelative p, P.isRoot p]) ["", "/", "a/", "/a"]
val () = check "concat" string P.concat (pairs ["", "/", "a", "a/", "../b"])
val routes = map (fn (path, from) => {path = path, relativeTo = from})
  [("a/b", "/c/d"), ("/", "/a/b/c"), ("/a/b/", "/a/c"), ("/a/b", "/a/c/"), ("/", "/"), ("/", "/.."), ("/a/b/../c", "/a/d"),
   ("/c/d/a/b", "/c/d"), ("/a", "/a"), ("../..", "/a"), ("/a", "b"), ("a", "b")]
val () = check "mkRelative" string P.mkRelative routes
val () = check "mkAbsolute" string P.mkAbsolute routes
val () = value "the rest" (list string)
  [P.parentArc, P.currentArc, P.fromUnixPath "a/b", P.toUnixPath "/a", bool (P.validVolume {isAbs = true, vol = "C:"})]
