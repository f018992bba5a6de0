package tui

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"lockstep/compiler"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/tui/internal/canvas"
)

const sums = `fun twice n = 2 * n
fun sum [] = 0
  | sum (x :: rest) =
      twice x + sum rest
fun show n = print (Int.toString n ^ "\n")
val () = List.app show [sum [1, 2], sum [30]]
`

// in is the text of a pane.
func (u *user) in(p pane) string {
	var text strings.Builder
	for _, row := range u.inside(p) {
		text.WriteString(row.String() + "\n")
	}
	return text.String()
}

func (u *user) seesIn(p pane, texts ...string) *user {
	u.Helper()
	for _, text := range texts {
		if !strings.Contains(u.in(p), text) {
			u.Fatalf("the pane does not show %q:\n%s", text, u.text())
		}
	}
	return u
}

// selects checks the row under the cursor of the pane that has the keys.
func (u *user) selects(text string) *user {
	u.Helper()
	for _, row := range u.inside(u.workspace.focus) {
		if row[len(row)-1].Style.Paper == canvas.Selected && strings.Contains(row.String(), text) {
			return u
		}
	}
	u.Fatalf("%q is not selected:\n%s", text, u.text())
	return u
}

func TestTheSourceViewFollowsTheSelectedFrame(t *testing.T) {
	for _, leader := range []string{"cls", "cont", "hoisted"} {
		u := open(t, sml(sums), 80, 24, setup{machines: []string{leader}}).settle()
		variables := &u.workspace.shared.variables
		u.keys("s", ":break 1 if n = 2", "enter", "c").sees("▶ twice 2", "sum [2]").seesIn(variables, "n = 2")
		u.keys("u").sees("▶ sum [2]", "▶ 4 ").seesIn(variables, "x = 2", "rest = []")
		u.keys(":display x + 10", "enter", "u").seesIn(variables, "1: x + 10 = 11", "rest = [2]")
		u.keys("w", "w", "up").sees("▶ sum [2]").seesIn(variables, "1: x + 10 = 12")
		u.keys(":frame 0", "enter").sees("▶ 1 ").seesIn(variables, "x is not")
	}
}

func TestTheSourceShowsAStopThatOptimisedCodeOnlyComesNear(t *testing.T) {
	const program = "fun fact 0 = 1\n  | fact n = n * fact (n - 1)\nval _ = print (Int.toString (fact 3))"
	u := open(t, sml(program), 80, 24, setup{machines: []string{"hoisted"}, compiler: compiler.Options{Optimize: true}}).settle()
	u.keys("s", ":break fact if n = 0", "enter", "esc", "c").sees("▶ 1 ", "▶ fact 0")
}

func TestTheMachinesViewShowsTheVariablesInUse(t *testing.T) {
	const program = "fun f (a, b, c, d, e, g, h) =\n  if a > h then ref b else ref c\nval r = f (1001, 2, 3, 4, 5, 6, 7007)\nval n = !r"
	u := open(t, sml(program), 80, 24, setup{}).settle().keys(":break 2", "enter", "c").seesNo("Store")
	if first, _, _ := strings.Cut(u.in(&u.workspace.shared.variables), "\n"); !strings.HasPrefix(first, " a = 1001  h = 7007") {
		t.Errorf("the variables start with %q", first)
	}
	u.keys(":break 4", "enter", "c").sees("Store")

	const nested = "let val a = 101 in let val b = 2 in let val c = 3 in let val d = 4 in let val e = 5 in\na + e"
	open(t, miniML(nested), 80, 24, setup{}).settle().keys(":break 2", "enter", "c").sees("─ a = 101  e = 5 ─")
}

