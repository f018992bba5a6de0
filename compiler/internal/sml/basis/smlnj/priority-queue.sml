signature PRIORITY =
sig
  type priority
  val compare : priority * priority -> order
  type item
  val priority : item -> priority
end

signature MONO_PRIORITYQ =
sig
  type item
  type queue
  val empty : queue
  val singleton : item -> queue
  val fromList : item list -> queue
  val insert : item * queue -> queue
  val remove : queue -> item * queue
  val next : queue -> (item * queue) option
  val merge : queue * queue -> queue
  val numItems : queue -> int
  val isEmpty : queue -> bool
end

(* The item of the greatest priority leaves first. *)
functor LeftPriorityQFn (P : PRIORITY) :> MONO_PRIORITYQ where type item = P.item =
struct
  type item = P.item

  (* A node starts with the number of items in it. Its right side has no more than its left. *)
  datatype queue = Leaf | Node of int * item * queue * queue

  val empty = Leaf
  fun singleton x = Node (1, x, Leaf, Leaf)

  fun numItems Leaf = 0
    | numItems (Node (count, _, _, _)) = count

  fun isEmpty queue = numItems queue = 0

  fun node (x, a, b) =
    let
      val count = numItems a + numItems b + 1
    in
      if numItems a >= numItems b then Node (count, x, a, b) else Node (count, x, b, a)
    end

  fun merge (Leaf, queue) = queue
    | merge (queue, Leaf) = queue
    | merge (a as Node (_, x, leftA, rightA), b as Node (_, y, leftB, rightB)) =
        if P.compare (P.priority x, P.priority y) = GREATER then node (x, leftA, merge (rightA, b))
        else node (y, leftB, merge (a, rightB))

  fun insert (x, queue) = merge (singleton x, queue)
  fun fromList items = foldl insert empty items

  fun next Leaf = NONE
    | next (Node (_, x, left, right)) = SOME (x, merge (left, right))

  fun remove queue = case next queue of SOME taken => taken | NONE => raise Empty
end
