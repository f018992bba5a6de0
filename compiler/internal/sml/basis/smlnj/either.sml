structure Either =
struct
  datatype ('left, 'right) either = INL of 'left | INR of 'right

  fun fold (left, _) initial (INL x) = left (x, initial)
    | fold (_, right) initial (INR y) = right (y, initial)

  local
    fun choose (left, _) (INL x) = left x
      | choose (_, right) (INR y) = right y
  in
    fun isLeft e = choose (fn _ => true, fn _ => false) e
    fun isRight e = not (isLeft e)
    fun asLeft e = choose (SOME, fn _ => NONE) e
    fun asRight e = choose (fn _ => NONE, SOME) e
    fun map (left, right) e = choose (INL o left, INR o right) e
    fun mapLeft f e = choose (INL o f, INR) e
    fun mapRight f e = choose (INL, INR o f) e
    fun app sides e : unit = choose sides e
    fun appLeft f e = app (f, ignore) e
    fun appRight f e = app (ignore, f) e
    fun proj e = choose (fn x => x, fn x => x) e
    fun partition items = (List.mapPartial asLeft items, List.mapPartial asRight items)
  end
end
