structure List =
struct
  datatype list = datatype list
  exception Empty = Empty

  val null = null
  val hd = hd
  val tl = tl
  val length = length
  val rev = rev
  val op @ = op @
  val app = app
  val map = map
  val foldl = foldl
  val foldr = foldr

  fun last [] = raise Empty
    | last [x] = x
    | last (_ :: rest) = last rest

  fun getItem [] = NONE
    | getItem (x :: rest) = SOME (x, rest)

  (* A negative count never reaches 0, so these three run off the end. *)
  fun nth ([], _) = raise Subscript
    | nth (x :: rest, n) = if n = 0 then x else nth (rest, n - 1)

  fun take (_, 0) = []
    | take ([], _) = raise Subscript
    | take (x :: rest, n) = x :: take (rest, n - 1)

  fun drop (list, 0) = list
    | drop ([], _) = raise Subscript
    | drop (_ :: rest, n) = drop (rest, n - 1)

  fun revAppend ([], back) = back
    | revAppend (x :: rest, back) = revAppend (rest, x :: back)

  fun concat [] = []
    | concat [list] = list
    | concat (list :: rest) = list @ concat rest

  fun mapPartial f list =
    let
      fun each [] = []
        | each (x :: rest) =
            case f x of
              SOME y => y :: each rest
            | NONE => each rest
    in
      each list
    end

  fun find wanted list =
    let
      fun search [] = NONE
        | search (x :: rest) = if wanted x then SOME x else search rest
    in
      search list
    end

  fun filter keep list =
    let
      fun each [] = []
        | each (x :: rest) = if keep x then x :: each rest else each rest
    in
      each list
    end

  fun partition test list =
    let
      fun sort ([], yes, no) = (rev yes, rev no)
        | sort (x :: rest, yes, no) =
            if test x then sort (rest, x :: yes, no) else sort (rest, yes, x :: no)
    in
      sort (list, [], [])
    end

  fun exists test list =
    let
      fun search [] = false
        | search (x :: rest) = test x orelse search rest
    in
      search list
    end

  fun all test list =
    let
      fun check [] = true
        | check (x :: rest) = test x andalso check rest
    in
      check list
    end

  fun tabulate (n, f) =
    let
      fun from i = if i = n then [] else f i :: from (i + 1)
    in
      if n < 0 then raise Size else from 0
    end

  fun collate compare lists =
    let
      fun walk ([], []) = EQUAL
        | walk ([], _) = LESS
        | walk (_, []) = GREATER
        | walk (x :: xs, y :: ys) =
            case compare (x, y) of
              EQUAL => walk (xs, ys)
            | unequal => unequal
    in
      walk lists
    end
end
