(* SML/NJ's top level shows its compiler's own Symbol. So a file of the Tiger
   compiler that needs only the type is accepted there without its symbol.sml. *)

structure Symbol :> sig eqtype symbol val varSymbol : string -> symbol val name : symbol -> string end =
struct
  type symbol = string
  fun varSymbol text = text
  fun name symbol = symbol
end
