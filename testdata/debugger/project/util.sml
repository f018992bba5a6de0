structure Util = struct
  fun square x = x * x
end
