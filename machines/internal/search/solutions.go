package search

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lockstep/internal/deep"
	"lockstep/internal/lf"
	"lockstep/internal/lf/notation"
	"lockstep/internal/lf/reconstruct"
	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// Text is a value that is already in words: a solution, or how a query ended.
type Text string

// Show gives the words.
func (t Text) Show(source.Language) string { return string(t) }

// Definitions is the result of a %solve: the terms of its %defines, and then its proof.
type Definitions struct {
	Text
	Each []reconstruct.Named
}

const (
	// MaxAnswer is the most bytes of a term in a solution. Sharing lets a short search find a vast one.
	MaxAnswer = 64 << 20
	// briefBytes is about the most bytes of a term in an event or an error.
	briefBytes = 300
)

// report writes a solution, and finishes the query if it is the last.
func (m *Machine) report(last bool) {
	q := m.query()
	writes := m.options.Output != nil
	var proofTerm unify.Term
	if q.Proof != "" && (writes || q.Purpose == Define) {
		proofTerm = m.proof.term(0)
	}
	var result value.Value = Text("yes")
	if m.options.Watched {
		result = m.summary()
	}
	var err error
	if q.Purpose == Define {
		result, err = m.definitions(result.(Text), proofTerm)
	}
	if writes && err == nil {
		err = m.write(proofTerm)
	}
	switch {
	case err != nil:
		m.halt(&machine.Outcome{Error: source.AsDiagnostic(err)})
	case last && m.endsRun(m.found):
		m.finishRun(result)
	default:
		m.emit(machine.Event{Kind: machine.EffectEvent, Site: q.Span, Value: result})
		if last {
			m.finishQuery()
		}
	}
}

func (m *Machine) emit(e machine.Event) {
	m.last, m.clock.Events, m.clock.EventStep = e, m.clock.Events+1, m.clock.Steps
}

func (m *Machine) halt(outcome *machine.Outcome) {
	m.outcome = outcome
	m.emit(machine.Event{Kind: machine.HaltEvent, Value: outcome.Result})
}

// answerPrinter calls each variable that is left by the query's name for it, or else by its type's.
func (m *Machine) answerPrinter(limit int) *notation.Printer {
	p := &notation.Printer{Signature: m.program.Signature, Limit: limit, Before: m.query().constants}
	for i, x := range m.unknowns {
		p.Reserve(x, m.query().Unknowns[i].Name)
	}
	for _, x := range m.query().Variables {
		p.Reserve(nil, x.Name)
	}
	return p
}

// summary is a solution on one line.
func (m *Machine) summary() Text {
	p := m.answerPrinter(briefBytes)
	var parts []string
	for _, x := range m.query().Variables {
		parts = append(parts, x.Name+" = "+p.Term(m.ofQuery(x.Term)))
	}
	return Text(cmp.Or(strings.Join(parts, "; "), "yes"))
}

// write writes a solution in Twelf's syntax, with its proof term if that is not nil.
func (m *Machine) write(proofTerm unify.Term) error {
	q := m.query()
	var answers []reconstruct.Named
	for _, x := range slices.Concat(q.Variables, q.Defines) {
		answers = append(answers, reconstruct.Named{Name: x.Name, Term: m.ofQuery(x.Term)})
	}
	if proofTerm != nil {
		err := m.recheck(proofTerm)
		if err != nil {
			return err
		}
		answers = append(answers, reconstruct.Named{Name: q.Proof, Term: proofTerm})
	}
	p := m.answerPrinter(MaxAnswer)
	p.Reserve(nil, q.Proof)
	var out strings.Builder
	for _, x := range answers {
		text := p.Term(x.Term)
		if len(text) >= MaxAnswer {
			return source.Errorf(source.Limit, q.Span, "size limit reached: the value of %s takes more than %d MiB to write", x.Name, MaxAnswer>>20)
		}
		out.WriteString(x.Name + " = " + text + ".\n")
	}
	for c := m.Postponed; c != nil; c = c.Next {
		out.WriteString("% provided that " + p.Constraint(c) + "\n")
	}
	m.options.Output.Write(value.Stdout, m.clock.Written, out.String())
	m.clock.Written += int64(out.Len())
	return nil
}

