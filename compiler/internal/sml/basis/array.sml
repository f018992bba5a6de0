structure Array =
struct
  type 'a array = 'a array
  type 'a vector = 'a vector

  val maxLen = Range'.maxLen
  val array = Prim.arrayNew
  val fromList = Prim.arrayFromList
  val length = Prim.arrayLength
  val sub = Prim.arraySub
  val update = Prim.arrayUpdate
  val vector = Prim.arrayVector

  fun tabulate (n, f) =
    if n < 0 orelse n > maxLen then raise Size
    else if n = 0 then fromList []
    else
      let
        val items = array (n, f 0)
      in
        Range'.app (1, n) (fn i => update (items, i, f i));
        items
      end

  fun modifyi f items = Range'.app (0, length items) (fn i => update (items, i, f (i, sub (items, i))))
  fun modify f items = Range'.app (0, length items) (fn i => update (items, i, f (sub (items, i))))

  local
    fun fill (dst, di, count, item) =
      Range'.app (0, Range'.slice (length dst, di, SOME count)) (fn i => update (dst, di + i, item i))
  in
    fun copy {src, dst, di} = fill (dst, di, length src, fn i => sub (src, i))
    fun copyVec {src, dst, di} = fill (dst, di, Prim.vectorLength src, fn i => Prim.vectorSub (src, i))
  end

  (* include traversals *)
end
