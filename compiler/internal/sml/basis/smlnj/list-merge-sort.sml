signature LIST_SORT =
sig
  val sort : ('a * 'a -> bool) -> 'a list -> 'a list
  val uniqueSort : ('a * 'a -> order) -> 'a list -> 'a list
  val sorted : ('a * 'a -> bool) -> 'a list -> bool
end

structure ListMergeSort : LIST_SORT =
struct
  fun sort greater items =
    let
      fun merge ([], rest, merged) = List.revAppend (merged, rest)
        | merge (rest, [], merged) = List.revAppend (merged, rest)
        | merge (left as x :: xs, right as y :: ys, merged) =
            if greater (x, y) then merge (left, ys, y :: merged) else merge (xs, right, x :: merged)

      fun mergePairs (a :: b :: rest, merged) = mergePairs (rest, merge (a, b, []) :: merged)
        | mergePairs (rest, merged) = List.revAppend (merged, rest)

      fun mergeAll [] = []
        | mergeAll [run] = run
        | mergeAll runs = mergeAll (mergePairs (runs, []))

      (* Splits the items into runs that rise, or that strictly fall, and turns those round. *)
      fun split (x :: y :: rest, runs) = extend (greater (x, y), y, [x], rest, runs)
        | split ([], runs) = rev runs
        | split (last, runs) = rev (last :: runs)

      and extend (falls, last, earlier, rest, runs) =
        if not (null rest) andalso greater (last, hd rest) = falls then extend (falls, hd rest, last :: earlier, tl rest, runs)
        else split (rest, (if falls then last :: earlier else rev (last :: earlier)) :: runs)
    in
      mergeAll (split (items, []))
    end

  fun uniqueSort compare items =
    let
      fun keep (x, kept) = if not (null kept) andalso compare (hd kept, x) = EQUAL then kept else x :: kept
    in
      rev (foldl keep [] (sort (fn pair => compare pair = GREATER) items))
    end

  fun sorted greater (x :: (rest as y :: _)) = not (greater (x, y)) andalso sorted greater rest
    | sorted _ _ = true
end
