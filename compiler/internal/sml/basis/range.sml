(* Loops over the indices from start up to, but not including, stop. Strings,
   vectors, arrays and their slices are all traversed with these. *)
structure Range' =
struct
  val maxLen = 1099511627775

  fun app (start, stop) (f : int -> unit) =
    let
      fun from i = if i < stop then (f i; from (i + 1)) else ()
    in
      from start
    end

  fun foldl (start, stop) f initial =
    let
      fun from (i, result) = if i < stop then from (i + 1, f (i, result)) else result
    in
      from (start, initial)
    end

  fun foldr (start, stop) f initial =
    let
      fun from (i, result) = if i >= start then from (i - 1, f (i, result)) else result
    in
      from (stop - 1, initial)
    end

  (* The first index that fails the test, or stop. *)
  fun skip (start, stop) test =
    let
      fun from i = if i < stop andalso test i then from (i + 1) else i
    in
      from start
    end

  (* The index after the last one that fails the test, or start. *)
  fun skipBack (start, stop) test =
    let
      fun from i = if i > start andalso test (i - 1) then from (i - 1) else i
    in
      from stop
    end

  fun all (start, stop) test = skip (start, stop) test >= stop
  fun exists range test = not (all range (fn i => not (test i)))

  (* The first index and item that are wanted, among length items. *)
  fun findi wanted (length, item) =
    let
      fun from i =
        if i >= length then NONE
        else let val found = (i, item i) in if wanted found then SOME found else from (i + 1) end
    in
      from 0
    end

  fun find wanted items =
    case findi (fn (_, x) => wanted x) items of
      SOME (_, x) => SOME x
    | NONE => NONE

  fun collate compare ((leftLength : int, left), (rightLength, right)) =
    let
      fun from i =
        if i = leftLength then (if i = rightLength then EQUAL else LESS)
        else if i = rightLength then GREATER
        else
          case compare (left i, right i) of
            EQUAL => from (i + 1)
          | unequal => unequal
    in
      from 0
    end

  (* The length of a slice of total items, which must lie within them. *)
  fun slice (total : int, start, NONE) = if start < 0 orelse start > total then raise Subscript else total - start
    | slice (total, start, SOME length) =
        if start < 0 orelse length < 0 orelse length > total - start then raise Subscript else length
end
