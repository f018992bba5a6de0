package logic

import (
	"cmp"
	"strings"

	"lockstep/internal/lf/reconstruct"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/machines/internal/search"
)

// pose reconstructs a query, and places it after the declarations so far.
func (p *Program) pose(d *syntax.Query, defines []*syntax.Constant, purpose search.Purpose) (*search.Query, error) {
	goal, err := reconstruct.Goal(p.Signature, d.Goal, defines)
	if err != nil {
		return nil, err
	}
	q := &search.Query{Query: goal, Span: d.Span, Written: d.Goal, Purpose: purpose, Expected: d.Expected, Tries: d.Tries}
	if d.Proof != nil {
		q.Proof = d.Proof.Text
	}
	for _, x := range goal.Variables {
		if x.Name == q.Proof && purpose != search.Define {
			return nil, source.Errorf(source.Fault, x.Span, "%s names the proof, so it cannot be in the goal too", x.Name)
		}
	}
	p.search.Pose(q)
	return q, nil
}

func (p *Program) query(d *syntax.Query) error {
	q, err := p.pose(d, nil, search.Count)
	if err != nil || q.Tries == 0 {
		return err
	}
	p.queries = append(p.queries, q)
	if p.options.Queries == Check || p.options.Queries == Print {
		_, err = p.run(q, p.options.Queries == Print)
	}
	return err
}

func (p *Program) run(q *search.Query, writes bool) (*machine.Outcome, error) {
	s := p.subjectOf([]*search.Query{q})
	s.watched, s.writes = false, writes
	outcome, err := p.options.Run(s)
	if err == nil && outcome.Error != nil {
		return nil, atQuery(outcome.Error, q)
	}
	return outcome, err
}

// atQuery says which query has reached a limit, since that error is at a clause.
func atQuery(err *source.Diagnostic, q *search.Query) *source.Diagnostic {
	if err.Kind == source.Limit && !q.Span.Contains(err.Span) {
		err.Note("The query is at %s: %s", q.Span, q.Span.Brief(100))
	}
	return err
}

func (p *Program) solve(d *syntax.Solve) error {
	written := &syntax.Query{Node: d.Node, Expected: 1, Tries: 1, Goal: d.Goal}
	if d.Name.Text != "_" {
		written.Proof = d.Name
	}
	q, err := p.pose(written, d.Defines, search.Define)
	if err != nil {
		return err
	}
	p.queries = append(p.queries, q)
	outcome, err := p.run(q, p.options.Queries == Print)
	if err != nil {
		return p.unsolved(d, err)
	}
	for _, x := range outcome.Result.(search.Definitions).Each {
		e, err := reconstruct.Define(p.Signature, x.Name, x.Class, x.Term, x.Span)
		if err != nil {
			return err
		}
		p.Signature.Add(e)
	}
	return nil
}

func (p *Program) unsolved(d *syntax.Solve, err error) error {
	kind := source.AsDiagnostic(err).Kind
	if p.options.Queries != Debug || kind != source.Fault && kind != source.Limit {
		return err
	}
	p.cutShort = true
	p.warn(source.Errorf(source.Warning, d.Span, "this %%solve has found no solution, so what comes after it is not loaded"))
	return nil
}

// Subject gives the program's own queries, in turn, as something to debug.
func (p *Program) Subject() (subject.Subject, error) {
	if len(p.queries) == 0 {
		return nil, source.Misuse("there is no query to search for").Note("Add a %%query, or give one with --query 'GOAL'.")
	}
	return p.subjectOf(p.queries), nil
}

// Query gives one more query as something to debug. It looks for at most so many solutions, or for all if that is 0.
func (p *Program) Query(text string, solutions int) (subject.Subject, error) {
	q, err := p.ask(text, solutions)
	if err != nil {
		return nil, err
	}
	s := p.subjectOf([]*search.Query{q})
	s.about.Files = append(s.about.Files, q.Span.File)
	return s, nil
}

// Solve searches for the solutions of one more query, and has them written.
func (p *Program) Solve(text string, solutions int) error {
	q, err := p.ask(text, solutions)
	if err == nil {
		_, err = p.run(q, true)
	}
	return err
}

func (p *Program) ask(text string, solutions int) (*search.Query, error) {
	file, err := source.Read("<query>", strings.NewReader(text), source.Elf)
	if err != nil {
		return nil, err
	}
	d, err := syntax.NewParser(file, p.Signature.Fixity).Query()
	if err != nil {
		return nil, err
	}
	d.Tries = cmp.Or(solutions, syntax.Unbounded)
	return p.pose(d, nil, search.Answer)
}
