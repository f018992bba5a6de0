  (* What every sequence defines alike, from its own length and sub. *)
  fun appi f items = Range'.app (0, length items) (fn i => f (i, sub (items, i)))
  fun app f items = Range'.app (0, length items) (fn i => f (sub (items, i)))

  fun foldli f initial items = Range'.foldl (0, length items) (fn (i, result) => f (i, sub (items, i), result)) initial
  fun foldri f initial items = Range'.foldr (0, length items) (fn (i, result) => f (i, sub (items, i), result)) initial
  fun foldl f initial items = Range'.foldl (0, length items) (fn (i, result) => f (sub (items, i), result)) initial
  fun foldr f initial items = Range'.foldr (0, length items) (fn (i, result) => f (sub (items, i), result)) initial

  fun exists test items = Range'.exists (0, length items) (fn i => test (sub (items, i)))
  fun all test items = Range'.all (0, length items) (fn i => test (sub (items, i)))

  local
    fun indexed items = (length items, fn i => sub (items, i))
  in
    fun findi wanted items = Range'.findi wanted (indexed items)
    fun find wanted items = Range'.find wanted (indexed items)
    fun collate compare (left, right) = Range'.collate compare (indexed left, indexed right)
  end
