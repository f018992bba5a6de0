structure CharVector =
struct
  type vector = string
  type elem = char

  val maxLen = Range'.maxLen
  val fromList = implode
  val length = size
  val sub = Prim.stringSub
  val concat = concat

  fun tabulate (n, f) = if n > maxLen then raise Size else implode (List.tabulate (n, f))
  fun mapi f s = tabulate (size s, fn i => f (i, sub (s, i)))
  fun map f s = tabulate (size s, fn i => f (sub (s, i)))

  fun update (s, i, c) =
    if i < 0 orelse i >= size s then raise Subscript
    else concat [substring (s, 0, i), str c, substring (s, i + 1, size s - i - 1)]

  (* include traversals *)
end
