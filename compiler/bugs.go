package compiler

import (
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// Bug is a classic mistake that Options.Bug can plant in the compiler.
type Bug struct{ Name, Summary string }

const missingCapture = "missing-capture"

// Bugs lists the mistakes that can be planted. The type checker catches each.
func Bugs() []Bug {
	return []Bug{{missingCapture, "closure conversion lets code use a free variable in place, not through its environment"}}
}

// withBug spoils the output of closure conversion, if the options ask for that.
func (p *Program) withBug(convert func(*cps.Program) *cps.Program) func(*cps.Program) *cps.Program {
	if p.Options.Bug != missingCapture {
		return convert
	}
	return func(converted *cps.Program) *cps.Program {
		closed := convert(converted)
		forgetCapture(closed)
		return closed
	}
}

// blameBug keeps a stage that was spoilt on purpose from passing for a fault of Lockstep's.
func (p *Program) blameBug(err error) error {
	d := source.AsDiagnostic(err)
	if p.Options.Bug != missingCapture || d.Kind != source.Internal {
		return err
	}
	return source.Errorf(source.Fault, d.Span, "%s", d.Message).Note("The type checker has caught the planted bug, %s.", missingCapture)
}

// forgetCapture makes one piece of code reach for a variable of the code
// around it, which works only until the code is hoisted.
func forgetCapture(closed *cps.Program) {
	environments := map[types.Type]*cps.Environment{} // an environment and its code share one type
	var victim *cps.Let
	cps.Walk(closed.Main, func(t cps.Term) bool {
		if let, ok := t.(*cps.Let); ok {
			switch op := let.Value.(type) { // partial
			case *cps.Environment:
				environments[let.Var.Type] = op
			case *cps.Captured:
				if victim == nil || !isUsers(victim) && isUsers(let) {
					victim = let
				}
			}
		}
		return true
	})
	if victim == nil {
		panic(source.Errorf(source.Usage, source.Span{}, "%s cannot be planted: no closure of this program captures anything", missingCapture))
	}
	captured := victim.Value.(*cps.Captured)
	victim.Value = &cps.Move{From: environments[captured.From.Type].Items[captured.Index]}
}

func isUsers(let *cps.Let) bool { return let.Var.Source != nil && !let.Span.InLibrary() }
