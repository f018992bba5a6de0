package infer

import (
	"maps"
	"slices"

	"lockstep/internal/source"
)

// consequence is what inference panics with at a use of a definition that has an error.
type consequence struct{}

// attempt infers a definition or the program's expression. It records an
// error, unless that follows from an earlier one, so that the rest can be checked.
func (in *inferrer) attempt(infer func()) {
	if len(in.errors) > source.MaxErrors || len(in.errors) > 0 && in.errors[0].Kind != source.Fault {
		return
	}
	quoted := in.quoted
	defer func() {
		caught := recover()
		if caught == nil {
			return
		}
		// Only the definitions stay in scope.
		for name, bindings := range in.scope {
			in.scope[name] = slices.DeleteFunc(bindings, func(b *binding) bool { return !b.failed && b.variable.Definition == nil })
		}
		in.level, in.depth, in.projections, in.typeScope, in.quoted = 0, 0, nil, map[string][]*term{}, maps.Clone(quoted)
		if _, follows := caught.(consequence); follows {
			return
		}
		err := source.Recovered("type inference", caught)
		repeats := slices.ContainsFunc(in.errors, func(known *source.Diagnostic) bool {
			return known.Message == err.Message && known.Span.Text() == err.Span.Text()
		})
		if in.errors == nil || err.Kind == source.Fault && !repeats {
			in.errors = append(in.errors, err)
		}
	}()
	infer()
}
