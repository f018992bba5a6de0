structure Ref =
struct
  datatype ref = datatype ref
  val ! = !
  val op := = op :=
  fun exchange (cell, new) = !cell before cell := new
  fun swap (a, b) = a := exchange (b, !a)
  fun app (f : 'a -> unit) cell = f (!cell)
  fun map f cell = ref (f (!cell))
  fun modify f cell = cell := f (!cell)
end
