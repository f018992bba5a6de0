structure Vector =
struct
  type 'a vector = 'a vector

  val maxLen = Range'.maxLen
  val fromList = Prim.vectorFromList
  val length = Prim.vectorLength
  val sub = Prim.vectorSub

  (* include traversals *)

  fun tabulate (n, f) = Array.vector (Array.tabulate (n, f))
  fun mapi f items = tabulate (length items, fn i => f (i, sub (items, i)))
  fun map f items = tabulate (length items, fn i => f (sub (items, i)))

  fun update (items, index, x) =
    if index < 0 orelse index >= length items then raise Subscript
    else mapi (fn (i, old) => if i = index then x else old) items

  fun concat vectors = fromList (List.foldr (fn (items, rest) => foldr op :: rest items) [] vectors)
end
