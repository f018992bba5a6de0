(* The three layers of input and output, for one kind of element. *)
functor Streams' (E : ELEMENTS') =
struct
  structure PrimIO = PrimIO' (E)

  structure StreamIO =
  struct
    open PrimIO

    (* A stream that has given away its reader or writer is Detached. *)
    datatype state = Active | Detached | Closed

    (* Input is a lazy list of chunks, in which an empty one is an end of the stream. *)
    datatype device = StandardInput | InFile of File'.file | Reader of reader
    type source = {name : string, device : device, state : state ref}
    datatype chunk = Chunk of {data : vector, start : pos, next : chunk option ref}
    type instream = {source : source, chunk : chunk, offset : int}

    fun readFrom (name, device, data, start) : instream =
      {source = {name = name, device = device, state = ref Active},
       chunk = Chunk {data = data, start = start, next = ref NONE}, offset = 0}

    fun mkInstream (reader as RD {name, getPos, ...}, data) =
      let val position = (case getPos of SOME get => get () | NONE => 0) handle _ => 0
      in readFrom (name, Reader reader, data, position - length data) end

    fun readerOf StandardInput = standardReader ()
      | readerOf (InFile file) = fileReader file
      | readerOf (Reader reader) = reader

    fun readBlock StandardInput = fromString (Prim.readLine ())
      | readBlock (InFile file) = fromString (File'.read (file, File'.blockSize))
      | readBlock (Reader (RD {readVec = SOME read, chunkSize, ...})) = read chunkSize
      | readBlock (Reader _) = raise IO.BlockingNotSupported

    fun failIn ({source, ...} : instream, function, cause) = raise File'.failure (#name source, function) cause

    fun available ({chunk = Chunk {data, ...}, offset, ...} : instream) = length data - offset

    fun extend (Chunk {data, start, next}, more) = next := SOME (Chunk {data = more, start = start + length data, next = ref NONE})

    (* The same stream with something available, or else the stream after its end. *)
    fun fill (function, stream as {source, chunk as Chunk {data, next, ...}, offset} : instream) =
      if offset < length data then stream
      else
        case (!next, !(#state source)) of
          (SOME following, _) => {source = source, chunk = following, offset = 0}
        | (NONE, Active) =>
            (extend (chunk, readBlock (#device source) handle cause => failIn (stream, function, cause));
             fill (function, stream))
        | (NONE, _) => stream

    fun take ({source, chunk as Chunk {data, ...}, offset} : instream, count) =
      (part (data, offset, count), {source = source, chunk = chunk, offset = offset + count})

    fun input stream = let val filled = fill ("input", stream) in take (filled, available filled) end
    fun endOfStream stream = available (fill ("endOfStream", stream)) = 0

    fun input1 stream =
      let val {source, chunk as Chunk {data, ...}, offset} = fill ("input1", stream)
      in if offset < length data then SOME (sub (data, offset), {source = source, chunk = chunk, offset = offset + 1}) else NONE end

    fun gather (_, stream, 0, parts) = (concat (rev parts), stream)
      | gather (function, stream, count, parts) =
          let
            val filled = fill (function, stream)
            val (taken, rest) = take (filled, Int.min (count, available filled))
          in
            gather (function, rest, if length taken = 0 then 0 else count - length taken, taken :: parts)
          end

    fun inputN (stream, count) =
      if count < 0 orelse count > Range'.maxLen then raise Size else gather ("inputN", stream, count, [])

    fun inputAll stream = gather ("inputAll", stream, Range'.maxLen, [])

    (* Whether fill need not wait. Standard input is waited for, because a run may not depend on when it arrives. *)
    fun isReady (stream as {source = {device, state, ...}, chunk as Chunk {next, ...}, ...} : instream) =
      available stream > 0 orelse isSome (!next) orelse !state <> Active orelse
      (case device of
         Reader (RD {readVecNB = SOME read, chunkSize, ...}) => isSome (Option.map (fn data => extend (chunk, data)) (read chunkSize))
       | Reader _ => raise IO.NonblockingNotSupported
       | _ => true)

    fun canInput (stream, count) =
      if count < 0 then raise Size
      else if (isReady stream handle cause => failIn (stream, "canInput", cause)) then
        SOME (Int.min (count, available (fill ("canInput", stream))))
      else NONE

    fun closeIn (stream as {source = {device, state, ...}, ...} : instream) =
      if !state = Closed then ()
      else
        (state := Closed;
         case device of StandardInput => () | InFile file => File'.close file | Reader (RD {close, ...}) => close ())
        handle cause => failIn (stream, "closeIn", cause)

    fun activeReader (stream as {source = {device, state, ...}, ...} : instream, function) =
      if !state = Active then readerOf device else failIn (stream, function, IO.ClosedStream)

    fun getReader (stream : instream) =
      let val reader = activeReader (stream, "getReader")
      in #state (#source stream) := Detached; (reader, #1 (inputAll stream)) end

    fun filePosIn (stream as {chunk = Chunk {start, ...}, offset, ...} : instream) =
      case activeReader (stream, "filePosIn") of
        RD {getPos = SOME _, ...} => start + offset
      | _ => failIn (stream, "filePosIn", IO.RandomAccessNotSupported)

    (* Output is passed on at once, whatever the mode. The runtime buffers files and standard output. *)
    datatype sink = Standard of int | OutFile of File'.file | Writer of writer
    type outstream = {name : string, sink : sink, mode : IO.buffer_mode ref, state : state ref}
    type out_pos = outstream * pos

    fun writeTo (name, sink, mode) : outstream = {name = name, sink = sink, mode = ref mode, state = ref Active}
    fun mkOutstream (writer as WR {name, ...}, mode) = writeTo (name, Writer writer, mode)

    fun failOut (stream : outstream, function, cause) = raise File'.failure (#name stream, function) cause

    fun writeAll (WR {writeVec = SOME write, ...}, v) =
          let fun from i = if i < length v then from (i + write (slice (v, i, NONE))) else () in from 0 end
      | writeAll (writer, v) =
          case augmentWriter writer of
            augmented as WR {writeVec = SOME _, ...} => writeAll (augmented, v)
          | _ => raise IO.BlockingNotSupported

    fun output (stream as {sink, state, ...} : outstream, v) =
      (case (!state, sink) of
         (Active, Standard number) => Prim.write (number, toString v)
       | (Active, OutFile file) => File'.write (file, toString v)
       | (Active, Writer writer) => writeAll (writer, v)
       | _ => raise IO.ClosedStream)
      handle cause => failOut (stream, "output", cause)

    fun output1 (stream, element) = output (stream, single element)

    fun flushOut (stream as {sink, state, ...} : outstream) =
      (case (!state, sink) of
         (Active, Standard number) => Prim.flush number
       | (Active, OutFile file) => File'.flush file
       | _ => ())
      handle cause => failOut (stream, "flushOut", cause)

    fun closeOut (stream as {sink, state, ...} : outstream) =
      if !state = Closed then ()
      else
        (state := Closed;
         case sink of Standard number => Prim.flush number | OutFile file => File'.close file | Writer (WR {close, ...}) => close ())
        handle cause => failOut (stream, "closeOut", cause)

    fun getBufferMode (stream : outstream) = !(#mode stream)
    fun setBufferMode (stream : outstream, mode) = (#mode stream := mode; if mode = IO.NO_BUF then flushOut stream else ())

    fun activeWriter (stream as {name, sink, state, ...} : outstream, function) =
      case (flushOut stream; (!state, sink)) of
        (Active, Standard number) => standardWriter (name, number)
      | (Active, OutFile file) => fileWriter file
      | (Active, Writer writer) => writer
      | _ => failOut (stream, function, IO.ClosedStream)

    fun getWriter (stream : outstream) =
      (activeWriter (stream, "getWriter"), getBufferMode stream) before #state stream := Detached

    fun getPosOut stream : out_pos =
      (case activeWriter (stream, "getPosOut") of
         WR {getPos = SOME get, ...} => (stream, get ())
       | _ => raise IO.RandomAccessNotSupported)
      handle cause => failOut (stream, "getPosOut", cause)

    fun setPosOut ((stream, position) : out_pos) =
      (case activeWriter (stream, "setPosOut") of
         WR {setPos = SOME set, ...} => (set position; stream)
       | _ => raise IO.RandomAccessNotSupported)
      handle cause => failOut (stream, "setPosOut", cause)

    fun filePosOut ((_, position) : out_pos) = position
  end

  structure S = StreamIO
  type vector = E.vector
  type elem = E.elem
  type instream = S.instream stream'
  type outstream = S.outstream stream'

  fun mkInstream (stream : S.instream) = Stream' (#name (#source stream), ref stream)
  fun getInstream (Stream' (_, place) : instream) = !place
  fun setInstream (Stream' (_, place) : instream, stream) = place := stream

  fun advance (place, (result, rest : S.instream)) = (place := rest; result)

  fun input (Stream' (_, place)) = advance (place, S.input (!place))
  fun inputN (Stream' (_, place), count) = advance (place, S.inputN (!place, count))
  fun inputAll (Stream' (_, place)) = advance (place, S.inputAll (!place))
  fun canInput (Stream' (_, place), count) = S.canInput (!place, count)
  fun lookahead (Stream' (_, place)) = case S.input1 (!place) of SOME (element, _) => SOME element | NONE => NONE
  fun endOfStream (Stream' (_, place)) = S.endOfStream (!place)

  fun input1 (stream as Stream' (_, place)) =
    case S.input1 (!place) of
      SOME (element, rest) => (place := rest; SOME element)
    | NONE => (ignore (input stream); NONE)

  fun closeIn (Stream' (_, place)) =
    (S.closeIn (!place);
     place := {source = #source (!place), chunk = S.Chunk {data = E.fromString "", start = 0, next = ref NONE}, offset = 0})

  fun output (Stream' (_, place), v) = S.output (!place, v)
  fun output1 (Stream' (_, place), element) = S.output1 (!place, element)
  fun flushOut (Stream' (_, place)) = S.flushOut (!place)
  fun closeOut (Stream' (_, place)) = S.closeOut (!place)

  fun mkOutstream (stream : S.outstream) = Stream' (#name stream, ref stream)
  fun getOutstream (Stream' (_, place)) = (S.flushOut (!place); !place)
  fun setOutstream (Stream' (_, place), stream) = (S.flushOut (!place); place := stream)
  fun getPosOut (Stream' (_, place)) = S.getPosOut (!place)
  fun setPosOut (stream, position) = setOutstream (stream, S.setPosOut position)

  (* The standard streams are themselves under any name, so that the debugger has them too. *)
  fun openIn name =
    let val device = if name = "/dev/stdin" then S.StandardInput else S.InFile (File'.openFile (E.name ^ ".openIn", name, "r"))
    in mkInstream (S.readFrom (name, device, E.fromString "", 0)) end

  fun sinkAt (_, "/dev/stdout", _) = S.Standard 1
    | sinkAt (_, "/dev/stderr", _) = S.Standard 2
    | sinkAt (function, name, mode) = S.OutFile (File'.openFile (E.name ^ function, name, mode))

  fun openOut name = mkOutstream (S.writeTo (name, sinkAt (".openOut", name, "w"), IO.BLOCK_BUF))
  fun openAppend name = mkOutstream (S.writeTo (name, sinkAt (".openAppend", name, "a"), IO.BLOCK_BUF))
end
