fun square x =
  x * x
fun add a b =
  a + square b
val total = ref 0
val squares = List.map square [1, 2]
fun tally n =
  total := add (!total) n
val () = List.app tally squares
val () = print "done\n"
val last = (raise Div) handle Div => !total
