signature BIN_IO =
sig
  include IMPERATIVE_IO
    where type StreamIO.vector = Word8Vector.vector
    where type StreamIO.elem = Word8.word
    where type StreamIO.pos = int
  val openIn : string -> instream
  val openOut : string -> outstream
  val openAppend : string -> outstream
end

local
  structure BinIO = Streams' (
    type elem = Word8.word
    type vector = Word8Vector.vector
    type array = Word8Array.array
    type vector_slice = Word8VectorSlice.slice
    type array_slice = Word8ArraySlice.slice

    val name = "BinIO"
    val fromString = Byte.stringToBytes
    val toString = Byte.bytesToString

    fun single byte = Word8Vector.fromList [byte]
    val length = Word8Vector.length
    val sub = Word8Vector.sub
    fun part (v, start, count) = Word8VectorSlice.vector (Word8VectorSlice.slice (v, start, SOME count))
    val concat = Word8Vector.concat

    val slice = Word8VectorSlice.slice
    val ofSlice = Word8VectorSlice.vector
    fun buffer count = Word8ArraySlice.full (Word8Array.array (count, 0w0))
    val room = Word8ArraySlice.length
    val contents = Word8ArraySlice.vector
    fun store (v, b) = let val (array, start, _) = Word8ArraySlice.base b in Word8Array.copyVec {src = v, dst = array, di = start} end)
in
structure BinPrimIO : PRIM_IO = BinIO.PrimIO

structure BinIO :> BIN_IO
  where type StreamIO.reader = BinPrimIO.reader
  where type StreamIO.writer = BinPrimIO.writer =
  BinIO
end
