structure Word8VectorSlice : MONO_VECTOR_SLICE =
struct
  open VectorSlice
  type elem = Word8.word
  type vector = elem vector
  type slice = elem slice
end

structure Word8ArraySlice : MONO_ARRAY_SLICE =
struct
  open ArraySlice
  type elem = Word8.word
  type array = elem array
  type slice = elem slice
  type vector = elem vector
  type vector_slice = Word8VectorSlice.slice
end
