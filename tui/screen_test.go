package tui

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"lockstep/compiler"
	"lockstep/internal/source"
	"lockstep/tui/internal/canvas"
)

const (
	forever = "(fix f. lam x. f x) z"
	counter = "val r = ref 0\nval _ = print \"one\\n\"\nval _ = r := 41\nval _ = print \"two\\n\"\n"
)

// The counts of steps in these tests are the book's: 26 on the CLS machine and 34 on the continuation machine.

func TestSteppingKeepsThreeMachinesLevel(t *testing.T) {
	u := open(t, miniML(double), 120, 36, setup{}).settle()
	u.sees("Next: c_app", "step 0/26", "step 0/34", "Program P", "Environments Ξ", "Values S", "Continuation K", "Variables")
	if got := u.marked(&u.workspace.shared.source); got != "double (s z)" {
		t.Errorf("marked %q", got)
	}
	u.keys("22", "right").sees("step 22/26", "next c_branch_z", "next st_case1_z", "next switch", "event 4 of 5: branch z", "✓ all agree")
	u.keys("left").sees("step 21/26").keys("l").sees("step 22/26")
	u.keys("G").sees("step 26/26", "step 34/34", "Result: 2 : nat").keys("g").sees("step 0/26", "step 0/34")
	u.keys("7g").sees("step 7/26")
}

func TestANumberRepeatsAKeyOrAlonePicksTheLeader(t *testing.T) {
	u := open(t, miniML(double), 120, 36, setup{}).settle()
	u.keys("2l").wait().sees("┏━ 1 CLS", "step 2/26")
	u.keys("g", "2").wait().sees("┏━ 2 Continuation", "Next: st_app").keys("l").sees("step 1/34")
	u.keys("3", "enter").sees("┏━ 3 ").keys("tab").sees("┏━ 1 CLS")
}

func TestTheLeaderIsAlwaysInView(t *testing.T) {
	for width, want := range map[int]int{79: 1, 80: 2, 119: 2, 120: 3} {
		u := open(t, miniML(double), width, 24, setup{}).settle()
		for range 3 {
			if got := strings.Count(u.text(), "step 0"); got != want {
				t.Errorf("%d machines at %d columns, want %d:\n%s", got, width, want, u.text())
			}
			u.sees("┏━").keys("tab")
		}
	}
}

func TestBreakpointsByKeyAndByMouse(t *testing.T) {
	u := open(t, miniML(double), 120, 36, setup{}).settle()
	u.keys("up", "b").sees("●  2").keys("c").sees("●▶ 2", "Stopped at breakpoint 1: line 2")
	u.clickOn("●▶ 2", 0).seesNo("●▶ 2")
	u.keys("22g", "w", "b").sees("●▶ branch").keys("g", "c").sees("next c_branch_s", "Stopped at breakpoint 2: branch")
	u.keys("c").sees("step 22/26").keys("C").sees("next c_branch_s")
	u.keys(":disable 2", "enter").sees("○▶ branch").keys("c").sees("step 26/26")
	u.keys("B").sees("Num  Enabled  Hits", "2    no ")
}

func TestThePromptCompletesRecallsAndExplains(t *testing.T) {
	u := open(t, miniML(double), 120, 36, setup{}).settle()
	u.keys(":break c_branch_", "tab").sees("c_branch_s", "c_branch_z").keys("z", "enter", "c").sees("step 22/26")
	u.keys(":print x", "enter").sees("x = 0")
	u.keys(":", "up", "up").sees(":break c_branch_z").keys("esc")
	u.keys(":break aply", "enter").sees("apply")
	u.keys("esc", ":help", "enter").sees("reverse-continue").keys("esc").seesNo("reverse-continue")
}

func TestExportWritesAHandout(t *testing.T) {
	path := filepath.Join(t.TempDir(), "steps.md")
	open(t, miniML(double), 120, 36, setup{}).settle().keys("x", path, "enter")
	if text, err := os.ReadFile(path); err != nil || !strings.Contains(string(text), "c_branch_z") {
		t.Errorf("the handout is %q (%v)", text, err)
	}
}

