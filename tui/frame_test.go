package tui

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"lockstep/demos"
	"lockstep/internal/source"
)

// BenchmarkKeyToFrame measures a step at 200×60: the key, the move, the
// alignment of the other two machines, and the text of the frame.
func BenchmarkKeyToFrame(b *testing.B) {
	var long strings.Builder
	for i := range 10_000 {
		fmt.Fprintf(&long, "fun f%d (x, y) = if x < y then x + %d else y * 2 (* line %d *)\n", i, i, i+1)
	}
	long.WriteString("fun loop 0 = 0 | loop n = loop (f5000 (n, 0) + f9000 (n, 0) + n - 1)\nval _ = loop 1000\n")
	for _, c := range []struct {
		name  string
		file  *source.File
		setUp []string
	}{
		{"demo", miniML(double), nil},
		{"million-frames", miniML("(fix f n. if0 n then\n0\nelse 1 + f (n - 1)) 1000000"), []string{":tbreak 2", "enter", "c"}},
		{"million-elements", sml("fun sum (a, []) = a | sum (a, x :: r) =\n sum (a + x, r)\nval n = sum (0, List.tabulate (1000000, fn i => i))"),
			[]string{":tbreak 2", "enter", "c"}},
		{"long-file", sml(long.String()), []string{":tbreak loop", "enter", "c"}},
	} {
		b.Run(c.name, func(b *testing.B) {
			u := open(b, c.file, 200, 60, setup{})
			u.hit(c.setUp...).until(func() bool {
				return len(u.queue.waiting) == 0 && !u.queue.inForeground() && !strings.Contains(u.text(), "Catching up")
			})
			var times []time.Duration
			for i := 0; b.Loop(); i++ { // 25 steps forward, and 25 back
				start := time.Now()
				u.hit([]string{"right", "left"}[i/25%2])
				u.until(func() bool { return len(u.queue.waiting) == 0 && !u.queue.inForeground() })
				times = append(times, time.Since(start))
			}
			u.seesNo("Catching up")
			slices.Sort(times)
			b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
		})
	}
}

// BenchmarkFirstFrame measures compiling a demo, starting three machines and drawing them.
func BenchmarkFirstFrame(b *testing.B) {
	for _, demo := range demos.All() {
		if name := demo.Name(); name == "double" || name == "lists" {
			language := map[string]source.Language{"double": source.MiniML, "lists": source.StandardML}[name]
			b.Run(name, func(b *testing.B) {
				for b.Loop() {
					u := open(b, source.NewFile(demo.File, demo.Text(), language), 200, 60, setup{})
					u.await("Variables").close()
				}
			})
		}
	}
}
