package search

import (
	"slices"

	"lockstep/internal/lf/unify"
)

// context is Γ: the parameters and the hypotheses in scope, the latest first.
// The entries of each family are linked too, so that a goal looks at no others.
type context struct {
	param      *unify.Param
	hypothesis *clause // nil for a parameter
	outer      *context

	family   *unify.Const // of the parameter's type
	previous *context     // of the same family
	latest   []*context   // of each family in scope
	base     *context     // its shallow part
}

// shallow is how many entries of a context get plain names. Finding those means
// looking at the entries before, so later ones are named by their place.
const shallow = 64

func (g *context) size() int {
	if g == nil {
		return 0
	}
	return g.param.Level + 1
}

func (g *context) shallowPart() *context {
	if g.size() <= shallow {
		return g
	}
	return g.base
}

// with is Γ, x:A.
func (g *context) with(x *unify.Param) *context {
	entry := &context{param: x, outer: g, family: unify.Family(x.Type), base: g.shallowPart()}
	entry.latest = []*context{entry}
	if g == nil {
		return entry
	}
	for _, other := range g.latest {
		if other.family == entry.family {
			entry.previous = other
		} else {
			entry.latest = append(entry.latest, other)
		}
	}
	return entry
}

func (g *context) latestOf(family *unify.Const) *context {
	for _, entry := range g.latest {
		if entry.family == family {
			return entry
		}
	}
	return nil
}

// paramsOf lists the parameters of some families, the outermost first.
func (g *context) paramsOf(families map[*unify.Const]bool) (params []unify.Term) {
	for _, entry := range g.latest {
		for ; entry != nil && families[entry.family]; entry = entry.previous {
			params = append(params, entry.param)
		}
	}
	slices.SortFunc(params, func(x, y unify.Term) int { return x.(*unify.Param).Level - y.(*unify.Param).Level })
	return params
}
