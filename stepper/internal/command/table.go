package command

// Verb is the full name of a command.
type Verb string

// The commands.
const (
	Step            Verb = "step"
	Back            Verb = "back"
	Advance         Verb = "advance"
	Next            Verb = "next"
	ReverseNext     Verb = "reverse-next"
	Finish          Verb = "finish"
	ReverseFinish   Verb = "reverse-finish"
	Event           Verb = "event"
	ReverseEvent    Verb = "reverse-event"
	Continue        Verb = "continue"
	ReverseContinue Verb = "reverse-continue"
	Run             Verb = "run"
	Call            Verb = "call"
	Goto            Verb = "goto"
	Origin          Verb = "origin"
	Difference      Verb = "difference"
	Machine         Verb = "machine"
	Break           Verb = "break"
	TemporaryBreak  Verb = "tbreak"
	Watch           Verb = "watch"
	Condition       Verb = "condition"
	Delete          Verb = "delete"
	Disable         Verb = "disable"
	Enable          Verb = "enable"
	Ignore          Verb = "ignore"
	Info            Verb = "info"
	Print           Verb = "print"
	Where           Verb = "where"
	Calls           Verb = "calls"
	Up              Verb = "up"
	Down            Verb = "down"
	Frame           Verb = "frame"
	Display         Verb = "display"
	Undisplay       Verb = "undisplay"
	State           Verb = "state"
	List            Verb = "list"
	Set             Verb = "set"
	Export          Verb = "export"
	Help            Verb = "help"
	Quit            Verb = "quit"
)

// The words that follow some commands.
var (
	Ends     = []string{"start", "end"}
	Topics   = []string{"breakpoints", "display", "files", "locals", "machines", "store"}
	Settings = []string{"library"}
	Switches = []string{"on", "off"}
)

// entry describes a command.
type entry struct {
	verb      Verb
	aliases   []string // besides any prefix that no other command has
	arguments string
	read      func(c *Command, rest string) error
	summary   string
	details   string
}

const whereHelp = `WHERE is one of:
  apply, app2, unpack   an instruction of any machine
  c_branch_s            a rule
  12, 12:5, lib.sml:12  a line, or the expression that starts at a column
  double, List.map      a function, when it is called
  main_k, main+3        a label of the hoisted program, or a line after it
  print, Int.toString   a built-in function, where your code applies it
  raise, raise Empty    any raise of an exception, or of that one
Write "function NAME" or "label NAME" if an instruction has the same name.
The run stops before that transition, whichever machine leads.
COND is a bool expression, in the scope of that place: n = 0, null xs, depth > 100.
In Mini-ML it is comparisons, joined by andalso and orelse. depth and step are
the machine's. The condition of a function's breakpoint sees its parameters.`

const frameHelp = `Frames have the numbers that "where" shows, and the top level comes after the last.
print, origin, list and info locals answer for the selected frame. A move selects frame 0.`

