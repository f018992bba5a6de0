// Package totality checks that a family, run as a program, gives outputs for
// all ground inputs. Such a family is a proof: its clauses are the cases, and
// its recursive premises are the uses of the induction hypothesis.
//
// Given its modes, four things make a family total:
//
//   - Worlds: each call is in a context of a declared form (worlds.go).
//   - Termination: each recursive call is on smaller inputs (termination.go),
//     after Rohwedder and Pfenning (1996) and Pientka (2005).
//   - Input coverage: some clause fits any inputs (coverage.go), after
//     Schürmann and Pfenning (2003).
//   - Output coverage: each premise accepts any outputs (outputs.go).
//
// What has been checked stays true because the families that it speaks of are
// then frozen (freeze.go). Every check errs on the side of refusing.
package totality

import (
	"lockstep/internal/lf/modes"
	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/source"
)

// Checker follows a signature as it grows.
type Checker struct {
	// Unsafe allows %trustme and %thaw, after which nothing is certain.
	Unsafe bool
	// Warn is told of each failure that %trustme passes over.
	Warn func(*source.Diagnostic)

	sig           *signature.Signature
	seen          int // how many of its constants have been admitted
	families      map[*unify.Const]*family
	blocks        map[string][]*block // a name stands for several if it is a union
	subordination signature.Subordination
}

// family is a type family, with what is known of it.
type family struct {
	*signature.Entry
	constructors []*signature.Entry // the constants that its canonical objects are made of
	clauses      []*signature.Entry // the constants that search uses
	alias        *signature.Entry   // a family that is defined as this one, if any

	frozen    bool
	below     map[*unify.Const]bool // the families subordinate to it, kept once it is frozen
	world     *world
	measure   *measure
	reduction *reduction
	total     []syntax.Mode // the mode in which it is total, if isTotal
	isTotal   bool
	unique    []syntax.Mode // the mode of its %unique, if isUnique
	isUnique  bool
}

// New makes a checker for a signature.
func New(sig *signature.Signature) *Checker {
	return &Checker{sig: sig, families: map[*unify.Const]*family{}, blocks: map[string][]*block{}}
}

// Declare checks a declaration, and records what it establishes.
func (c *Checker) Declare(d *syntax.Totality) error {
	if !d.Trusted {
		return c.declare(d)
	}
	if !c.Unsafe {
		return needsUnsafe(d, "%trustme")
	}
	err := c.declare(d)
	if err != nil {
		c.Warn(source.Errorf(source.Warning, d.Span, "this is trusted, but not proved: %s", source.AsDiagnostic(err).Message))
	}
	return nil
}

func needsUnsafe(d *syntax.Totality, keyword string) error {
	return fault(d.Span, "%s could let a false proof pass, so it needs --unsafe", keyword)
}

// declare records each claim before it checks it, since a recursive family needs it of itself.
func (c *Checker) declare(d *syntax.Totality) error {
	switch d.Keyword {
	case "%block":
		return c.declareBlock(d)
	case "%worlds":
		return c.declareWorlds(d)
	case "%terminates":
		return c.declareTerminates(d)
	case "%reduces":
		return c.declareReduces(d)
	case "%covers":
		return c.declareCovers(d)
	case "%total":
		return c.declareTotal(d)
	case "%unique":
		return c.declareUnique(d)
	case "%subord":
		return c.declareSubordination(d)
	default:
		return c.freezeOrThaw(d)
	}
}

func (c *Checker) declareTotal(d *syntax.Totality) error {
	group, err := c.called(d.Calls)
	if err != nil {
		return err
	}
	for _, f := range group {
		if len(f.Modes) == 0 {
			return fault(d.Span, "%s has no %%mode, which must come before %%total", f.Name)
		}
		f.total, f.isTotal = f.mode(), true
	}
	err = c.declareTerminates(d)
	if err != nil {
		return err
	}
	for i, f := range group {
		err := c.checkTotal(f, d.Calls[i].Span)
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *Checker) checkTotal(f *family, at source.Span) error {
	for _, mode := range f.total {
		if mode == syntax.Unrestricted {
			return fault(at, "%s has an argument of mode *, but each argument of a total family must be an input or an output", f.Name)
		}
	}
	err := c.checkInputs(f, f.total, true, at)
	if err != nil {
		return err
	}
	for _, e := range f.clauses {
		s := c.solver()
		err := s.checkOutputs(e.Name, s.clause(e.Class, e.Source()), variables{})
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *Checker) declareCovers(d *syntax.Totality) error {
	for _, moded := range d.Modes {
		f, mode, err := c.moded(moded)
		if err != nil {
			return err
		}
		err = c.checkInputs(f, mode, false, moded.Span)
		if err != nil {
			return err
		}
	}
	return nil
}

// mode is the latest mode of a family that has one.
func (f *family) mode() []syntax.Mode { return f.Modes[len(f.Modes)-1] }

// familyOf is the family that a type ends in.
func (c *Checker) familyOf(a unify.Term) *family { return c.families[unify.Family(a)] }

// named finds a family that is declared, and not defined.
func (c *Checker) named(name *syntax.Name) (*family, error) {
	e, err := c.sig.FindFamily(name)
	if err != nil {
		return nil, err
	}
	return c.declared(e, name.Span)
}

func (c *Checker) declared(e *signature.Entry, at source.Span) (*family, error) {
	if e.Definition != nil {
		return nil, fault(at, "%s is a definition, but a declared family is needed here", e.Name)
	}
	return c.families[e.Const], nil
}

func (c *Checker) moded(d syntax.Moded) (*family, []syntax.Mode, error) {
	e, mode, err := modes.Read(c.sig, d)
	if err != nil {
		return nil, nil, err
	}
	f, err := c.declared(e, d.Span)
	return f, mode, err
}

// called finds the family of each call pattern.
func (c *Checker) called(calls []syntax.CallPattern) (group []*family, _ error) {
	for _, call := range calls {
		f, err := c.named(call.Family)
		if err != nil {
			return nil, err
		}
		explicit := len(f.Arguments()) - f.Implicit
		if len(call.Arguments) != explicit {
			return nil, fault(call.Span, "%s needs a name or _ for each of its arguments: it has %d, and this gives %d", f.Name, explicit, len(call.Arguments))
		}
		for _, x := range call.Arguments {
			if !syntax.IsUppercase(x.Text) {
				return nil, fault(x.Span, "an argument in a call pattern must be _ or begin with a capital")
			}
		}
		group = append(group, f)
	}
	return group, nil
}

func fault(at source.Span, format string, args ...any) *source.Diagnostic {
	return source.Errorf(source.Fault, at, format, args...)
}
