structure CharArray2 : MONO_ARRAY2 =
struct
  open Array2
  type elem = char
  type array = elem array
  type vector = string
  type region = elem region

  fun text chars = implode (Vector.foldr op :: [] chars)
  fun row place = text (Array2.row place)
  fun column place = text (Array2.column place)
end
