package tui

import (
	"testing"

	"lockstep/internal/source"
	"lockstep/machines"
)

func TestASearch(t *testing.T) {
	const text = `nat : type.  z : nat.  s : nat -> nat.
le : nat -> nat -> type.
le/z : le z N.
% Both are successors.
le/s : le (s M) (s N) <- le M N.
%query 1 * le (s (s z)) (s z).
`
	program, err := machines.LoadElf([]*source.File{source.NewFile("t.elf", text, source.Elf)}, machines.ElfOptions{Queries: machines.SkipQueries})
	if err != nil {
		t.Fatal(err)
	}
	subject, err := program.Subject()
	if err != nil {
		t.Fatal(err)
	}
	u := show(t, openSubject(t, subject), 140, 40).settle()
	u.sees("Next: le/s", "Both are successors.", "M = s z", "× le/z: s (s z) is not z", "▶ 5 le/s").fits()
	u.seesNo("─ Variables ─").keys("a").sees("no functions to call").keys("s").sees("Stack").seesNo("call a function").keys("v")
	u.keys("l").sees("Next: backtrack", "× le/s: z is not s …").keys("v").sees("Derivation: search", "└ le (s z) z")
	u.keys("G").sees("the query has no solution", "deepest goal that failed").seesNo("└ le (s z) z")
}
