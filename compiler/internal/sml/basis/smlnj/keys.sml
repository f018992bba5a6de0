signature ORD_KEY =
sig
  type ord_key
  val compare : ord_key * ord_key -> order
end

signature HASH_KEY =
sig
  type hash_key
  val hashVal : hash_key -> word
  val sameKey : hash_key * hash_key -> bool
end

structure IntKey' =
struct
  type ord_key = int
  type hash_key = int
  fun compare (a : int, b) = if a < b then LESS else if a > b then GREATER else EQUAL
  val hashVal = Prim.wordFromInt
  fun sameKey (a : int, b) = a = b
end

structure WordKey' =
struct
  type ord_key = word
  type hash_key = word
  fun compare (a : word, b) = if a < b then LESS else if a > b then GREATER else EQUAL
  fun hashVal (w : word) = w
  fun sameKey (a : word, b) = a = b
end
