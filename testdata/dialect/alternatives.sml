(* Or-patterns, and vectors as expressions and patterns. *)
fun say n = print (Int.toString n ^ "\n")

(* The alternatives bind their variables in different orders. *)
datatype step = Forward of int * int | Backward of int * int | Stay
fun distance (Forward (from, to) | Backward (to, from)) = to - from
  | distance Stay = 0
val () = app (say o distance) [Forward (1, 10), Backward (1, 10), Stay]

(* The first alternative that matches is the one that binds. *)
fun other ((0, x) | (x, 0) | (_, x)) = x
val () = app (say o other) [(0, 5), (6, 0), (7, 8), (0, 0)]

fun both (a, (1 | 2), whole as (SOME (b, (#"x" | #"y")) | SOME (b, #"z")), c) = a + b + c + #1 (valOf whole)
  | both _ = ~1
val () = app (say o both) [(100, 2, SOME (10, #"z"), 1), (100, 3, SOME (10, #"x"), 1), (200, 1, SOME (20, #"y"), 2), (0, 1, NONE, 0)]

fun inner (ref (SOME n) :: _ | [_, ref (SOME n)]) = n
  | inner _ = 0
val () = say (inner [ref NONE, ref (SOME 4)])

fun caught f =
  let exception Low of int and High of int
  in f (Low, High) handle (Low n | High n) => n | (Div | Overflow) => 0 end
val () = app (say o caught) [fn (l, _) => raise l 1, fn (_, h) => raise h 2, fn _ => 1 div 0]

val (Forward (p, q) | Backward (q, p)) = Backward (3, 4)
val () = say (10 * p + q)
val ((SOME same, _) | (NONE, same)) = (NONE, fn x => x)
val () = say (same 3)

fun sum #[] = 0
  | sum (#[a] | #[a, 0]) = a
  | sum #[a, b] = 10 * a + b
  | sum v = Vector.length v
val () = app (say o sum) [#[], #[7], #[8, 0], #[1, 2], #[1, 2, 3]]

val empty = #[]
val () = say (Vector.length (empty : string vector) + sum empty)
val #[#[x], #[y, z]] = #[#[(print "a"; 1)], #[(print "b"; 2), (print "c"; 3)]]
val () = say (100 * x + 10 * y + z)
val () = say (let val #[n] = #[1, 2] in n end handle Bind => ~2)
val () = say (if #[1, 2] = Vector.fromList [1, 2] then 1 else 0)
val (SOME one | SOME one) = SOME 1
val (1 | 2) = 2
val () = say one
