(* Words of 32 bits, stored in sequences of bytes. *)
structure PackWord32Big =
struct
  val bytesPerElem = Pack'.size
  val isBigEndian = true

  fun subVec at = Word32.toLarge (Pack'.read (isBigEndian, Vector.length, Vector.sub) at)
  fun subArr at = Word32.toLarge (Pack'.read (isBigEndian, Array.length, Array.sub) at)
  fun subVecX at = Word32.toLargeX (Word32.fromLarge (subVec at))
  fun subArrX at = Word32.toLargeX (Word32.fromLarge (subArr at))
  fun update change = Pack'.write isBigEndian change
end
