(* The standard streams, and streams that read a string. *)
structure TextIO :>
sig
  type vector = string
  type elem = char
  type instream
  type outstream

  val stdIn : instream
  val openString : string -> instream
  val closeIn : instream -> unit
  val input : instream -> string
  val input1 : instream -> char option
  val inputN : instream * int -> string
  val inputAll : instream -> string
  val inputLine : instream -> string option
  val lookahead : instream -> char option
  val endOfStream : instream -> bool
  val scanStream : ((char, StringCvt.cs) StringCvt.reader -> ('a, StringCvt.cs) StringCvt.reader) -> instream -> 'a option

  val stdOut : outstream
  val stdErr : outstream
  val output : outstream * string -> unit
  val output1 : outstream * char -> unit
  val outputSubstr : outstream * substring -> unit
  val flushOut : outstream -> unit
  val closeOut : outstream -> unit
  val print : string -> unit
end =
struct
  type vector = string
  type elem = char
  datatype instream = StdIn | Text of Substring.substring ref (* what is left *)
  type outstream = int

  val stdIn = StdIn
  fun openString s = Text (ref (Substring.full s))

  fun closeIn StdIn = ()
    | closeIn (Text left) = left := Substring.full ""

  (* The character so far past the next one. *)
  fun peek (StdIn, ahead) = let val code = Prim.peek ahead in if code < 0 then NONE else SOME (chr code) end
    | peek (Text left, ahead) = Substring.first (Substring.triml ahead (!left))

  fun take (left, count) =
    let
      val (taken, rest) = Substring.splitAt (!left, Int.min (count, Substring.size (!left)))
    in
      left := rest;
      Substring.string taken
    end

  fun inputN (stream, count) =
    if count < 0 then raise Size
    else case stream of StdIn => Prim.read count | Text left => take (left, count)

  fun inputAll stream = inputN (stream, String.maxSize)

  fun input StdIn = Prim.readLine ()
    | input text = inputAll text

  fun lookahead stream = peek (stream, 0)
  fun endOfStream stream = not (isSome (lookahead stream))
  fun input1 stream = case inputN (stream, 1) of "" => NONE | s => SOME (String.sub (s, 0))

  fun inputLine stream =
    let
      val line =
        case stream of
          StdIn => Prim.readLine ()
        | Text left => take (left, Substring.size (Substring.takel (fn c => c <> #"\n") (!left)) + 1)
    in
      if line = "" then NONE else if String.sub (line, size line - 1) = #"\n" then SOME line else SOME (line ^ "\n")
    end

  fun scanStream scan stream =
    case scan (fn ahead => Option.map (fn c => (c, ahead + 1)) (peek (stream, ahead))) 0 of
      SOME (result, used) => (ignore (inputN (stream, used)); SOME result)
    | NONE => NONE

  val stdOut = 1
  val stdErr = 2
  val output = Prim.write
  fun output1 (stream, c) = output (stream, str c)
  fun outputSubstr (stream, part) = output (stream, Substring.string part)
  val flushOut = Prim.flush
  val closeOut = Prim.flush
  val print = print
end
