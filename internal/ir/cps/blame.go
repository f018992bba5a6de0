package cps

import (
	"slices"

	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// An exception that the Basis raises is reported where the user's code called
// the Basis. No stack need have that call: it may have been a tail call, or
// been inlined. So the instructions that can lead to a raise have a From, which
// is the user's application on whose behalf they run, if that is known here.
//
// Whatever runs the program keeps the rest in a register. A Call that has a From
// puts it there, and a continuation gets the register back as it was when its
// frame was made. A raise in the Basis that has no From is blamed on the register.

// Blame is the place at which to report what a Raise, or the Let of a Prim,
// raises. If that is not known, it is the one in the register.
func Blame(t Term) (at source.Span, known bool) {
	if !t.Where().InLibrary() {
		return t.Where(), true
	}
	from := fromOf(t)
	return *from, from.Known()
}

func fromOf(t Term) *source.Span {
	switch t := t.(type) { // partial
	case *Raise:
		return &t.From
	case *Call:
		return &t.From
	case *Let:
		if op, ok := t.Value.(*Prim); ok {
			return &op.From
		}
	}
	return nil
}

// RunsOnlyFor notes that a function of the Basis has become part of the code
// that makes one call. The functions that it defines may run later, for another.
func RunsOnlyFor(f *Func, from source.Span) {
	inLibrary := f.Span.InLibrary() || f.Source != nil && f.Source.Where().InLibrary()
	if !from.Known() || !inLibrary {
		return
	}
	within := map[*Func]bool{f: true}
	var visit func(Term) bool
	visit = func(t Term) bool {
		switch t := t.(type) { // partial
		case *Fix:
			continuations := slices.DeleteFunc(slices.Clone(t.Funcs), func(g *Func) bool { return g.Role() == types.Function })
			for _, g := range continuations {
				within[g] = true
			}
			for _, g := range continuations {
				Walk(g.Body, visit)
			}
			Walk(t.Body, visit)
			return false
		case *Call:
			if role := RoleOf(TypeOf(t.Fn)); within[FuncOf(t.Fn)] && role == types.Join || role == types.Return || role == types.Handler {
				return true
			}
		}
		if own := fromOf(t); own != nil && !own.Known() {
			*own = from
		}
		return true
	}
	Walk(f.Body, visit)
}
