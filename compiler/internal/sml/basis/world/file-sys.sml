signature OS_FILE_SYS =
sig
  type dirstream
  val openDir : string -> dirstream
  val readDir : dirstream -> string option
  val rewindDir : dirstream -> unit
  val closeDir : dirstream -> unit
  val chDir : string -> unit
  val getDir : unit -> string
  val mkDir : string -> unit
  val rmDir : string -> unit
  val isDir : string -> bool
  val isLink : string -> bool
  val readLink : string -> string
  val fullPath : string -> string
  val realPath : string -> string
  val modTime : string -> Time.time
  val fileSize : string -> int
  val setTime : string * Time.time option -> unit
  val remove : string -> unit
  val rename : {old : string, new : string} -> unit
  datatype access_mode = A_READ | A_WRITE | A_EXEC
  val access : string * access_mode list -> bool
  val tmpName : unit -> string
  eqtype file_id
  val fileId : string -> file_id
  val hash : file_id -> word
  val compare : file_id * file_id -> order
end

structure FileSys' =
struct
  fun ask (operation, path) = System'.call (operation, path, "")
  fun perform (operation, path) = System'.perform (operation, path, "")

  fun chDir path = perform ("chdir", path)
  fun mkDir path = perform ("mkdir", path)
  fun rmDir path = perform ("rmdir", path)
  fun remove path = perform ("remove", path)
  fun rename {old, new} = System'.perform ("rename", old, new)
  fun tmpName () = ask ("tmpname", "")

  fun fullPath path = ask ("fullpath", if path = "" then "." else path)
  fun getDir () = fullPath "."
  fun realPath path = if Path'.isAbsolute path then fullPath path else Path'.mkRelative {path = fullPath path, relativeTo = getDir ()}

  fun readLink path = ask ("readlink", path)
  fun isLink path = (ignore (readLink path); true) handle System'.SysErr (_, SOME System'.EINVAL) => false

  (* The names are read all at once, and come in order. None are left in a closed stream. *)
  type dirstream = {path : string, left : string list option ref}

  fun list path = Call'.parts #"\000" (ask ("list", path))
  fun openDir path = let val names = list path in {path = fullPath path, left = ref (SOME names)} end
  fun closeDir ({left, ...} : dirstream) = left := NONE
  fun namesLeft ({left, ...} : dirstream) = case !left of SOME names => names | NONE => raise System'.failure "EBADF"
  fun rewindDir (stream as {path, left}) = (ignore (namesLeft stream); left := SOME (list path))
  fun readDir stream = case namesLeft stream of [] => NONE | name :: rest => (#left stream := SOME rest; SOME name)

  fun status (path, field) = List.nth (Call'.parts #" " (ask ("stat", path) ^ " "), field)
  fun isDir path = status (path, 0) = "d"
  fun fileSize path = Call'.number (status (path, 1))
  fun modTime path = Time.fromMicroseconds (Int.toLarge (Call'.number (status (path, 2))))

  fun setTime (path, SOME time) = System'.perform ("settime", path, Call'.decimal (Int.fromLarge (Time.toMicroseconds time)))
    | setTime (path, NONE) = setTime (path, SOME (Time.now ()))

  datatype access_mode = A_READ | A_WRITE | A_EXEC

  fun access (path, modes) =
    Call'.succeeded (Prim.system ("access", path, concat (map (fn A_READ => "r" | A_WRITE => "w" | A_EXEC => "x") modes)))

  type file_id = string
  fun fileId path = status (path, 3)
  fun hash id = CharVector.foldl (fn (c, h) => h * 0w31 + Prim.wordFromInt (ord c)) 0w0 id
  val compare = String.compare
end
