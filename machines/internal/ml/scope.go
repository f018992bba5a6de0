package ml

import (
	"strconv"

	"lockstep/internal/ir/core"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/internal/value"
	"lockstep/machines/internal/cls"
)

// evaluationSteps bounds an expression that the user asks for.
const evaluationSteps = 5_000_000

// Locals lists the variables in scope, but for hidden ones and the globals of the Basis.
func (s *Subject) Locals(m machine.Machine) []subject.Variable {
	var locals []subject.Variable
	seen := map[string]bool{}
	for binding := range scopeOf(m) {
		v := binding.Var
		if seen[v.Name] || v.Kind == core.Global && v.Span.InLibrary() {
			continue
		}
		seen[v.Name] = true
		locals = append(locals, s.variable(v.Name, binding))
	}
	return locals
}

// Visible lists the variables in scope, and then the definitions.
func (s *Subject) Visible(m machine.Machine) []string {
	names := namesInScope(m)
	for _, definition := range s.program.Core.Definitions {
		names = append(names, definition.Name)
	}
	return names
}

func namesInScope(m machine.Machine) []string {
	var names []string
	for binding := range scopeOf(m) {
		names = append(names, binding.Var.Name)
	}
	return names
}

// Lookup finds the variable that a name means.
func (s *Subject) Lookup(m machine.Machine, name string) (subject.Variable, bool) {
	binding, ok := lookup(m, name)
	if !ok {
		return subject.Variable{}, false
	}
	return s.variable(name, binding), true
}

func (s *Subject) variable(name string, binding machine.Binding) subject.Variable {
	return subject.Variable{Name: name, Span: binding.Var.Span, Value: binding.Value, Global: binding.Var.Kind == core.Global, Ambiguous: len(s.index().variables[name]) > 1}
}

func lookup(m machine.Machine, name string) (machine.Binding, bool) {
	for binding := range scopeOf(m) {
		if isCalled(binding.Var, name) {
			return binding, true
		}
	}
	return machine.Binding{}, false
}

// Readable fails unless an expression makes sense in a machine's scope.
func (s *Subject) Readable(m machine.Machine, text string) error {
	if m == nil {
		return nil
	}
	var scope []*core.Var
	for binding := range scopeOf(m) {
		scope = append(scope, binding.Var)
	}
	_, err := s.program.Expression(text, scope)
	return err
}

// Evaluate elaborates an expression in a machine's scope, and has the machine run it.
func (s *Subject) Evaluate(m machine.Machine, text string) (value.Value, error) {
	var scope []*core.Var
	for binding := range scopeOf(m) {
		scope = append(scope, binding.Var)
	}
	e, err := s.program.Expression(text, scope)
	if err != nil {
		return nil, err
	}
	return evaluate(m, e)
}

func evaluate(m machine.Machine, e core.Expr) (value.Value, error) {
	at, ok := placeOf(m)
	if !ok {
		return nil, source.Misuse("this machine cannot evaluate expressions")
	}
	return cls.EvaluateIn(at.run, at.env, e, evaluationSteps)
}

// Origin gives the step just before the transition that made a variable's value.
func (s *Subject) Origin(m machine.Machine, name string, seek func(step int64)) (int64, error) {
	binding, ok := lookup(m, name)
	if !ok {
		return 0, source.Unknown("variable "+strconv.Quote(name)+" in scope", name, namesInScope(m))
	}
	at, _ := placeOf(m)
	return at.machine.(machine.Tracker).Origin(at.env, binding.Var, seek)
}
