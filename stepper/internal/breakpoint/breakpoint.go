// Package breakpoint finds where a run should stop, in either direction and
// on any number of machines at once.
//
// A breakpoint is a test of a Transition, which the machine applies at full
// speed, and perhaps a condition on the state, which is tried only where that
// test passes. Each is looked for on the one machine that owns it, and the
// hits of all the owners are merged in order of time.
package breakpoint

import (
	"cmp"
	"slices"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/internal/value"
)

// Kind says what a breakpoint is on.
type Kind string

// The kinds of breakpoint.
const (
	Instruction Kind = "instruction"
	Rule        Kind = "rule"
	Line        Kind = "line"
	Position    Kind = "position"
	Function    Kind = "function"
	Primitive   Kind = "primitive"
	Label       Kind = "label"
	Address     Kind = "address"
	Raise       Kind = "raise"
	Watch       Kind = "watch"
)

// Point is a breakpoint or a watch.
type Point struct {
	Target
	Number             int
	Enabled, Temporary bool
	Hits, Ignore       int64
	Condition          string // as typed, or ""

	test subject.Condition // nil if it has no condition
	// optimizedAway is set if optimised code could never meet the condition.
	optimizedAway bool
	// dormant is set while the subject has no place for it.
	dormant bool
}

func (p *Point) needsScope() bool { return p.test != nil && p.test.NeedsScope() }

// OptimizedAway reports whether the condition is one that only a source machine can test at -O1.
func (p *Point) OptimizedAway() bool { return p.optimizedAway }

func (p *Point) holds(in subject.State) bool { return p.test == nil || p.test.Holds(in) }

// Target is what a breakpoint is on.
type Target struct {
	Kind  Kind
	Where string      // as typed
	Name  string      // of the instruction, rule, function, label, exception or variable
	Span  source.Span // of a line, a position or a function

	site  subject.Site                                      // of a line, a position or a function
	binds func(next *machine.Transition, library bool) bool // of a watch
	picks func(exception value.Value) bool                  // of a raise, unless any will do
	// machines are those that have the instruction or the rule, or the one
	// whose code has the label or the address.
	machines []*machine.Description
	cell     int64 // the reference or array that a watched variable was last seen to hold
}

func (t *Target) isOn(rule *machine.Rule) bool {
	return t.Kind == Instruction && rule.Instruction == t.Name || t.Kind == Rule && rule.Name == t.Name
}

// owner is the machine that the breakpoint is looked for on. The first of
// the shown machines is the leader, and is preferred.
func (p *Point) owner(about *subject.About, shown []*machine.Description) *machine.Description {
	leader := shown[0]
	switch p.Kind {
	case Instruction, Rule:
		for _, kind := range shown {
			if slices.Contains(p.machines, kind) {
				return kind
			}
		}
		if p.machines[0].Can.Label {
			return p.machines[len(p.machines)-1]
		}
		return p.machines[0]
	case Label, Address:
		return p.machines[0]
	case Line, Function, Primitive, Raise:
		// Compiled code drops variables that a condition may ask for, and comes to
		// a function's first line to make it and to try any of its clauses. At -O1
		// only it knows where it is, though, so it gives up just the calls whose arguments it has lost.
		lost := p.Kind == Function && p.optimizedAway
		if leader.Can.MarkLines && !lost && (leader.Optimized || !p.needsScope() && !p.site.Declares) {
			return leader
		}
	case Position, Watch:
	}
	if leader.Can.MarkExpressions {
		return leader
	}
	return cmp.Or(about.FirstAble(func(can machine.Abilities) bool { return can.MarkExpressions }), leader)
}

// trap is the test of a transition on some machine. Unless library is set,
// instructions, rules and bindings in the library do not count.
func (t *Target) trap(kind *machine.Description, library bool) func(*machine.Transition) bool {
	switch t.Kind {
	case Instruction, Rule:
		return func(next *machine.Transition) bool { return t.isOn(next.Rule) && (library || next.IsUsers()) }
	case Label:
		return func(next *machine.Transition) bool { return next.Label == t.Name }
	case Address:
		return func(next *machine.Transition) bool { return next.Address == t.Name }
	case Raise:
		return func(next *machine.Transition) bool { return next.Raises }
	case Watch:
		return func(next *machine.Transition) bool {
			return next.Emits == machine.EffectEvent || t.binds(next, library)
		}
	case Line:
		if kind.Can.MarkLines {
			return func(next *machine.Transition) bool {
				return next.Starts && next.Span.File == t.Span.File && t.Span.Start <= next.Span.Start && next.Span.Start <= t.Span.End
			}
		}
	case Position, Function, Primitive:
	}
	return t.site.Reached
}

// Remember notes the reference or array that a watched variable holds, so
// that assignments are seen where the variable is out of scope.
func (t *Target) Remember(s subject.Subject, m machine.Machine) {
	t.cell = cmp.Or(t.held(s, m), t.cell)
}

func (t *Target) held(s subject.Subject, m machine.Machine) int64 {
	variable, _ := s.Lookup(m, t.Name)
	return value.CellID(variable.Value)
}
