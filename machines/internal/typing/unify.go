package typing

import (
	"slices"

	"lockstep/internal/ir/types"
)

// solver unifies types. An unknown is a variable that it made; any other
// variable is rigid.
type solver struct{ unknowns map[*types.Var]*unknown }

type unknown struct {
	solution types.Type
	// stored is set if it is part of the type of a reference or an array, which
	// has one type for all its holders.
	stored bool
}

func (s *solver) fresh() *types.Var {
	v := types.NewVar("")
	s.unknowns[v] = &unknown{}
	return v
}

// head looks through solved unknowns.
func (s *solver) head(t types.Type) types.Type {
	for {
		v, _ := t.(*types.Var)
		u := s.unknowns[v]
		if u == nil || u.solution == nil {
			return t
		}
		t = u.solution
	}
}

// solved is a type with all that is known filled in.
func (s *solver) solved(t types.Type) types.Type {
	var known types.Substitution
	for _, v := range t.Free() {
		if u := s.unknowns[v]; u != nil && u.solution != nil {
			u.solution = s.solved(u.solution)
			if known == nil {
				known = types.Substitution{}
			}
			known[v] = u.solution
		}
	}
	return known.Apply(t)
}

// instance is a copy of a type, with new unknowns for those not in the store.
func (s *solver) instance(t types.Type) types.Type {
	t = s.solved(t)
	renaming := types.Substitution{}
	for _, v := range t.Free() {
		if u := s.unknowns[v]; u != nil && !u.stored {
			renaming[v] = s.fresh()
		}
	}
	return renaming.Apply(t)
}

func (s *solver) unify(a, b types.Type) bool {
	a, b = s.head(a), s.head(b)
	if a == b {
		return true
	}
	if v, isVar := b.(*types.Var); isVar && s.unknowns[v] != nil {
		a, b = b, a
	}
	switch a := a.(type) {
	case *types.Var:
		return s.unknowns[a] != nil && s.solve(a, s.solved(b))
	case *types.Named:
		b, ok := b.(*types.Named)
		return ok && a.Name == b.Name && slices.EqualFunc(a.Args, b.Args, s.unify)
	case *types.Tuple:
		b, ok := b.(*types.Tuple)
		return ok && slices.Equal(a.Labels, b.Labels) && slices.EqualFunc(a.Items, b.Items, s.unify)
	case *types.Arrow:
		b, ok := b.(*types.Arrow)
		return ok && s.unify(a.From, b.From) && s.unify(a.To, b.To)
	case *types.Forall:
		b, ok := b.(*types.Forall)
		if !ok || len(a.Vars) != len(b.Vars) {
			return false
		}
		rigid := rigidFor(a)
		return s.unify(types.Bind(a.Vars, rigid).Apply(a.Body), types.Bind(b.Vars, rigid).Apply(b.Body))
	case *types.Code, *types.Exists: // only compiled code has these
	}
	return false
}

func (s *solver) solve(v *types.Var, t types.Type) bool {
	if slices.Contains(t.Free(), v) {
		return false
	}
	s.unknowns[v].solution = t
	for _, inner := range t.Free() {
		if u := s.unknowns[inner]; u != nil && s.unknowns[v].stored {
			u.stored = true
		}
	}
	return true
}

// rigidFor makes a new rigid variable for each that a type binds.
func rigidFor(t *types.Forall) (rigid []types.Type) {
	for _, v := range t.Vars {
		rigid = append(rigid, types.NewVar(v.Name))
	}
	return rigid
}
