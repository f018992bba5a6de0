(* IntInf: the digits of 10000! and of the 100000th Fibonacci number. *)
fun factorial (0 : IntInf.int) = 1
  | factorial n = n * factorial (n - 1)

fun fibonacci (0, a : IntInf.int, _) = a
  | fibonacci (n, a, b) = fibonacci (n - 1, b, a + b)

val () = app (fn n => print (Int.toString (size (IntInf.toString n)) ^ "\n")) [factorial 10000, fibonacci (100000, 0, 1)]
