local
  structure TextIO = Streams' (
    type elem = char
    type vector = string
    type array = CharArray.array
    type vector_slice = CharVectorSlice.slice
    type array_slice = CharArraySlice.slice

    val name = "TextIO"
    fun fromString (s : string) = s
    val toString = fromString

    val single = str
    val length = size
    val sub = Prim.stringSub
    val part = substring
    val concat = concat

    val slice = CharVectorSlice.slice
    val ofSlice = CharVectorSlice.vector
    fun buffer count = CharArraySlice.full (CharArray.array (count, #"\000"))
    val room = CharArraySlice.length
    val contents = CharArraySlice.vector
    fun store (v, b) = let val (array, start, _) = CharArraySlice.base b in CharArray.copyVec {src = v, dst = array, di = start} end)
in
structure TextPrimIO : PRIM_IO = TextIO.PrimIO

structure TextIO :> TEXT_IO
  where type StreamIO.reader = TextPrimIO.reader
  where type StreamIO.writer = TextPrimIO.writer
  where type StreamIO.pos = TextPrimIO.pos =
struct
  open TextIO

  structure StreamIO =
  struct
    open S

    fun outputSubstr (stream, s) = output (stream, Substring.string s)

    fun inputLine stream =
      let
        fun newline (data, i) = if i = size data orelse Prim.stringSub (data, i) = #"\n" then i else newline (data, i + 1)
        fun gather (stream, parts) =
          let
            val filled as {chunk = Chunk {data, ...}, offset, ...} = fill ("inputLine", stream)
            val stop = newline (data, offset)
            val (taken, rest) = take (filled, (if stop < size data then stop + 1 else stop) - offset)
          in
            if stop < size data then SOME (concat (rev (taken :: parts)), rest)
            else if taken <> "" then gather (rest, taken :: parts)
            else if null parts then NONE
            else SOME (concat (rev ("\n" :: parts)), rest)
          end
      in
        gather (stream, [])
      end
  end

  (* These are spelt out, because a declaration of the Basis may not call a function. *)
  val stdIn : instream =
    Stream' ("stdIn", ref {source = {name = "stdIn", device = S.StandardInput, state = ref S.Active},
                           chunk = S.Chunk {data = "", start = 0, next = ref NONE}, offset = 0})
  val printed = ref {name = "stdOut", sink = S.Standard 1, mode = ref IO.LINE_BUF, state = ref S.Active}
  val stdOut = Stream' ("stdOut", printed)
  val stdErr = Stream' ("stdErr", ref {name = "stdErr", sink = S.Standard 2, mode = ref IO.NO_BUF, state = ref S.Active})

  fun openString s = mkInstream (S.mkInstream (S.openVector s, ""))

  fun keep (place, SOME step) = SOME (advance (place, step))
    | keep (_, NONE) = NONE

  fun inputLine (Stream' (_, place)) = keep (place, StreamIO.inputLine (!place))
  fun scanStream scan (Stream' (_, place)) = keep (place, scan S.input1 (!place))
  fun outputSubstr (stream, s) = output (stream, Substring.string s)

  fun print s =
    case !printed of
      {sink = S.Standard 1, state = ref S.Active, ...} => Prim.print s
    | redirected => (S.output (redirected, s); S.flushOut redirected)
end

end

val print = TextIO.print
