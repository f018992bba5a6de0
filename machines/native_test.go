package machines_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/test/generate"
	"lockstep/internal/test/testkit"
	"lockstep/internal/value"
	"lockstep/machines"
)

func nativeProgram(t *testing.T, file *source.File) (*machines.Kind, *compiler.Program) {
	t.Helper()
	t.Parallel()
	testkit.Need(t, "cc")
	kind, err := machines.Named("native")
	if err != nil {
		t.Fatal(err)
	}
	p, err := compiler.Compile(file, compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return kind, p
}

func startNative(t *testing.T, language source.Language, text string, options machines.Options) machines.Machine {
	t.Helper()
	kind, p := nativeProgram(t, source.NewFile("test", text, language))
	m, err := kind.Start(p, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(m.Close)
	return m
}

func TestNativeEmitsTheSameEvents(t *testing.T) {
	files := []*source.File{
		source.NewFile("exit.sml", `val _ = (TextIO.inputAll TextIO.stdIn, Vector.tabulate (20, real), OS.Process.exit OS.Process.failure)`, source.StandardML),
	}
	for _, c := range testkit.Cases(t, "book/church.mml", "extended/rank-two.mml", "errors/overflow.mml", "errors/uncaught-match.sml",
		"sml/exceptions.sml", "sml/state-and-equality.sml", "sml/numbers-and-text.sml") {
		files = append(files, c.File)
	}
	for seed := *firstSeed; seed < *firstSeed+*seeds/50; seed++ {
		files = append(files, source.NewFile(fmt.Sprint(seed, ".mml"), generate.MiniML(seed, generate.Options{}), source.MiniML),
			source.NewFile(fmt.Sprint(seed, ".sml"), generate.StandardML(seed, generate.Options{}), source.StandardML))
	}
	for i, file := range files {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			native, p := nativeProgram(t, file)
			got, want := observe(t, native, p), observe(t, machines.All()[0], p)
			for i := range max(len(got.events), len(want.events)) {
				if i >= min(len(got.events), len(want.events)) || !got.events[i].Same(want.events[i]) {
					t.Fatalf("%s, event %d: got %s, want %s", file.Name, i+1, describe(got.events, i), describe(want.events, i))
				}
			}
			if got.ending != want.ending || got.output.String() != want.output.String() {
				t.Errorf("%s prints %q and ends with %s, want %q and %s", file.Name, got.output.String(), got.ending, want.output.String(), want.ending)
			}
		})
	}
}

// The run is longer than the window of recent steps, so going back starts it again.
func TestNativeRestoresAnyStep(t *testing.T) {
	m := startNative(t, source.StandardML, `
		fun count (0, sum) = sum | count (n, sum) = count (n - 1, sum + n)
		fun each NONE = () | each (SOME line) = (print (Int.toString (count (20000, size line))); each (TextIO.inputLine TextIO.stdIn))
		val () = each (SOME "")`, machines.Options{Input: value.NewInput(strings.NewReader("a\nbb\nccc"))})
	const stride = 49_999
	var saved []machine.Snapshot
	var later []machine.Event
	for m.Outcome() == nil {
		saved = append(saved, m.Save())
		m.Run(machine.AtStep(m.Clock().Steps + stride))
		later = append(later, m.LastEvent())
	}
	end := m.Clock()
	if end.Written != 4*int64(len("200010000")) || len(saved) < 7 {
		t.Fatalf("the run ends at %+v", end)
	}
	for _, i := range []int{5, 0, 4, 3, 6, len(saved) - 1} {
		m.Restore(saved[i])
		if m.Run(machine.AtStep(m.Clock().Steps + stride)); !m.LastEvent().Same(later[i]) {
			t.Errorf("from snapshot %d: got %v, want %v", i, m.LastEvent(), later[i])
		}
	}
	if m.Clock() != end || m.Outcome() == nil {
		t.Errorf("the replay ends at %+v, want %+v", m.Clock(), end)
	}
}

func TestNativeStepsThroughALoopWithNoEvents(t *testing.T) {
	m := startNative(t, source.MiniML, "fix x. x", machines.Options{})
	if m.Run(machine.AtStep(20)); m.Clock().Steps != 20 || m.Clock().Events != 0 || m.Next().Rule.Name != "run" {
		t.Errorf("at %+v, next %v", m.Clock(), m.Next().Rule)
	}
}

func TestNativeReachesTheMemoryLimit(t *testing.T) {
	m := startNative(t, source.MiniML, "fix x. s x", machines.Options{MaxMemory: 16 << 20})
	m.Run(machine.AtStep(1000))
	if outcome := m.Outcome(); outcome == nil || outcome.Error == nil || outcome.Error.Kind != source.Limit {
		t.Errorf("got %+v", outcome)
	}
}

func TestNativeStopsAtATrapAndShowsWhere(t *testing.T) {
	m := startNative(t, source.StandardML, "fun down 0 = 2 * 3 | down n = 1 + down (n - 1)\nval x = down 2", machines.Options{})
	m.SetTrap(func(next *machine.Transition) bool { return next.Span.Text() == "2 * 3" })
	m.Run(machine.AtStep(machine.Forever))
	var arguments []string
	for call := range m.Calls() {
		arguments = append(arguments, call.Function.Name+" "+call.Argument.Show(source.StandardML))
	}
	if want := []string{"down 0", "down 1", "down 2"}; !slices.Equal(arguments, want) {
		t.Errorf("the calls are %v, want %v", arguments, want)
	}
	sections := m.View(machine.ViewOptions{}).Sections
	line, due := slices.Collect(sections[0].Items(sections[0].Focus))[0], slices.Collect(sections[1].Items(0))[0]
	if line.Marks&machine.Current == 0 || line.Span.Text() != "2 * 3" || due.Text != "prim 6" {
		t.Errorf("the view shows %+v and %+v", line, due)
	}
}
