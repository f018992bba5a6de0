structure Byte =
struct
  fun byteToChar byte = chr (Word8.toInt byte)
  fun charToByte c = Word8.fromInt (ord c)
  fun bytesToString bytes = CharVector.tabulate (Vector.length bytes, fn i => byteToChar (Vector.sub (bytes, i)))
  fun stringToBytes s = Vector.tabulate (size s, fn i => charToByte (CharVector.sub (s, i)))
  fun unpackStringVec bytes = bytesToString (VectorSlice.vector bytes)
  fun unpackString bytes = bytesToString (ArraySlice.vector bytes)
  fun packString (bytes, i, part) = Array.copyVec {src = stringToBytes (Substring.string part), dst = bytes, di = i}
end
