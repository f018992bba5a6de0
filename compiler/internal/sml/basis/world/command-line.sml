signature COMMAND_LINE =
sig
  val name : unit -> string
  val arguments : unit -> string list
end

structure CommandLine : COMMAND_LINE =
struct
  fun words () = Call'.parts #"\000" (Call'.ask ("arguments", ""))
  fun name () = hd (words ())
  fun arguments () = tl (words ())
end
