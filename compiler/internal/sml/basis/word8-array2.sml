structure Word8Array2 : MONO_ARRAY2 =
struct
  open Array2
  type elem = Word8.word
  type array = elem array
  type vector = elem vector
  type region = elem region
end
