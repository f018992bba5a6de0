use "lib/show.sml";
use "lib/world.sml";

structure T = TextIO.StreamIO;
fun functional text = TextIO.getInstream (TextIO.openString text)

val start = functional "ab\ncd"
val () = value "input1 twice" (list (option char)) (map (Option.map #1 o T.input1) [start, start])
val () = check "inputN" string (fn n => #1 (T.inputN (start, n))) [0, 2, 9]
val (line, rest) = valOf (T.inputLine start)
val () = value "inputLine" (list string) [line, #1 (valOf (T.inputLine rest)), #1 (T.inputAll rest), #1 (T.input start)]
val () = value "endOfStream" (list bool) [T.endOfStream rest, T.endOfStream (#2 (T.inputAll rest))]
val () =
  let val s = TextIO.mkInstream rest
  in value "TextIO.setInstream" (list string) [TextIO.inputAll s, (TextIO.setInstream (s, start); TextIO.inputN (s, 1))] end

(* A reader of one's own. *)
fun reader blocks =
  TextPrimIO.RD
    {name = "blocks", chunkSize = 4, readArr = NONE, readVecNB = NONE, readArrNB = NONE, block = NONE, canInput = NONE,
     readVec = SOME (fn _ => case !blocks of [] => "" | b :: more => (blocks := more; b)),
     avail = fn () => NONE, getPos = NONE, setPos = NONE, endPos = NONE, verifyPos = NONE, close = fn () => note "close", ioDesc = NONE}

val own = TextIO.mkInstream (T.mkInstream (reader (ref ["b", "c", "d"]), "a"))
val () = try "own reader" string (fn n => TextIO.inputN (own, n)) [3, 1, 1]
val () = trace "closeIn" unit TextIO.closeIn [own, own]
val () = try "getReader" string (#2 o T.getReader) (let val s = T.mkInstream (TextPrimIO.nullRd (), "left") in [s, s] end)

val () =
  let
    val TextPrimIO.RD {readArr, ...} = TextPrimIO.augmentReader (reader (ref ["xy"]))
    val buffer = CharArray.array (4, #".")
  in
    value "augmentReader" (pair (int, string)) (valOf readArr (CharArraySlice.slice (buffer, 1, NONE)), CharArray.vector buffer)
  end

val () =
  let val TextPrimIO.RD {readVec, ...} = TextPrimIO.openVector "abc" in check "openVector" string (valOf readVec) [2, 2, 2] end

(* A writer of one's own, which takes two characters at a time. *)
val writer =
  TextPrimIO.augmentWriter (TextPrimIO.WR
    {name = "notes", chunkSize = 4, writeVec = NONE, writeVecNB = NONE, writeArrNB = NONE, block = NONE, canOutput = NONE,
     writeArr = SOME (fn s => let val n = Int.min (2, CharArraySlice.length s)
                              in note (CharArraySlice.vector (CharArraySlice.subslice (s, 0, SOME n))); n end),
     getPos = NONE, setPos = NONE, endPos = NONE, verifyPos = NONE, close = fn () => note "close", ioDesc = NONE})

val out = T.mkOutstream (writer, IO.NO_BUF)
val () = trace "own writer" unit (fn s => (T.output (out, s); T.output1 (out, #"!"); T.flushOut out)) ["hello"]
val () = try "getPosOut" unit (ignore o T.getPosOut) [out]
val () = value "buffer mode" bool (T.setBufferMode (out, IO.LINE_BUF); T.getBufferMode out = IO.LINE_BUF)
val () = trace "closeOut" unit T.closeOut [out]
val () =
  let val s = T.mkOutstream (TextPrimIO.nullWr (), IO.NO_BUF)
  in try "getWriter" unit (fn () => (T.outputSubstr (s, Substring.full "x"); ignore (T.getWriter s))) [(), ()] end

fun bytes v = ints (Word8Vector.foldr (fn (b, rest) => Word8.toInt b :: rest) [] v)

val () = inScratchFolder (fn () => (
  let val s = BinIO.openOut "b" in
    BinIO.output (s, Word8Vector.fromList [0w0, 0w10, 0w255]);
    let val mark = BinIO.getPosOut s in
      BinIO.output1 (s, 0w1);
      BinIO.setPosOut (s, mark);
      value "filePosOut" int (Position.toInt (BinIO.StreamIO.filePosOut mark))
    end;
    BinIO.output1 (s, 0w13);
    BinIO.flushOut s;
    BinIO.setOutstream (s, BinIO.getOutstream (BinIO.mkOutstream (BinIO.getOutstream s)));
    BinIO.closeOut s
  end;
  let val s = BinIO.openAppend "b" in BinIO.output1 (s, 0w7); BinIO.closeOut s end;
  let val s = BinIO.openIn "b" val first = BinIO.getInstream s in
    value "input1" (list (option (int o Word8.toInt))) [BinIO.lookahead s, BinIO.input1 s];
    value "canInput" (option int) (BinIO.canInput (s, 2));
    value "inputN" bytes (BinIO.inputN (s, 2));
    value "filePosIn" int (Position.toInt (BinIO.StreamIO.filePosIn (BinIO.getInstream s)));
    value "inputAll" (pair (bytes, bool)) (BinIO.inputAll s, BinIO.endOfStream s);
    BinIO.setInstream (s, first);
    value "again" (list bytes) [BinIO.input s, BinIO.inputAll (BinIO.mkInstream first)];
    BinIO.closeIn s
  end;
  let val (BinPrimIO.RD {readVec, setPos, endPos, close, ...}, _) = BinIO.StreamIO.getReader (BinIO.getInstream (BinIO.openIn "b")) in
    valOf setPos (valOf endPos () - 2);
    value "setPos" bytes (valOf readVec 9);
    close ()
  end;
  try "BinIO.openIn" unit (ignore o BinIO.openIn) ["missing"]))

val () = value "BinPrimIO.compare" order (BinPrimIO.compare (1, 2))
val () =
  check "BinPrimIO" bytes (fn r => #1 (BinIO.StreamIO.inputAll (BinIO.StreamIO.mkInstream (BinPrimIO.augmentReader r, Word8Vector.fromList []))))
    [BinPrimIO.nullRd (), BinPrimIO.openVector (Word8Vector.fromList [0w4])]
val () =
  let val BinPrimIO.WR {writeVec, ...} = BinPrimIO.augmentWriter (BinPrimIO.nullWr ())
  in value "nullWr" int (valOf writeVec (Word8VectorSlice.full (Word8Vector.fromList [0w1, 0w2]))) end
val () = inScratchFolder (fn () =>
  (write ("t", "abc");
   let val s = TextIO.getInstream (TextIO.openIn "t")
   in value "TextPrimIO.compare" order (TextPrimIO.compare (T.filePosIn s, T.filePosIn (#2 (T.inputN (s, 1))))) end))
