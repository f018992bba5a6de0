(* SML/NJ 110.79 does not have these, or does not fix their results. Each claim is from its later documentation. *)
fun claims name holds = print (name ^ ": " ^ (if List.all (fn b => b) holds then "all true" else PolyML.makestring holds) ^ "\n")
fun fails f = (f (); false) handle Fail _ => true | Empty => true | Subscript => true | Size => true | Domain => true

val m = IntRedBlackMap.insert (IntRedBlackMap.singleton (1, "a"), 2, "b")
val one = IntRedBlackMap.singleton (2, "b")
val () = claims "maps"
  [IntRedBlackMap.listItems (IntRedBlackMap.insertWith op ^ (m, 2, "c")) = ["a", "bc"],
   IntRedBlackMap.listItems (IntRedBlackMap.insertWithi (fn (k, x, y) => Int.toString k ^ x ^ y) (m, 1, "c")) = ["1ac", "b"],
   Option.map #2 (IntRedBlackMap.findAndRemove (m, 1)) = SOME "a", not (isSome (IntRedBlackMap.findAndRemove (m, 3))),
   map (IntRedBlackMap.equiv op =) [(m, m), (m, one)] = [true, false],
   map (IntRedBlackMap.extends op =) [(m, one), (one, m)] = [true, false]]

val (s, t) = (IntRedBlackSet.fromList [1, 2, 3], IntRedBlackSet.fromList [3, 4])
val () = claims "sets"
  [IntRedBlackSet.minItem s = 1, IntRedBlackSet.maxItem s = 3, fails (fn () => IntRedBlackSet.minItem IntRedBlackSet.empty),
   map IntRedBlackSet.disjoint [(s, t), (t, IntRedBlackSet.singleton 1)] = [false, true],
   IntRedBlackSet.toList (IntRedBlackSet.combineWith (fn (_, a, b) => a <> b) (s, t)) = [1, 2, 4],
   IntRedBlackSet.toList (IntRedBlackSet.mapPartial (fn 2 => NONE | k => SOME (~k)) s) = [~3, ~1]]

val table : (int, string) HashTable.hash_table = HashTable.mkTable (Word.fromInt, op =) (1, Domain)
val () = app (HashTable.insertWith op ^ table) [(1, "a"), (1, "b")]
val () = HashTable.insertWithi (fn (k, x, y) => x ^ Int.toString k ^ y) table (1, "c")
val () = claims "tables" [HashTable.findAndRemove table 1 = SOME "ab1c", HashTable.findAndRemove table 1 = NONE]

val () = claims "a stable sort"
  [map #2 (ListMergeSort.sort (fn ((a, _), (b, _)) => a > b) [(1, 1), (1, 2), (0, 3), (0, 4), (1, 5), (0, 6)]) = [3, 4, 6, 1, 2, 5]]

val r = Random.rand (1, 2)
fun draws f = List.tabulate (200, fn _ => f r)
fun both test items = List.exists test items andalso not (List.all test items)
val copy = Random.fromString (Random.toString r)
val () = claims "Random"
  [Random.randWord r = Random.randWord copy,
   Random.randInt (Random.rand (1, 2)) <> Random.randInt (Random.rand (2, 1)),
   ListMergeSort.uniqueSort Int.compare (draws (Random.randRange (~2, 3))) = [~2, ~1, 0, 1, 2, 3],
   both (fn n => n < 0) (draws (Random.randRange (valOf Int.minInt, valOf Int.maxInt))),
   both (fn n => n < 0) (draws Random.randInt), List.all (fn n => n >= 0) (draws Random.randNat),
   List.all (fn x => 0.0 <= x andalso x < 1.0) (draws Random.randReal), both (fn x => x < 0.5) (draws Random.randReal),
   fails (fn () => Random.randRange (2, 1) r), fails (fn () => Random.fromString "?")]

val () = claims "Format"
  [Format.format "%08.2f %#06x %.2s" [Format.LREAL ~1.5, Format.INT 10, Format.STR "abc"] = "-0001.50 0x000a ab",
   Format.format "%+d|% d|%~d|%#X|%#o" (map Format.INT [3, 3, ~3, 255, 8]) = "+3| 3|~3|0XFF|010",
   (ignore (Format.format "%"); false) handle Format.BadFormat => true]

val () = claims "Fn"
  [Fn.id 1 = 1, Fn.const 1 2 = 1, Fn.apply (~, 1) = ~1, Fn.o (~, size) "ab" = ~2, Fn.curry op - 3 1 = 2,
   Fn.uncurry Fn.const (1, 2) = 1, Fn.flip op - (3, 1) = ~2, Fn.equal 1 1, Fn.notEqual 1 2,
   Fn.repeat 3 (fn n => 2 * n) 1 = 8, fails (fn () => Fn.repeat ~1 (fn n : int => n))]

val sides = [Either.INL 1, Either.INR "ab"]
val seen = ref 0
fun see n = seen := 10 * !seen + n
val () = app (fn e => (Either.app (see, see o size) e; Either.appLeft see e; Either.appRight (see o size) e)) sides
val () = claims "Either"
  [map Either.isLeft sides = [true, false], map Either.isRight sides = [false, true], !seen = 1122,
   map Either.asLeft sides = [SOME 1, NONE], map Either.asRight sides = [NONE, SOME "ab"],
   map (Either.proj o Either.map (~, size)) sides = [~1, 2], map (Either.proj o Either.mapRight size) sides = [1, 2],
   Either.partition (map (Either.mapLeft ~) sides) = ([~1], ["ab"]),
   map (Either.fold (op +, fn (s, n) => size s * n) 5) sides = [6, 10]]

structure S = DynamicArray;
fun after change = let val items = S.fromList ([1, 2, 3], 9) in change items; S.toList items end
val items = S.fromVector (Vector.fromList [1, 2, 3], 9)
val () = (seen := 0; S.app see items; S.appi (see o op +) items)
val () = claims "DynamicArray"
  [S.bound (S.array (5, 0)) = ~1, S.default items = 9, map (fn i => S.sub (items, i)) [2, 3, 99] = [3, 9, 9],
   fails (fn () => S.sub (items, ~1)), !seen = 123135,
   after (fn a => S.update (a, 5, 0)) = [1, 2, 3, 9, 9, 0], after (fn a => (S.truncate (a, 1); S.update (a, 2, 0))) = [1, 9, 0],
   after (S.modify ~) = [~1, ~2, ~3], after (S.modifyi op +) = [1, 3, 5],
   S.toVector (S.subArray (items, 2, 3)) = S.vector (S.tabulate (2, fn i => 3 + 6 * i, 0)),
   S.foldl op :: [] items = [3, 2, 1], S.foldr op :: [] items = [1, 2, 3],
   S.foldli (fn (i, _, l) => i :: l) [] items = [2, 1, 0], S.foldri (fn (i, _, l) => i :: l) [] items = [0, 1, 2],
   S.find (fn x => x > 1) items = SOME 2, S.findi (fn (_, x) => x > 1) items = SOME (1, 2),
   S.exists (fn x => x > 2) items, not (S.all (fn x => x > 2) items), S.collate Int.compare (items, S.array (0, 0)) = GREATER]
