(* A slice of a string is a substring. *)
structure CharVectorSlice : MONO_VECTOR_SLICE =
struct
  type elem = char
  type vector = string
  type slice = substring

  val base = Substring.base
  val length = Substring.size
  val isEmpty = Substring.isEmpty
  val full = Substring.full
  val subslice = Substring.slice
  val slice = Substring.extract
  val sub = Substring.sub
  val getItem = Substring.getc
  val vector = Substring.string
  val concat = Substring.concat

  fun mapi f slice = CharVector.mapi f (vector slice)
  fun map f slice = CharVector.map f (vector slice)

  (* include traversals *)
end

structure CharArraySlice : MONO_ARRAY_SLICE =
struct
  open ArraySlice
  type elem = char
  type array = elem array
  type slice = elem slice
  type vector = string
  type vector_slice = substring

  fun vector chars = implode (foldr op :: [] chars)
  fun copyVec {src, dst, di} = CharArray.copyVec {src = Substring.string src, dst = dst, di = di}
end
