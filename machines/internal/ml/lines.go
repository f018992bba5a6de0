package ml

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/source"
)

// A line holds many expressions, and its breakpoint should stop once each time
// that control comes to it. So it is on the expressions through which control
// arrives: the first of a function's body, and any that is evaluated after one
// on an earlier line. Making a function is not arriving at its line.

// arrivals collects those expressions for one file, by line.
type arrivals struct {
	file     *source.File
	byLine   map[int][]core.Expr
	declares map[int]bool // the lines on which a function starts
	// hasCode is set if there is more than the program's end, which is all that a project's description has.
	hasCode bool
}

func arrivalsIn(p *core.Program, file *source.File) *arrivals {
	a := &arrivals{file: file, byLine: map[int][]core.Expr{}, declares: map[int]bool{}}
	for _, definition := range p.Definitions {
		a.walk(definition.Definition, 0)
	}
	a.walk(p.Body, 0)
	return a
}

// walk visits e when control is on the given line, and says which line it leaves it on.
func (a *arrivals) walk(e core.Expr, current int) int {
	// The last part is visited by this loop, so that a long file is not a deep recursion.
	for !isDefinition(e) {
		e = core.Erase(e)
		current = a.note(e, current)
		parts := core.Children(e)
		switch e := e.(type) { // partial
		case *core.Lam:
			a.enter(e)
			return current
		case *core.Case:
			if len(e.Arms) > 1 {
				return a.alternatives(e, a.walk(e.Subject, current))
			}
		case *core.Handle:
			if arms, ok := e.Handler.(*core.Case); ok {
				return a.alternatives(arms, a.walk(e.Body, current))
			}
		}
		if len(parts) == 0 {
			break
		}
		for _, part := range parts[:len(parts)-1] {
			current = a.walk(part, current)
		}
		e = parts[len(parts)-1]
	}
	return current
}

// note records e if it comes to a new line.
func (a *arrivals) note(e core.Expr, current int) int {
	at := e.Where()
	if at.File != a.file {
		return current
	}
	a.hasCode = a.hasCode || at.Start < at.End
	line := a.file.LineOf(int(at.Start))
	if makesFunction(e) {
		a.declares[line] = true
		return current
	}
	if line <= current {
		return current
	}
	a.byLine[line] = append(a.byLine[line], e)
	return line
}

// enter walks the body of a function. Each clause arrives at its own line.
func (a *arrivals) enter(lam *core.Lam) {
	if c := clausesOf(lam); c != nil {
		a.alternatives(c, 0)
	} else {
		a.walk(lam.Body, 0)
	}
}

func (a *arrivals) alternatives(c *core.Case, current int) int {
	for _, arm := range c.Arms {
		a.walk(arm.Body, current)
	}
	return current
}

// clausesOf is the match on a function's arguments, or nil if it has none.
func clausesOf(lam *core.Lam) *core.Case {
	if c, ok := core.Erase(lam.Body).(*core.Case); ok && c.Form == core.Clauses {
		return c
	}
	return nil
}

// isDefinition reports whether e is the name of a definition, which takes no step.
func isDefinition(e core.Expr) bool {
	if instance, ok := e.(*core.TypeApp); ok && instance.Implicit {
		e = instance.Fn
	}
	use, ok := e.(*core.Use)
	return ok && use.Var.Kind == core.Defined
}

func makesFunction(e core.Expr) bool {
	switch e := e.(type) { // partial
	case *core.LetRec:
		return true
	case *core.Let:
		return !isDefinition(e.Bound) && functionOf(e.Bound) != nil
	}
	return functionOf(e) != nil
}

// startOf is the span at which to stop for e. A machine tells expressions
// apart only by their spans, and a derived form may give several nodes the
// same one. The first part of it to have a span of its own stands in for it then.
func startOf(e core.Expr) source.Span {
	e = core.Erase(e)
	shared := 0
	var own core.Expr
	core.Walk(e, func(part core.Expr) bool {
		if part.Where() != e.Where() {
			if own == nil && e.Where().Contains(part.Where()) && !isDefinition(part) {
				own = part
			}
			return false
		}
		if core.Erase(part) == part {
			shared++
		}
		_, isFunction := part.(*core.Lam)
		return !isFunction
	})
	if shared > 1 && own != nil {
		return startOf(own)
	}
	return e.Where()
}

// expressionAt finds the largest expression that starts at an offset, or else
// the smallest that holds it, or else nil.
func expressionAt(p *core.Program, file *source.File, offset int) core.Expr {
	var starting, holding core.Expr
	p.Walk(func(e core.Expr) bool {
		at := e.Where()
		if starting == nil && !isDefinition(e) && at.Contains(file.Span(offset, offset+1)) {
			holding = e
			if int(at.Start) == offset {
				starting = e
			}
		}
		return starting == nil
	})
	if starting != nil {
		return starting
	}
	return holding
}
