structure Main = struct
  fun go n = Util.square n + 1
end
