use "../basis/lib/show.sml";

structure S = IntRedBlackSet;

val shown = ints o S.listItems
val sets = [S.empty, S.singleton 2, S.fromList [3, 1, 2, 5, 1], S.fromList [4, 2, 9]]
val places = map (fn k => (S.fromList [3, 1, 2], k)) [0, 1, 3]
fun even k = (note (int k); k mod 2 = 0)
val () = check "S.add" shown S.add places
val () = check "S.add'" shown (fn (s, k) => S.add' (k, s)) places
val () = check "S.addList" shown (fn s => S.addList (s, [7, 2])) sets
val () = check "S.subtract" shown S.subtract places
val () = check "S.subtract'" shown (fn (s, k) => S.subtract' (k, s)) places
val () = check "S.subtractList" shown (fn s => S.subtractList (s, [7, 2])) sets
val () = check "S.delete" shown S.delete places
val () = check "S.member" bool S.member places
val () = check "S.isEmpty" bool S.isEmpty sets
val () = check "S.numItems" int S.numItems sets
val () = check "S.equal" bool S.equal (pairs sets)
val () = check "S.compare" order S.compare (pairs sets)
val () = check "S.isSubset" bool S.isSubset (pairs sets)
val () = check "S.union" shown S.union (pairs sets)
val () = check "S.intersection" shown S.intersection (pairs sets)
val () = check "S.difference" shown S.difference (pairs sets)
val () = check "S.map" shown (S.map (fn k => ~k div 2)) sets
val () = trace "S.app" unit (S.app (note o int)) sets
val () = check "S.foldl" ints (S.foldl op :: []) sets
val () = check "S.foldr" ints (S.foldr op :: []) sets
val () = trace "S.partition" (pair (shown, shown)) (S.partition even) sets
val () = trace "S.filter" shown (S.filter even) sets
val () = trace "S.exists" bool (S.exists even) sets
val () = trace "S.all" bool (S.all even) sets
val () = trace "S.find" (option int) (S.find even) sets

structure Tagged = RedBlackSetFn (type ord_key = int * string fun compare ((a, _), (b, _)) = Int.compare (a, b))
val () = value "an equal item" (list (string o #2)) (Tagged.listItems (Tagged.fromList [(1, "old"), (1, "new")]))
val () = value "AtomSet" (list Atom.toString) (AtomSet.listItems (AtomSet.fromList (map Atom.atom ["ab", "z", "a"])))
