(* Search trees that are balanced by weight, for every set and map. Here is all
   that needs no order on the keys. Functions are applied in the order of the keys.

   Neither side of a node weighs more than three times the other. Hirai and Yamamoto,
   "Balancing weight-balanced trees" (2011), prove that these rotations keep it so. *)
structure Tree' =
struct
  (* A node starts with the number of keys in it. *)
  datatype ('k, 'v) tree = Leaf | Node of int * ('k, 'v) tree * 'k * 'v * ('k, 'v) tree

  val empty = Leaf
  fun singleton (key, x) = Node (1, Leaf, key, x, Leaf)

  fun isEmpty Leaf = true
    | isEmpty _ = false

  fun numItems Leaf = 0
    | numItems (Node (count, _, _, _, _)) = count

  local
    fun weight tree = numItems tree + 1
    fun node (left, key, x, right) = Node (numItems left + numItems right + 1, left, key, x, right)

    fun rotateLeft (left, key, x, Node (_, inner, rightKey, y, outer)) =
          (case (weight inner < 2 * weight outer, inner) of
             (false, Node (_, a, innerKey, z, b)) => node (node (left, key, x, a), innerKey, z, node (b, rightKey, y, outer))
           | _ => node (node (left, key, x, inner), rightKey, y, outer))
      | rotateLeft parts = node parts

    fun rotateRight (Node (_, outer, leftKey, y, inner), key, x, right) =
          (case (weight inner < 2 * weight outer, inner) of
             (false, Node (_, a, innerKey, z, b)) => node (node (outer, leftKey, y, a), innerKey, z, node (b, key, x, right))
           | _ => node (outer, leftKey, y, node (inner, key, x, right)))
      | rotateRight parts = node parts
  in
    (* Makes a node, one side of which has just gained or lost a key. *)
    fun balance (left, key, x, right) =
      let
        val (l, r) = (weight left, weight right)
      in
        if r > 3 * l then rotateLeft (left, key, x, right)
        else if l > 3 * r then rotateRight (left, key, x, right)
        else Node (l + r - 1, left, key, x, right)
      end

    (* From pairs in increasing order. *)
    fun fromSorted pairs =
      let
        fun build (0, pairs) = (Leaf, pairs)
          | build (count, pairs) =
              case build (count div 2, pairs) of
                (left, (key, x) :: later) =>
                  let val (right, rest) = build (count - count div 2 - 1, later) in (node (left, key, x, right), rest) end
              | finished => finished
      in
        #1 (build (length pairs, pairs))
      end
  end

  (* Joins the two sides of a node, without its key. *)
  fun glue (left, Leaf) = left
    | glue (left, Node (_, a, key, x, b)) =
        let
          fun takeLeast (Leaf, key, x, right) = (key, x, right)
            | takeLeast (Node (_, a, lower, y, b), key, x, right) =
                let val (least, z, rest) = takeLeast (a, lower, y, b) in (least, z, balance (rest, key, x, right)) end
          val (least, y, right) = takeLeast (a, key, x, b)
        in
          balance (left, least, y, right)
        end

  fun firsti Leaf = NONE
    | firsti (Node (_, Leaf, key, x, _)) = SOME (key, x)
    | firsti (Node (_, left, _, _, _)) = firsti left

  fun lasti Leaf = NONE
    | lasti (Node (_, _, key, x, Leaf)) = SOME (key, x)
    | lasti (Node (_, _, _, _, right)) = lasti right

  fun first tree = Option.map (fn (_, x) => x) (firsti tree)

  fun foldli f initial tree =
    let
      fun walk (Leaf, result) = result
        | walk (Node (_, left, key, x, right), result) = walk (right, f (key, x, walk (left, result)))
    in
      walk (tree, initial)
    end

  fun foldri f initial tree =
    let
      fun walk (Leaf, result) = result
        | walk (Node (_, left, key, x, right), result) = walk (left, f (key, x, walk (right, result)))
    in
      walk (tree, initial)
    end

  fun findi _ Leaf = NONE
    | findi wanted (Node (_, left, key, x, right)) =
        case findi wanted left of
          NONE => if wanted (key, x) then SOME (key, x) else findi wanted right
        | found => found

  fun mapi _ Leaf = Leaf
    | mapi f (Node (count, left, key, x, right)) = Node (count, mapi f left, key, f (key, x), mapi f right)

  fun mapPartiali f tree =
    fromSorted (rev (foldli (fn (key, x, kept) => case f (key, x) of SOME y => (key, y) :: kept | NONE => kept) [] tree))

  fun listItemsi tree = foldri (fn (key, x, later) => (key, x) :: later) [] tree
  fun listItems tree = foldri (fn (_, x, later) => x :: later) [] tree
  fun listKeys tree = foldri (fn (key, _, later) => key :: later) [] tree
  fun appi f tree = foldli (fn (key, x, ()) => f (key, x)) () tree
  fun filteri test tree = mapPartiali (fn (key, x) => if test (key, x) then SOME x else NONE) tree
  fun existsi test tree = isSome (findi test tree)
  fun alli test tree = not (existsi (not o test) tree)

  fun foldl f initial tree = foldli (fn (_, x, result) => f (x, result)) initial tree
  fun foldr f initial tree = foldri (fn (_, x, result) => f (x, result)) initial tree
  fun app f tree = appi (fn (_, x) => f x) tree
  fun map f tree = mapi (fn (_, x) => f x) tree
  fun mapPartial f tree = mapPartiali (fn (_, x) => f x) tree
  fun filter test tree = filteri (fn (_, x) => test x) tree
  fun exists test tree = existsi (fn (_, x) => test x) tree
  fun all test tree = alli (fn (_, x) => test x) tree
