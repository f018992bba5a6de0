package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"strings"
	"time"
)

// native races executables against those of ocamlopt and Poly/ML.
func (b *bench) native() error {
	heading("Native code: processor seconds, and peak MiB",
		"program", "lockstep", "ocamlopt", "ratio", "Poly/ML", "ratio", "MiB", "ocamlopt MiB", "ratio", "Poly/ML MiB")
	var toOCaml, toPoly, memory ratios
	for _, p := range b.programs {
		if err := b.compile(p); err != nil {
			return err
		}
		costs, err := b.race(p.nativeSize, []string{b.path("ours")}, []string{b.path("ocaml")}, []string{b.path("poly")})
		if err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
		ours, ocaml, poly := costs[0], costs[1], costs[2]
		row(p.name, ours.time(), ocaml.time(), toOCaml.add(ours.seconds, ocaml.seconds), poly.time(), toPoly.add(ours.seconds, poly.seconds),
			ours.memory(), ocaml.memory(), memory.add(ours.mib, ocaml.mib), poly.memory())
	}
	row("geometric mean", "", "", toOCaml.mean(), "", toPoly.mean(), "", "", memory.mean(), "")
	return nil
}

// compile builds a program with each compiler.
func (b *bench) compile(p program) error {
	sml, smlErr := os.ReadFile(p.file(".sml"))
	twin, twinErr := os.ReadFile(p.file(".ml"))
	return errors.Join(smlErr, twinErr,
		os.WriteFile(b.path("twin.ml"), twin, 0o600),
		execute(b.path("lockstep"), "build", p.file(".sml"), "-o", b.path("ours")),
		execute("ocamlopt", "-o", b.path("ocaml"), b.path("twin.ml")),
		b.buildPoly(sml))
}

// buildPoly puts a program inside a main function, since Poly/ML runs top-level declarations as it compiles them.
func (b *bench) buildPoly(sml []byte) error {
	return errors.Join(
		os.WriteFile(b.path("poly.sml"), fmt.Appendf(nil, "fun main () = let\n%s\nin () end\n", sml), 0o600),
		execute("polyc", "-o", b.path("poly"), b.path("poly.sml")))
}

// interpreted races the default run, compilation and all, against CPython.
func (b *bench) interpreted() error {
	// A version manager's shim would add its own time to Python's.
	python, err := exec.Command("python3", "-c", "import sys; print(sys.executable, end='')").Output()
	if err != nil {
		return fmt.Errorf("python3: %w", err)
	}
	heading("`lockstep run`: processor seconds, and peak MiB", "program", "lockstep", "CPython", "ratio", "MiB", "CPython MiB")
	var toPython ratios
	for _, p := range b.programs {
		costs, err := b.race(p.smallSize, []string{b.path("lockstep"), "run", p.file(".sml")}, []string{string(python), p.file(".py")})
		if err != nil {
			return err
		}
		row(p.name, costs[0].time(), costs[1].time(), toPython.add(costs[0].seconds, costs[1].seconds), costs[0].memory(), costs[1].memory())
	}
	row("geometric mean", "", "", toPython.mean(), "", "")
	return nil
}

// buildTimes measures Lockstep's own passes, and then a whole build with the runtime cached.
func (b *bench) buildTimes() error {
	heading("Compiling at `-O1`: seconds", "program", "to C, processor", "`build`, processor", "`build`, elapsed")
	inputs := [][2]string{{"demo:double", "demo:double"}, {"fib", program{name: "fib"}.file(".sml")}, {"redblack", program{name: "redblack"}.file(".sml")}}
	for _, lines := range []int{1000, 10_000} {
		path := b.path(fmt.Sprint(lines, ".sml"))
		if err := os.WriteFile(path, []byte(longProgram(lines)), 0o600); err != nil {
			return err
		}
		inputs = append(inputs, [2]string{fmt.Sprint(lines, " lines"), path})
	}
	for _, input := range inputs {
		passes, err := b.race("", []string{b.path("lockstep"), "emit", "c", "-O1", input[1]})
		if err != nil {
			return err
		}
		processor, elapsed := math.Inf(1), math.Inf(1)
		// The first build may fill the cache. A long one is not repeated.
		for round, began := 0, time.Now(); round <= b.runs && time.Since(began) < 10*time.Second; round++ {
			start := time.Now()
			c, _, err := b.measure("", []string{b.path("lockstep"), "build", input[1], "-o", b.path("ours")})
			if err != nil {
				return err
			}
			processor, elapsed = min(processor, c.seconds), min(elapsed, time.Since(start).Seconds())
		}
		row(input[0], fmt.Sprintf("%.2f", passes[0].seconds), fmt.Sprintf("%.2f", processor), fmt.Sprintf("%.2f", elapsed))
	}
	return nil
}

// longProgram has so many lines, all of which are in use.
func longProgram(lines int) string {
	var text strings.Builder
	text.WriteString("val xs0 = List.tabulate (5, fn i => i)\n")
	for i := 1; i <= lines/5; i++ {
		fmt.Fprintf(&text, `fun f%[1]d ([], sum) = [sum mod 1000]
  | f%[1]d ([_], sum) = f%[1]d ([], sum)
  | f%[1]d (x :: rest, sum) = (x + %[1]d) mod 97 :: f%[1]d (rest, sum + x)
val xs%[1]d = f%[1]d (xs%[2]d, %[1]d)
val () = if hd xs%[1]d = 0 then print "zero\n" else ()
`, i, i-1)
	}
	return text.String()
}

// goBenchmarks lists the benchmarks that measure Lockstep from within, and how long each runs.
var goBenchmarks = []struct{ folder, pattern, length string }{
	{"./compiler", "Passes", "3x"},
	{"./tui", "KeyToFrame|FirstFrame", "100x"},
	{"./machines", "SourceStep|ViewOfADeepState", "300ms"},
	{"./machines/internal/compiled", "Step|View", "300ms"},
	{"./stepper", "Continue", "2x"},
	{"./stepper", "History", "40x"},
}

func (b *bench) inProcess() error {
	fmt.Print("\nGo benchmarks\n\n")
	for _, each := range goBenchmarks {
		output, err := exec.Command("go", "test", each.folder, "-run", "^$", "-bench", each.pattern, "-benchtime", each.length).CombinedOutput()
		if err != nil {
			return fmt.Errorf("go test %s: %w\n%s", each.folder, err, output)
		}
		for line := range strings.Lines(string(output)) {
			if strings.HasPrefix(line, "Benchmark") {
				fmt.Print("    ", line)
			}
		}
	}
	return nil
}
