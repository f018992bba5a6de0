structure ArraySlice :> ARRAY_SLICE =
struct
  (* An array, a start and a length. *)
  type 'a slice = 'a array * int * int

  fun base (slice : 'a slice) = slice
  fun length ((_, _, n) : 'a slice) = n
  fun isEmpty slice = length slice = 0
  fun full items = (items, 0, Array.length items)
  fun subslice ((items, start, n), i, count) = let val n = Range'.slice (n, i, count) in (items, start + i, n) end
  fun slice (items, i, count) = subslice (full items, i, count)

  fun sub ((items, start, n), i) = if i < 0 orelse i >= n then raise Subscript else Array.sub (items, start + i)

  fun update ((items, start, n), i, x) =
    if i < 0 orelse i >= n then raise Subscript else Array.update (items, start + i, x)

  fun getItem slice = if isEmpty slice then NONE else SOME (sub (slice, 0), subslice (slice, 1, NONE))
  fun vector slice = Vector.tabulate (length slice, fn i => sub (slice, i))

  (* Going through a vector makes it safe for the two to overlap. *)
  fun copy {src, dst, di} = Array.copyVec {src = vector src, dst = dst, di = di}
  fun copyVec {src, dst, di} = Array.copyVec {src = VectorSlice.vector src, dst = dst, di = di}

  (* include traversals *)

  fun modifyi f slice = appi (fn (i, x) => update (slice, i, f (i, x))) slice
  fun modify f slice = modifyi (fn (_, x) => f x) slice
end
