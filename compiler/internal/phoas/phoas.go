// Package phoas holds the two passes that Chlipala writes in parametric
// higher-order abstract syntax: constant folding and let removal. They run at
// -O1, on core whose matches have been compiled.
//
// Both tag each variable with the term that is to replace it, and leave the
// replacing to Squash. His language is total, so that any let can go. Here a
// term may overflow, print or never end, and both passes keep every such thing
// where it was.
package phoas

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/phoas"
)

type (
	// result is a term that a pass has finished with.
	result = phoas.Term[phoas.Level]
	// term is one whose variables are tagged with their replacements. A tag
	// with no Form leaves its variable as it is.
	term = phoas.Term[result]
)

// transform applies a pass to each definition and to the body.
func transform(program *core.Program, pass func(*phoas.DeBruijn) term) *core.Program {
	renamed := map[*core.Var]*core.Var{}
	apply := func(e core.Expr) core.Expr {
		return phoas.ToCore(phoas.ToDeBruijn(phoas.Squash(pass(phoas.FromCore(e)))), renamed)
	}
	transformed := *program
	transformed.Definitions = nil
	for _, original := range program.Definitions {
		v := *original
		v.Definition = apply(original.Definition)
		renamed[original] = &v
		transformed.Definitions = append(transformed.Definitions, &v)
	}
	transformed.Body = apply(program.Body)
	return &transformed
}

// isAtom reports whether a form is a value that costs nothing to repeat.
func isAtom(form *phoas.Form) bool {
	switch node := form.Node.(type) { // partial
	case *core.Use:
		return node.Var.Kind == core.Local || node.Var.Kind == core.Global
	case *core.Const, *core.Tuple, *core.Construct:
		return len(form.Binders) == 0
	}
	return false
}
