package logic_test

import (
	"cmp"
	"os"
	"strings"
	"testing"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/internal/value"
	"lockstep/machines/internal/logic"
)

// written collects solutions.
type written struct{ text []byte }

func (w *written) Write(_ value.Stream, _ int64, text string) { w.text = append(w.text, text...) }
func (w *written) Flush()                                     {}

const enoughSteps = 50_000_000

// loadWith loads a text, and gives it with the solutions that its queries write.
func loadWith(queries logic.Queries, maxSteps int64, text string) (*logic.Program, *written, error) {
	out := &written{}
	run := func(s subject.Subject) (*machine.Outcome, error) {
		m, err := s.Start(s.About().Fastest, machine.Options{Output: out})
		if err != nil {
			return nil, err
		}
		m.Run(machine.AtStep(maxSteps))
		return cmp.Or(m.Outcome(), &machine.Outcome{Error: source.Errorf(source.Limit, m.Next().Span, "too many steps")}), nil
	}
	p, err := logic.Load([]*source.File{source.NewFile("t.elf", text, source.Elf)}, logic.Options{Run: run, Queries: queries})
	return p, out, err
}

func load(t testing.TB, text string) (*logic.Program, *written) {
	t.Helper()
	p, out, err := loadWith(logic.Print, enoughSteps, text)
	if err != nil {
		t.Fatalf("%s", source.AsDiagnostic(err).Report())
	}
	return p, out
}

func read(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// miniML is the book's evaluator and type checker.
func miniML(t testing.TB) string { return read(t, "../elf/signature.elf") }

func numeral(n int) string { return strings.Repeat("(s ", n) + "z" + strings.Repeat(")", n) }

func BenchmarkEvaluator(b *testing.B) {
	const ackermann = "(fix [a] lam [m] lam [n] case m (s n) [i] case n (app (app a i) (s z)) [j] app (app a i) (app (app a m) j))"
	p, _ := load(b, miniML(b))
	for b.Loop() {
		err := p.Solve("eval (app (app "+ackermann+" "+numeral(3)+") "+numeral(4)+") V", 1)
		if err != nil {
			b.Fatal(err)
		}
	}
}