func TestTheCallTreeFoldsAndLeadsToACall(t *testing.T) {
	u := open(t, sml(sums), 80, 24, setup{}).settle().keys("T").selects("sum [1, 2] = 6").sees("sum [30] = 60", "show 60 = ()").seesNo("twice 1")
	u.keys("right").selects("twice 1 = 2").keys("down", "right").selects("twice 2 = 4")
	if got := u.marked(&u.workspace.shared.source); got != "twice x" {
		t.Errorf("the call is said to be made by %q", got)
	}
	u.keys("left").selects("sum [2] = 4").seesNo("twice 2").keys("]").selects("sum [30]").keys("up", "enter")
	u.sees("▶ sum [2]", "▶ 4 ").seesIn(&u.workspace.shared.variables, "x = 2")
	u.keys("T").selects("▶ │ ▸ sum [2] = 4")
}

func TestTheCallTreeOpensAtTheRaise(t *testing.T) {
	const program = "fun first xs = 1 + hd xs\nfun all xss = map first xss\nval r = all [[1], []]"
	open(t, sml(program), 80, 24, setup{}).settle().keys("c", "T").selects("first [] raised Empty").sees("first [1] = 2")
}

func TestTheCallTreeOfALongLoop(t *testing.T) {
	const program = "fun down 0 = true | down n = down (n - 1)\nval b = down 1000"
	u := open(t, sml(program), 80, 24, setup{}).settle().keys("T", "right", "100", "down").selects("more calls")
	u.keys("enter").selects("↳   down 899 = true")
	u.keys("/down 123 = t", "enter").selects("down 123 = true").keys("50", "up").selects("earlier calls")
	u.keys("enter").selects("down 173 = true").keys("/down 0", "enter").selects("down 0 = true")
	u.keys("/false", "enter").sees(`There is no "false" in the calls.`)
}

func TestSearchGoesRoundTheSource(t *testing.T) {
	u := open(t, sml(sums), 80, 24, setup{}).settle().keys("s", "/sum r", "enter").selects("twice x + sum rest")
	u.keys("/SUM", "enter").sees(`There is no "SUM"`)
	u.keys("/twice", "enter").selects("fun twice").sees("from the top").keys(";").selects("twice x").keys("b").sees("line 4")
}

func TestALineOfOutputLeadsToItsPrint(t *testing.T) {
	const program = "fun count 0 = ()\n  | count n = (print (\"line \" ^ Int.toString n ^ \"\\n\"); count (n - 1))\nval () = count 30"
	u := open(t, sml(program), 80, 24, setup{}).settle().keys("G").sees("↑28 more")
	u.keys("s", "W", "/line 17", "enter").selects("line 17").keys("enter").sees("▶ count 17", "About to print line 14: line 17")
	u.seesIn(&u.workspace.shared.output, "line 18")
}

func TestAFileThatCallsNothingOffersACall(t *testing.T) {
	path := filepath.Join(t.TempDir(), "defs.sml")
	saved(t, path, "fun twice n = n + 2\nfun other () = ()\n")
	load := func() *source.File {
		file, err := source.Load(path, source.StandardML)
		if err != nil {
			t.Fatal(err)
		}
		return file
	}
	reload := func() (*compiler.Program, error) { return compiler.Compile(load(), compiler.Options{}) }
	u := open(t, load(), 80, 24, setup{Options: Options{Reload: reload}}).settle().sees("calls none", "twice : int -> int", "other : unit -> unit")
	u.keys("a", "tw").seesNo("other :").keys("tab", "21", "enter").sees("› twice 21").keys("c").sees("Result: 23 : int")
	u.keys("T").selects("twice 21 = 23")
	saved(t, path, "fun twice n = n * 2\n")
	u.wait().wait().sees("Reloaded", "Result: 42 : int").selects("twice 21 = 42")
	u.keys("r").seesNo("twice 21")
	open(t, sml(sums), 80, 24, setup{}).settle().seesNo("calls none")
}

func TestTheHelpFitsASmallTerminal(t *testing.T) {
	u := open(t, sml(sums), 80, 24, setup{}).settle().keys("?")
	for _, group := range keyGroups() {
		for _, entry := range group.entries {
			u.sees(fmt.Sprintf("%-*s%s", helpKeyWidth, entry.keys, entry.help))
		}
	}
}

