(* An imperative stream: its name, and a place for the stream beneath. The debugger shows only the name. *)
datatype 'a stream' = Stream' of string * 'a ref

(* Open files, beneath the streams. *)
structure File' =
struct
  type file = {name : string, descriptor : string option ref} (* NONE once it is closed *)

  val blockSize = 4096

  fun failure (name, function) (cause as IO.Io _) = cause
    | failure (name, function) cause = IO.Io {name = name, function = function, cause = cause}

  fun openFile (function, name, mode) : file =
    {name = name, descriptor = ref (SOME (System'.call ("open", name, mode)))}
    handle cause => raise failure (name, function) cause

  fun call ({name, descriptor} : file, operation, argument) =
    case !descriptor of
      SOME number => System'.call (operation, number, argument)
    | NONE => raise failure (name, operation) IO.ClosedStream

  fun read (file, count) = if count < 0 then raise Size else call (file, "read", Call'.decimal count)
  fun write (file, text) = ignore (call (file, "write", text))
  fun flush file = ignore (call (file, "flush", ""))
  fun seek file position = ignore (call (file, "seek", Call'.decimal position))
  fun position file () = Call'.number (call (file, "tell", ""))
  fun size file () = Call'.number (call (file, "size", ""))

  fun close ({descriptor, ...} : file) =
    case !descriptor of
      SOME number => (descriptor := NONE; System'.perform ("close", number, ""))
    | NONE => ()
end
