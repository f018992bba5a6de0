package stepper_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/source"
	"lockstep/internal/test/testkit"
	"lockstep/stepper"
)

func trace(t testing.TB, p *compiler.Program, name string, options stepper.TraceOptions) string {
	t.Helper()
	var out strings.Builder
	if err := stepper.Trace(t.Context(), &out, p, stepper.Options{Machines: []string{name}}, options); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// bookRules is the rules that a case lists for a machine, without the sizes.
func bookRules(c testkit.Case, name string) []string {
	rules := strings.Fields(c.Line(name))
	for i := range rules {
		rules[i], _, _ = strings.Cut(rules[i], "/")
	}
	return rules
}

func TestJSONLHasTheBooksSteps(t *testing.T) {
	for _, c := range testkit.Cases(t, "book/double.mml", "book/swap.mml", "book/let-name-twice.mml", "book/zero.mml") {
		p := compile(t, c.File.Text)
		for name, stacks := range map[string][]string{"cls": {"envs", "code", "values"}, "cont": {"frames"}, "natural": nil, "reduce": nil} {
			var steps []string
			for i, text := range slices.Collect(strings.Lines(trace(t, p, name, stepper.TraceOptions{Format: "jsonl"}))) {
				var line struct {
					Format, Step int
					Rule         string
					Depth        map[string]int
					State        json.RawMessage
				}
				if err := json.Unmarshal([]byte(text), &line); err != nil || line.Step != i || line.State == nil ||
					(i == 0) != (line.Format == 1) || (i == 0) != (line.Rule == "") {
					t.Fatalf("%s on %s: line %d is %s (%v)", c.Name, name, i+1, text, err)
				}
				var sizes []string
				for _, stack := range stacks {
					sizes = append(sizes, fmt.Sprint(line.Depth[stack]))
				}
				steps = append(steps, strings.TrimSuffix(line.Rule+"/"+strings.Join(sizes, ","), "/"))
			}
			if got := strings.Join(steps[1:], " "); got != c.Line(name) {
				t.Errorf("%s on %s:\n got %s\nwant %s", c.Name, name, got, c.Line(name))
			}
		}
	}
}

func TestEachStateOfReduceRunsToTheResult(t *testing.T) {
	for text := range strings.Lines(trace(t, compile(t, double), "reduce", stepper.TraceOptions{Format: "jsonl"})) {
		var line struct{ State string }
		if err := json.Unmarshal([]byte(text), &line); err != nil {
			t.Fatal(err)
		}
		outcome, _, err := stepper.Run(t.Context(), compile(t, line.State), stepper.Options{})
		if err != nil || outcome.Result.Show(source.MiniML) != "2" {
			t.Errorf("%s gives %+v, %v", line.State, outcome, err)
		}
	}
}

func TestEventsAreTheSameTextOnEveryMachine(t *testing.T) {
	p := compile(t, double)
	eachMachine(t, func(t *testing.T, name string) {
		var got []string
		for line := range strings.Lines(trace(t, p, name, stepper.TraceOptions{Events: true})) {
			got = append(got, strings.Join(strings.Fields(line), " "))
		}
		want := []string{
			"1 call double 1 at test.mml:1:17", "2 branch s x' at test.mml:2:3",
			"3 call double 0 at test.mml:1:17", "4 branch z at test.mml:2:3", "5 halt 2",
		}
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}

func TestTheNumberedListing(t *testing.T) {
	lines := slices.Collect(strings.Lines(trace(t, compile(t, double), "natural", stepper.TraceOptions{})))
	if len(lines) != 17 {
		t.Fatalf("got %d lines:\n%s", len(lines), strings.Join(lines, ""))
	}
	// Section 2.3 of Computation and Deduction cites these premises.
	for number, want := range map[int]string{12: "ev_case_z 10, 11\n", 13: "ev_app 8, 9, 12\n", 17: "ev_app 2, 4, 16\n"} {
		if line := lines[number-1]; !strings.HasSuffix(line, want) || strings.Fields(line)[0] != fmt.Sprint(number) {
			t.Errorf("line %d is %q, want it to end in %q", number, line, want)
		}
	}
}

func TestARangeIsThosePartsOfTheWhole(t *testing.T) {
	p := compile(t, counter)
	whole := slices.Collect(strings.Lines(trace(t, p, "cls", stepper.TraceOptions{Format: "jsonl"})))
	for _, r := range [][2]int64{{0, 0}, {1, 3}, {2, 2}, {150, 200}} {
		got := trace(t, p, "cls", stepper.TraceOptions{Format: "jsonl", From: r[0], To: &r[1]})
		if want := strings.Join(whole[r[0]:r[1]+1], ""); got != want {
			t.Errorf("steps %v are\n%s\nwant\n%s", r, got, want)
		}
	}
}

// closedPipe takes one write.
type closedPipe struct{ writes int }

func (p *closedPipe) Write(text []byte) (int, error) {
	if p.writes++; p.writes > 1 {
		return 0, os.ErrClosed
	}
	return len(text), nil
}

func TestEndlessRunsStop(t *testing.T) {
	pipe := &closedPipe{}
	if err := stepper.Trace(t.Context(), pipe, compile(t, forever), stepper.Options{}, stepper.TraceOptions{}); !errors.Is(err, os.ErrClosed) || pipe.writes != 2 {
		t.Errorf("trace gave %v after %d writes", err, pipe.writes)
	}
	chatter := compile(t, `val () = while true do print "y\n"`)
	if _, _, err := stepper.Run(t.Context(), chatter, stepper.Options{Stdout: &closedPipe{}}); !errors.Is(err, os.ErrClosed) {
		t.Errorf("run gave %v", err)
	}
	var out strings.Builder
	err := stepper.Trace(t.Context(), &out, compile(t, forever), stepper.Options{MaxSteps: 10}, stepper.TraceOptions{Format: "latex"})
	wantProblem(t, err, source.Limit, "after 10 steps")
	wantParts(t, out.String(), "\\end{document}")
}

const (
	awkwardStrings = "val a_b' = \"$&#^_~%{}\\\\ ` `` | <b> \\t \\\\end{document} ?` -- \\u00e9\" (* é ✓ 世 \x1b[31m *)\n" +
		"fun op %$#\\^~| (x, y) = x ^ y\nval () = print (op %$#\\^~| (a_b', \"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\"))"
	awkwardNames = `größe₁ = λα. λ世界. ⟨α, 世界⟩; let val ж_' = größe₁ z in ж_' (s z)`
)

func TestMarkdownRowsKeepTheirColumns(t *testing.T) {
	text := trace(t, compile(t, awkwardStrings), "cls", stepper.TraceOptions{Format: "markdown"})
	rows := 0
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "|") {
			if rows++; strings.Count(line, "|")-strings.Count(line, `\|`) != 8 {
				t.Fatalf("this row has not seven columns: %s", line)
			}
		}
	}
	if rows < 10 || strings.Contains(text, "\x1b") {
		t.Errorf("%d rows in:\n%s", rows, text)
	}
}

func TestLaTeXCompiles(t *testing.T) {
	pdflatex := testkit.Need(t, "pdflatex")
	wide := "<" + strings.Repeat("s z, ", 40) + "(30 : nat)>"
	for i, c := range []struct{ text, name string }{
		{awkwardStrings, "cls"}, {awkwardStrings, "natural"}, {awkwardNames, "hoisted"}, {awkwardNames, "natural-env"}, {wide, "natural"},
	} {
		folder := t.TempDir()
		document := trace(t, compile(t, c.text), c.name, stepper.TraceOptions{Format: "latex"})
		if err := os.WriteFile(filepath.Join(folder, "handout.tex"), []byte(document), 0o600); err != nil {
			t.Fatal(err)
		}
		run := exec.CommandContext(t.Context(), pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "handout.tex")
		run.Dir = folder
		if log, err := run.CombinedOutput(); err != nil || strings.Contains(string(log), "Overfull") {
			t.Errorf("document %d: %v\n%s", i, err, log)
		}
	}
}

func TestElfIsForNaturalAlone(t *testing.T) {
	p := compile(t, double)
	wantParts(t, trace(t, p, "natural", stepper.TraceOptions{Format: "elf"}), "ev_case_s", "eval")
	wantProblem(t, stepper.Trace(t.Context(), io.Discard, p, stepper.Options{Machines: []string{"cls"}}, stepper.TraceOptions{Format: "elf"}), source.Usage, "natural")
}

func TestCheckingStates(t *testing.T) {
	options := stepper.Options{CheckStates: true}
	if outcome, clock, err := stepper.Run(t.Context(), compile(t, double), options); err != nil || outcome.Result == nil || clock.Steps != 26 {
		t.Errorf("got %+v after %d steps, and %v", outcome, clock.Steps, err)
	}
	// With dynamic scope this reads a function where the type promises a number.
	wrong := compileWith(t, `let val x = 1 in let val f = lam y. x + y in let val x = f in x 2`, compiler.Options{Bug: "dynamic-scope"})
	wantProblem(t, stepper.Trace(t.Context(), io.Discard, wrong, options, stepper.TraceOptions{}), source.Fault, "The state is step")
	options.Machines = []string{"hoisted"}
	_, _, err := stepper.Run(t.Context(), compile(t, double), options)
	wantProblem(t, err, source.Usage, "cannot type its states")
}

func TestTheListingsRulesStandInOneColumn(t *testing.T) {
	columns := map[int]bool{}
	for line := range strings.Lines(trace(t, compile(t, double), "natural", stepper.TraceOptions{})) {
		before, _, _ := strings.Cut(line, "ev_")
		columns[len([]rune(before))] = true
	}
	if len(columns) != 1 {
		t.Errorf("the rules start in columns %v", columns)
	}
}
