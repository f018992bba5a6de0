(* Calls on the outside world, which package world lists. Their arguments and results are text. *)
structure Call' =
struct
  fun succeeded reply = Prim.stringSub (reply, 0) = #"+"
  fun result reply = substring (reply, 1, size reply - 1)

  (* For a call that cannot fail. *)
  fun ask (operation, argument) = result (Prim.system (operation, argument, ""))

  fun decimal n = if n < 0 then "-" ^ result (Prim.intToString n) else Prim.intToString n

  fun number text =
    let
      fun from (i, n) = if i = size text then n else from (i + 1, n * 10 + (ord (Prim.stringSub (text, i)) - 48))
    in
      if Prim.stringSub (text, 0) = #"-" then ~(from (1, 0)) else from (0, 0)
    end

  (* The parts of a text, each of which is ended by a mark. *)
  fun parts mark text =
    let
      fun from (start, i) =
        if i = size text then []
        else if Prim.stringSub (text, i) = mark then substring (text, start, i - start) :: from (i + 1, i + 1)
        else from (start, i + 1)
    in
      from (0, 0)
    end

  fun clock which = number (ask ("clock", which))
end
