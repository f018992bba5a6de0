structure VectorSlice :> VECTOR_SLICE =
struct
  (* A vector, a start and a length. *)
  type 'a slice = 'a vector * int * int

  fun base (slice : 'a slice) = slice
  fun length ((_, _, n) : 'a slice) = n
  fun isEmpty slice = length slice = 0
  fun full items = (items, 0, Vector.length items)
  fun subslice ((items, start, n), i, count) = let val n = Range'.slice (n, i, count) in (items, start + i, n) end
  fun slice (items, i, count) = subslice (full items, i, count)

  fun sub ((items, start, n), i) = if i < 0 orelse i >= n then raise Subscript else Vector.sub (items, start + i)
  fun getItem slice = if isEmpty slice then NONE else SOME (sub (slice, 0), subslice (slice, 1, NONE))

  fun mapi f slice = Vector.tabulate (length slice, fn i => f (i, sub (slice, i)))
  fun map f slice = mapi (fn (_, x) => f x) slice
  fun vector slice = mapi (fn (_, x) => x) slice
  fun concat slices = Vector.concat (List.map vector slices)

  (* include traversals *)
end
