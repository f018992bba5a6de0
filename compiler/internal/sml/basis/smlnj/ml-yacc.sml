(* What the parsers that ML-Yacc makes need, after the ML-Yacc User's Manual.
   A parser reports its first syntax error and stops; it attempts no repair. *)

signature STREAM = sig
  type 'a stream
  val streamify : (unit -> 'a) -> 'a stream
  val cons : 'a * 'a stream -> 'a stream
  val get : 'a stream -> 'a * 'a stream
end

signature LR_TABLE = sig
  datatype ('a, 'b) pairlist = EMPTY | PAIR of 'a * 'b * ('a, 'b) pairlist
  datatype state = STATE of int
  datatype term = T of int
  datatype nonterm = NT of int
  datatype action = SHIFT of state | REDUCE of int | ACCEPT | ERROR
  type table
  exception Goto of state * nonterm
  val numStates : table -> int
  val numRules : table -> int
  val initialState : table -> state
  val describeActions : table -> state -> (term, action) pairlist * action
  val describeGoto : table -> state -> (nonterm, state) pairlist
  val action : table -> state * term -> action
  val goto : table -> state * nonterm -> state
  val mkLrTable : {actions : ((term, action) pairlist * action) array, gotos : (nonterm, state) pairlist array,
                   numStates : int, numRules : int, initialState : state} -> table
end

signature TOKEN = sig
  structure LrTable : LR_TABLE
  datatype ('a, 'b) token = TOKEN of LrTable.term * ('a * 'b * 'b)
  val sameToken : ('a, 'b) token * ('a, 'b) token -> bool
end

signature LR_PARSER = sig
  structure Stream : STREAM
  structure LrTable : LR_TABLE
  structure Token : TOKEN
  sharing LrTable = Token.LrTable
  exception ParseError
  val parse :
    {table : LrTable.table, lexer : ('value, 'pos) Token.token Stream.stream, arg : 'arg, void : 'value, lookahead : int,
     saction : int * 'pos * (LrTable.state * ('value * 'pos * 'pos)) list * 'arg
               -> LrTable.nonterm * ('value * 'pos * 'pos) * (LrTable.state * ('value * 'pos * 'pos)) list,
     ec : {is_keyword : LrTable.term -> bool, noShift : LrTable.term -> bool, terms : LrTable.term list,
           preferred_change : (LrTable.term list * LrTable.term list) list, errtermvalue : LrTable.term -> 'value,
           showTerminal : LrTable.term -> string, error : string * 'pos * 'pos -> unit}}
    -> 'value * ('value, 'pos) Token.token Stream.stream
end

signature LEXER = sig
  structure UserDeclarations : sig type ('a, 'b) token type pos type svalue end
  val makeLexer : (int -> string) -> unit -> (UserDeclarations.svalue, UserDeclarations.pos) UserDeclarations.token
end

signature ARG_LEXER = sig
  structure UserDeclarations : sig type ('a, 'b) token type pos type svalue type arg end
  val makeLexer : (int -> string) -> UserDeclarations.arg -> unit
                  -> (UserDeclarations.svalue, UserDeclarations.pos) UserDeclarations.token
end

signature PARSER_DATA = sig
  type pos and svalue and arg and result
  structure LrTable : LR_TABLE
  structure Token : TOKEN
  sharing Token.LrTable = LrTable
  structure Actions : sig
    val actions : int * pos * (LrTable.state * (svalue * pos * pos)) list * arg
                  -> LrTable.nonterm * (svalue * pos * pos) * (LrTable.state * (svalue * pos * pos)) list
    val void : svalue
    val extract : svalue -> result
  end
  structure EC : sig
    val is_keyword : LrTable.term -> bool
    val noShift : LrTable.term -> bool
    val preferred_change : (LrTable.term list * LrTable.term list) list
    val errtermvalue : LrTable.term -> svalue
    val showTerminal : LrTable.term -> string
    val terms : LrTable.term list
  end
  val table : LrTable.table
end

signature PARSER' = sig
  structure Token : TOKEN
  structure Stream : STREAM
  exception ParseError
  type pos and svalue and arg and result
  val parse : int * (svalue, pos) Token.token Stream.stream * (string * pos * pos -> unit) * arg
              -> result * (svalue, pos) Token.token Stream.stream
  val sameToken : (svalue, pos) Token.token * (svalue, pos) Token.token -> bool
end

signature PARSER = sig
  include PARSER'
  val makeLexer : (int -> string) -> (svalue, pos) Token.token Stream.stream
end

signature ARG_PARSER = sig
  include PARSER'
  type lexarg
  val makeLexer : (int -> string) -> lexarg -> (svalue, pos) Token.token Stream.stream
end

structure Stream :> STREAM = struct
  datatype 'a cell = Read of 'a * 'a cell ref | Unread of unit -> 'a
  type 'a stream = 'a cell ref

  fun streamify next = ref (Unread next)
  fun cons front = ref (Read front)
  fun get (ref (Read front)) = front
    | get (stream as ref (Unread next)) =
        let val front = (next (), streamify next) in stream := Read front; front end
end

