package toy

import (
	"iter"
	"slices"

	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

var (
	loadRule    = &machine.Rule{Name: "t_load", Instruction: "load", Notation: "E", Sentence: "Load an operand."}
	assignRule  = &machine.Rule{Name: "t_assign", Instruction: "assign", Notation: "X = E", Sentence: "Assign a variable."}
	callRule    = &machine.Rule{Name: "t_call", Instruction: "call", Notation: "X = call F E", Sentence: "Enter a function."}
	returnRule  = &machine.Rule{Name: "t_return", Instruction: "return", Notation: "return E", Sentence: "Leave the function."}
	receiveRule = &machine.Rule{Name: "t_receive", Instruction: "receive", Notation: "X = V", Sentence: "Assign the result of a call."}
	printRule   = &machine.Rule{Name: "t_print", Instruction: "print", Notation: "print E", Sentence: "Print a number."}
	jumpRule    = &machine.Rule{Name: "t_jump", Instruction: "goto", Notation: "goto L if E", Sentence: "Jump, or go on."}
	haltRule    = &machine.Rule{Name: "t_halt", Instruction: "halt", Notation: "end", Sentence: "End the run."}

	emits = map[*machine.Rule]machine.EventKind{
		assignRule: machine.PrimEvent, callRule: machine.CallEvent, printRule: machine.EffectEvent, jumpRule: machine.BranchEvent,
	}
)

type variable struct {
	name  string
	value prim.Int
}

// frame is a call, or the top level. What it points to is never changed, so a copy is a snapshot.
type frame struct {
	function  *function
	argument  prim.Int
	pc        int
	variables []variable // the latest to be assigned first
	caller    *frame
	depth     int
}

type state struct {
	frame
	loaded   int       // operands of the statement that is due
	returned *prim.Int // by the call at pc
	clock    machine.Clock
	last     machine.Event
	outcome  *machine.Outcome
}

func (s state) Clock() machine.Clock { return s.clock }

// run is a run on either machine.
type run struct {
	state
	*program
	fine, buggy bool
	output      value.Output
	trap        func(*machine.Transition) bool
	floor       int
}

func (r *run) SetTrap(trap func(*machine.Transition) bool) { r.trap = trap }
func (r *run) SetFloor(floor int)                          { r.floor = floor }
func (r *run) LastEvent() machine.Event                    { return r.last }
func (r *run) Outcome() *machine.Outcome                   { return r.outcome }
func (r *run) Save() machine.Snapshot                      { return r.state }
func (r *run) Restore(s machine.Snapshot)                  { r.state = s.(state) }
func (r *run) Nesting() int                                { return r.depth }
func (r *run) Sizes() []machine.Size                       { return []machine.Size{{Name: "calls", Len: r.depth}} }
func (r *run) Close()                                      {}

// Scope is empty, since it is for ML's variables. The subject reads the frame.
func (r *run) Scope() iter.Seq[machine.Binding] { return slices.Values([]machine.Binding{}) }

func (r *run) Next() machine.Transition {
	if r.outcome != nil {
		return machine.Transition{}
	}
	if r.pc == len(r.statements) {
		return machine.Transition{Rule: haltRule, Emits: machine.HaltEvent}
	}
	s := r.statements[r.pc]
	switch {
	case r.returned != nil:
		return machine.Transition{Rule: receiveRule, Span: s.span}
	case r.fine && r.loaded < s.operand.operands():
		return machine.Transition{Rule: loadRule, Span: s.span, Starts: r.loaded == 0}
	}
	return machine.Transition{Rule: s.rule, Span: s.span, Starts: !r.fine, Emits: emits[s.rule]}
}

func (r *run) Run(until machine.Clock) {
	for first := true; r.outcome == nil && r.clock.Steps < until.Steps && r.clock.Events < until.Events; first = false {
		next := r.Next()
		if !first && (r.depth < r.floor || r.trap != nil && r.trap(&next)) {
			return
		}
		r.clock.Steps++
		event, err := r.take(next.Rule)
		if err != nil {
			r.outcome = &machine.Outcome{Stuck: true, Error: source.Errorf(source.Fault, next.Span, "stuck: %s", source.AsDiagnostic(err).Message)}
			return
		}
		if next.Emits != machine.NoEvent {
			event.Kind = next.Emits
			r.last, r.clock.Events, r.clock.EventStep = event, r.clock.Events+1, r.clock.Steps
		}
		r.clock.Peak = max(r.clock.Peak, r.depth)
	}
}

// take applies a rule, and gives what its event would say.
func (r *run) take(rule *machine.Rule) (machine.Event, error) {
	switch rule {
	case haltRule:
		r.outcome = &machine.Outcome{Result: prim.Int(0)}
		return machine.Event{Value: prim.Int(0)}, nil
	case loadRule:
		r.loaded++
		return machine.Event{}, nil
	case receiveRule:
		r.assign(r.statements[r.pc].variable, *r.returned)
		r.returned = nil
		r.goTo(r.pc + 1)
		return machine.Event{}, nil
	}
	return r.execute(r.statements[r.pc])
}

func (r *run) execute(s statement) (machine.Event, error) {
	operand := s.operand
	if r.buggy && slices.Contains(operand, "*") {
		operand = expression{operand[0], "+", operand[2]}
	}
	n, err := operand.evaluate(r.variables)
	if err != nil {
		return machine.Event{}, err
	}
	event, next := machine.Event{Site: s.span, Value: n}, r.pc+1
	r.loaded = 0
	switch s.rule {
	case assignRule:
		r.assign(s.variable, n)
	case printRule:
		text := n.Show(source.MiniML) + "\n"
		if r.output != nil {
			r.output.Write(value.Stdout, r.clock.Written, text)
		}
		r.clock.Written += int64(len(text))
	case jumpRule:
		if n != 0 {
			event.Arm, next = 1, r.onLine(s.target)
		}
	case callRule:
		f, caller := r.functions[s.callee], r.frame
		r.frame = frame{function: f, argument: n, variables: []variable{{f.parameter, n}}, caller: &caller, depth: caller.depth + 1}
		event.Site, next = f.span, f.entry
	case returnRule:
		r.frame, r.returned = *r.caller, &n
		next = r.pc
	}
	r.goTo(next)
	return event, nil
}

// goTo passes over the statements of other functions, so a call that does not return ends the run.
func (r *run) goTo(pc int) {
	for pc < len(r.statements) && r.statements[pc].function != r.function {
		pc++
	}
	r.pc = pc
}

func (r *run) assign(name string, n prim.Int) {
	others := slices.DeleteFunc(slices.Clone(r.variables), func(v variable) bool { return v.name == name })
	r.variables = append([]variable{{name, n}}, others...)
}

// Calls gives as a call's Argument an entry, which has the function's name too.
func (r *run) Calls() iter.Seq[machine.Call] {
	return func(yield func(machine.Call) bool) {
		at := r.Next().Span
		for f := &r.frame; f.caller != nil; f = f.caller {
			site := r.statements[f.caller.pc].span
			if !yield(machine.Call{Argument: entry{f.function, f.argument}, At: at, Floor: f.depth, From: site, ReturnsTo: site}) {
				return
			}
			at = site
		}
	}
}

// entry is a function with its argument.
type entry struct {
	function *function
	argument prim.Int
}

func (e entry) Show(language source.Language) string {
	return e.function.name + " " + e.argument.Show(language)
}

func (r *run) View(machine.ViewOptions) machine.View {
	var code, variables []machine.Item
	if next := r.Next(); next.Span.Known() {
		code = []machine.Item{{Text: r.file.Text[next.Span.Start:next.Span.End], Span: next.Span, Marks: machine.Current, Break: next.Rule.Name}}
	}
	for _, v := range r.variables {
		variables = append(variables, machine.Item{Text: v.name + " = " + v.value.Show(source.MiniML)})
	}
	return machine.View{Sections: []machine.Section{section("code", "Code", code), section("variables", "Variables", variables)}}
}

func section(key, title string, items []machine.Item) machine.Section {
	s := machine.Section{Key: key, Title: title, Len: len(items), Weight: 1}
	if len(items) > 0 {
		s.Items = func(from int) iter.Seq[machine.Item] { return slices.Values(items[min(from, len(items)):]) }
	}
	return s
}