func TestEscStopsARunThatNeverEnds(t *testing.T) {
	for _, key := range []string{"esc", "ctrl+c"} {
		u := open(t, miniML(forever), 120, 36, setup{}).await("step 0")
		u.hit("c").await("Esc stops it").hit("l", key).await("Interrupted at step")
		u.until(func() bool { return !u.queue.inForeground() })
		if u.loop.done {
			t.Errorf("%s quit", key)
		}
		u.hit("g").await("Next: c_app")
	}
}

func TestPlayStopsAtABreakpoint(t *testing.T) {
	u := open(t, miniML(double), 120, 36, setup{}).settle()
	u.keys(":break apply", "enter", "p").sees("Playing at 2 steps a second", "step 1/26").wait().sees("step 2/26")
	u.keys("+").sees("4 steps a second").keys("p").wait().sees("step 2/26").keys("p")
	for range 10 {
		u.wait()
	}
	u.sees("step 6/26", "Stopped at breakpoint 1").seesNo("Playing")
}

func TestTheTimelineSeeks(t *testing.T) {
	u := open(t, miniML(double), 128, 36, setup{}).settle() // room for four columns a step
	u.clickOn("depth", 6+4*10).sees("step 10/26")
	_, y := u.find("depth")
	u.mouse(tea.MouseActionPress, tea.MouseButtonLeft, 7, y).sees("step 0/26")
	u.mouse(tea.MouseActionMotion, tea.MouseButtonLeft, 7+4*20, y-5).sees("step 20/26")
	u.keys(":break branch", "enter")
	if row := strings.Split(u.text(), "\n")[y-1]; strings.Count(row, "●") != 2 {
		t.Errorf("the timeline should mark two hits: %s", row)
	}
}

func TestEachViewShowsItsSubject(t *testing.T) {
	u := open(t, miniML(double), 120, 36, setup{}).settle().keys("22l", "v")
	_, left := u.find("22 c_branch_z")
	if _, right := u.find("29 st_case1_z"); left != right {
		t.Errorf("the two branches are on rows %d and %d:\n%s", left, right, u.text())
	}
	u.keys("v").sees("Derivation", "↪").keys("G").sees("step 17/17", "ev_app")
	u.keys("v", "22g").sees("Environments and closures", "step 22/26", "current ━┛")
	u.keys("v").sees("┏━ cps", "switch x").keys("esc").sees("┏━ 1 CLS").seesNo("more: tab")
}

func TestThePipelineRelatesTwoStages(t *testing.T) {
	u := open(t, miniML("let val a = 20 + 1 in\nlet val b = a * 2 in\nb"), 120, 36, setup{}).settle().keys("V", "V", "V")
	sides := u.workspace.view.(*pipelineView).sides
	u.clickOn("a * 2", 2)
	if from, to := u.marked(sides[0]), u.marked(sides[1]); from != "a * 2" || !strings.Contains(to, "a * 2") || strings.Contains(to, "20") {
		t.Errorf("%q is said to become %q", from, to)
	}
	u.clickOn("hoisted", 0).sees("┏━ hoisted").keys("w").seesNo(": int =").keys("t").sees(": int")
}

func TestEnterUnfoldsAValue(t *testing.T) {
	u := open(t, sml("fun f xs = hd xs\nval n = f (List.tabulate (2000, fn i => (i, ~i)))"), 120, 36, setup{}).settle()
	u.keys(":break f", "enter", "c", "w", "]]").seesNo("├ [0]").keys("enter").sees("├ [0] (0, 0) ▸")
	u.keys("62", "down", "enter").sees("├ [60] (60, ~60)", " ~60 ") // the list itself takes two rows
	u.keys("l", "h", "]]", "enter").seesNo("├ [0]")
}

func TestDifferenceJumpsToAPlantedBug(t *testing.T) {
	const scope = "let val x = z in let val f = lam y. x in let val x = s z in case f z of z => z | s n => n"
	u := open(t, miniML(scope), 120, 36, setup{compiler: compiler.Options{Bug: "dynamic-scope"}}).settle()
	u.sees("✗ differ at event 2").keys("v", "d").sees("✗ 2 differs", "at event 2: cls step")
	u.keys("g").seesNo("at event 2: cls step").keys(":difference", "enter").sees("at event 2: cls step")
}

