package compiled_test

import (
	"fmt"
	"strings"
	"testing"

	"lockstep/internal/ir/cps"
	"lockstep/internal/machine"
	"lockstep/internal/source"
)

const fibonacci = "(fix fib n. if0 n then 0 else if0 n - 1 then 1 else fib (n - 1) + fib (n - 2)) 27"

// BenchmarkRun compares a bare run with one that has a trap armed and keeps snapshots.
func BenchmarkRun(b *testing.B) {
	for level, optimize := range []bool{false, true} {
		program := lower(b, source.MiniML, fibonacci, cps.Hoisted, optimize)
		for _, debugged := range []bool{false, true} {
			b.Run(fmt.Sprintf("O%d/debugged=%t", level, debugged), func(b *testing.B) {
				var steps int64
				for b.Loop() {
					m := start(b, program)
					if debugged {
						m.SetTrap(func(next *machine.Transition) bool { return next.Raises })
					}
					for m.Outcome() == nil {
						m.Run(machine.AtStep(m.Clock().Steps + 10_000))
						if debugged {
							m.Save()
						}
					}
					steps += m.Clock().Steps
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(steps), "ns/step")
			})
		}
	}
}

// BenchmarkStep runs one loop in a small program and in a large one.
func BenchmarkStep(b *testing.B) {
	for _, lines := range []int{1, 10_000} {
		text := strings.Repeat("id = lam x. x;\n", lines) + "(fix f n. f (id n + 1)) 0"
		m := start(b, lower(b, source.MiniML, text, cps.Hoisted, false))
		b.Run(fmt.Sprint(lines), func(b *testing.B) { m.Run(machine.AtStep(m.Clock().Steps + int64(b.N))) })
	}
}

// BenchmarkView reads a screenful of each section, under ten frames and under a million.
func BenchmarkView(b *testing.B) {
	for _, depth := range []int{10, 1_000_000} {
		m := start(b, lower(b, source.MiniML, fmt.Sprintf("(fix f n. if0 n then n * 2 else 1 + f (n - 1)) %d", depth), cps.Hoisted, false))
		runTo(m, "* 2")
		b.Run(fmt.Sprint(depth), func(b *testing.B) {
			for b.Loop() {
				for _, section := range m.View(machine.ViewOptions{Limit: 200}).Sections {
					rows := 0
					for range section.Items(0) {
						rows++
						if rows == 10 {
							break
						}
					}
				}
			}
		})
	}
}
