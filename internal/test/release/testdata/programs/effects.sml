exception Empty of int
val count = ref 0
fun sum [] = raise Empty (!count)
  | sum (x :: xs) =
      (count := !count + x;
       1 + sum xs)
val total = sum [3, 4] handle Empty n => n
val record = {a = total, b = "é\n", c = 1.5}
val () = print (#b record) handle Div => ()
