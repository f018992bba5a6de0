(* What SML/NJ added to the Basis in 2015. Each structure is consulted for a name
   that the standard one lacks, so that opening that one hides nothing more. *)

structure ListAdditions' =
struct
  fun foldli f initial items = #2 (foldl (fn (x, (i, result)) => (i + 1, f (i, x, result))) (0, initial) items)
  fun foldri f initial items = #2 (foldr (fn (x, (i, result)) => (i - 1, f (i, x, result))) (length items - 1, initial) items)
  fun appi (f : int * 'a -> unit) items = foldli (fn (i, x, ()) => f (i, x)) () items

  fun revMapPartiali f items = foldli (fn (i, x, made) => case f (i, x) of SOME y => y :: made | NONE => made) [] items
  fun revMapPartial f items = revMapPartiali (fn (_, x) => f x) items
  fun revMapi f items = foldli (fn (i, x, made) => f (i, x) :: made) [] items
  fun revMap f items = foldl (fn (x, made) => f x :: made) [] items
  fun mapi f items = rev (revMapi f items)
  fun mapPartiali f items = rev (revMapPartiali f items)
  fun concatMap f items = List.concat (map f items)
  fun concatMapi f items = List.concat (mapi f items)

  fun foldMapl combine f initial items = foldl (fn (x, result) => combine (f x, result)) initial items
  fun foldMapr combine f initial items = foldr (fn (x, result) => combine (f x, result)) initial items
  fun reduce _ identity [] = identity
    | reduce combine _ (first :: rest) = foldl combine first rest

  fun findi test items =
    let
      fun from (_, []) = NONE
        | from (i, x :: rest) = if test (i, x) then SOME (i, x) else from (i + 1, rest)
    in
      from (0, items)
    end

  fun unfoldr next seed =
    let fun grow (seed, made) = case next seed of SOME (x, seed) => grow (seed, x :: made) | NONE => made
    in grow (seed, []) end
  fun unfoldl next seed = rev (unfoldr next seed)

  fun sub (items, i) = List.nth (items, i)
  fun splitAt (items, i) = (List.take (items, i), List.drop (items, i))
  fun update (items, i, x) =
    case splitAt (items, i) of (front, _ :: back) => front @ x :: back | _ => raise Subscript
end

structure ListPairAdditions' =
struct
  local
    structure L = ListAdditions'
    fun indexed f (i, (x, y)) = f (i, x, y)
    fun folding f (i, (x, y), result) = f (i, x, y, result)
  in
    fun appi f lists = L.appi (indexed f) (ListPair.zip lists)
    fun appiEq f lists = L.appi (indexed f) (ListPair.zipEq lists)
    fun mapi f lists = L.mapi (indexed f) (ListPair.zip lists)
    fun mapiEq f lists = L.mapi (indexed f) (ListPair.zipEq lists)
    fun mapPartial f lists = List.mapPartial f (ListPair.zip lists)
    fun mapPartialEq f lists = List.mapPartial f (ListPair.zipEq lists)
    fun mapPartiali f lists = L.mapPartiali (indexed f) (ListPair.zip lists)
    fun mapPartialiEq f lists = L.mapPartiali (indexed f) (ListPair.zipEq lists)
    fun foldli f initial lists = L.foldli (folding f) initial (ListPair.zip lists)
    fun foldliEq f initial lists = L.foldli (folding f) initial (ListPair.zipEq lists)
    fun foldri f initial lists = L.foldri (folding f) initial (ListPair.zip lists)
    fun foldriEq f initial lists = L.foldri (folding f) initial (ListPair.zipEq lists)
  end
end

structure OptionAdditions' =
struct
  fun isNone option = not (isSome option)
  fun fold _ initial NONE = initial
    | fold f initial (SOME x) = f (x, initial)
end

structure StringAdditions' =
struct
  fun implodeRev chars = implode (rev chars)
  fun rev text = implodeRev (explode text)
  fun concatWithMap separator f items = String.concatWith separator (map f items)
end

structure VectorAdditions' =
struct
  fun toList items = Vector.foldr op :: [] items
  fun append (items, x) = Vector.concat [items, vector [x]]
  fun prepend (x, items) = Vector.concat [vector [x], items]
end

structure ArrayAdditions' =
struct
  fun toList items = Array.foldr op :: [] items
  fun toVector items = Array.vector items
  fun fromVector items = Array.tabulate (Vector.length items, fn i => Vector.sub (items, i))
end
