structure OS =
struct
  type syserror = int
  exception SysErr of string * syserror option

  structure Process :>
  sig
    type status
    val success : status
    val failure : status
    val isSuccess : status -> bool
    val exit : status -> 'a
    val terminate : status -> 'a
  end =
  struct
    type status = int
    val success = 0
    val failure = 1
    fun isSuccess status = status = success
    val exit = Prim.exit
    val terminate = Prim.exit
  end
end

structure IO =
struct
  exception Io of {name : string, function : string, cause : exn}
  exception BlockingNotSupported
  exception NonblockingNotSupported
  exception RandomAccessNotSupported
  exception ClosedStream
  datatype buffer_mode = NO_BUF | LINE_BUF | BLOCK_BUF
end

(* A program takes no arguments, so that it runs alike on every machine. *)
structure CommandLine =
struct
  fun name () = "lockstep"
  fun arguments () : string list = []
end
