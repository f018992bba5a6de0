signature ARRAY_SORT =
sig
  val sort : ('a * 'a -> order) -> 'a array -> unit
  val sorted : ('a * 'a -> order) -> 'a array -> bool
end

structure ArrayQSort : ARRAY_SORT =
struct
  fun sort compare items =
    ignore
      (foldl (fn (x, i) => (Array.update (items, i, x); i + 1)) 0
         (ListMergeSort.sort (fn pair => compare pair = GREATER) (Array.foldr op :: [] items)))

  fun sorted compare items =
    Range'.all (1, Array.length items) (fn i => compare (Array.sub (items, i - 1), Array.sub (items, i)) <> GREATER)
end
