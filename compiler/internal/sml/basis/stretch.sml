(* Searching and splitting a stretch of a string: the string, a start and a
   stop. String and Substring share these. *)
structure Stretch' =
struct
  val sub = Prim.stringSub

  fun occursAt (pattern, s, at) = Range'.all (0, size pattern) (fn i => sub (pattern, i) = sub (s, at + i))

  fun isPrefix pattern (s, start, stop) = size pattern <= stop - start andalso occursAt (pattern, s, start)
  fun isSuffix pattern (s, start, stop) = size pattern <= stop - start andalso occursAt (pattern, s, stop - size pattern)

  (* Where the pattern first occurs, or stop. *)
  fun position pattern (s, start, stop) = Range'.skip (start, stop) (fn i => not (isPrefix pattern (s, i, stop)))
  fun isSubstring pattern (stretch as (_, _, stop)) = pattern = "" orelse position pattern stretch < stop

  (* Splits at delimiters, and makes a piece from the start and length of each part of at least least characters. *)
  fun split (least, piece) isDelimiter (s, start, stop) =
    let
      fun from start =
        let
          val next = Range'.skip (start, stop) (fn i => not (isDelimiter (sub (s, i))))
          val later = if next = stop then [] else from (next + 1)
        in
          if next - start < least then later else piece (s, start, next - start) :: later
        end
    in
      from start
    end

  fun translate f (s, start, stop) = concat (rev (Range'.foldl (start, stop) (fn (i, parts) => f (sub (s, i)) :: parts) []))
end
