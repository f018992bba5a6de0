signature ORD_SET =
sig
  structure Key : ORD_KEY
  type item = Key.ord_key
  type set
  val empty : set
  val singleton : item -> set
  val fromList : item list -> set
  val toList : set -> item list
  val listItems : set -> item list
  val add : set * item -> set
  val add' : item * set -> set
  val addList : set * item list -> set
  val subtract : set * item -> set
  val subtract' : item * set -> set
  val subtractList : set * item list -> set
  val delete : set * item -> set
  val member : set * item -> bool
  val isEmpty : set -> bool
  val minItem : set -> item
  val maxItem : set -> item
  val equal : set * set -> bool
  val compare : set * set -> order
  val isSubset : set * set -> bool
  val disjoint : set * set -> bool
  val numItems : set -> int
  val union : set * set -> set
  val intersection : set * set -> set
  val difference : set * set -> set
  val combineWith : (item * bool * bool -> bool) -> set * set -> set
  val map : (item -> item) -> set -> set
  val mapPartial : (item -> item option) -> set -> set
  val app : (item -> unit) -> set -> unit
  val foldl : (item * 'a -> 'a) -> 'a -> set -> 'a
  val foldr : (item * 'a -> 'a) -> 'a -> set -> 'a
  val partition : (item -> bool) -> set -> set * set
  val filter : (item -> bool) -> set -> set
  val exists : (item -> bool) -> set -> bool
  val all : (item -> bool) -> set -> bool
  val find : (item -> bool) -> set -> item option
end

(* A set is a map to unit. *)
functor BinarySetFn (K : ORD_KEY) :> ORD_SET where type Key.ord_key = K.ord_key =
struct
  structure Key = K
  structure Map = SearchTree' (K)
  type item = K.ord_key
  type set = unit Map.map

  val empty = Map.empty
  val isEmpty = Map.isEmpty
  val numItems = Map.numItems
  val member = Map.inDomain
  val subtract = Map.without
  val toList = Map.listKeys
  val listItems = toList

  fun singleton item = Map.singleton (item, ())
  fun add (set, item) = Map.insert (set, item, ())
  fun add' (item, set) = add (set, item)
  fun addList (set, items) = foldl add' set items
  fun fromList items = addList (empty, items)
  fun subtract' (item, set) = subtract (set, item)
  fun subtractList (set, items) = foldl subtract' set items
  fun delete place = #1 (Map.remove place)

  fun minItem set = case Map.firsti set of SOME (item, ()) => item | NONE => raise Empty
  fun maxItem set = case Map.lasti set of SOME (item, ()) => item | NONE => raise Empty

  fun foldl f initial set = Map.foldli (fn (item, (), result) => f (item, result)) initial set
  fun foldr f initial set = Map.foldri (fn (item, (), result) => f (item, result)) initial set
  fun app f set = Map.appi (fn (item, ()) => f item) set
  fun filter test set = Map.filteri (fn (item, ()) => test item) set
  fun find test set = Option.map (fn (item, ()) => item) (Map.findi (fn (item, ()) => test item) set)
  fun exists test set = isSome (find test set)
  fun all test set = not (exists (not o test) set)
  fun map f set = foldl (fn (item, image) => add (image, f item)) empty set
  fun mapPartial f set = foldl (fn (item, image) => case f item of SOME y => add (image, y) | NONE => image) empty set

  fun partition test set =
    let
      val verdicts = Map.mapi (fn (item, ()) => test item) set
      fun those wanted = Map.mapPartial (fn verdict => if verdict = wanted then SOME () else NONE) verdicts
    in
      (those true, those false)
    end

  fun compare sets = Map.collate (fn ((), ()) => EQUAL) sets
  fun isSubset (a, b) = all (fn item => member (b, item)) a
  fun equal (a, b) = numItems a = numItems b andalso isSubset (a, b)
  fun disjoint (a, b) = not (exists (fn item => member (b, item)) a)
  fun union sets = Map.unionWith ignore sets
  fun intersection sets = Map.intersectWith ignore sets

  fun difference (a, b) =
    if numItems b < numItems a then foldl subtract' a b else filter (fn item => not (member (b, item))) a

  fun combineWith keep sets = Map.mergeWithi (fn (item, x, y) => if keep (item, isSome x, isSome y) then SOME () else NONE) sets
end

functor RedBlackSetFn (K : ORD_KEY) = BinarySetFn (K)
functor SplaySetFn (K : ORD_KEY) = BinarySetFn (K)
functor ListSetFn (K : ORD_KEY) = BinarySetFn (K)
