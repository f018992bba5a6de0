package core

import (
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// Call is the expression that a program has been made to evaluate. In Standard
// ML it ends the spine, after a Milestone. The run starts there: what the
// declarations do takes no step, and what they print is dropped.
type Call struct {
	Span source.Span
	Type string // as the user would write it
}

// Milestone is the span of a mark on the spine, which tells a machine how far it has come.
var Milestone = func() source.Span {
	file := source.NewFile("milestone", "", source.StandardML)
	file.Library = true
	return file.Span(0, 0)
}()

// AfterMilestone puts a mark before an expression. The mark prints nothing, but
// as an effect it keeps its place through every pass.
func AfterMilestone(rest Expr, result types.Type) Expr {
	at := At{Span: Milestone}
	mark := &Prim{At: at, Op: prim.Print, Args: []Expr{&Const{At: at, Value: prim.String("")}}}
	return &Case{At: at, Form: Binding, Subject: mark, Arms: []Arm{{Pattern: &WildPattern{At: at}, Body: rest}}, Type: result}
}

// Function is one that a Call could name.
type Function struct {
	Name, Type string      // as the user would write them
	Span       source.Span // of its binder
}
