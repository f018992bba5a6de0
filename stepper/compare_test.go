package stepper_test

import (
	"io"
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/source"
	"lockstep/internal/test/testkit"
	"lockstep/machines"
	"lockstep/stepper"
)

// scoped tells static scope from dynamic, and ordered one order of evaluation from another.
const (
	scoped  = `let val x = 1 in let val f = lam y. x + y in let val x = 10 in f 2`
	ordered = `(lam a. lam b. a + b) (1 + 2) (3 + 4)`
)

func compared(t *testing.T, p *compiler.Program, options stepper.Options) (string, error) {
	t.Helper()
	var out strings.Builder
	err := stepper.Compare(t.Context(), &out, p, options)
	return out.String(), err
}

func TestMachinesThatAgree(t *testing.T) {
	report, err := compared(t, compile(t, double), stepper.Options{})
	if err != nil {
		t.Fatal(err)
	}
	wantParts(t, strings.Join(strings.Fields(report), " "), "cls 26 5 6", "cont 34 5", "reduce 6 5", "natural 17 5", "agree on 5 events: result 2")
	for text, want := range map[string]string{
		counter: "agree", "z": "result 0", "4611686018427387903 + 1": "overflow",
		"val () = OS.Process.exit OS.Process.failure": "exit 1", `val _ = raise Fail "no"`: "uncaught exception Fail",
	} {
		for _, optimize := range []bool{false, true} {
			report, err := compared(t, compileWith(t, text, compiler.Options{Optimize: optimize}), stepper.Options{Machines: inProcess()})
			if wantParts(t, report, want); err != nil {
				t.Errorf("%s: %v", text, err)
			}
		}
	}
	report, err = compared(t, compileWith(t, "fst z", compiler.Options{NoCheck: true}), stepper.Options{})
	if wantParts(t, report, "agree", "stuck"); err != nil {
		t.Error(err)
	}
}

func TestABoundLeavesThemAgreeingSoFar(t *testing.T) {
	for _, text := range []string{forever, "fix x. x"} {
		report, err := compared(t, compile(t, text), stepper.Options{Machines: inProcess()[:2], MaxSteps: 1000})
		wantProblem(t, err, source.Limit, "1000 steps")
		wantParts(t, report, "agree so far")
	}
}

func TestNativeIsLeftOutWithoutACompiler(t *testing.T) {
	t.Setenv("CC", "no-such-compiler")
	var notes strings.Builder
	report, err := compared(t, compile(t, double), stepper.Options{Stderr: &notes})
	if wantParts(t, notes.String(), "native is left out"); err != nil || strings.Contains(report, "native") {
		t.Errorf("%v, with the report\n%s", err, report)
	}
	_, err = compared(t, compile(t, double), stepper.Options{Machines: []string{"cls", "native"}})
	wantProblem(t, err, source.Usage, "no-such-compiler")
}

func TestEachPlantedBugMakesCompareFail(t *testing.T) {
	want := map[string][]string{
		"dynamic-scope":   {"event 2", "prim + gives 12", "prim + gives 3", "test.mml:1:37", "cls step", "cont step", "Values"},
		"arguments-first": {"event 1", "prim + gives 7", "prim + gives 3"},
	}
	bugs := compiler.Bugs()
	for _, kind := range machines.All() {
		for _, bug := range kind.Bugs {
			bugs = append(bugs, compiler.Bug{Name: bug.Name})
		}
	}
	for _, bug := range bugs {
		text := map[bool]string{true: ordered, false: scoped}[bug.Name == "arguments-first"]
		report, err := compared(t, compileWith(t, text, compiler.Options{Bug: bug.Name}), stepper.Options{Machines: inProcess()})
		if err == nil || source.AsDiagnostic(err).Kind.Status() != 1 {
			t.Errorf("%s: got %v", bug.Name, err)
		}
		wantParts(t, report, want[bug.Name]...)
	}
	_, err := compared(t, compileWith(t, scoped, compiler.Options{Bug: "dynamic-scope", Optimize: true}), stepper.Options{Machines: []string{"cls", "hoisted"}})
	wantProblem(t, err, source.Fault, "differ in their outcome")
}

func graded(t *testing.T, name, trace string) (string, error) {
	t.Helper()
	var out strings.Builder
	err := stepper.Grade(t.Context(), &out, compile(t, double), stepper.Options{Machines: []string{name}}, "student.jsonl", strings.NewReader(trace))
	return out.String(), err
}

