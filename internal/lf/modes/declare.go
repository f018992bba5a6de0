// Package modes checks that information flows through a program as its %mode
// declarations say: if the inputs of a goal are ground, so are the inputs of
// every subgoal, and so are its outputs when it succeeds. See section 4.5 of the
// book, and Rohwedder and Pfenning (1996).
package modes

import (
	"slices"

	"lockstep/internal/lf/reconstruct"
	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/source"
)

// Declare gives modes to some families, and checks the clauses that they already have.
func Declare(sig *signature.Signature, each []syntax.Moded) error {
	var families []*signature.Entry
	for _, d := range each {
		family, modes, err := Read(sig, d)
		if err != nil {
			return err
		}
		family.Modes = append(family.Modes, modes)
		families = append(families, family)
	}
	for _, family := range families {
		for _, clause := range family.Clauses {
			err := Check(sig, clause)
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// Read gives the family of a declaration, and a mode for each of its arguments, implicit or not.
func Read(sig *signature.Signature, d syntax.Moded) (*signature.Entry, []syntax.Mode, error) {
	if d.Full {
		return readFull(sig, d)
	}
	family, err := sig.FindFamily(d.Term.(*syntax.Name))
	if err != nil {
		return nil, nil, err
	}
	if family.Abbreviation {
		return nil, nil, source.Errorf(source.Fault, d.Term.At(), "%s is an abbreviation, so it cannot have modes of its own", family.Name)
	}
	explicit := len(family.Arguments()) - family.Implicit
	if len(d.Arguments) != explicit {
		return nil, nil, source.Errorf(source.Fault, d.Span, "%s needs a mode for each of its arguments: it has %d, and this gives %d", family.Name, explicit, len(d.Arguments))
	}
	for _, x := range d.Arguments[min(explicit, 1):] { // Twelf lets the other names repeat, and files rely on that
		if x.Variable.Text == d.Arguments[0].Variable.Text {
			return nil, nil, source.Errorf(source.Fault, x.Variable.Span, "two arguments are called %s", x.Variable.Text)
		}
	}
	given := make([]*syntax.Argument, family.Implicit, family.Implicit+explicit)
	for i := range d.Arguments {
		given = append(given, &d.Arguments[i])
	}
	modes, err := complete(family, given)
	return family, modes, err
}

// readFull reads +{X:A} -{Y:B} a X Y.
func readFull(sig *signature.Signature, d syntax.Moded) (*signature.Entry, []syntax.Mode, error) {
	t := d.Term
	for _, x := range slices.Backward(d.Arguments) {
		t = &syntax.Pi{Node: d.Node, Binder: x.Binder, Body: t}
	}
	atom, err := reconstruct.Outline(sig, t)
	if err != nil {
		return nil, nil, err
	}
	for range d.Arguments {
		atom = atom.(*unify.Pi).Body
	}
	head, args := unify.Spine(atom)
	family, isFamily := head.(*unify.Const)
	if !isFamily || slices.ContainsFunc(args, isCompound) {
		return nil, nil, source.Errorf(source.Fault, d.Term.At(), "this must be a family applied to variables")
	}
	given := make([]*syntax.Argument, len(args))
	for i, arg := range args {
		x, isBound := unify.Atom(arg).(unify.Bound)
		if !isBound {
			return nil, nil, source.Errorf(source.Fault, d.Term.At(), "an argument of %s has no mode", sig.Of(family).Name).
				Note("The full form of %%mode must bind every argument, even an implicit one.")
		}
		given[i] = &d.Arguments[len(d.Arguments)-1-int(x)]
	}
	modes, err := complete(sig.Of(family), given)
	return sig.Of(family), modes, err
}

// isCompound reports whether a term is neither a bound variable nor left open.
func isCompound(t unify.Term) bool {
	head, _ := unify.Spine(unify.Resolve(t))
	switch head.(type) { // partial
	case *unify.Var, *unify.Free:
		return false
	}
	return unify.Atom(t) == nil
}

// complete finds the modes that are not given. A term is not ground unless its
// type is, so an argument must be known no later than one whose type mentions it.
func complete(family *signature.Entry, given []*syntax.Argument) ([]syntax.Mode, error) {
	binders, modes := family.Arguments(), make([]syntax.Mode, len(given))
	for i := len(given) - 1; i >= 0; i-- {
		if given[i] != nil {
			modes[i] = given[i].Mode
		}
		for j := i + 1; j < len(given); j++ {
			tooLate := modes[j] == syntax.Input && modes[i] != syntax.Input || modes[j].IsOutput() && modes[i] == syntax.Unrestricted
			if !tooLate || !unify.Mentions(binders[j].Type, unify.Bound(j-1-i)) {
				continue
			}
			if given[i] != nil {
				x := given[i].Variable
				return nil, source.Errorf(source.Fault, x.Span, "%s cannot have mode %s, since it occurs in the type of an argument of mode %s", x.Text, modes[i], modes[j])
			}
			modes[i] = modes[j]
		}
	}
	return modes, nil
}
