package toy

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/internal/value"
)

// The machines.
const (
	Coarse = "coarse"
	Fine   = "fine"
)

// Subject is a toy program to debug.
type Subject struct {
	subject.Defaults
	*program
	about subject.About
}

// New reads a program, as the file t.toy. If that is malformed the test fails.
func New(t testing.TB, text string) *Subject {
	t.Helper()
	p, err := parse(source.NewFile("t.toy", text, source.MiniML))
	if err != nil {
		t.Fatal(err)
	}
	can := machine.Abilities{MarkLines: true, NestCalls: true, Evaluate: true}
	rules := []*machine.Rule{loadRule, assignRule, callRule, returnRule, receiveRule, printRule, jumpRule, haltRule}
	return &Subject{program: p, about: subject.About{
		Files: []*source.File{p.file}, HasOutput: true,
		Machines: []*machine.Description{
			{Name: Coarse, Title: "Coarse", Summary: "a step for each statement", Rules: rules[1:], Can: can},
			{Name: Fine, Title: "Fine", Summary: "a step for each operand too", Rules: rules, Can: can, Pace: 8},
		},
		Shown: []string{Coarse, Fine}, Compared: []string{Coarse, Fine}, Fastest: Coarse,
	}}
}

// NewWithBug is New, but fine adds where it should multiply.
func NewWithBug(t testing.TB, text string) *Subject {
	t.Helper()
	s := New(t, text)
	s.about.HasBug = true
	return s
}

// About describes the two machines.
func (s *Subject) About() *subject.About { return &s.about }

// Start makes a run that stands at the first statement outside any function.
func (s *Subject) Start(name string, options machine.Options) (machine.Machine, error) {
	if _, err := s.about.Machine(name); err != nil {
		return nil, err
	}
	r := &run{program: s.program, fine: name == Fine, buggy: name == Fine && s.about.HasBug, output: options.Output}
	r.goTo(0)
	return r, nil
}

// Line finds the first statement from a line on.
func (s *Subject) Line(_ *source.File, line int) (subject.Site, bool) {
	i := s.onLine(line)
	if i == len(s.statements) {
		return subject.Site{}, false
	}
	span := s.statements[i].span
	return subject.Site{Span: span, Reached: func(next *machine.Transition) bool { return next.Starts && next.Span == span }}, true
}

// Function finds the calls of a function.
func (s *Subject) Function(name string, _ subject.Condition) (subject.Site, bool) {
	f := s.functions[name]
	if f == nil {
		return subject.Site{}, false
	}
	calls := func(next *machine.Transition) bool { return next.Rule == callRule && s.at(next.Span).callee == name }
	return subject.Site{Span: f.span, Reached: calls}, true
}

// Binder finds the assignments to a variable.
func (s *Subject) Binder(name string) (func(*machine.Transition, bool) bool, error) {
	if _, variables := s.Names(); !slices.Contains(variables, name) {
		return nil, source.Unknown("variable "+name, name, variables)
	}
	return func(next *machine.Transition, _ bool) bool {
		return (next.Rule == assignRule || next.Rule == receiveRule) && s.at(next.Span).variable == name
	}, nil
}

// Names lists the functions, and the variables that are assigned.
func (s *Subject) Names() (functions, variables []string) {
	for _, statement := range s.statements {
		if statement.variable != "" && !slices.Contains(variables, statement.variable) {
			variables = append(variables, statement.variable)
		}
	}
	return slices.Sorted(maps.Keys(s.functions)), variables
}

// Locals lists the current call's variables, the latest to be assigned first.
func (s *Subject) Locals(m machine.Machine) (locals []subject.Variable) {
	for _, v := range m.(*run).variables {
		locals = append(locals, subject.Variable{Name: v.name, Value: v.value})
	}
	return locals
}

// Visible names the Locals.
func (s *Subject) Visible(m machine.Machine) (names []string) {
	for _, v := range s.Locals(m) {
		names = append(names, v.Name)
	}
	return names
}

// Lookup finds one of the Locals.
func (s *Subject) Lookup(m machine.Machine, name string) (subject.Variable, bool) {
	if i := slices.Index(s.Visible(m), name); i >= 0 {
		return s.Locals(m)[i], true
	}
	return subject.Variable{}, false
}

// Evaluate gives the value of an expression in the current call.
func (s *Subject) Evaluate(m machine.Machine, text string) (value.Value, error) {
	e, err := parseExpression(text)
	if err != nil {
		return nil, err
	}
	return e.evaluate(m.(*run).variables)
}

// Condition reads an expression, which holds if it has a value other than 0.
func (s *Subject) Condition(text string) (subject.Condition, error) { return parseExpression(text) }

func parseExpression(text string) (expression, error) {
	e := expression(strings.Fields(text))
	if !e.wellFormed() {
		return nil, source.Misuse("%q is not an expression", text)
	}
	return e, nil
}

func (e expression) NeedsScope() bool { return true }

func (e expression) Holds(in subject.State) bool {
	n, err := e.evaluate(in.Machine.(*run).variables)
	return err == nil && n != 0
}

// Call writes "square 3".
func (s *Subject) Call(call machine.Call, limit int) string {
	return s.Value(call.Argument, limit).Text
}
