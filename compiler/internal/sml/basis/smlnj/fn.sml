structure Fn =
struct
  fun id x = x
  fun const x _ = x
  fun apply (f, x) = f x
  val op o = op o
  fun curry f x y = f (x, y)
  fun uncurry f (x, y) = f x y
  fun flip f (x, y) = f (y, x)
  fun equal x y = x = y
  fun notEqual x y = x <> y

  fun repeat count f =
    if count < 0 then raise Domain else fn x => Range'.foldl (0, count) (fn (_, result) => f result) x
end
