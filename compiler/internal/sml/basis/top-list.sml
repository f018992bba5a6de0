(* The list functions that need no structure. Those that take a function keep
   it out of their loops, so that inlining them specialises the loop. *)

exception Empty

fun null [] = true
  | null (_ :: _) = false

fun hd (x :: _) = x
  | hd [] = raise Empty

fun tl (_ :: rest) = rest
  | tl [] = raise Empty

fun length list =
  let
    fun count ([], n) = n
      | count (_ :: rest, n) = count (rest, n + 1)
  in
    count (list, 0)
  end

fun rev list =
  let
    fun onto ([], reversed) = reversed
      | onto (x :: rest, reversed) = onto (rest, x :: reversed)
  in
    onto (list, [])
  end

fun op @ ([], back) = back
  | op @ (x :: rest, back) = x :: rest @ back

fun app (f : 'a -> unit) list =
  let
    fun each [] = ()
      | each (x :: rest) = (f x; each rest)
  in
    each list
  end

fun map f list =
  let
    fun each [] = []
      | each (x :: rest) = f x :: each rest
  in
    each list
  end

fun foldl f initial list =
  let
    fun fold ([], result) = result
      | fold (x :: rest, result) = fold (rest, f (x, result))
  in
    fold (list, initial)
  end

fun foldr f initial list =
  let
    fun fold [] = initial
      | fold (x :: rest) = f (x, fold rest)
  in
    fold list
  end
