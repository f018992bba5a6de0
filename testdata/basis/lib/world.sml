(* Files, in a temporary folder that is removed afterwards. *)

fun write (name, text) = let val s = TextIO.openOut name in TextIO.output (s, text); TextIO.closeOut s end
fun read name = let val s = TextIO.openIn name in TextIO.inputAll s before TextIO.closeIn s end

fun names folder =
  let
    val stream = OS.FileSys.openDir folder
    fun insert (name, []) = [name]
      | insert (name, first :: rest) = if name < (first : string) then name :: first :: rest else first :: insert (name, rest)
    fun gather found = case OS.FileSys.readDir stream of SOME name => gather (insert (name, found)) | NONE => found
  in
    gather [] before OS.FileSys.closeDir stream
  end

fun removeAll path =
  if OS.FileSys.isDir path then (app (fn name => removeAll (path ^ "/" ^ name)) (names path); OS.FileSys.rmDir path)
  else OS.FileSys.remove path

fun inScratchFolder work =
  let
    val (home, folder) = (OS.FileSys.getDir (), OS.FileSys.tmpName ())
  in
    OS.FileSys.remove folder;
    OS.FileSys.mkDir folder;
    OS.FileSys.chDir folder;
    work () : unit;
    OS.FileSys.chDir home;
    removeAll folder
  end

(* Like check, but it says why a call on the world failed. *)
fun why (IO.Io {cause, ...}) = "Io " ^ why cause
  | why (OS.SysErr (_, SOME error)) = OS.errorName error
  | why e = exnName e

fun try name show f = check name (fn s => s) (fn x => show (f x) handle e => why e);
