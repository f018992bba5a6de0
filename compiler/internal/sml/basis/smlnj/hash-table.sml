signature HASH_TABLE =
sig
  type ('a, 'b) hash_table
  val mkTable : ('a -> word) * ('a * 'a -> bool) -> int * exn -> ('a, 'b) hash_table
  val clear : ('a, 'b) hash_table -> unit
  val insert : ('a, 'b) hash_table -> 'a * 'b -> unit
  val insertWith : ('b * 'b -> 'b) -> ('a, 'b) hash_table -> 'a * 'b -> unit
  val insertWithi : ('a * 'b * 'b -> 'b) -> ('a, 'b) hash_table -> 'a * 'b -> unit
  val inDomain : ('a, 'b) hash_table -> 'a -> bool
  val lookup : ('a, 'b) hash_table -> 'a -> 'b
  val find : ('a, 'b) hash_table -> 'a -> 'b option
  val findAndRemove : ('a, 'b) hash_table -> 'a -> 'b option
  val remove : ('a, 'b) hash_table -> 'a -> 'b
  val numItems : ('a, 'b) hash_table -> int
  val listItems : ('a, 'b) hash_table -> 'b list
  val listItemsi : ('a, 'b) hash_table -> ('a * 'b) list
  val app : ('b -> unit) -> ('a, 'b) hash_table -> unit
  val appi : ('a * 'b -> unit) -> ('a, 'b) hash_table -> unit
  val map : ('b -> 'c) -> ('a, 'b) hash_table -> ('a, 'c) hash_table
  val mapi : ('a * 'b -> 'c) -> ('a, 'b) hash_table -> ('a, 'c) hash_table
  val fold : ('b * 'c -> 'c) -> 'c -> ('a, 'b) hash_table -> 'c
  val foldi : ('a * 'b * 'c -> 'c) -> 'c -> ('a, 'b) hash_table -> 'c
  val modify : ('b -> 'b) -> ('a, 'b) hash_table -> unit
  val modifyi : ('a * 'b -> 'b) -> ('a, 'b) hash_table -> unit
  val filter : ('b -> bool) -> ('a, 'b) hash_table -> unit
  val filteri : ('a * 'b -> bool) -> ('a, 'b) hash_table -> unit
  val copy : ('a, 'b) hash_table -> ('a, 'b) hash_table
  val bucketSizes : ('a, 'b) hash_table -> int list
end

(* The order of a table's entries is not specified, but programs print them. So the sizes,
   and the order within a bucket, are those that SML/NJ is seen to have. *)
structure HashTable :> HASH_TABLE =
struct
  (* An entry is a key's hash, the key and its item. The number of buckets is a power of two. *)
  type ('a, 'b) hash_table =
    {hash : 'a -> word, same : 'a * 'a -> bool, absent : exn, count : int ref, buckets : (word * 'a * 'b) list array ref}

  fun mkTable (hash, same) (hint, absent) =
    let
      val most = 0x100000 (* to start with, whatever the hint *)
      fun enough size = if size >= hint orelse size >= most then size else enough (2 * size)
    in
      {hash = hash, same = same, absent = absent, count = ref 0, buckets = ref (Array.array (enough 32, []))}
    end

  fun place (buckets, code) = Prim.wordToIntX (Prim.wordAnd (code, Prim.wordFromInt (Array.length buckets - 1)))
  fun push buckets (entry as (code, _, _)) =
    let val i = place (buckets, code) in Array.update (buckets, i, entry :: Array.sub (buckets, i)) end

  fun grow buckets =
    let val larger = Array.array (2 * Array.length buckets, []) in Array.app (app (push larger)) buckets; larger end

  fun search ({same, buckets, ...} : ('a, 'b) hash_table, code, key) =
    let
      fun among [] = NONE
        | among ((other, here, x) :: rest) = if code = other andalso same (key, here) then SOME x else among rest
    in
      among (Array.sub (!buckets, place (!buckets, code)))
    end

  (* Puts some entries where a key's entry is. *)
  fun replace ({same, buckets, ...} : ('a, 'b) hash_table, code, key, entries) =
    let
      fun among [] = []
        | among ((entry as (other, here, _)) :: rest) =
            if code = other andalso same (key, here) then entries @ rest else entry :: among rest
      val i = place (!buckets, code)
    in
      Array.update (!buckets, i, among (Array.sub (!buckets, i)))
    end

  fun insertWithi combine (table as {hash, count, buckets, ...} : ('a, 'b) hash_table) (key, x) =
    let
      val code = hash key
    in
      case search (table, code, key) of
        SOME old => replace (table, code, key, [(code, key, combine (key, old, x))])
      | NONE =>
          (push (!buckets) (code, key, x);
           count := !count + 1;
           if !count >= Array.length (!buckets) then buckets := grow (!buckets) else ())
    end

  fun insertWith combine table entry = insertWithi (fn (_, old, x) => combine (old, x)) table entry
  fun insert table entry = insertWithi (fn (_, _, x) => x) table entry

  fun find (table : ('a, 'b) hash_table) key = search (table, #hash table key, key)

  fun findAndRemove (table as {hash, count, ...} : ('a, 'b) hash_table) key =
    let
      val code = hash key
      val found = search (table, code, key)
    in
      if isSome found then (replace (table, code, key, []); count := !count - 1) else ();
      found
    end

  fun present (_, SOME x) = x
    | present (table : ('a, 'b) hash_table, NONE) = raise #absent table

  fun inDomain table key = isSome (find table key)
  fun lookup table key = present (table, find table key)
  fun remove table key = present (table, findAndRemove table key)

  fun numItems (table : ('a, 'b) hash_table) = !(#count table)
  fun clear ({count, buckets, ...} : ('a, 'b) hash_table) = (Array.modify (fn _ => []) (!buckets); count := 0)
  fun bucketSizes (table : ('a, 'b) hash_table) = Array.foldr (fn (bucket, later) => length bucket :: later) [] (!(#buckets table))

  fun listItemsi (table : ('a, 'b) hash_table) =
    Array.foldr (fn (bucket, later) => foldl (fn ((_, key, x), later) => (key, x) :: later) later bucket) [] (!(#buckets table))

  fun listItems table = map (fn (_, x) => x) (listItemsi table)

  fun foldi f initial (table : ('a, 'b) hash_table) =
    Array.foldl (fn (bucket, result) => foldl (fn ((_, key, x), result) => f (key, x, result)) result bucket)
      initial (!(#buckets table))

  fun mapBucket f bucket = map (fn (code, key, x) => (code, key, f (key, x))) bucket

  fun mapi f ({hash, same, absent, count, buckets} : ('a, 'b) hash_table) =
    {hash = hash, same = same, absent = absent, count = ref (!count),
     buckets = ref (Array.tabulate (Array.length (!buckets), fn i => mapBucket f (Array.sub (!buckets, i))))}

  fun modifyi f (table : ('a, 'b) hash_table) = Array.modify (mapBucket f) (!(#buckets table))

  fun filteri test ({count, buckets, ...} : ('a, 'b) hash_table) =
    let
      fun sift bucket =
        let
          val kept = List.filter (fn (_, key, x) => test (key, x)) bucket
        in
          count := !count - length bucket + length kept;
          kept
        end
    in
      Array.modify sift (!buckets)
    end

  fun appi f table = foldi (fn (key, x, ()) => f (key, x)) () table
  fun app f table = appi (fn (_, x) => f x) table
  fun fold f initial table = foldi (fn (_, x, result) => f (x, result)) initial table
  fun map f table = mapi (fn (_, x) => f x) table
  fun modify f table = modifyi (fn (_, x) => f x) table
  fun filter test table = filteri (fn (_, x) => test x) table
  fun copy table = map (fn x => x) table
end
