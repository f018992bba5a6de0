(* The part of Unsafe that generated lexers use. Here each index is checked. *)

structure Unsafe = struct
  structure Vector = struct val sub = Vector.sub end
  structure CharVector = struct val sub = CharVector.sub end
  structure Array = struct val sub = Array.sub val update = Array.update val create = Array.array end
end
