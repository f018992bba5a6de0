// Bench measures Lockstep beside its peers, checks that their outputs agree,
// and prints the figures as Markdown tables. Run it from the repository's root:
//
//	go run ./bench [-runs 3] [-programs REGEXP] [native] [run] [numbers] [search] [build] [screen] [go]
//
// With no section named it runs them all. It needs cc, ocamlopt, polyc, python3 and elpi.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
)

// bench is one run of the benchmarks.
type bench struct {
	scratch  string
	runs     int
	programs []program
}

// program is a Standard ML program, which has twins of the same name.
type program struct {
	name                  string
	nativeSize, smallSize string // its input for compilers and for interpreters
}

func (p program) file(extension string) string {
	return filepath.Join("bench", "programs", p.name+extension)
}

var sections = []struct {
	name string
	run  func(*bench) error
}{
	{"native", (*bench).native},
	{"run", (*bench).interpreted},
	{"numbers", (*bench).numbers},
	{"search", (*bench).search},
	{"build", (*bench).buildTimes},
	{"screen", (*bench).firstFrames},
	{"go", (*bench).inProcess},
}

func main() {
	runs := flag.Int("runs", 3, "how many times to run each program; the fastest counts")
	only := flag.String("programs", "", "a regular expression that picks programs by name")
	flag.Parse()
	if err := run(max(*runs, 1), *only, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(runs int, only string, wanted []string) (err error) {
	var names []string
	for _, section := range sections {
		names = append(names, section.name)
	}
	for _, name := range wanted {
		if !slices.Contains(names, name) {
			return fmt.Errorf("there is no section %q; the sections are %v", name, names)
		}
	}
	b := &bench{runs: runs}
	if b.programs, err = findPrograms(only); err != nil {
		return err
	}
	if b.scratch, err = os.MkdirTemp("", "lockstep-bench-"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.scratch)) }()
	if err := errors.Join(execute("go", "build", "-o", b.path("lockstep"), "."),
		execute("cc", "-O2", "-o", b.path("measure"), "bench/launcher/measure.c")); err != nil {
		return err
	}
	for _, section := range sections {
		if len(wanted) == 0 || slices.Contains(wanted, section.name) {
			if err := section.run(b); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *bench) path(name string) string { return filepath.Join(b.scratch, name) }

var sizes = regexp.MustCompile(`(\d+) for native code, (\d+) for an interpreter`)

func findPrograms(only string) ([]program, error) {
	pattern, err := regexp.Compile(only)
	if err != nil {
		return nil, err
	}
	paths, _ := filepath.Glob(program{name: "*"}.file(".sml")) // the pattern is well formed
	var programs []program
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		found, name := sizes.FindStringSubmatch(string(text)), filepath.Base(path[:len(path)-len(".sml")])
		if found == nil {
			return nil, fmt.Errorf("%s does not give its sizes", path)
		}
		if pattern.MatchString(name) {
			programs = append(programs, program{name, found[1], found[2]})
		}
	}
	if len(programs) == 0 {
		return nil, errors.New("no program is picked; run this from the repository's root")
	}
	return programs, nil
}
