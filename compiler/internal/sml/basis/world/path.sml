signature OS_PATH =
sig
  exception Path
  exception InvalidArc
  val parentArc : string
  val currentArc : string
  val fromString : string -> {isAbs : bool, vol : string, arcs : string list}
  val toString : {isAbs : bool, vol : string, arcs : string list} -> string
  val validVolume : {isAbs : bool, vol : string} -> bool
  val getVolume : string -> string
  val getParent : string -> string
  val splitDirFile : string -> {dir : string, file : string}
  val joinDirFile : {dir : string, file : string} -> string
  val dir : string -> string
  val file : string -> string
  val splitBaseExt : string -> {base : string, ext : string option}
  val joinBaseExt : {base : string, ext : string option} -> string
  val base : string -> string
  val ext : string -> string option
  val mkCanonical : string -> string
  val isCanonical : string -> bool
  val mkAbsolute : {path : string, relativeTo : string} -> string
  val mkRelative : {path : string, relativeTo : string} -> string
  val isAbsolute : string -> bool
  val isRelative : string -> bool
  val isRoot : string -> bool
  val concat : string * string -> string
  val fromUnixPath : string -> string
  val toUnixPath : string -> string
end

(* Paths have the syntax of Unix, on every system. *)
structure Path' : OS_PATH =
struct
  exception Path
  exception InvalidArc

  val parentArc = ".."
  val currentArc = "."

  fun isAbsolute path = String.isPrefix "/" path
  fun isRelative path = not (isAbsolute path)
  fun isRoot path = path = "/"
  fun validVolume {isAbs = _ : bool, vol} = vol = ""
  fun getVolume (_ : string) = ""

  fun arcsOf "" = []
    | arcsOf path = (if isAbsolute path then tl else fn arcs => arcs) (String.fields (fn c => c = #"/") path)

  fun join (isAbs, arcs) = (if isAbs then "/" else "") ^ String.concatWith "/" arcs
  fun checked arc = if CharVector.exists (fn c => c = #"/") arc then raise InvalidArc else arc

  fun fromString path = {isAbs = isAbsolute path, vol = "", arcs = arcsOf path}

  fun toString {isAbs = false, arcs = "" :: _, ...} = raise Path
    | toString {isAbs, vol, arcs} = if vol = "" then join (isAbs, map checked arcs) else raise Path

  fun concat (path, more) =
    if isAbsolute more then raise Path
    else
      case rev (arcsOf path) of
        "" :: earlier => join (isAbsolute path, List.revAppend (earlier, arcsOf more))
      | arcs => join (isAbsolute path, List.revAppend (arcs, arcsOf more))

  fun splitDirFile path =
    case rev (arcsOf path) of
      [] => {dir = "", file = ""}
    | last :: earlier => {dir = join (isAbsolute path, rev earlier), file = last}

  fun dir path = #dir (splitDirFile path)
  fun file path = #file (splitDirFile path)

  fun joinDirFile {dir, file} = if dir = "" orelse String.isSuffix "/" dir then dir ^ checked file else dir ^ "/" ^ checked file

  fun getParent "/" = "/"
    | getParent path =
        case splitDirFile path of
          {file = "", ...} => path ^ ".."
        | {file = ".", ...} => path ^ "."
        | {file = "..", ...} => path ^ "/.."
        | {dir = "", ...} => "."
        | {dir, ...} => dir

  fun splitBaseExt path =
    let
      val (front, back) = Substring.splitr (fn c => c <> #".") (Substring.full (file path))
      val ext = Substring.string back
    in
      if ext = "" orelse Substring.size front <= 1 then {base = path, ext = NONE}
      else {base = substring (path, 0, size path - size ext - 1), ext = SOME ext}
    end

  fun base path = #base (splitBaseExt path)
  fun ext path = #ext (splitBaseExt path)

  fun joinBaseExt {base, ext} = case getOpt (ext, "") of "" => base | ext => base ^ "." ^ ext

  fun canonicalArcs path =
    let
      fun add ("", kept) = kept
        | add (".", kept) = kept
        | add ("..", []) = if isAbsolute path then [] else [".."]
        | add ("..", kept as last :: earlier) = if last = ".." then ".." :: kept else earlier
        | add (arc, kept) = arc :: kept
    in
      rev (foldl add [] (arcsOf path))
    end

  fun orCurrent path = if path = "" then "." else path
  fun mkCanonical path = orCurrent (join (isAbsolute path, canonicalArcs path))
  fun isCanonical path = path = mkCanonical path

  fun mkAbsolute {path, relativeTo} =
    if isAbsolute path then path else if isRelative relativeTo then raise Path else mkCanonical (concat (relativeTo, path))

  fun mkRelative {path, relativeTo} =
    let
      fun route (arcs, []) = arcs
        | route (arcs, from as first :: rest) =
            if not (null arcs) andalso hd arcs = first then route (tl arcs, rest) else map (fn _ => "..") from @ arcs
      fun relative ("" :: arcs) = if null arcs then [] else "." :: "" :: arcs (* which must not start with a slash *)
        | relative arcs = arcs
    in
      if isRelative path then path
      else if isRelative relativeTo then raise Path
      else orCurrent (join (false, relative (route (if isRoot path then [] else arcsOf path, canonicalArcs relativeTo))))
    end

  fun fromUnixPath (path : string) = path
  val toUnixPath = fromUnixPath
end
