(* The w of a prefix is small, although its x may be a capital. *)
val () = app (fn s => print (Word.toString (valOf (Word.fromString s)) ^ "\n")) ["0WX1F", "0wX1F"]