// rulesOnly is the shortest right trace of double on cls, a line at a time.
func rulesOnly(t testing.TB) (lines []string) {
	t.Helper()
	for _, rule := range bookRules(testkit.Cases(t, "book/double.mml")[0], "cls") {
		lines = append(lines, `{"rule": "`+rule+"\"}\n")
	}
	return lines
}

func TestRightTracesPass(t *testing.T) {
	for form, text := range savedForms(t, strings.Join(rulesOnly(t), "")+"\n") {
		if report, err := graded(t, "cls", text); err != nil || !strings.Contains(report, "26 steps") {
			t.Errorf("%s: %v\n%s", form, err, report)
		}
	}
	for _, name := range inProcess() {
		text := trace(t, compile(t, double), name, stepper.TraceOptions{Format: "jsonl"})
		if _, err := graded(t, name, strings.ReplaceAll(text, "test.mml", "elsewhere.mml")); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAStudentsOwnFieldsDoNotCount(t *testing.T) {
	lines := rulesOnly(t)
	lines[6] = `{"rule": "c_apply", "format": null, "mine": 1, "event": {"kind": "call", "remark": "ok"}, "depth": {"total": 2}}` + "\n"
	if report, err := graded(t, "cls", strings.Join(lines, "")); err != nil {
		t.Errorf("%v\n%s", err, report)
	}
}

func TestWrongTracesFailAtTheirLine(t *testing.T) {
	right := rulesOnly(t)
	with := func(line string) []string { return slices.Replace(slices.Clone(right), 6, 7, line+"\n") }
	for _, c := range []struct {
		lines   []string
		problem string
		report  []string
	}{
		{with(`{"rule": "c_bind"}`), ":7:1: error: step 7 differs from cls: the trace has c_bind where c_apply was due", []string{"cls step 6, next c_apply", "s z"}},
		{with(`{"rule": "c_apply", "depth": {"code": 1, "envs": 2}}`), "depth.envs is 2, and should be 1", []string{"cls step 6"}},
		{with(`{"rule": "c_apply", "step": 8}`), "step is 8, and should be 7", nil},
		{with(`{"rule": "c_apply", "event": "branch"}`), `event.kind is "branch", and should be "call"`, nil},
		{with(`{"rule": "c_apply", "state": {"values": ["z"]}}`), "state.values", nil},
		{with(`{"rule": "c_apply", "depth": 3}`), "depth is 3", nil},
		{with(`{"rule": "c_apply",}`), ":7:20: error: line 7 is malformed", nil},
		{with(`{"rule": 7}`), "line 7 is malformed", nil},
		{with(`{"step": 7}`), `line 7 is malformed: it has no "rule"`, nil},
		{with(`["c_apply"]`), "not a JSON object", nil},
		{[]string{`{"format": 2}`}, "the only one is 1", nil},
		{right[:20], ":20:1: error: the trace stops early", []string{"c_case"}},
		{nil, "stops early", []string{"c_app"}},
		{append(right[:26:26], right[0]), ":27:1: error: the trace runs on", []string{"halted"}},
	} {
		report, err := graded(t, "cls", strings.Join(c.lines, ""))
		wantProblem(t, err, source.Fault, "student.jsonl:", c.problem)
		wantParts(t, report, c.report...)
	}
}

func FuzzGrade(f *testing.F) {
	p := compile(f, double)
	f.Add(strings.Join(rulesOnly(f), ""))
	f.Add(trace(f, p, "cls", stepper.TraceOptions{Format: "jsonl", To: new(int64(2))}))
	f.Add("\xff\xfe{\x00}\x00\r\x00")
	f.Add(`{"rule": "c_app", "format": [], "step": {}, "state": [[null]], "event": {"site": {"file": 1}}}`)
	f.Fuzz(func(t *testing.T, text string) {
		err := stepper.Grade(t.Context(), io.Discard, p, stepper.Options{}, "student.jsonl", strings.NewReader(text))
		if err != nil && source.AsDiagnostic(err).Kind == source.Internal {
			t.Fatal(err)
		}
		if err != nil && !strings.Contains(source.AsDiagnostic(err).Report(), "student.jsonl") {
			t.Fatalf("the trace is not named in %v", err)
		}
	})
}
