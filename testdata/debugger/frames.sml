val calls = ref 0
fun scale k [] = []
  | scale k (x :: xs) = (calls := !calls + 1; k * x :: scale k xs)
fun first xs = hd xs
fun total n = 1 + List.foldl (fn (x, sum) => x + sum) 0 (scale n [4, 5])
val t = total 3
val bad = 1 + first (tl [t])