func TestAStuckStateSaysWhy(t *testing.T) {
	u := open(t, miniML("fst z"), 120, 36, setup{compiler: compiler.Options{NoCheck: true}}).settle()
	u.keys("G").sees("Stuck", "c_getfst")
}

func TestSteppingBackUndoesOutputAndAssignment(t *testing.T) {
	u := open(t, sml(counter), 120, 40, setup{}).settle().keys(":break 4", "enter", "c")
	holds := func(p pane, text string) bool {
		return slices.ContainsFunc(u.inside(p), func(row canvas.Line) bool { return strings.Contains(row.String(), text) })
	}
	if !holds(&u.workspace.shared.output, "one") || holds(&u.workspace.shared.output, "two") || !holds(&u.workspace.shared.store, "41") {
		t.Errorf("before line 4:\n%s", u.text())
	}
	u.keys(":break 2", "enter", "C")
	if holds(&u.workspace.shared.output, "one") || holds(&u.workspace.shared.store, "41") {
		t.Errorf("before line 2:\n%s", u.text())
	}
}

func TestSteppingBackUndoesWritesToFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	const writer = `val () = TextIO.output (TextIO.openOut "log.txt", "dear " ^ "diary")`
	u := open(t, sml(writer), 120, 40, setup{}).settle().seesNo("log.txt: created")
	u.keys("G").sees("log.txt: created", "dear diary")
	u.keys("g").seesNo("log.txt: created")
}

func TestTheProgramReadsALineOnlyWhenTheRunGetsThere(t *testing.T) {
	const greet = `val _ = print "Name? "` + "\nval SOME line = TextIO.inputLine TextIO.stdIn\n" + `val _ = print ("Hello, " ^ line)`
	u := open(t, sml(greet), 120, 40, setup{}).await("step 0")
	u.until(u.question.isOpen).seesNo("reading a line")
	u.hit("c").await("reading a line").hit("esc").await("Interrupted")
	u.hit("c").await("reading a line").hit("quinn", "enter").await("Hello, quinn")
	u.settle().keys("g", "G").sees("Hello, quinn")
}

// saved writes a file as an editor that renames does.
func saved(t *testing.T, path, text string) {
	t.Helper()
	if err := errors.Join(os.WriteFile(path+"~", []byte(text), 0o600), os.Rename(path+"~", path)); err != nil {
		t.Fatal(err)
	}
}

func TestTheSourceFollowsTheRunAcrossFilesAndSaves(t *testing.T) {
	dir := t.TempDir()
	main, used := filepath.Join(dir, "main.sml"), filepath.Join(dir, "used.sml")
	saved(t, main, "use \"used.sml\";\nval _ = print (Int.toString (twice 21))\n")
	saved(t, used, "fun twice n =\n  n + n\n")
	load := func() *source.File {
		file, err := source.Load(main, source.StandardML)
		if err != nil {
			t.Fatal(err)
		}
		return file
	}
	reload := func() (*compiler.Program, error) { return compiler.Compile(load(), compiler.Options{}) }
	u := open(t, load(), 140, 40, setup{Options: Options{Reload: reload}}).settle()
	u.sees("fun twice n").keys("down", "b", "c").sees("●▶ 2   n + n").keys("f").sees("val _ = print")

	saved(t, used, "fun twice n =\n  n + m\n")
	u.wait().wait().sees("The saved file has an error", "used.sml:2:7", "last good run").keys("G").sees(" 42 ")
	saved(t, used, "fun twice n =\n  n * n\n")
	u.wait().wait().sees("Reloaded").seesNo("last good run").keys("g", "c").sees("●▶ 2   n * n").keys("G").sees(" 441 ")
}

func TestEditorsAreGivenTheLine(t *testing.T) {
	for editor, want := range map[string][]string{
		"nano":        {"nano", "+3", "/a b.sml"},
		"hx":          {"hx", "/a b.sml:3"},
		"code --wait": {"sh", "-c", `code --wait "$@"`, "sh", "--goto", "/a b.sml:3"},
	} {
		if got := editorCommand(editor, "/a b.sml", 3).Args; !slices.Equal(got, want) {
			t.Errorf("%s is run as %q, want %q", editor, got, want)
		}
	}
}
