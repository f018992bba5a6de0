package tui

import (
	"context"
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lockstep/internal/machine"
	"lockstep/internal/test/toy"
	"lockstep/machines"
	"lockstep/stepper"
)

func openSubject(t *testing.T, subject stepper.Subject) *Screen {
	t.Helper()
	screen, err := Open(t.Context(), subject, stepper.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return screen
}

// Fine stands just before the same event as Coarse, and so has loaded the operands.
func TestASubjectThatIsNotML(t *testing.T) {
	u := show(t, openSubject(t, toy.New(t, toy.Example)), 120, 36).settle()
	u.sees("t.toy", "┏━ 1 Coarse", "step 0/17", "2 Fine", "step 1/37", "Next: t_assign", "nothing printed yet").seesNo("Store")
	u.keys("2l").sees("step 2/17", "step 6/37", "n = 3", "▶ 2   r = n * n").keys("b").sees("●▶ 2")
	u.keys("c").sees("Stopped at breakpoint 1: line 2", "n = 2", "✓ all agree")
	u.keys("G").sees("step 17/17", "step 37/37", "The program has finished.")
	u.keys("m").sees("a step for each operand too").seesNo("cls").keys("down", "enter").sees("┏━ 2 Fine")
	u.keys("g", "v").sees("Traces, aligned on events", "t_load")
	u.seesNo("derivation").seesNo("environments").seesNo("pipeline").keys("v").sees("Stack").seesNo("T calls").keys("v").sees("1 Coarse").fits()
}

func TestAnySubjectIsReloaded(t *testing.T) {
	path, first := filepath.Join(t.TempDir(), "t.toy"), toy.New(t, toy.Example)
	saved(t, path, toy.Example)
	first.About().Files[0].Path = path
	screen := openSubject(t, first)
	const edited = "a = 6\nb = a * 7\nprint b\n"
	screen.Reload = func() (stepper.Subject, error) { return toy.New(t, edited), nil }
	u := show(t, screen, 120, 36).settle().keys("2l")
	saved(t, path, edited)
	u.wait().wait().sees("Reloaded", "step 2/4", "b = 42")
}

func TestTheDebuggerNamesNoMachine(t *testing.T) {
	const commands = "../stepper/internal/command/table.go" // where "cont" is short for continue
	check := func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, path, nil, 0)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			literal, ok := node.(*ast.BasicLit)
			if !ok {
				continue
			}
			text, _ := strconv.Unquote(literal.Value) // a number gives ""
			if slices.Contains(machines.Names(), text) && (text != "cont" || filepath.ToSlash(path) != commands) {
				t.Errorf("%s names the machine %s: go by its Description", files.Position(literal.Pos()), text)
			}
		}
		return nil
	}
	if err := errors.Join(filepath.WalkDir(".", check), filepath.WalkDir("../stepper", check)); err != nil {
		t.Fatal(err)
	}
}

// cancellable is a subject whose machines heed their context, as one that runs a C compiler does.
type cancellable struct{ stepper.Subject }

func (s cancellable) Start(name string, options machine.Options) (machine.Machine, error) {
	if err := options.Context.Err(); err != nil {
		return nil, err
	}
	return s.Subject.Start(name, options)
}

func TestCancellingReachesAMachineThatIsStarting(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Open(ctx, cancellable{toy.New(t, toy.Example)}, stepper.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("Open gives %v, want it cancelled", err)
	}
}
