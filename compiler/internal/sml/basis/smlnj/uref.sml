signature UREF =
sig
  type 'a uref
  val uRef : 'a -> 'a uref
  val equal : 'a uref * 'a uref -> bool
  val !! : 'a uref -> 'a
  val update : 'a uref * 'a -> unit
  val unify : ('a * 'a -> 'a) -> 'a uref * 'a uref -> bool
  val union : 'a uref * 'a uref -> bool
  val link : 'a uref * 'a uref -> bool
end

(* Union-find, by size and with paths compressed. *)
structure URef : UREF =
struct
  datatype 'a node = Root of 'a * int | Link of 'a node ref
  type 'a uref = 'a node ref

  fun uRef x = ref (Root (x, 1))

  fun find cell =
    case !cell of
      Root (x, count) => (cell, x, count)
    | Link parent => let val found as (root, _, _) = find parent in cell := Link root; found end

  fun equal (a, b) = #1 (find a) = #1 (find b)
  fun !! cell = #2 (find cell)
  fun update (cell, x) = let val (root, _, count) = find cell in root := Root (x, count) end

  (* The contents are the second's, as SML/NJ has it; its documentation says the first's. *)
  fun link (a, b) =
    let
      val ((first, _, m), (second, x, n)) = (find a, find b)
      val (root, child) = if m >= n then (first, second) else (second, first)
    in
      first <> second andalso (child := Link root; root := Root (x, m + n); true)
    end

  val union = link
  fun unify combine (a, b) = let val x = combine (!! a, !! b) in link (a, b) before update (a, x) end
end
