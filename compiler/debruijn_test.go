package compiler_test

import (
	"reflect"
	"sync"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/machine"
	"lockstep/machines"
)

func numbered(t *testing.T, name, text string) (*compiler.Program, *debruijn.Program) {
	t.Helper()
	program, err := compiler.CompileText(name, text, compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	translated, err := program.DeBruijn()
	if err != nil {
		t.Fatal(err)
	}
	return program, translated
}

func TestDeBruijnTranslatesOnce(t *testing.T) {
	program, first := numbered(t, "a.sml", "val x = 1")
	if second, _ := program.DeBruijn(); second != first {
		t.Error("a second call translated again")
	}
}

func TestMachinesLeaveTheSharedTranslationAlone(t *testing.T) {
	const text = `exception E of int
		fun f (a, b, c) = if a = 0 then raise E (b + c) else f (a - 1, c, b)
		val (x, y, z) = (f (2, 1, 2) handle E n => n, [1], ref 2)`
	program, shared := numbered(t, "a.sml", text)
	untouched, err := (&compiler.Program{Core: program.Core}).DeBruijn()
	if err != nil {
		t.Fatal(err)
	}
	var running sync.WaitGroup
	for _, kind := range machines.All() {
		if kind.Family != machine.Source && kind.Family != machine.Derived {
			continue
		}
		m, err := kind.Start(program, machines.Options{})
		if err != nil {
			t.Fatal(err)
		}
		running.Go(func() {
			defer m.Close()
			for m.Outcome() == nil {
				m.Next()
				m.View(machine.ViewOptions{})
				machine.Step(m)
			}
		})
	}
	running.Wait()
	if !reflect.DeepEqual(shared.Body, untouched.Body) || !reflect.DeepEqual(shared.Slots, untouched.Slots) {
		t.Error("a machine changed the translation")
	}
}
