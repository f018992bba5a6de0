(* Suspensions. $ x is one that was never delayed, so it is a value and can be polymorphic. *)

structure Cell' = struct datatype 'a cell = Forced of 'a | Waiting of unit -> 'a end

structure Lazy = struct datatype 'a susp = $ of 'a | Delayed' of 'a Cell'.cell ref end

(* What the front end expands lazy declarations and patterns into. *)
structure Susp' =
struct
  open Cell' Lazy
  val yes = true
  val no = false

  fun delay compute = Delayed' (ref (Waiting compute))

  fun force ($ x) = x
    | force (Delayed' (ref (Forced x))) = x
    | force (Delayed' (cell as ref (Waiting compute))) = let val x = compute () in cell := Forced x; x end

  fun fix body =
    let
      val cell = ref (Waiting (fn () => raise Bind))
      val itself = Delayed' cell
    in
      cell := Waiting (fn () => body itself);
      itself
    end
end

signature SUSP =
sig
  type 'a susp
  val delay : (unit -> 'a) -> 'a susp
  val force : 'a susp -> 'a
end

structure SMLofNJ = struct structure Susp :> SUSP = Susp' end
