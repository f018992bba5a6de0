use "../basis/lib/show.sml";

structure S = HashTable;

val shown = list (pair (int, int)) o S.listItemsi
fun make keys =
  let
    val table = S.mkTable (Word.fromInt, op =) (8, Domain)
  in
    app (fn k => S.insert table (k, 10 * k)) keys;
    table
  end
fun sample () = make [1, 2, 33, 65, 3, ~7, 33]
fun after change = let val table = sample () in change table; (S.numItems table, table) end
val counted = pair (int, shown)
fun odd k = (note (int k); k mod 20 <> 0)
val () = check "S.insert" counted (fn k => after (fn t => S.insert t (k, 0))) [33, 97]
val () = check "S.inDomain" bool (S.inDomain (sample ())) [33, 97]
val () = check "S.lookup" int (S.lookup (sample ())) [33, 97]
val () = check "S.find" (option int) (S.find (sample ())) [33, 97]
val () = trace "S.remove" counted (fn k => after (fn t => note (int (S.remove t k)))) [33, 97]
val () = value "S.clear" counted (after S.clear)
val () = value "S.listItems" ints (S.listItems (make (List.tabulate (70, fn i => 32 * i + i mod 3))))
val () = value "S.bucketSizes" ints (S.bucketSizes (sample ()))
val () = trace "S.app" unit (S.app (note o int)) [sample ()]
val () = trace "S.appi" unit (S.appi (note o int o op +)) [sample ()]
val () = check "S.map" shown (S.map ~) [sample ()]
val () = check "S.mapi" shown (S.mapi op +) [sample ()]
val () = check "S.fold" ints (S.fold op :: []) [sample ()]
val () = check "S.foldi" ints (S.foldi (fn (k, x, seen) => k :: x :: seen) []) [sample ()]
val () = value "S.modify" counted (after (S.modify ~))
val () = value "S.modifyi" counted (after (S.modifyi op +))
val () = trace "S.filter" counted after [S.filter odd]
val () = value "S.filteri" counted (after (S.filteri (fn (k, _) => k > 2)))
val () = value "S.copy" counted (after (S.clear o S.copy))

val texts = ["", "a", "ab", "\255\000", "a text that is long enough to wrap around"]
val () = check "HashString.hashString" word HashString.hashString texts
val () = value "HashString.hashSubstring" word (HashString.hashSubstring (Substring.extract ("cab", 1, NONE)))

val atoms = [Atom.atom "b", Atom.atom "aa", Atom.atom' (Substring.extract ("ab", 1, NONE))]
val () = check "Atom.toString" string Atom.toString atoms
val () = check "Atom.hash" word Atom.hash atoms
val () = check "Atom.same" bool Atom.same (pairs atoms)
val () = check "Atom.sameAtom" bool Atom.sameAtom (pairs atoms)
val () = check "Atom.compare" order Atom.compare (pairs atoms)
val () = check "Atom.lexCompare" order Atom.lexCompare (pairs atoms)

structure Texts = HashTableFn (type hash_key = string val hashVal = HashString.hashString val sameKey : string * string -> bool = op =)
val sizes : int Texts.hash_table = Texts.mkTable (0, Domain)
val () = app (fn s => Texts.insert sizes (s, size s)) texts
val () = value "HashTableFn" ints (Texts.listItems sizes)
val squares : int IntHashTable.hash_table = IntHashTable.mkTable (4, Domain)
val () = app (fn k => IntHashTable.insert squares (k, k * k)) [40, 8, 3]
val () = value "IntHashTable" ints (IntHashTable.listItems squares)
val names : string AtomTable.hash_table = AtomTable.mkTable (4, Domain)
val () = app (fn a => AtomTable.insert names (a, Atom.toString a)) atoms
val () = value "AtomTable" (list string) (AtomTable.listItems names)
