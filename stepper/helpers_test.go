package stepper_test

import (
	"fmt"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/test/testkit"
	"lockstep/machines"
	"lockstep/stepper"
	"lockstep/stepper/internal/inspect"
)

// double is the book's example. Its steps are listed in testdata/book/double.expected.
const double = `double = fix f. lam x.
  case x of z => z | s x' => s (s (f x'));
double (s z)
`

const forever = `(fix f. lam x. f x) z`

// counter assigns, prints, raises and calls back from the Basis.
const counter = `val total = ref 0
val seen = Array.array (3, 0)
exception Big of int
fun add n =
  (total := !total + n;
   Array.update (seen, n mod 3, n);
   print (Int.toString (!total) ^ " "))
fun check (0, limit) = ()
  | check (n, limit) = if n > limit then raise Big n else check (n - 1, limit)
val () = List.app add [1, 2, 3]
val () = check (2, 5)
val () = check (7, 5) handle Big n => add n
`

func compileWith(t testing.TB, text string, options compiler.Options) *compiler.Program {
	t.Helper()
	file := source.NewFile("test.mml", text, source.MiniML)
	if strings.HasPrefix(text, "val ") || strings.HasPrefix(text, "fun ") {
		file = source.NewFile("test.sml", text, source.StandardML)
	}
	p, err := compiler.Compile(file, options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// compile takes text that starts with val or fun to be Standard ML.
func compile(t testing.TB, text string) *compiler.Program {
	t.Helper()
	return compileWith(t, text, compiler.Options{})
}

func openWith(t testing.TB, p *compiler.Program, options stepper.Options) *stepper.Session {
	t.Helper()
	s, err := stepper.Open(p, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

func open(t testing.TB, text string, names ...string) *stepper.Session {
	t.Helper()
	return openWith(t, compile(t, text), stepper.Options{Machines: names})
}

// do executes commands, and gives the last reply.
func do(t testing.TB, s *stepper.Session, commands ...string) (text string) {
	t.Helper()
	for _, command := range commands {
		reply, err := s.Execute(t.Context(), command)
		if err != nil {
			t.Fatalf("%s: %v", command, err)
		}
		text = reply.Text
	}
	return text
}

// converse executes the lines of a dialogue. After a "→" is how the reply must
// start, or after "→ …" what it must hold.
func converse(t *testing.T, s *stepper.Session, dialogue string) {
	t.Helper()
	for line := range strings.Lines(strings.TrimSpace(dialogue)) {
		command, want, _ := strings.Cut(line, "→")
		want, anywhere := strings.CutPrefix(strings.TrimSpace(want), "…")
		if got := do(t, s, command); !strings.HasPrefix(got, want) && (!anywhere || !strings.Contains(got, want)) {
			t.Fatalf("%s\n got: %s\nwant: %s", strings.TrimSpace(command), got, want)
		}
	}
}

func wantProblem(t *testing.T, err error, kind source.Kind, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error; want one with %q", parts)
	}
	problem := source.AsDiagnostic(err)
	if problem.Kind != kind {
		t.Errorf("%v has status %d, want %d", err, problem.Kind.Status(), kind.Status())
	}
	wantParts(t, problem.Report(), parts...)
}

func wantParts(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func step(s *stepper.Session) int64 { return s.Leader().Machine.Clock().Steps }

// inProcess names the machines that need no C compiler.
func inProcess() (names []string) {
	for _, kind := range machines.All() {
		if kind.Family != machine.Native {
			names = append(names, kind.Name)
		}
	}
	return names
}

// eachMachine runs a subtest for every machine.
func eachMachine(t *testing.T, test func(t *testing.T, name string)) {
	t.Helper()
	for _, kind := range machines.All() {
		t.Run(kind.Name, func(t *testing.T) {
			if kind.Family == machine.Native {
				testkit.Need(t, "cc")
			}
			test(t, kind.Name)
		})
	}
}

// state is what a bare run shows at one step. The debugger's answers are checked against these.
type state struct {
	clock   machine.Clock
	next    machine.Transition
	nesting int
	text    string
}

func stateOf(m machine.Machine) state {
	text := inspect.Layout(inspect.State(m, inspect.Bounds{Items: 4, Bytes: 100}), "")
	for binding := range m.Scope() {
		if binding.Value != nil && !binding.Var.Span.InLibrary() {
			text += fmt.Sprintln(binding.Var.Name, binding.Value.Show(source.StandardML))
		}
	}
	return state{m.Clock(), m.Next(), m.Nesting(), text}
}

// bareRun steps a machine from its start to its end, with no stepper.
func bareRun(t testing.TB, p *compiler.Program, name string) (states []state) {
	t.Helper()
	kind, err := machines.Named(name)
	if err != nil {
		t.Fatal(err)
	}
	m, err := kind.Start(p, machine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer m.Close()
	for ; m.Outcome() == nil; machine.Step(m) {
		states = append(states, stateOf(m))
	}
	return append(states, stateOf(m))
}
