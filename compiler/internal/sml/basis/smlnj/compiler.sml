(* Where older releases of SML/NJ had the settings, and the manuals of its tools still do. *)
structure Compiler = struct structure Control = Control end
