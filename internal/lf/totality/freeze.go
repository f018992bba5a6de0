package totality

import (
	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/source"
)

const whyFrozen = "A family is frozen by %%freeze, and by %%worlds, %%terminates, %%reduces or %%total for it or for a family that uses it."

// Admit takes account of the constants that are new in the signature. It
// refuses one that would give a frozen family new objects.
func (c *Checker) Admit() error {
	for ; c.seen < len(c.sig.Entries); c.seen++ {
		err := c.admit(c.sig.Entries[c.seen])
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *Checker) admit(e *signature.Entry) error {
	switch {
	case e.Name == "_" && e.Definition != nil && !e.IsClause: // nothing can use it
		return nil
	case e.IsFamily() && e.Definition != nil:
		if !e.Abbreviation {
			c.familyOf(e.Definition).alias = e
		}
		return nil
	case e.IsFamily():
		c.families[e.Const] = &family{Entry: e}
		return c.subordinate(e.Class, c.families[e.Const], e.Span)
	}
	f := c.familyOf(e.Class)
	if e.IsClause {
		f.clauses = append(f.clauses, e)
	}
	if e.Definition != nil {
		return c.subordinate(e.Class, f, e.Span)
	}
	if f.frozen {
		return fault(e.Span, "%s would extend %s, which is frozen", e.Name, f.Name).Note(whyFrozen)
	}
	f.constructors = append(f.constructors, e)
	return c.subordinate(e.Class, f, e.Span)
}

// subordinate records that the arguments of a type or a kind can occur in its family.
func (c *Checker) subordinate(class unify.Term, f *family, at source.Span) error {
	for pi, ok := unify.Expose(class).(*unify.Pi); ok; pi, ok = unify.Expose(pi.Body).(*unify.Pi) {
		argument := c.familyOf(pi.Type)
		err := c.subordinate(pi.Type, argument, at)
		if err != nil {
			return err
		}
		err = c.putBelow(argument, f, at)
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *Checker) putBelow(inner, outer *family, at source.Span) error {
	if !outer.frozen {
		c.subordination.Add(inner.Const, outer.Const)
	} else if !c.isBelow(inner, outer) {
		return fault(at, "this would let %s occur in %s, which is frozen", inner.Name, outer.Name).
			Note(whyFrozen).
			Note("To allow it, declare %%subord (%s %s) before that.", inner.Name, outer.Name)
	}
	return nil
}

// isBelow reports whether an object of one family can occur in an object of another, or in its indices.
func (c *Checker) isBelow(inner, outer *family) bool { return c.below(outer)[inner.Const] }

func (c *Checker) below(f *family) map[*unify.Const]bool {
	if !f.frozen {
		return c.subordination.Below(f.Const)
	}
	if f.below == nil {
		f.below = c.subordination.Below(f.Const)
	}
	return f.below
}

// freeze closes some families, and all that can occur in them.
func (c *Checker) freeze(group ...*family) {
	for _, f := range group {
		for inner := range c.below(f) {
			c.families[inner].frozen = true
		}
	}
}

// thaw opens a family, and all that it can occur in.
func (c *Checker) thaw(f *family) {
	for _, outer := range c.families {
		if outer.frozen && c.isBelow(f, outer) {
			outer.frozen, outer.below = false, nil
		}
	}
}

func (c *Checker) freezeOrThaw(d *syntax.Totality) error {
	if d.Keyword == "%thaw" && !c.Unsafe {
		return needsUnsafe(d, d.Keyword)
	}
	for _, name := range d.Names {
		f, err := c.named(name)
		if err != nil {
			return err
		}
		if d.Keyword == "%thaw" {
			c.thaw(f)
		} else {
			c.freeze(f)
		}
	}
	return nil
}

func (c *Checker) declareSubordination(d *syntax.Totality) error {
	for _, pair := range d.Calls {
		if len(pair.Arguments) != 1 {
			return fault(pair.Span, "%%subord takes pairs of families: (a b) lets a occur in b")
		}
		inner, err := c.named(pair.Family)
		if err != nil {
			return err
		}
		outer, err := c.named(pair.Arguments[0])
		if err != nil {
			return err
		}
		err = c.putBelow(inner, outer, pair.Span)
		if err != nil {
			return err
		}
	}
	return nil
}

// AdmitModes refuses a further mode for a frozen family. It is called before the modes are declared.
func (c *Checker) AdmitModes(d *syntax.Modes) error {
	for _, moded := range d.Each {
		f, _, err := c.moded(moded)
		if err == nil && f.frozen && len(f.Modes) > 0 {
			return fault(moded.Span, "%s is frozen, so it cannot have another mode", f.Name).Note(whyFrozen)
		}
	}
	return nil
}
