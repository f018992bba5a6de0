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

	"lockstep/compiler"
	"lockstep/internal/machine"
	"lockstep/machines"
	"lockstep/stepper"
)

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
	program, err := compiler.Compile(miniML(double), compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Open(ctx, cancellable{stepper.SubjectOf(program)}, stepper.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("Open gives %v, want it cancelled", err)
	}
}
