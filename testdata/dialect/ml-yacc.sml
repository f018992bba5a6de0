(* ML-Yacc's library, on the table of  sum -> NUMBER | sum MINUS NUMBER. *)
val _ = CM.make "$/ml-yacc-lib.cm";

structure Data = struct
  structure LrTable = LrParser.LrTable
  structure Token = LrParser.Token
  open LrTable
  type pos = int and svalue = int and arg = unit and result = int
  val (number, minus, stop) = (T 0, T 1, T 2)
  fun row (term, action) = (PAIR (term, action, EMPTY), ERROR)
  val table = mkLrTable {
    actions = Array.fromList [
      row (number, SHIFT (STATE 1)), (EMPTY, REDUCE 0), (PAIR (minus, SHIFT (STATE 3), PAIR (stop, ACCEPT, EMPTY)), ERROR),
      row (number, SHIFT (STATE 4)), (EMPTY, REDUCE 1)],
    gotos = Array.tabulate (5, fn 0 => PAIR (NT 0, STATE 2, EMPTY) | _ => EMPTY),
    numStates = 5, numRules = 2, initialState = STATE 0}
  structure Actions = struct
    fun actions (0, _, (_, value) :: rest, ()) = (NT 0, value, rest)
      | actions (_, _, (_, (b, _, right)) :: _ :: (_, (a, left, _)) :: rest, ()) = (NT 0, (a - b, left, right), rest)
      | actions _ = raise Fail "no such rule"
    val void = 0
    fun extract n = n
  end
  structure EC = struct
    fun is_keyword _ = false
    fun noShift term = term = stop
    val preferred_change = []
    fun errtermvalue _ = 0
    fun showTerminal (T n) = List.nth (["NUMBER", "MINUS", "STOP"], n)
    val terms = []
  end
end

structure Lex = struct
  structure UserDeclarations = struct
    type ('a, 'b) token = ('a, 'b) LrParser.Token.token and pos = int and svalue = int and arg = string
  end
  fun makeLexer _ text =
    let
      val at = ref 0
      fun token (term, n) = LrParser.Token.TOKEN (term, (n, !at, !at)) before at := !at + 1
    in
      fn () =>
        if !at >= size text then token (Data.stop, 0)
        else case Unsafe.CharVector.sub (text, !at) of #"-" => token (Data.minus, 0) | c => token (Data.number, ord c - ord #"0")
    end
end

structure Parser = JoinWithArg (structure Lex = Lex structure ParserData = Data structure LrParser = LrParser)

fun try text =
  let
    fun error (message, left, _) = print (message ^ ", column " ^ Int.toString left ^ "\n")
    val (result, rest) = Parser.parse (0, Parser.makeLexer (fn _ => "") text, error, ())
    val atEnd = Parser.sameToken (#1 (Parser.Stream.get rest), LrParser.Token.TOKEN (Data.stop, (0, 0, 0)))
  in
    print (Int.toString result ^ " " ^ Bool.toString atEnd ^ "\n")
  end
  handle Parser.ParseError => print "no parse\n"

val () = app try ["7", "9-3-2", "9-"]
