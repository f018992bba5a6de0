(* Moving a word to and from its bytes, in either order. *)
structure Pack' =
struct
  val size = 4

  (* The indexes of element i's bytes, the most significant first. *)
  fun places (isBigEndian, length, i) =
    if i < 0 orelse i >= length div size then raise Subscript
    else List.tabulate (size, fn j => i * size + (if isBigEndian then j else size - 1 - j))

  fun read (isBigEndian, length, sub) (bytes, i) =
    foldl (fn (place, w) => w * 0w256 + Word32.fromInt (Word8.toInt (sub (bytes, place)))) 0w0
      (places (isBigEndian, length bytes, i))

  fun write isBigEndian (bytes, i, w) =
    ignore
      (foldr (fn (place, w) => (Array.update (bytes, place, Word8.fromLarge w); w div 0w256)) w
         (places (isBigEndian, Array.length bytes, i)))
end
