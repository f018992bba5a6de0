(* Vectors and arrays of one type of element. *)

structure BoolVector : MONO_VECTOR =
struct
  open Vector
  type elem = bool
  type vector = elem vector
end

structure BoolArray : MONO_ARRAY =
struct
  open Array
  type elem = bool
  type array = elem array
  type vector = elem vector
end

structure IntVector : MONO_VECTOR =
struct
  open Vector
  type elem = int
  type vector = elem vector
end

structure IntArray : MONO_ARRAY =
struct
  open Array
  type elem = int
  type array = elem array
  type vector = elem vector
end

structure RealVector : MONO_VECTOR =
struct
  open Vector
  type elem = real
  type vector = elem vector
end

structure RealArray : MONO_ARRAY =
struct
  open Array
  type elem = real
  type array = elem array
  type vector = elem vector
end

structure Word8Vector : MONO_VECTOR =
struct
  open Vector
  type elem = Word8.word
  type vector = elem vector
end

structure Word8Array : MONO_ARRAY =
struct
  open Array
  type elem = Word8.word
  type array = elem array
  type vector = elem vector
end
