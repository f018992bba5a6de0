package machines_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/test/generate"
	"lockstep/internal/test/testkit"
	"lockstep/internal/value"
	"lockstep/machines"
)

var (
	seeds     = flag.Uint64("seeds", 30, "how many programs of each kind to generate")
	firstSeed = flag.Uint64("first-seed", 0, "the seed of the first of them")
)

// stepBound is far more than any of these programs needs.
const stepBound = 20_000_000

// behaviour is all that can be seen of a run.
type behaviour struct {
	events []machine.Event
	output strings.Builder
	ending string
}

func (b *behaviour) Write(_ value.Stream, _ int64, text string) { b.output.WriteString(text) }
func (b *behaviour) Flush()                                     {}

func ending(p *compiler.Program, outcome *machine.Outcome) string {
	switch {
	case outcome.Error != nil:
		return outcome.Error.Error()
	case outcome.Result == nil:
		return fmt.Sprint("exit ", outcome.Exit)
	}
	return value.Printer{Language: p.Core.Language}.Show(outcome.Result)
}

func observe(t *testing.T, kind *machines.Kind, p *compiler.Program) *behaviour {
	t.Helper()
	seen := &behaviour{}
	m, err := kind.Start(p, machines.Options{Output: seen})
	if err != nil {
		t.Fatalf("%s: %v", kind.Name, err)
	}
	defer m.Close()
	// A program that is already a value has halted at step 0 of reduce.
	for events := int64(1); ; events++ {
		if m.Run(machine.Clock{Steps: stepBound, Events: events}); m.Clock().Events != events {
			break
		}
		seen.events = append(seen.events, m.LastEvent())
	}
	if m.Outcome() == nil {
		t.Fatalf("%s does not finish, or runs past an event", kind.Name)
	}
	seen.ending = ending(p, m.Outcome())
	return seen
}

func describe(events []machine.Event, i int) string {
	if i >= len(events) {
		return "nothing"
	}
	e, carried := events[i], ""
	if e.Value != nil {
		carried = value.Printer{Language: source.StandardML, Limit: 200}.Show(e.Value)
	}
	return fmt.Sprintf("%s at %s %q, arm %d, %s", e.Kind, e.Site, e.Site.Text(), e.Arm, carried)
}

// agree runs a program on every Go machine, and on the compiled ones at -O1 as
// well. Compiling it checks the types of every stage. It gives the program and
// what the machines agree on.
func agree(t *testing.T, file *source.File) (*compiler.Program, *behaviour) {
	t.Helper()
	var first *behaviour
	var firstName string
	var p *compiler.Program
	for level, optimize := range []bool{false, true} {
		var err error
		if p, err = compiler.Compile(file, compiler.Options{Optimize: optimize}); err != nil {
			t.Fatal(err)
		}
		for _, kind := range machines.All() {
			if kind.Family == machine.Native || optimize && kind.Family != machine.Compiled {
				continue
			}
			name, seen := fmt.Sprintf("%s -O%d", kind.Name, level), observe(t, kind, p)
			if first == nil {
				first, firstName = seen, name
			}
			for i := 0; !optimize && i < max(len(first.events), len(seen.events)); i++ {
				if i >= min(len(first.events), len(seen.events)) || !first.events[i].Same(seen.events[i]) {
					t.Fatalf("event %d differs\n%s: %s\n%s: %s", i+1, firstName, describe(first.events, i), name, describe(seen.events, i))
				}
			}
			if seen.ending != first.ending || seen.output.String() != first.output.String() {
				t.Fatalf("%s prints %q and ends with %s\n%s prints %q and ends with %s",
					firstName, first.output.String(), first.ending, name, seen.output.String(), seen.ending)
			}
		}
	}
	if file.Language == source.MiniML {
		if meant := ending(p, machines.Denote(p, stepBound, 0)); meant != first.ending {
			t.Fatalf("the machines end with %s, but the denotation is %s", first.ending, meant)
		}
	}
	return p, first
}

func TestMachinesAgreeOnCases(t *testing.T) {
	for _, c := range testkit.Cases(t, "book/*.mml", "extended/*.mml") {
		t.Run(c.Name, func(t *testing.T) {
			p, agreed := agree(t, c.File)
			if got := agreed.ending + " : " + strings.TrimSpace(p.Signature); got != c.Line("result") {
				t.Errorf("got %s, want %s", got, c.Line("result"))
			}
		})
	}
}

func TestMachinesAgreeOnFailures(t *testing.T) {
	atRunTime := map[string]string{
		"errors/failed-match.mml":    "failed-match.mml:1:1: error: match failure",
		"errors/overflow.mml":        "overflow.mml:1:1: error: integer overflow",
		"errors/unused-overflow.mml": "unused-overflow.mml:1:14: error: integer overflow",
	}
	for _, c := range testkit.Cases(t, "errors/*.mml") {
		t.Run(c.Name, func(t *testing.T) {
			if want, runs := atRunTime[c.Name]; runs {
				if _, agreed := agree(t, c.File); !strings.Contains(agreed.ending, want) {
					t.Errorf("got %s, want %s", agreed.ending, want)
				}
				return
			}
			for _, optimize := range []bool{false, true} {
				_, err := compiler.Compile(c.File, compiler.Options{Optimize: optimize})
				if err == nil {
					t.Fatal("it compiles")
				}
				if d := source.AsDiagnostic(err); d.Kind != source.Fault || !d.Span.Known() {
					t.Errorf("got %v, want a fault with its place", err)
				}
			}
		})
	}
}

func TestMachinesAgreeOnGeneratedPrograms(t *testing.T) {
	for _, kind := range []struct {
		name     string
		language source.Language
		write    func(uint64, generate.Options) string
		book     bool
	}{
		{"book", source.MiniML, generate.MiniML, true},
		{"extended", source.MiniML, generate.MiniML, false},
		{"sml", source.StandardML, generate.StandardML, false},
	} {
		for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
			t.Run(fmt.Sprint(kind.name, "/", seed), func(t *testing.T) {
				text := kind.write(seed, generate.Options{Book: kind.book, Size: 10 + int(seed%10)*12})
				t.Cleanup(func() {
					if t.Failed() {
						t.Log("\n" + text)
					}
				})
				agree(t, source.NewFile("generated."+kind.language.String(), text, kind.language))
			})
		}
	}
}
