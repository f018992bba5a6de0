signature DYNAMIC_ARRAY =
sig
  type 'a array
  val array : int * 'a -> 'a array
  val subArray : 'a array * int * int -> 'a array
  val fromList : 'a list * 'a -> 'a array
  val fromVector : 'a vector * 'a -> 'a array
  val tabulate : int * (int -> 'a) * 'a -> 'a array
  val toList : 'a array -> 'a list
  val toVector : 'a array -> 'a vector
  val vector : 'a array -> 'a vector
  val default : 'a array -> 'a
  val sub : 'a array * int -> 'a
  val update : 'a array * int * 'a -> unit
  val bound : 'a array -> int
  val truncate : 'a array * int -> unit
  val appi : (int * 'a -> unit) -> 'a array -> unit
  val app : ('a -> unit) -> 'a array -> unit
  val modifyi : (int * 'a -> 'a) -> 'a array -> unit
  val modify : ('a -> 'a) -> 'a array -> unit
  val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val findi : (int * 'a -> bool) -> 'a array -> (int * 'a) option
  val find : ('a -> bool) -> 'a array -> 'a option
  val exists : ('a -> bool) -> 'a array -> bool
  val all : ('a -> bool) -> 'a array -> bool
  val collate : ('a * 'a -> order) -> 'a array * 'a array -> order
end

structure DynamicArray :> DYNAMIC_ARRAY =
struct
  (* Every cell past those in use holds the default. *)
  type 'a array = {cells : 'a Array.array ref, used : int ref, default : 'a}

  fun array (hint, x) = {cells = ref (Array.array (hint, x)), used = ref 0, default = x}
  fun tabulate (count, f, x) = {cells = ref (Array.tabulate (count, f)), used = ref count, default = x}
  fun fromVector (items, x) = tabulate (Vector.length items, fn i => Vector.sub (items, i), x)
  fun fromList (items, x) = fromVector (Vector.fromList items, x)

  fun default (items : 'a array) = #default items
  fun length (items : 'a array) = !(#used items)
  fun bound items = length items - 1
  fun sub (items : 'a array, i) = if i < length items then Array.sub (!(#cells items), i) else default items

  fun update ({cells, used, default} : 'a array, i, x) =
    let
      val old = !cells
    in
      if i < Array.length old then ()
      else (cells := Array.array (Int.max (i + 1, 2 * Array.length old), default); Array.copy {src = old, dst = !cells, di = 0});
      Array.update (!cells, i, x);
      used := Int.max (!used, i + 1)
    end

  fun truncate (items : 'a array, count) =
    (Range'.app (count, length items) (fn i => update (items, i, default items));
     #used items := Int.min (length items, count))

  fun subArray (items, least, most) =
    if least < 0 then raise Size else tabulate (most - least + 1, fn i => sub (items, least + i), default items)

  (* include traversals *)

  fun modifyi f items = appi (fn (i, x) => update (items, i, f (i, x))) items
  fun modify f items = modifyi (fn (_, x) => f x) items
  fun toList items = foldr op :: [] items
  fun toVector items = Vector.fromList (toList items)
  val vector = toVector
end