structure LrTable : LR_TABLE = struct
  datatype ('a, 'b) pairlist = EMPTY | PAIR of 'a * 'b * ('a, 'b) pairlist
  datatype state = STATE of int
  datatype term = T of int
  datatype nonterm = NT of int
  datatype action = SHIFT of state | REDUCE of int | ACCEPT | ERROR
  type table = {actions : ((term, action) pairlist * action) array, gotos : (nonterm, state) pairlist array,
                numStates : int, numRules : int, initialState : state}
  exception Goto of state * nonterm

  fun mkLrTable (table : table) = table
  fun numStates (table : table) = #numStates table
  fun numRules (table : table) = #numRules table
  fun initialState (table : table) = #initialState table
  fun describeActions (table : table) (STATE n) = Array.sub (#actions table, n)
  fun describeGoto (table : table) (STATE n) = Array.sub (#gotos table, n)

  fun action table (state, T wanted) =
    let
      val (row, default) = describeActions table state
      fun find EMPTY = default
        | find (PAIR (T term, found, rest)) = if term = wanted then found else find rest
    in
      find row
    end

  fun goto table (state, NT wanted) =
    let
      fun find EMPTY = raise Goto (state, NT wanted)
        | find (PAIR (NT nonterm, found, rest)) = if nonterm = wanted then found else find rest
    in
      find (describeGoto table state)
    end
end

structure LrParser : LR_PARSER = struct
  structure Stream = Stream
  structure LrTable = LrTable
  structure Token = struct
    structure LrTable = LrTable
    datatype ('a, 'b) token = TOKEN of LrTable.term * ('a * 'b * 'b)
    fun sameToken (TOKEN (a, _), TOKEN (b, _)) = a = b
  end
  exception ParseError

  fun parse {table, lexer, arg, void, saction, lookahead = _,
             ec = {showTerminal, error, is_keyword = _, noShift = _, terms = _, preferred_change = _, errtermvalue = _}} =
    let
      fun step (stack, input) =
        let
          val (state, (top, _, _)) = hd stack
          val (Token.TOKEN (term, value as (_, left, right)), rest) = Stream.get input
        in
          case LrTable.action table (state, term) of
            LrTable.SHIFT next => step ((next, value) :: stack, rest)
          | LrTable.REDUCE rule =>
              let val (nonterm, result, below) = saction (rule, left, stack, arg)
              in step ((LrTable.goto table (#1 (hd below), nonterm), result) :: below, input) end
          | LrTable.ACCEPT => (top, input)
          | LrTable.ERROR => (error ("syntax error found at " ^ showTerminal term, left, right); raise ParseError)
        end
      val (Token.TOKEN (_, (_, start, _)), _) = Stream.get lexer
    in
      step ([(LrTable.initialState table, (void, start, start))], lexer)
    end
end

functor Parser' (structure ParserData : PARSER_DATA
                 structure LrParser : LR_PARSER
                 sharing ParserData.LrTable = LrParser.LrTable
                 sharing ParserData.Token = LrParser.Token) = struct
  structure Token = ParserData.Token
  structure Stream = LrParser.Stream
  exception ParseError = LrParser.ParseError
  type pos = ParserData.pos and svalue = ParserData.svalue and arg = ParserData.arg and result = ParserData.result

  val sameToken = Token.sameToken
  fun parse (lookahead, lexer, error, arg) =
    let
      open ParserData.EC ParserData.Actions
      val ec = {is_keyword = is_keyword, noShift = noShift, terms = terms, preferred_change = preferred_change,
                errtermvalue = errtermvalue, showTerminal = showTerminal, error = error}
      val (value, rest) =
        LrParser.parse {table = ParserData.table, lexer = lexer, arg = arg, void = void, saction = actions, lookahead = lookahead, ec = ec}
    in
      (extract value, rest)
    end
end

functor Join (structure Lex : LEXER
              structure ParserData : PARSER_DATA
              structure LrParser : LR_PARSER
              sharing ParserData.LrTable = LrParser.LrTable
              sharing ParserData.Token = LrParser.Token
              sharing type Lex.UserDeclarations.svalue = ParserData.svalue
              sharing type Lex.UserDeclarations.pos = ParserData.pos
              sharing type Lex.UserDeclarations.token = ParserData.Token.token) : PARSER = struct
  structure Parser = Parser' (structure ParserData = ParserData structure LrParser = LrParser)
  open Parser
  fun makeLexer read = Stream.streamify (Lex.makeLexer read)
end

functor JoinWithArg (structure Lex : ARG_LEXER
                     structure ParserData : PARSER_DATA
                     structure LrParser : LR_PARSER
                     sharing ParserData.LrTable = LrParser.LrTable
                     sharing ParserData.Token = LrParser.Token
                     sharing type Lex.UserDeclarations.svalue = ParserData.svalue
                     sharing type Lex.UserDeclarations.pos = ParserData.pos
                     sharing type Lex.UserDeclarations.token = ParserData.Token.token) : ARG_PARSER = struct
  structure Parser = Parser' (structure ParserData = ParserData structure LrParser = LrParser)
  open Parser
  type lexarg = Lex.UserDeclarations.arg
  fun makeLexer read arg = Stream.streamify (Lex.makeLexer read arg)
end
