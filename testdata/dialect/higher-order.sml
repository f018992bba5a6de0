(* Functors that are curried, that are inside structures, and that take functors. *)
signature COUNTER = sig type t val zero : t val next : t -> t val show : t -> string end
funsig WRAPPER (C : COUNTER) = COUNTER

structure Plain = struct type t = int val zero = 0 fun next n = n + 1 val show = Int.toString end

functor Logged (val label : string) (C : COUNTER) = struct
  val () = print ("making " ^ label ^ "\n")
  datatype t = Log of C.t * int
  val zero = Log (C.zero, 0)
  fun next (Log (c, steps)) = Log (C.next (C.next c), steps + 1)
  fun show (Log (c, steps)) = label ^ "(" ^ C.show c ^ ", " ^ Int.toString steps ^ ")"
end

functor Twice (functor Wrap : WRAPPER structure C : COUNTER) = Wrap (Wrap (C))
structure Deep = Twice (functor Wrap = Logged (val label = "log") structure C = Plain)
val () = print (Deep.show (Deep.next Deep.zero) ^ "\n")

structure Tickets : sig
  type ticket
  val issue : unit -> ticket
  functor Reader (val first : ticket) : sig val since : ticket -> int end
end = struct
  type ticket = int
  val last = ref 0
  fun issue () = (last := !last + 1; !last)
  functor Reader (val first : ticket) = struct fun since t = t - first end
end
structure Reader = Tickets.Reader (val first = Tickets.issue ())
val () = print (Int.toString (Reader.since (Tickets.issue (); Tickets.issue ())) ^ "\n")