func TestTheHeaderClaimsOnlyTheAgreementThatWasChecked(t *testing.T) {
	const closure = "let val k = lam x. lam y. x in k z (s z)"
	open(t, miniML(closure), 120, 36, setup{compiler: compiler.Options{Bug: "missing-capture"}}).settle().sees("✗ hoisted cannot run").seesNo("agree")
	optimized := compiler.Options{Optimize: true}
	open(t, miniML(double), 120, 36, setup{compiler: optimized}).settle().sees("✓ cls, cont agree")
	open(t, miniML(double), 120, 36, setup{compiler: optimized, machines: []string{"cls", "hoisted"}}).settle().sees("not compared")
}

func TestThePipelinePointsAtTheNextInstruction(t *testing.T) {
	for _, name := range []string{"cps", "closure", "hoisted"} {
		u := open(t, miniML(double), 200, 50, setup{machines: []string{name}}).settle().keys("V", "V", "V")
		side := u.workspace.view.(*pipelineView).sides[1]
		for side.stage != name {
			u.keys("]")
		}
		for m := u.session.Leader().Machine; m.Outcome() == nil; u.keys("l") {
			code := m.View(machine.ViewOptions{}).Sections[0]
			for due := range code.Items(code.Focus) {
				_, pointed, _ := strings.Cut(u.in(side), "▶")
				pointed, _, _ = strings.Cut(pointed, "\n")
				if want := strings.TrimSuffix(strings.TrimSpace(due.Text), " …"); !strings.Contains(pointed, want) {
					t.Fatalf("%s is about to run %q:\n%s", name, want, u.text())
				}
				break
			}
		}
		u.keys("g", "5l", "b").sees("●▶").keys("g", "c").sees("●▶")
		if b := u.session.Breakpoints()[0]; b.Span.Known() || u.session.Leader().Machine.Clock().Steps != 5 {
			t.Errorf("%s has a breakpoint at %s:\n%s", name, b.Where, u.text())
		}
	}
}

const asker = `fun ask () = (print "Word? "; valOf (TextIO.inputLine TextIO.stdIn))
val words = [ask (), ask (), ask ()]
val () = print (String.toString (concat words))`

func TestAReadShowsTheRunAndItsPrompt(t *testing.T) {
	for _, leader := range []string{"cls", "hoisted"} {
		u := open(t, sml(asker), 120, 40, setup{machines: []string{leader, "cont"}}).await("step 0")
		u.hit("G").await("reading a line").seesNo(" step 0 ━").sees("┃ Word?")
		if leader == "cls" {
			u.sees("▶ 1 fun ask")
		}
		u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("one\r\ntwo\rthr"), Paste: true})
		u.until(u.question.isOpen).hit("ee", "enter").await(`one\ntwo\nthree\n`)
	}
}

func TestLinesTypedAheadGoToTheProgram(t *testing.T) {
	u := open(t, sml(asker), 120, 40, setup{}).await("step 0").hit("c").await("reading a line")
	u.hit("a", "enter", "quit", "enter", "b", "enter").await(`a\nquit\nb\n`)
}

func TestTheCommandLineTakesAltAndPastes(t *testing.T) {
	u := open(t, miniML(double), 120, 36, setup{}).settle().keys(":step 2")
	u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("b"), Alt: true})
	u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("z"), Alt: true})
	u.keys("1", "enter").sees("step 12/26").keys(":")
	u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("goto 3\nstep 2\nst"), Paste: true})
	u.settle().sees("step 5/26", ":st")
}

func TestFinishSaysWhatWasReturned(t *testing.T) {
	u := open(t, sml(sums), 80, 24, setup{}).settle().keys(":break twice", "enter", "c", "f").sees("returned 2")
	u.keys("c", ":finish", "enter").sees("returned 4")
}