// recheck has the kernel check a proof term. One with constraints left is valid only if they hold, which the kernel cannot assume.
func (m *Machine) recheck(proofTerm unify.Term) error {
	if m.Postponed != nil {
		return nil
	}
	unknowns, _ := unify.Unknowns(m.root.term, proofTerm)
	e := unify.NewExporter(unknowns, func(unify.Term) string { return "" })
	err := m.program.Signature.Kernel.Check(lf.Close(lf.NewLam, e.Binders, e.Export(proofTerm)), lf.Close(lf.NewPi, e.Binders, e.Export(m.root.term)))
	if err != nil {
		return signature.Rejected(m.query().Span, err)
	}
	return nil
}

func (m *Machine) definitions(summary Text, proofTerm unify.Term) (Definitions, error) {
	q, result := m.query(), Definitions{Text: summary}
	if m.Postponed != nil {
		return result, reconstruct.Ambiguous(m.Postponed, m.answerPrinter(briefBytes), q.Span)
	}
	for _, d := range q.Defines {
		d.Term, d.Class = m.ofQuery(d.Term), m.ofQuery(d.Class)
		result.Each = append(result.Each, d)
	}
	if proofTerm != nil {
		result.Each = append(result.Each, reconstruct.Named{Name: q.Proof, Span: q.Span, Term: proofTerm, Class: m.root.term})
	}
	return result, nil
}

// inOrder lists a proof and those before it, in the order of their solving.
func (p *proof) inOrder() (proofs []*proof) {
	for ; p != nil; p = p.done {
		proofs = append(proofs, p)
	}
	slices.Reverse(proofs)
	return proofs
}

// term is the LF object that a proof stands for, under a binder for each parameter in scope.
func (p *proof) term(calls int) unify.Term {
	if calls > deep.Limit {
		return deep.Continue(func() unify.Term { return p.term(0) })
	}
	scope := p.context.size()
	if p.clause == nil {
		x := p.record.param
		return unify.NewLam(unify.Binder{Name: x.Name, Type: unify.Abstract(x.Type, scope)}, p.last.term(calls+1))
	}
	args := make([]unify.Term, len(p.args))
	for premise := p.last; premise != nil; premise = premise.done {
		args[p.clause.premises[premise.index].binder] = premise.term(calls + 1)
	}
	for i, arg := range p.args {
		if args[i] == nil {
			args[i] = unify.Abstract(arg, scope)
		}
	}
	return unify.Apply(unify.Abstract(p.clause.label, scope), args...)
}

// wanted is how many solutions the query must have. That is syntax.Unbounded if no number will do.
func (q *Query) wanted() int {
	switch {
	case q.Purpose != Count:
		return 1
	case q.Expected == syntax.Unbounded || q.Tries != syntax.Unbounded && q.Tries < q.Expected:
		return q.Tries
	}
	return q.Expected
}

func (q *Query) accepts(found int) bool {
	return found == q.wanted() || q.Purpose == Answer && found > 0
}

// endsRun reports whether the run is over if this query ends with so many solutions.
func (m *Machine) endsRun(found int) bool {
	return m.current == len(m.queries)-1 || !m.query().accepts(found)
}

func (m *Machine) finishQuery() {
	if m.endsRun(m.found) {
		m.finishRun(Text(solutions(m.found)))
		return
	}
	m.current++
	m.startQuery()
}

func (m *Machine) finishRun(result value.Value) {
	if !m.query().accepts(m.found) {
		m.halt(m.failed())
		return
	}
	m.halt(&machine.Outcome{Result: result})
}

func solutions(n int) string {
	switch n {
	case syntax.Unbounded:
		return "infinitely many"
	case 0:
		return "no solution"
	case 1:
		return "1 solution"
	}
	return fmt.Sprintf("%d solutions", n)
}
