structure CharArray : MONO_ARRAY =
struct
  open Array
  type elem = char
  type array = char array
  type vector = string

  fun vector chars = implode (foldr op :: [] chars)
  fun copyVec {src, dst, di} = copy {src = fromList (explode src), dst = dst, di = di}
end
