structure Substring :> SUBSTRING where type char = char where type string = string =
struct
  type char = char
  type string = string

  (* A string, a start and a stop. *)
  type substring = string * int * int

  fun base (s, start, stop) : string * int * int = (s, start, stop - start)
  fun string part = substring (base part)
  fun full s = (s, 0, size s)
  fun size ((_, start, stop) : substring) = stop - start
  fun isEmpty part = size part = 0

  fun slice (part as (s, start, _), i, length) =
    let val length = Range'.slice (size part, i, length) in (s, start + i, start + i + length) end

  fun extract (s, i, length) = slice (full s, i, length)
  fun substring (s, i, length) = extract (s, i, SOME length)

  fun sub (part as (s, start, _), i) = if i < 0 orelse i >= size part then raise Subscript else String.sub (s, start + i)
  fun getc (s, start, stop) = if start = stop then NONE else SOME (String.sub (s, start), (s, start + 1, stop))
  fun first part = if isEmpty part then NONE else SOME (sub (part, 0))

  fun triml count =
    if count < 0 then raise Subscript
    else fn (s, start, stop) => (s, if count < stop - start then start + count else stop, stop)

  fun trimr count =
    if count < 0 then raise Subscript
    else fn (s, start, stop) => (s, start, if count < stop - start then stop - count else start)

  fun concat parts = String.concat (map string parts)
  fun concatWith separator parts = String.concatWith separator (map string parts)
  fun explode part = String.explode (string part)
  fun compare (a, b) = String.compare (string a, string b)
  fun collate compare (a, b) = String.collate compare (string a, string b)

  val isPrefix = Stretch'.isPrefix
  val isSuffix = Stretch'.isSuffix
  val isSubstring = Stretch'.isSubstring
  val translate = Stretch'.translate
  fun tokens isDelimiter part = Stretch'.split (1, substring) isDelimiter part
  fun fields isDelimiter part = Stretch'.split (0, substring) isDelimiter part

  fun cut ((s, start, stop), at) = ((s, start, at), (s, at, stop))
  fun splitAt (part as (_, start, _), i) = cut (part, start + Range'.slice (size part, 0, SOME i))
  fun position pattern part = cut (part, Stretch'.position pattern part)
  fun splitl test (part as (s, start, stop)) = cut (part, Range'.skip (start, stop) (fn i => test (String.sub (s, i))))
  fun splitr test (part as (s, start, stop)) = cut (part, Range'.skipBack (start, stop) (fn i => test (String.sub (s, i))))
  fun takel test part = #1 (splitl test part)
  fun dropl test part = #2 (splitl test part)
  fun dropr test part = #1 (splitr test part)
  fun taker test part = #2 (splitr test part)

  fun span ((s, start, _) : substring, (other, _, stop) : substring) =
    if s <> other orelse stop < start then raise Span else (s, start, stop)

  fun app f (s, start, stop) = Range'.app (start, stop) (fn i => f (String.sub (s, i)))
  fun foldl f initial (s, start, stop) = Range'.foldl (start, stop) (fn (i, result) => f (String.sub (s, i), result)) initial
  fun foldr f initial (s, start, stop) = Range'.foldr (start, stop) (fn (i, result) => f (String.sub (s, i), result)) initial
end

type substring = Substring.substring
