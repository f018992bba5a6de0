(* Each application of a functor runs its body, and has its own state and exceptions. *)
fun say text = print (text ^ "\n")

signature ORDERED = sig type t val compare : t * t -> order val show : t -> string end

functor Heap (Item : ORDERED) :> sig
  type heap
  exception Empty
  val empty : heap
  val insert : Item.t * heap -> heap
  val least : heap -> Item.t
  val merges : int ref
end = struct
  datatype heap = Leaf | Node of Item.t * heap * heap
  exception Empty
  val empty = Leaf
  val merges = ref 0
  fun merge (Leaf, h) = h
    | merge (h, Leaf) = h
    | merge (a as Node (x, l, r), b as Node (y, _, _)) =
        (merges := !merges + 1;
         if Item.compare (x, y) = GREATER then merge (b, a) else Node (x, merge (r, b), l))
  fun insert (x, h) = merge (Node (x, Leaf, Leaf), h)
  fun least Leaf = raise Empty
    | least (Node (x, _, _)) = x
  val () = say "a heap"
end

functor Reverse (O : ORDERED) = struct open O fun compare (a, b) = O.compare (b, a) end
functor Pair (structure A : ORDERED structure B : ORDERED) = struct
  type t = A.t * B.t
  fun compare ((a, b), (c, d)) = case A.compare (a, c) of EQUAL => B.compare (b, d) | other => other
  fun show (a, b) = A.show a ^ "," ^ B.show b
end

structure Ints = struct type t = int val compare = Int.compare val show = Int.toString end
structure Reals = struct type t = real val compare = Real.compare val show = Real.toString end
structure Both = Pair (structure A = Ints structure B = Reverse (Reals))
structure Low = Heap (Ints) and High = Heap (Reverse (Ints)) and Mixed = Heap (Both)

val () = say (Ints.show (Low.least (foldl Low.insert Low.empty [3, 1, 4, 1, 5])))
val () = say (Ints.show (High.least (foldl High.insert High.empty [3, 9, 4])))
val () = say (Both.show (Mixed.least (foldl Mixed.insert Mixed.empty [(2, 9.0), (1, 0.5), (1, 2.5)])))
val () = say (String.concatWith " " (map (Int.toString o !) [Low.merges, High.merges, Mixed.merges]))
val () = (ignore (Low.least Low.empty)) handle High.Empty => say "the wrong one" | Low.Empty => say "its own"

(* The argument runs before the body, and the body sees the names of its declaration. *)
val greeting = "declared"
functor Show (exception Stop of int datatype 'a box = Box of 'a | Bare val it : int box) = struct
  val () = say greeting
  fun inside (Box x) = x | inside Bare = raise Stop 7
  val n = inside it
  val m = inside Bare handle Stop k => k
end
val greeting = "applied"
structure S = Show (val () = say greeting exception Stop of int datatype 'a box = Bare | Box of 'a val it = Box 5)
val () = say (Int.toString (10 * S.n + S.m))

(* A functor that is never applied does nothing. *)
functor Never () = struct val () = say "never" end

functor Member (eqtype 'a t val wrap : 'a -> 'a t) = struct fun has (x, xs) = List.exists (fn y => y = wrap x) xs end
structure M = Member (type 'a t = 'a list * int fun wrap x = ([x], 0))
val () = say (Bool.toString (M.has ("a", [(["b"], 0), (["a"], 0)]) andalso not (M.has (1, [([1], 1)]))))
