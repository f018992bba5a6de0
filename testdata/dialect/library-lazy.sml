Control.lazysml := true;
open Lazy;
fun say text = print (text ^ "\n")
fun show numbers = say (String.concatWith " " (map Int.toString numbers))
fun force ($ x) = x

(* A suspension is computed when a pattern needs it, and only once. *)
fun lazy noisy (text, x) = (say text; $ x)
val once = noisy ("computed", 7)
val () = say "made"
val () = show [force once, force once]
val $ seven = once
val lazy later = (say "later"; $ 1)
val () = show [seven, case (later, once) of ($ 0, _) => 0 | ($ a, $ b) => a + b]

(* One that raises is tried again. *)
val lazy failing : int susp = (say "trying"; raise Div)
val () = show [force failing handle Div => 0, force failing handle Div => 1]
exception Carrying of int susp
val () = show [(raise Carrying (noisy ("carried", 3))) handle Carrying ($ 2) => 0 | Carrying ($ n) => n]

datatype 'a cell = Nil | Cons of 'a * 'a cell susp
val empty = $ Nil
infixr 5 ++
fun lazy ($ Nil) ++ t = t
  | ($ (Cons (x, s))) ++ t = $ (Cons (x, s ++ t))
fun lazy from n = $ (Cons (n, from (n + 1)))
fun lazy take 0 _ = empty
  | take _ ($ Nil) = empty
  | take n ($ (Cons (x, s))) = $ (Cons (x, take (n - 1) s))
fun toList ($ Nil) = []
  | toList ($ (Cons (x, s))) = x :: toList s
fun second ($ (Cons (_, $ (Cons (x, _))))) = x
  | second _ = 0
val () = show (second (from 5) :: second empty :: toList (take 5 (take 2 (from 1) ++ from 10)))
val () = app say (toList ($ (Cons ("polymorphic", empty))))

structure Stream =
struct
  datatype lazy 'a stream = End | More of 'a * 'a stream
  fun lazy sum (More (x, s), More (y, t)) = More (x + y, sum (s, t))
    | sum _ = End
  fun lazy rest (More (_, s)) = s
    | rest End = End
  val rec lazy fibonacci = More (0, More (1, sum (fibonacci, rest fibonacci)))
end
fun first 0 _ = []
  | first _ Stream.End = []
  | first n (Stream.More (x, s)) = x :: first (n - 1) s
val () = show (first 10 Stream.fibonacci)

val delayed = SMLofNJ.Susp.delay (fn () => (say "delayed"; 4))
val () = show [SMLofNJ.Susp.force delayed, SMLofNJ.Susp.force delayed]
