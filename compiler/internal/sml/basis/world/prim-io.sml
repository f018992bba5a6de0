(* Readers and writers. Positions count elements. *)
functor PrimIO' (E : ELEMENTS') =
struct
  open E
  type pos = int
  val compare = Int.compare

  datatype reader = RD of
    {name : string, chunkSize : int, readVec : (int -> vector) option, readArr : (array_slice -> int) option,
     readVecNB : (int -> vector option) option, readArrNB : (array_slice -> int option) option,
     block : (unit -> unit) option, canInput : (unit -> bool) option, avail : unit -> int option,
     getPos : (unit -> pos) option, setPos : (pos -> unit) option, endPos : (unit -> pos) option,
     verifyPos : (unit -> pos) option, close : unit -> unit, ioDesc : System'.iodesc option}

  datatype writer = WR of
    {name : string, chunkSize : int, writeVec : (vector_slice -> int) option, writeArr : (array_slice -> int) option,
     writeVecNB : (vector_slice -> int option) option, writeArrNB : (array_slice -> int option) option,
     block : (unit -> unit) option, canOutput : (unit -> bool) option,
     getPos : (unit -> pos) option, setPos : (pos -> unit) option, endPos : (unit -> pos) option,
     verifyPos : (unit -> pos) option, close : unit -> unit, ioDesc : System'.iodesc option}

  (* An operation is made from the first of these ways that is to hand. *)
  fun either (NONE, second) = second
    | either (first, _) = first

  fun blocking (SOME block, SOME attempt) =
        let fun again x = (block (); case attempt x of SOME result => result | NONE => again x) in SOME again end
    | blocking _ = NONE

  fun nonblocking (SOME ready, SOME operation) = SOME (fn x => if ready () then SOME (operation x) else NONE)
    | nonblocking _ = NONE

  (* In these, each says what to do with the result of a blocking operation, or of one that may give NONE. *)
  fun always f x = f x

  fun readingVectors each =
    Option.map (fn read => fn count => let val b = buffer count in each (fn got => part (contents b, 0, got)) (read b) end)

  fun readingArrays each = Option.map (fn read => fn b => each (fn v => (store (v, b); length v)) (read (room b)))

  fun augmentReader (RD r) =
    let
      val vec = either (#readVec r, readingVectors always (#readArr r))
      val arr = either (#readArr r, readingArrays always (#readVec r))
      val vecNB = either (#readVecNB r, readingVectors Option.map (#readArrNB r))
      val arrNB = either (#readArrNB r, readingArrays Option.map (#readVecNB r))
    in
      RD {readVec = either (vec, blocking (#block r, vecNB)), readArr = either (arr, blocking (#block r, arrNB)),
          readVecNB = either (vecNB, nonblocking (#canInput r, vec)), readArrNB = either (arrNB, nonblocking (#canInput r, arr)),
          name = #name r, chunkSize = #chunkSize r, block = #block r, canInput = #canInput r, avail = #avail r,
          getPos = #getPos r, setPos = #setPos r, endPos = #endPos r, verifyPos = #verifyPos r,
          close = #close r, ioDesc = #ioDesc r}
    end

  fun asArray s = let val v = ofSlice s val b = buffer (length v) in store (v, b); b end
  fun writingVectors write = Option.map (fn f => f o asArray) write
  fun writingArrays write = Option.map (fn f => fn b => f (slice (contents b, 0, NONE))) write

  fun augmentWriter (WR w) =
    let
      val vec = either (#writeVec w, writingVectors (#writeArr w))
      val arr = either (#writeArr w, writingArrays (#writeVec w))
      val vecNB = either (#writeVecNB w, writingVectors (#writeArrNB w))
      val arrNB = either (#writeArrNB w, writingArrays (#writeVecNB w))
    in
      WR {writeVec = either (vec, blocking (#block w, vecNB)), writeArr = either (arr, blocking (#block w, arrNB)),
          writeVecNB = either (vecNB, nonblocking (#canOutput w, vec)), writeArrNB = either (arrNB, nonblocking (#canOutput w, arr)),
          name = #name w, chunkSize = #chunkSize w, block = #block w, canOutput = #canOutput w,
          getPos = #getPos w, setPos = #setPos w, endPos = #endPos w, verifyPos = #verifyPos w,
          close = #close w, ioDesc = #ioDesc w}
    end

  type positions = {get : unit -> pos, set : pos -> unit, last : unit -> pos} option

  (* A guard for the operations of a reader or a writer, and the function that closes it. *)
  fun closable (name, close) =
    let
      val closed = ref false
    in
      (fn function => if !closed then raise File'.failure (name, function) IO.ClosedStream else (),
       fn () => if !closed then () else (closed := true; close ()))
    end

  (* A reader and a writer that never have to wait. *)
  fun makeReader (name, read, positions : positions, close) =
    let
      val (check, close) = closable (name, close)
      fun readVec count = (check "readVec"; if count < 0 then raise Size else read count)
      fun avail () = (check "avail"; Option.map (fn {get, last, ...} => Int.max (last () - get (), 0)) positions)
    in
      augmentReader (RD
        {name = name, chunkSize = File'.blockSize, readVec = SOME readVec, readArr = NONE, readVecNB = NONE, readArrNB = NONE,
         block = SOME (fn () => check "block"), canInput = SOME (fn () => (check "canInput"; true)), avail = avail,
         getPos = Option.map #get positions, setPos = Option.map #set positions, endPos = Option.map #last positions,
         verifyPos = Option.map #get positions, close = close, ioDesc = NONE})
    end

  fun makeWriter (name, write : vector -> unit, positions : positions, close) =
    let
      val (check, close) = closable (name, close)
      fun writeVec s = let val v = ofSlice s in check "writeVec"; write v; length v end
    in
      augmentWriter (WR
        {name = name, chunkSize = File'.blockSize, writeVec = SOME writeVec, writeArr = NONE, writeVecNB = NONE, writeArrNB = NONE,
         block = SOME (fn () => check "block"), canOutput = SOME (fn () => (check "canOutput"; true)),
         getPos = Option.map #get positions, setPos = Option.map #set positions, endPos = Option.map #last positions,
         verifyPos = Option.map #get positions, close = close, ioDesc = NONE})
    end

  fun openVector v =
    let
      val next = ref 0
      fun read count =
        let val taken = part (v, !next, Int.min (count, length v - !next))
        in next := !next + length taken; taken end
    in
      makeReader ("openVector", read, NONE, ignore)
    end

  fun nullRd () = makeReader ("nullRd", fn _ => fromString "", NONE, ignore)
  fun nullWr () = makeWriter ("nullWr", ignore, NONE, ignore)

  fun positionsIn file = SOME {get = File'.position file, set = File'.seek file, last = File'.size file}

  fun fileReader (file : File'.file) =
    makeReader (#name file, fn count => fromString (File'.read (file, count)), positionsIn file, fn () => File'.close file)

  fun fileWriter (file : File'.file) =
    makeWriter (#name file, fn v => File'.write (file, toString v), positionsIn file, fn () => File'.close file)

  (* It stops at the end of a line, so as not to wait for the next. *)
  fun standardReader () =
    let
      fun extent (count, n) =
        if n = count then n else case Prim.peek n of ~1 => n | 10 => n + 1 | _ => extent (count, n + 1)
    in
      makeReader ("stdIn", fn count => fromString (Prim.read (extent (count, 0))), NONE, ignore)
    end

  fun standardWriter (name, stream) = makeWriter (name, fn v => Prim.write (stream, toString v), NONE, ignore)
end
