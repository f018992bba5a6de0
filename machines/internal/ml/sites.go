package ml

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
)

// Line finds the first line, from the given one on, that has code.
func (s *Subject) Line(file *source.File, line int) (subject.Site, bool) {
	a := arrivalsIn(s.program.Core, file)
	for ; a.hasCode && line <= file.Lines(); line++ {
		if arriving := a.byLine[line]; len(arriving) > 0 {
			start := file.LineStart(line)
			whole := file.Span(start, start+len(file.Line(line)))
			return subject.Site{Span: whole, Reached: startsOneOf(arriving...), Declares: a.declares[line], Admits: s.admitsAt(arriving...)}, true
		}
	}
	return subject.Site{}, false
}

// Expression finds the largest expression that starts at an offset, or else the smallest that holds it.
func (s *Subject) Expression(file *source.File, offset int) (subject.Site, bool) {
	e := expressionAt(s.program.Core, file, offset)
	if e == nil {
		return subject.Site{}, false
	}
	return subject.Site{Span: e.Where(), Reached: startsOneOf(e), Admits: s.admitsAt(e)}, true
}

func startsOneOf(expressions ...core.Expr) func(*machine.Transition) bool {
	var starts []source.Span
	for _, e := range expressions {
		starts = append(starts, startOf(e))
	}
	return func(next *machine.Transition) bool { return next.Starts && slices.Contains(starts, next.Span) }
}

// Function finds the calls of the functions with a name.
func (s *Subject) Function(name string, test subject.Condition) (subject.Site, bool) {
	functions := s.functions(name)
	if len(functions) == 0 {
		return subject.Site{}, false
	}
	c, _ := test.(*condition)
	var entered []*core.Lam
	places := map[source.Span]bool{} // a function may have several names, and a functor's has several copies
	for _, lam := range functions {
		places[lam.Span] = true
		entered = append(entered, s.entry(lam, c))
	}
	enters := func(next *machine.Transition) bool {
		return next.Enters != nil && slices.Contains(entered, next.Enters)
	}
	return subject.Site{Span: functions[0].Span, Namesakes: len(places) - 1, Reached: enters, Admits: s.admitsIn(entered)}, true
}

// functions lists those with a name. The user's own hide those of the Basis.
func (s *Subject) functions(name string) []*core.Lam {
	lams := s.index().functions[name]
	if own := slices.DeleteFunc(slices.Clone(lams), func(lam *core.Lam) bool { return lam.Span.InLibrary() }); len(own) > 0 {
		return own
	}
	if len(lams) == 0 && strings.Contains(name, ".") {
		// Only the front end knows all that a structure has taken from elsewhere.
		// For a primitive or a constructor it makes a function, which is no part of the program.
		if lam := s.index().denoted(s.meaningOf(name)); lam != nil && s.index().lams[lam.Span] {
			return []*core.Lam{lam}
		}
	}
	return lams
}

// meaningOf is what a name means at the end of the program, or nil.
func (s *Subject) meaningOf(name string) core.Expr {
	e, err := s.program.Expression(name, nil)
	if err != nil {
		return nil
	}
	return e
}

// Primitive finds where the user's code applies the primitive that a name means.
func (s *Subject) Primitive(name string) (subject.Site, bool) {
	if strings.ContainsAny(name, " (") {
		return subject.Site{}, false
	}
	var meant *core.Prim
	if lam := functionOf(s.meaningOf("op " + name)); lam != nil {
		core.Walk(lam, func(e core.Expr) bool {
			if p, ok := e.(*core.Prim); ok {
				meant = p
			}
			return true
		})
	}
	uses := map[source.Span]bool{}
	var places []core.Expr
	for at, p := range s.index().prims {
		// An overloaded operator is a primitive for each of its types.
		if !at.InLibrary() && meant != nil && (p.Op == meant.Op || p.Op.Info().Spelling == name) {
			uses[at], places = true, append(places, p)
		}
	}
	applies := func(next *machine.Transition) bool {
		return uses[next.Span] && !next.Raises && (next.Emits == machine.PrimEvent || next.Emits == machine.EffectEvent)
	}
	return subject.Site{Reached: applies, Admits: s.admitsAt(places...)}, len(uses) > 0
}

// entry is the Lam whose entry counts as a call of a function. A curried
// Standard ML function is called once it has all its arguments. Mini-ML writes
// out each lam, so there it is the first, or the last whose parameter the condition needs.
func (s *Subject) entry(function *core.Lam, c *condition) *core.Lam {
	entered := function
	for {
		inner, ok := core.Erase(function.Body).(*core.Lam)
		if !ok {
			return entered
		}
		function = inner
		if s.program.Core.Language == source.StandardML && inner.Curried > 0 || c.mentions(inner.Param.Name) {
			entered = inner
		}
	}
}

// Binder gives the test for a transition that binds a variable of some name.
func (s *Subject) Binder(name string) (func(*machine.Transition, bool) bool, error) {
	variables := s.index().variables[name]
	if v := s.program.Variable(name, core.Scope{}); v != nil && len(variables) == 0 {
		variables = []*core.Var{v} // its structure has another name, or has taken it from elsewhere
	}
	if len(variables) == 0 {
		_, names := s.Names()
		return nil, source.Unknown("variable "+strconv.Quote(name), name, names)
	}
	if !slices.ContainsFunc(variables, func(v *core.Var) bool { return v.Kind != core.Defined }) {
		return nil, source.Misuse("%s is a definition, which no step binds", name).Note(`"break %s" stops where a function is called.`, name)
	}
	return func(next *machine.Transition, library bool) bool {
		return slices.ContainsFunc(next.Binds, func(v *core.Var) bool { return slices.Contains(variables, v) && (library || !v.Span.InLibrary()) })
	}, nil
}

// Names lists the functions and the variables that the user can write.
func (s *Subject) Names() (functions, variables []string) {
	return slices.Collect(maps.Keys(s.index().functions)), slices.Collect(maps.Keys(s.index().variables))
}

// Declares reports whether a span is that of a declaration. In the core that
// is an expression, which holds all that comes after it.
func (s *Subject) Declares(at source.Span) bool { return s.index().declarations[at] }

// Enter takes the call that is due, and then the steps that match its argument.
func (s *Subject) Enter(m machine.Machine, step func() error) error {
	const patience = 256 // steps; matching takes a few for each argument
	limit := m.Clock().Steps + patience
	matching := bindsByMatching(m.Next().Enters)
	err := step()
	inside := m.Nesting()
	for err == nil && matching && m.Clock().Steps < limit && m.Nesting() >= inside {
		next := m.Next()
		if next.Rule == nil || next.Emits != machine.NoEvent && next.Emits != machine.BranchEvent {
			break
		}
		matching = next.Emits == machine.NoEvent && len(next.Binds) == 0
		err = step()
	}
	return err
}

// bindsByMatching reports whether a function has variables in the patterns of its arguments.
func bindsByMatching(lam *core.Lam) bool {
	return lam != nil && clausesOf(lam) != nil && slices.ContainsFunc(clausesOf(lam).Arms, func(arm core.Arm) bool {
		var room [4]*core.Var
		return len(core.PatternVars(room[:0], arm.Pattern)) > 0
	})
}
