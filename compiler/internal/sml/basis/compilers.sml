(* The few names of particular compilers that course files and their test
   libraries use. Lockstep prints values whole, so the settings change nothing. *)

structure PolyML =
struct
  val makestring = Prim.valueToString
  fun print_depth (_ : int) = ()
end

structure Control =
struct
  val polyEqWarn = ref true

  structure Print =
  struct
    val printDepth = ref 10
    val printLength = ref 16
    val stringDepth = ref 70
    val intinfDepth = ref 70
    val linewidth = ref 79
  end

  val lazysml = ref false
end
