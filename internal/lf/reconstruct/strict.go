package reconstruct

import (
	"slices"

	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/source"
)

// A definition is strict if its value determines its arguments. Unification
// can then compare two uses of it by their arguments, and need not unfold it.

func checkStrict(e *signature.Entry, d *syntax.Constant) error {
	lax, strict := firstLaxArgument(e.Definition)
	if strict {
		return nil
	}
	const advice = "Write %%abbrev before the definition. It is then expanded wherever it is used."
	if lax < 0 {
		return source.Errorf(source.Fault, d.Definition.At(), "the definition of %s is not strict: it has a variable at its head", e.Name).Note(advice)
	}
	t := e.Definition
	for range lax {
		t = t.(*unify.Lam).Body
	}
	argument := "its argument " + t.(*unify.Lam).Name
	switch {
	case lax < e.Implicit:
		argument = "its implicit argument " + t.(*unify.Lam).Name
	case t.(*unify.Lam).Name == "":
		argument = "one of its arguments"
	}
	return source.Errorf(source.Fault, d.Definition.At(), "the definition of %s is not strict in %s", e.Name, argument).
		Note("Each argument must occur outside the others, applied only to distinct variables that the body binds.").Note(advice)
}

// firstLaxArgument finds an argument with no strict occurrence, or gives -1 if the body has a variable at its head.
func firstLaxArgument(definition unify.Term) (index int, strict bool) {
	var found []bool
	for lam, ok := definition.(*unify.Lam); ok; lam, ok = definition.(*unify.Lam) {
		markStrict(lam.Type, found)
		found, definition = append(found, false), lam.Body
	}
	head, _ := unify.Spine(definition)
	if _, isVariable := head.(unify.Bound); isVariable {
		return -1, false
	}
	markStrict(definition, found)
	index = slices.Index(found, false)
	return index, index < 0
}

// markStrict marks the arguments that occur strictly in a term, which is under their binders.
func markStrict(t unify.Term, found []bool) {
	type place struct {
		unify.Term
		locals int
	}
	for stack := []place{{t, 0}}; len(stack) > 0 && slices.Contains(found, false); {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if unify.Loose(top.Term) <= top.locals {
			continue
		}
		switch t := top.Term.(type) { // partial
		case *unify.Pi:
			stack = append(stack, place{t.Type, top.locals}, place{t.Body, top.locals + 1})
		case *unify.Lam:
			stack = append(stack, place{t.Type, top.locals}, place{t.Body, top.locals + 1})
		default:
			head, args := unify.Spine(t)
			x, isVariable := head.(unify.Bound)
			if !isVariable || int(x) < top.locals {
				for _, arg := range args {
					stack = append(stack, place{arg, top.locals})
				}
				continue
			}
			atoms, isPattern := unify.Pattern(args)
			if isPattern && !slices.ContainsFunc(atoms, func(atom unify.Term) bool { return unify.Loose(atom) > top.locals }) {
				found[len(found)-1-(int(x)-top.locals)] = true
			}
		}
	}
}
