structure ListPair =
struct
  exception UnequalLengths

  local
    (* What to do with the lists that remain when one of them has ended. *)
    fun anyLengths _ = ()

    fun sameLengths ([], []) = ()
      | sameLengths _ = raise UnequalLengths

    fun mapUntil ended f lists =
      let
        fun each (x :: xs, y :: ys) = f (x, y) :: each (xs, ys)
          | each rest = (ended rest; [])
      in
        each lists
      end

    fun foldlUntil ended f initial (left, right) =
      let
        fun fold (x :: xs, y :: ys, result) = fold (xs, ys, f (x, y, result))
          | fold (xs, ys, result) = (ended (xs, ys); result)
      in
        fold (left, right, initial)
      end

    fun foldrUntil ended f initial lists =
      let
        fun fold (x :: xs, y :: ys) = f (x, y, fold (xs, ys))
          | fold rest = (ended rest; initial)
      in
        fold lists
      end
  in
    fun map f lists = mapUntil anyLengths f lists
    fun mapEq f lists = mapUntil sameLengths f lists
    fun foldl f initial lists = foldlUntil anyLengths f initial lists
    fun foldlEq f initial lists = foldlUntil sameLengths f initial lists
    fun foldr f initial lists = foldrUntil anyLengths f initial lists
    fun foldrEq f initial lists = foldrUntil sameLengths f initial lists
  end

  fun zip lists = map (fn pair => pair) lists
  fun zipEq lists = mapEq (fn pair => pair) lists
  fun app f lists = foldl (fn (x, y, ()) => f (x, y)) () lists
  fun appEq f lists = foldlEq (fn (x, y, ()) => f (x, y)) () lists

  fun unzip [] = ([], [])
    | unzip ((x, y) :: rest) = let val (xs, ys) = unzip rest in (x :: xs, y :: ys) end

  fun exists test (x :: xs, y :: ys) = test (x, y) orelse exists test (xs, ys)
    | exists _ _ = false

  fun all test (x :: xs, y :: ys) = test (x, y) andalso all test (xs, ys)
    | all _ _ = true

  fun allEq test (x :: xs, y :: ys) = test (x, y) andalso allEq test (xs, ys)
    | allEq _ ([], []) = true
    | allEq _ _ = false
end