end

(* The rest of a map, which does compare keys. *)
functor SearchTree' (K : ORD_KEY) =
struct
  open Tree'
  structure Key = K
  type 'a map = (K.ord_key, 'a) tree

  fun find (Leaf, _) = NONE
    | find (Node (_, left, here, x, right), key) =
        case K.compare (key, here) of
          LESS => find (left, key)
        | EQUAL => SOME x
        | GREATER => find (right, key)

  fun inDomain place = isSome (find place)
  fun lookup place = case find place of SOME x => x | NONE => raise LibBase.NotFound

  fun insertWithi combine (tree, key, x) =
    let
      fun into Leaf = singleton (key, x)
        | into (Node (count, left, here, old, right)) =
            case K.compare (key, here) of
              LESS => balance (into left, here, old, right)
            | EQUAL => Node (count, left, key, combine (key, old, x), right)
            | GREATER => balance (left, here, old, into right)
    in
      into tree
    end

  fun insertWith combine entry = insertWithi (fn (_, old, x) => combine (old, x)) entry
  fun insert entry = insertWithi (fn (_, _, x) => x) entry
  fun insert' ((key, x), tree) = insert (tree, key, x)

  fun without (Leaf, _) = Leaf
    | without (Node (_, left, here, x, right), key) =
        case K.compare (key, here) of
          LESS => balance (without (left, key), here, x, right)
        | EQUAL => glue (left, right)
        | GREATER => balance (left, here, x, without (right, key))

  fun findAndRemove place = Option.map (fn x => (without place, x)) (find place)
  fun remove place = let val x = lookup place in (without place, x) end

  (* These two go through the smaller map, and search the larger. *)
  fun unionWithi combine (a, b) =
    if numItems a >= numItems b then foldli (fn (key, y, union) => insertWithi combine (union, key, y)) a b
    else foldli (fn (key, x, union) => insertWithi (fn (key, y, x) => combine (key, x, y)) (union, key, x)) b a

  fun intersectWithi combine (a, b) =
    if numItems a <= numItems b then mapPartiali (fn (key, x) => Option.map (fn y => combine (key, x, y)) (find (b, key))) a
    else mapPartiali (fn (key, y) => Option.map (fn x => combine (key, x, y)) (find (a, key))) b

  fun mergeWithi combine (a, b) =
    let
      val sides =
        unionWithi (fn (_, (x, _), (_, y)) => (x, y)) (map (fn x => (SOME x, NONE)) a, map (fn y => (NONE, SOME y)) b)
    in
      mapPartiali (fn (key, (x, y)) => combine (key, x, y)) sides
    end

  fun unionWith combine maps = unionWithi (fn (_, x, y) => combine (x, y)) maps
  fun intersectWith combine maps = intersectWithi (fn (_, x, y) => combine (x, y)) maps
  fun mergeWith combine maps = mergeWithi (fn (_, x, y) => combine (x, y)) maps

  fun collate compare (a, b) =
    let
      fun from ([], []) = EQUAL
        | from ([], _) = LESS
        | from (_, []) = GREATER
        | from ((key, x) :: laterA, (other, y) :: laterB) =
            case (case K.compare (key, other) of EQUAL => compare (x, y) | unequal => unequal) of
              EQUAL => from (laterA, laterB)
            | unequal => unequal
    in
      from (listItemsi a, listItemsi b)
    end

  fun extends test (a, b) = alli (fn (key, y) => case find (a, key) of SOME x => test (x, y) | NONE => false) b
  fun equiv test (a, b) = numItems a = numItems b andalso extends test (a, b)
end
