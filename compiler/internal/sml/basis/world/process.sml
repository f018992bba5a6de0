signature OS_PROCESS =
sig
  eqtype status (* as in SML/NJ *)
  val success : status
  val failure : status
  val isSuccess : status -> bool
  val system : string -> status
  val atExit : (unit -> unit) -> unit
  val exit : status -> 'a
  val terminate : status -> 'a
  val getEnv : string -> string option
  val sleep : Time.time -> unit
end

structure Process' =
struct
  type status = int
  val success = 0
  val failure = 1
  fun isSuccess status = status = success

  fun system command = Call'.number (System'.call ("system", command, ""))

  fun getEnv name =
    let val reply = Prim.system ("getenv", name, "")
    in if Call'.succeeded reply then SOME (Call'.result reply) else NONE end

  fun sleep time =
    if Time.<= (time, Time.zeroTime) then ()
    else ignore (Call'.ask ("sleep", Call'.decimal (Int.fromLarge (Time.toMicroseconds time))))

  val actions : (unit -> unit) list ref = ref []
  val exiting = ref false

  fun atExit action = if !exiting then () else actions := action :: !actions

  fun runActions () =
    case !actions of
      [] => ()
    | action :: rest => (exiting := true; actions := rest; action () handle _ => (); runActions ())

  val terminate = Prim.exit
  fun exit status = (runActions (); terminate status)
end
