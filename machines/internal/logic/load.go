// Package logic loads Elf programs, a declaration at a time as Twelf does, and
// gives their queries to the debugger as a subject.
package logic

import (
	"slices"

	"lockstep/internal/lf/modes"
	"lockstep/internal/lf/reconstruct"
	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/totality"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/machines/internal/search"
)

// Options say what loading does about queries.
type Options struct {
	// Run takes a subject to its end, within the caller's limits. It is given each %solve, and each %query that is checked.
	Run func(subject.Subject) (*machine.Outcome, error)
	// Warn, if it is set, is told of each warning as it arises.
	Warn func(*source.Diagnostic)
	// Reached, if it is set, is told of each declaration before it is checked.
	Reached func(source.Span)

	Queries Queries
	// Unsafe allows %trustme and %thaw.
	Unsafe bool
}

// Queries says what becomes of each %query.
type Queries uint8

// The choices.
const (
	Check Queries = iota // it is searched, and must have its number of solutions
	Print                // the same, and its solutions are written, as are those of each %solve
	Skip                 // it is only reconstructed
	// Debug is Skip, but a %solve that fails or reaches a limit ends the
	// loading with a warning, so that its search can be stepped.
	Debug
)

// Program is some Elf files that have been loaded.
type Program struct {
	Signature *signature.Signature

	search   *search.Program
	totality *totality.Checker
	files    []*source.File // as they were loaded
	lists    []*source.File // the configurations that named them
	queries  []*search.Query
	warnings []*source.Diagnostic
	options  Options
	cutShort bool // by a %solve that is to be debugged
}

// Load loads files in order. A configuration stands for the files that it lists.
func Load(files []*source.File, options Options) (_ *Program, err error) {
	defer source.Catch("loading", &err)
	sig := signature.New()
	p := &Program{Signature: sig, search: search.NewProgram(sig), totality: totality.New(sig), options: options}
	p.totality.Unsafe, p.totality.Warn = options.Unsafe, p.warn
	for _, file := range files {
		err := p.include(file)
		if err != nil {
			return nil, err
		}
	}
	for _, file := range p.files {
		err := p.loadFile(file)
		if err != nil {
			return nil, err
		}
	}
	return p, nil
}

func (p *Program) loadFile(file *source.File) error {
	parser := syntax.NewParser(file, p.Signature.Fixity)
	for !p.cutShort {
		d, err := parser.Next()
		if d == nil || err != nil {
			return err
		}
		if p.options.Reached != nil {
			p.options.Reached(d.At())
		}
		err = p.declare(d)
		if err == nil {
			err = p.totality.Admit()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *Program) declare(d syntax.Declaration) error {
	switch d := d.(type) {
	case *syntax.Constant:
		return p.constant(d)
	case *syntax.Operator:
		return p.operator(d)
	case *syntax.NamePreference:
		family, err := p.Signature.FindFamily(d.Family)
		if err == nil {
			family.Variable, family.Parameter = d.Variable, d.Parameter
		}
		return err
	case *syntax.Query:
		return p.query(d)
	case *syntax.Solve:
		return p.solve(d)
	case *syntax.Deterministic:
		return p.deterministic(d)
	case *syntax.Modes:
		return p.modes(d)
	case *syntax.Theorem:
		return p.theorem(d)
	case *syntax.Prover:
		p.warn(source.Errorf(source.Warning, d.Span, "%s is skipped, and establishes nothing: Lockstep has no theorem prover", d.Keyword))
	case *syntax.Totality:
		return p.totality.Declare(d)
	}
	return nil
}

func (p *Program) modes(d *syntax.Modes) error {
	err := p.totality.AdmitModes(d)
	if err != nil {
		return err
	}
	return modes.Declare(p.Signature, d.Each)
}

func (p *Program) warn(warning *source.Diagnostic) {
	p.warnings = append(p.warnings, warning)
	if p.options.Warn != nil {
		p.options.Warn(warning)
	}
}

func (p *Program) constant(d *syntax.Constant) error {
	e, err := reconstruct.Constant(p.Signature, d)
	if err != nil {
		return err
	}
	p.Signature.Add(e)
	if e.IsClause {
		return modes.Check(p.Signature, e)
	}
	return nil
}

func (p *Program) operator(d *syntax.Operator) error {
	e, err := p.Signature.Find(d.Name)
	if err != nil {
		return err
	}
	explicit := len(e.Arguments()) - e.Implicit
	if explicit < d.Fixity.Operands() {
		return source.Errorf(source.Fault, d.Name.Span, "%s has too few arguments to be this kind of operator: it has %d, and needs %d", e.Name, explicit, d.Fixity.Operands())
	}
	e.Fixity = d.Fixity
	return nil
}

func (p *Program) deterministic(d *syntax.Deterministic) error {
	for _, name := range d.Families {
		e, err := p.Signature.Find(name)
		if err != nil {
			return err
		}
		p.search.Deterministic(e)
	}
	return nil
}

// theorem declares the family that a proof of the theorem would define, and its mode.
func (p *Program) theorem(d *syntax.Theorem) error {
	var kind syntax.Term = &syntax.Type{Node: d.Node}
	for _, x := range slices.Backward(d.Quantifiers) {
		kind = &syntax.Pi{Node: d.Node, Binder: x.Binder, Body: kind}
	}
	e, err := reconstruct.Constant(p.Signature, &syntax.Constant{Node: d.Node, Name: d.Name, Class: kind})
	if err != nil {
		return err
	}
	if e.Implicit > 0 {
		return source.Errorf(source.Fault, d.Span, "a theorem must quantify all of its variables, but %s is free", e.Arguments()[0].Name).
			Note("An implicit one goes after forall*.")
	}
	var mode []syntax.Mode
	for _, x := range d.Quantifiers {
		mode = append(mode, x.Mode)
	}
	e.Modes, e.Written, e.Implicit = [][]syntax.Mode{mode}, nil, d.Implicit
	p.Signature.Add(e)
	return nil
}
