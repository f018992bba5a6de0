package modes

import (
	"cmp"
	"slices"
	"strings"

	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/source"
)

// variable is what is known of a variable when search comes to some point of a clause.
type variable struct {
	name      string
	parameter bool // it is universal, and so counts as ground
	ground    bool
}

// scope lists the variables, outermost first.
type scope []*variable

func (s scope) with(x *variable) scope     { return append(slices.Clip(s), x) }
func (s scope) at(x unify.Bound) *variable { return s[len(s)-1-int(x)] }

type checker struct {
	sig      *signature.Signature
	clause   *signature.Entry
	grounded []*variable // in the order in which they became ground
}

// Check checks a clause against each mode of its family.
func Check(sig *signature.Signature, clause *signature.Entry) error {
	c := checker{sig: sig, clause: clause}
	return c.checkClause(nil, clause.Class, clause.Source())
}

// checkClause checks a constant or a hypothesis. What it learns holds only when that is used.
func (c *checker) checkClause(s scope, t unify.Term, at signature.Source) error {
	type premise struct {
		scope scope
		goal  unify.Term
		at    signature.Source
	}
	var premises []premise
	for pi, ok := t.(*unify.Pi); ok; pi, ok = t.(*unify.Pi) {
		if !pi.Dependent {
			premises = append(premises, premise{s, pi.Type, at.Domain()})
		}
		s, t, at = s.with(&variable{name: pi.Name}), pi.Body, at.Body()
	}
	family, args := c.atom(t)
	for _, modes := range family.Modes {
		before := len(c.grounded)
		c.learn(s, args, modes, isInput)
		for _, p := range slices.Backward(premises) {
			err := c.checkGoal(p.scope, p.goal, p.at)
			if err != nil {
				return err
			}
		}
		i, x := firstUnknown(s, args, modes, syntax.Mode.IsOutput)
		if x != nil {
			return c.notGround(x, "output", family, modes, i, at).
				Note("It is in no input of the head, and in no output of a premise, or only where it cannot be determined.")
		}
		for _, x := range c.grounded[before:] {
			x.ground = false
		}
		c.grounded = c.grounded[:before]
	}
	return nil
}

func (c *checker) checkGoal(s scope, t unify.Term, at signature.Source) error {
	for pi, ok := t.(*unify.Pi); ok; pi, ok = t.(*unify.Pi) {
		if !pi.Dependent {
			err := c.checkHypothesis(s, pi.Type, at.Domain())
			if err != nil {
				return err
			}
		}
		s, t, at = s.with(&variable{parameter: true, ground: true}), pi.Body, at.Body()
	}
	family, args := c.atom(t)
	if len(family.Modes) == 0 {
		return source.Errorf(source.Fault, at.Span, "%s has no %%mode, but %s has it as a premise", family.Name, c.clause.Name).
			Note("Every family that a family with modes calls must have modes too.")
	}
	fitting := slices.DeleteFunc(slices.Clone(family.Modes), func(modes []syntax.Mode) bool {
		_, x := firstUnknown(s, args, modes, isInput)
		return x != nil
	})
	if len(fitting) == 0 {
		modes := family.Modes[len(family.Modes)-1]
		i, x := firstUnknown(s, args, modes, isInput)
		return c.notGround(x, "input", family, modes, i, at).
			Note("It is in no input of the head, and in no output of a premise that is solved earlier, or only where it cannot be determined.").
			Note("Premises are solved from the head outwards: in A <- B <- C, and in C -> B -> A, B comes first.")
	}
	for _, modes := range fitting {
		c.learn(s, args, modes, syntax.Mode.IsOutput)
	}
	return nil
}

func (c *checker) checkHypothesis(s scope, t unify.Term, at signature.Source) error {
	family := c.sig.Of(signature.Predicate(t))
	if len(family.Modes) == 0 {
		return source.Errorf(source.Fault, at.Span, "%s has no %%mode, but %s has it as a hypothesis", family.Name, c.clause.Name).
			Note("A parameter that is never mentioned counts as a hypothesis.")
	}
	return c.checkClause(s, t, at)
}

func isInput(m syntax.Mode) bool { return m == syntax.Input }

func (c *checker) atom(t unify.Term) (*signature.Entry, []unify.Term) {
	head, args := unify.Spine(t)
	return c.sig.Of(head.(*unify.Const)), args
}

// learn takes some arguments to be ground, and so every variable that occurs strictly in them.
func (c *checker) learn(s scope, args []unify.Term, modes []syntax.Mode, which func(syntax.Mode) bool) {
	for i, arg := range args {
		if which(modes[i]) {
			c.learnFrom(s, arg)
		}
	}
}

func (c *checker) learnFrom(s scope, t unify.Term) {
	if unify.Loose(t) == 0 {
		return
	}
	lam, isLam := t.(*unify.Lam)
	if isLam {
		c.learnFrom(s.with(&variable{parameter: true, ground: true}), lam.Body)
		return
	}
	head, args := unify.Spine(t)
	x, isVariable := head.(unify.Bound)
	if !isVariable || s.at(x).parameter {
		for _, arg := range args {
			c.learnFrom(s, arg)
		}
		return
	}
	atoms, isPattern := unify.Pattern(args)
	existential := func(atom unify.Term) bool { return !s.at(atom.(unify.Bound)).parameter }
	if isPattern && !slices.ContainsFunc(atoms, existential) && !s.at(x).ground {
		s.at(x).ground = true
		c.grounded = append(c.grounded, s.at(x))
	}
}

// firstUnknown finds a variable in some arguments that may not be ground, and which argument it is in.
func firstUnknown(s scope, args []unify.Term, modes []syntax.Mode, which func(syntax.Mode) bool) (int, *variable) {
	for i, arg := range slices.Backward(args) { // the explicit ones first, since the user can see them
		if !which(modes[i]) {
			continue
		}
		x := unknownIn(s, arg, 0)
		if x != nil {
			return i, x
		}
	}
	return 0, nil
}

func unknownIn(s scope, t unify.Term, locals int) *variable {
	if unify.Loose(t) <= locals {
		return nil
	}
	switch t := t.(type) { // partial
	case unify.Bound:
		x := s.at(t - unify.Bound(locals))
		if !x.ground {
			return x
		}
	case *unify.Lam:
		return unknownIn(s, t.Body, locals+1)
	case *unify.App:
		x := unknownIn(s, t.Head, locals)
		for i := 0; x == nil && i < len(t.Args); i++ {
			x = unknownIn(s, t.Args[i], locals)
		}
		return x
	}
	return nil
}

func (c *checker) notGround(x *variable, role string, family *signature.Entry, modes []syntax.Mode, i int, atom signature.Source) *source.Diagnostic {
	name, declared := cmp.Or(x.name, "a variable"), []string{family.Name}
	for _, mode := range modes[family.Implicit:] {
		declared = append(declared, mode.String())
	}
	at, written := atom.Argument(i - family.Implicit).Find(x.name)
	err := source.Errorf(source.Fault, at, "in %s, %s may not be ground, but it is in an %s of %s", c.clause.Name, name, role, family.Name)
	if i < family.Implicit {
		err.Note("The modes are %s, and this is in an implicit argument.", strings.Join(declared, " "))
	} else {
		err.Note("The modes are %s, and this is argument %d.", strings.Join(declared, " "), i-family.Implicit+1)
	}
	if !written {
		err.Note("%s is not written here: reconstruction supplied it. \"emit explicit\" shows where.", name)
	}
	return err
}
