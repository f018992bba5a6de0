package ml

import (
	"slices"
	"strconv"

	"lockstep/internal/ir/core"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/internal/value"
	"lockstep/machines/internal/cls"
	"lockstep/machines/internal/heap"
)

// evaluationSteps bounds an expression that the user asks for.
const evaluationSteps = 5_000_000

func variableOf(name string, binding machine.Binding) subject.Variable {
	return subject.Variable{Name: name, Span: binding.Var.Span, Value: binding.Value, Global: binding.Var.Kind == core.Global}
}

// Locals lists the variables in scope, but for hidden ones and the globals of the Basis.
func (s *Subject) Locals(m machine.Machine) (locals []subject.Variable) {
	at := s.placeOf(m)
	for _, v := range s.program.Variables(at.scope) {
		if binding, ok := at.binding(v.Var); ok {
			locals = append(locals, variableOf(v.Name, binding))
		}
	}
	return locals
}

// Visible lists the variables and the definitions in scope.
func (s *Subject) Visible(m machine.Machine) (names []string) {
	for _, v := range s.program.Variables(s.placeOf(m).scope) {
		names = append(names, v.Name)
	}
	return names
}

// Mentioned lists the variables that the expression at hand uses. It leaves
// out the top level's functions, whose values say nothing.
func (s *Subject) Mentioned(m machine.Machine) (mentioned []subject.Variable) {
	at := s.placeOf(m)
	whole := core.Erase(at.scope.At)
	if at.term != nil {
		whole = at.term.Source
	}
	if whole == nil {
		return nil
	}
	visits, seen := 2000, map[*core.Var]bool{} // a long expression costs no more than a short one
	core.Walk(whole, func(e core.Expr) bool {
		visits--
		// What follows a declaration is inside it in the core, but not in the text.
		if visits < 0 || !whole.Where().Contains(e.Where()) {
			return false
		}
		if use, ok := e.(*core.Use); ok && !use.Var.Generated && !seen[use.Var] {
			seen[use.Var] = true
			binding, _ := at.binding(use.Var)
			_, isFunction := binding.Value.(value.Function)
			_, isTag := binding.Value.(*value.Tag)
			if binding.Value != nil && !isTag && (use.Var.Kind != core.Global || !isFunction) {
				mentioned = append(mentioned, variableOf(written(use), binding))
			}
		}
		return true
	})
	return mentioned
}

// Lookup finds the variable that a name means.
func (s *Subject) Lookup(m machine.Machine, name string) (subject.Variable, bool) {
	binding, ok := s.lookup(s.placeOf(m), name)
	if !ok {
		return subject.Variable{}, false
	}
	return variableOf(name, binding), true
}

func (s *Subject) lookup(at place, name string) (machine.Binding, bool) {
	// A component that has just been bound has its structure's name before the structure does.
	if i := slices.IndexFunc(at.scope.Inner, func(v *core.Var) bool { return isCalled(v, name) }); i >= 0 {
		return at.binding(at.scope.Inner[i])
	}
	if v := s.program.Variable(name, at.scope); v != nil {
		return at.binding(v)
	}
	return machine.Binding{}, false
}

// Readable fails unless an expression makes sense at some place in the program.
func (s *Subject) Readable(text string) error { return s.readableIn(s.likelyScopes(text), text) }

func (s *Subject) readableIn(scopes []core.Scope, text string) error {
	return inSome(scopes, func(in core.Scope) error {
		_, err := s.program.Read(text, in)
		return err
	})
}

// Foreign reports whether an expression has nothing to do with the function just entered.
// One that names a parameter never is, or the name would mean two things at one stop.
func (s *Subject) Foreign(m machine.Machine, text string) bool {
	at := s.placeOf(m)
	if at.entered == nil {
		return false
	}
	clauses, words := s.clauseScopes(at.entered), tokenPattern.FindAllString(text, -1)
	namesParameter := slices.ContainsFunc(clauses[0].Inner, func(v *core.Var) bool { return slices.Contains(words, v.Name) })
	return !namesParameter && s.readableIn(clauses, text) != nil
}

// Evaluate reads an expression at a machine's place, and has a source machine run it.
func (s *Subject) Evaluate(m machine.Machine, text string) (value.Value, error) {
	at := s.placeOf(m)
	phrase, err := s.program.Read(text, at.scope)
	switch {
	case err != nil && at.entered != nil && s.readableIn(s.clauseScopes(at.entered), text) == nil:
		return nil, source.AsDiagnostic(err).Note("it makes sense in a clause that these arguments do not match")
	case err != nil:
		return nil, err
	}
	return s.evaluate(at, phrase)
}

func (s *Subject) evaluate(at place, phrase core.Phrase) (value.Value, error) {
	if v := at.misfit(phrase); v != nil {
		return nil, source.Misuse("in this call, %s is not of the type that the expression needs", v.Name)
	}
	if at.run == nil {
		return nil, source.Misuse("this machine cannot evaluate expressions")
	}
	return cls.EvaluateIn(at.run, at.env, phrase.Expr, evaluationSteps)
}

// Origin gives the step just before the transition that made a variable's value.
func (s *Subject) Origin(m machine.Machine, name string, seek func(step int64)) (int64, error) {
	at := s.placeOf(m)
	binding, ok := s.lookup(at, name)
	if !ok {
		return 0, source.Unknown("variable "+strconv.Quote(name)+" in scope", name, s.Visible(m))
	}
	if at.entered != nil {
		// Only the clause that is taken has had its variables bound by a step.
		at.env = at.machine.(machine.Placed).Place().Env.(*heap.Env)
	}
	if _, ok := at.binding(binding.Var); !ok {
		return 0, source.Misuse("%s belongs to a clause that this call does not take", name)
	}
	return at.machine.(machine.Tracker).Origin(at.env, binding.Var, seek)
}