var table = []entry{
	{Step, []string{"s", "si", "stepi"}, "[N]", readCount, "take one transition of the leading machine, or N",
		`It passes over Basis code, unless you "set library on", and ignores breakpoints.`},
	{Back, []string{"rs", "rsi", "reverse-step", "reverse-stepi"}, "[N]", readCount, "undo one transition, or N",
		"Assignments and output are undone too."},
	{Advance, nil, "[N]", readCount, "step, but stop early at a breakpoint", "It is what the screen does while it plays."},
	{Next, []string{"n", "ni", "nexti"}, "[N]", readCount, "run over the current expression or call",
		"A breakpoint on the way stops it."},
	{ReverseNext, []string{"rn", "rni"}, "[N]", readCount, "go back over the evaluation that has just finished",
		"A breakpoint on the way stops it."},
	{Finish, []string{"f", "fin"}, "", readNothing, "run until the current call returns",
		"It says what the call returned. At a function's breakpoint it finishes that function.\n" +
			"Outside any call it runs to the end. A breakpoint on the way stops it."},
	{ReverseFinish, []string{"rf"}, "", readNothing, "go back to just before the current call",
		"Outside any call it goes to the start. A breakpoint on the way stops it."},
	{Event, []string{"e"}, "[N]", readCount, "run to just before the next event, or the Nth",
		"The events are call, branch, prim, effect and halt. Every machine has the same ones."},
	{ReverseEvent, []string{"re"}, "[N]", readCount, "go back to just before the previous event, or the Nth", ""},
	{Continue, []string{"c", "cont"}, "[N]", readCount, "run to a breakpoint, or to the end",
		"With N, it goes to the Nth stop."},
	{ReverseContinue, []string{"rc"}, "[N]", readCount, "run backwards to a breakpoint, or to the start",
		"With N, it goes to the Nth stop."},
	{Run, []string{"r"}, "", readNothing, "start again, and run to a breakpoint",
		"Unlike continue, it stops at a breakpoint on the very first step.\nAfter a call, it goes back to the program."},
	{Call, nil, "EXPR", readText, "start a run of an expression, in place of the program",
		"It is in the scope of the top-level declarations that finish. The breakpoints are kept."},
	{Goto, []string{"g"}, "N|start|end", readStep, "go to any step", "It is exact, and ignores breakpoints. In a search that fails, \"goto failure\" goes to the deepest goal that failed."},
	{Origin, nil, "NAME", readWord, "go back to the step that made a variable's value",
		"It stops just before that transition."},
	{Difference, []string{"diff"}, "[MACHINE…]", readWords, "go to the first event on which the machines differ",
		"It compares the machines shown, or those named."},
	{Machine, []string{"m"}, "NAME", readWord, "lead with this machine", `It moves no machine. "info machines" lists them.`},
	{Break, []string{"b", "br"}, "WHERE [if COND]", readBreak, "set a breakpoint", whereHelp},
	{TemporaryBreak, []string{"tb"}, "WHERE [if COND]", readBreak, "set a breakpoint that stops the run only once", whereHelp},
	{Watch, []string{"wa"}, "NAME [if COND]", readBreak, "stop when a variable is bound or assigned",
		"The run stops just after that transition, so that the new value can be seen."},
	{Condition, []string{"cond"}, "N [COND]", readCondition, "set or remove the condition of breakpoint N", ""},
	{Delete, []string{"d", "del"}, "[N…]", readNumbers, "delete these breakpoints, or all", "A range is written 2-5."},
	{Disable, []string{"dis"}, "[N…]", readNumbers, "turn these breakpoints off, or all", "A range is written 2-5."},
	{Enable, []string{"en"}, "[N…]", readNumbers, "turn these breakpoints on, or all", "A range is written 2-5."},
	{Ignore, nil, "N COUNT", readIgnore, "pass breakpoint N the next COUNT times", ""},
	{Info, []string{"i"}, "TOPIC", readTopic, "list the breakpoints, displays, files, locals, machines or store", ""},
	{Print, []string{"p", "inspect"}, "EXPR", readText, "evaluate an expression in the selected frame",
		"The run does not change: what the expression assigns is undone, and what it prints is dropped."},
	{Where, []string{"bt", "backtrace"}, "[N]", readLimit, "show the source-level call stack, or its top N calls",
		"A tail call has replaced its caller."},
	{Calls, nil, "[DEPTH]", readDepth, "show each call of the run, and what it gave",
		"It lists the program's own functions, in the whole run. ↳ is a tail call, and ▸ has more inside."},
	{Up, nil, "[N]", readCount, "select the frame that called this one, or N further out", frameHelp},
	{Down, nil, "[N]", readCount, "select the frame that this one called, or N further in", frameHelp},
	{Frame, nil, "[N]", readFrame, "select frame N, or show the one that is selected", frameHelp},
	{Display, nil, "[EXPR]", readOptionalText, "print an expression after every move, wherever it is in scope",
		`Without EXPR it prints them all now. "info display" lists them.`},
	{Undisplay, nil, "[N…]", readNumbers, "delete these displays, or all", "A range is written 2-5."},
	{State, nil, "", readNothing, "show the leading machine's whole state", ""},
	{List, []string{"l"}, "", readNothing, "show the source around the current expression", ""},
	{Set, nil, "library on|off", readSetting, "step into Basis code, or over it", ""},
	{Export, nil, "FILE [FROM [TO]]", readExport, "write the leading machine's trace to a file",
		"The extension gives the format: .txt, .jsonl, .md, .tex or .elf. Or put text, jsonl,\n" +
			"markdown, latex or elf before FILE. FROM and TO are steps. Quote a name that has spaces."},
	{Help, []string{"h", "?"}, "[COMMAND]", readOptionalText, "list the commands, or explain one", ""},
	{Quit, []string{"q", "exit"}, "", readNothing, "leave the debugger", ""},
}
