package machines_test

import (
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/machines"
)

// Each of these ends in an exception of the Basis, which is to be reported just after the (*!*).
var blamed = []string{
	`fun f xs = 1 + (*!*)hd xs val _ = hd [1] val _ = f []`,
	`fun f xs = (*!*)List.nth (xs, 5) val _ = List.nth ([1], 0) val _ = f [1, 2, 3]`,
	`fun apply (f, x) = (*!*)f x val fs = ref [hd, length] val _ = map (fn f => apply (f, [])) (rev (!fs))`,
	`val _ = hd [1] val _ = (*!*)map hd [[1], []]`,
	`val _ = map (fn xs => (*!*)List.last xs) [[1], []] val _ = List.last [2]`,
	// The callback makes calls of the Basis too, which return.
	`fun g x = List.find (fn y => y = List.last x) [] val _ = (*!*)(valOf o g) [1] + List.last [2]`,
	`val _ = (*!*)ListPair.mapEq (fn (a, b) => List.nth (a, b)) ([[1], [2, 3]], [0, 1, 0]) val _ = List.nth ([1], 0)`,
	`val _ = (*!*)ListPair.appEq (fn (a, b) => ignore (List.nth (a, b))) ([[1], [2, 3]], [0, 1, 0])`,
	`val _ = (*!*)ListPair.foldlEq (fn (a, _, n) => n + (List.last a handle Empty => 0)) 0 ([[1], []], [0, 1, 0])`,
	// A handler that does not match passes it on.
	`fun f s = (*!*)valOf (Int.fromString s) handle Div => 0 val _ = f "1" + f "x" handle Empty => 1`,
	`val _ = (hd [] handle Empty => 0) + length ((*!*)List.tabulate (~1, fn i => i))`,
	`val first : int list -> int = hd val _ = first [1] val _ = (*!*)first []`,
	`val take = List.take val _ = take ([1], 1) val _ = (*!*)take ([1], 2)`,
}

func TestAnExceptionOfTheBasisIsBlamedOnTheUsersCall(t *testing.T) {
	for _, kind := range machines.All() {
		t.Run(kind.Name, func(t *testing.T) {
			programs := blamed
			if kind.NeedsTool {
				nativeProgram(t, miniML("z")) // skips if there is no C compiler
				programs = blamed[5:7]        // each takes a C compilation
			}
			for _, text := range programs {
				checkBlame(t, kind.Name, text, false)
				if kind.Family >= machine.Compiled {
					checkBlame(t, kind.Name, text, true)
				}
			}
		})
	}
}

func checkBlame(t *testing.T, name, text string, optimize bool) {
	t.Helper()
	file := source.NewFile("a.sml", text, source.StandardML)
	m := startSource(t, name, file, compiler.Options{Optimize: optimize}, machines.Options{})
	defer m.Close()
	m.Run(machine.AtStep(machine.Forever))
	want := strings.Index(text, "(*!*)") + len("(*!*)")
	if failure := m.Outcome().Error; failure == nil || failure.Span.File != file || int(failure.Span.Start) != want {
		t.Errorf("optimised %v: %s\nends in %v, not at column %d", optimize, text, failure, want+1)
	}
}
