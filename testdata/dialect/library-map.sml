use "../basis/lib/show.sml";

structure S = IntRedBlackMap;

val shown = list (pair (int, string)) o S.listItemsi
fun make keys = foldl (fn (k, m) => S.insert (m, k, int k)) S.empty keys
val maps = [S.empty, S.singleton (2, "two"), make [3, 1, 2, 5, 1], make [4, 2, 9]]
val places = map (fn k => (make [3, 1, 2], k)) [0, 1, 3]
fun long s = (note s; size s > 1)
fun even (k, s) = (note s; k mod 2 = 0)
fun both (k, a, b) = int k ^ a ^ "&" ^ b
val () = check "S.isEmpty" bool S.isEmpty maps
val () = check "S.numItems" int S.numItems maps
val () = check "S.insert'" shown (fn (m, k) => S.insert' ((k, "new"), m)) places
val () = check "S.find" (option string) S.find places
val () = check "S.lookup" string S.lookup places
val () = check "S.inDomain" bool S.inDomain places
val () = check "S.remove" (pair (shown, string)) S.remove places
val () = check "S.first" (option string) S.first maps
val () = check "S.firsti" (option (pair (int, string))) S.firsti maps
val () = check "S.listItems" (list string) S.listItems maps
val () = check "S.listKeys" ints S.listKeys maps
val () = check "S.collate" order (S.collate String.compare) (pairs maps)
val () = check "S.unionWith" shown (S.unionWith op ^) (pairs maps)
val () = check "S.unionWithi" shown (S.unionWithi both) (pairs maps)
val () = check "S.intersectWith" shown (S.intersectWith op ^) (pairs maps)
val () = check "S.intersectWithi" shown (S.intersectWithi both) (pairs maps)
val () = check "S.mergeWith" shown (S.mergeWith (fn (a, NONE) => a | _ => NONE)) (pairs maps)
val () = check "S.mergeWithi" shown (S.mergeWithi (fn (k, a, b) => SOME (both (k, getOpt (a, "-"), getOpt (b, "-"))))) (pairs maps)
val () = trace "S.app" unit (S.app note) maps
val () = trace "S.appi" unit (S.appi (ignore o even)) maps
val () = trace "S.map" shown (S.map (bool o long)) maps
val () = trace "S.mapi" shown (S.mapi (bool o even)) maps
val () = check "S.foldl" string (S.foldl op ^ ".") maps
val () = check "S.foldr" string (S.foldr op ^ ".") maps
val () = check "S.foldli" string (S.foldli both ".") maps
val () = check "S.foldri" string (S.foldri both ".") maps
val () = trace "S.filter" shown (S.filter long) maps
val () = trace "S.filteri" shown (S.filteri even) maps
val () = check "S.mapPartial" shown (S.mapPartial (Option.filter long)) maps
val () = check "S.mapPartiali" shown (S.mapPartiali (Option.map #2 o Option.filter even)) maps
val () = trace "S.exists" bool (S.exists long) maps
val () = trace "S.existsi" bool (S.existsi even) maps
val () = trace "S.all" bool (S.all long) maps
val () = trace "S.alli" bool (S.alli even) maps

(* Enough insertions and removals to try every rotation. *)
fun toggle (k, m) = if S.inDomain (m, k) then #1 (S.remove (m, k)) else S.insert (m, k, "")
val () = value "toggled" ints (S.listKeys (foldl toggle S.empty (List.tabulate (400, fn i => i * i * i mod 997 mod 64))))

structure Key = struct type ord_key = int * string fun compare ((a, _), (b, _)) = Int.compare (a, b) end
structure Splay = SplayMapFn (Key)
functor Count (M : ORD_MAP) = struct fun keys ks = M.numItems (foldl (fn (k, m) => M.insert (m, k, ())) M.empty ks) end
structure A = Count (Splay) and B = Count (ListMapFn (Key)) and C = Count (BinaryMapFn (Key)) and D = Count (AtomMap)
val () = check "functors" int (fn count => count [(1, "a"), (2, "b"), (1, "c")]) [A.keys, B.keys, C.keys]
val () = value "AtomMap" int (D.keys (map Atom.atom ["a", "b", "a"]))
