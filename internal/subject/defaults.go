package subject

import (
	"io"
	"strconv"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// Defaults answers as a subject with no sites, variables or stages would. Every
// Subject embeds it, so that one goes on compiling when a method is added.
type Defaults struct{}

// defaulted is what only a type that embeds Defaults can be.
type defaulted interface{ embedsDefaults() }

func (Defaults) embedsDefaults() {}

func (Defaults) Line(*source.File, int) (Site, bool)              { return Site{}, false }
func (Defaults) Expression(*source.File, int) (Site, bool)        { return Site{}, false }
func (Defaults) Function(string, Condition) (Site, bool)          { return Site{}, false }
func (Defaults) Primitive(string) (Site, bool)                    { return Site{}, false }
func (Defaults) Exception(string) (func(value.Value) bool, bool)  { return nil, false }
func (Defaults) Exceptions() []string                             { return nil }
func (Defaults) Names() (functions, variables []string)           { return nil, nil }
func (Defaults) Declares(source.Span) bool                        { return false }
func (Defaults) Enter(_ machine.Machine, step func() error) error { return step() }
func (Defaults) Locals(machine.Machine) []Variable                { return nil }
func (Defaults) Mentioned(machine.Machine) []Variable             { return nil }
func (Defaults) Readable(string) error                            { return nil }
func (Defaults) Foreign(machine.Machine, string) bool             { return false }
func (Defaults) OptimizedAway(Condition) bool                     { return false }
func (Defaults) Anywhere(bool) Site                               { return Site{} }
func (Defaults) Visible(machine.Machine) []string                 { return nil }
func (Defaults) Lookup(machine.Machine, string) (Variable, bool)  { return Variable{}, false }
func (Defaults) HasStore() bool                                   { return false }
func (Defaults) Store(machine.Machine) machine.Section            { return machine.Section{} }
func (Defaults) Condition(string) (Condition, error)              { return nil, lacks("conditions") }
func (Defaults) Certify(io.Writer, int64) error                   { return lacks("certificates") }
func (Defaults) Evaluate(machine.Machine, string) (value.Value, error) {
	return nil, lacks("expressions")
}

func (Defaults) Binder(string) (func(*machine.Transition, bool) bool, error) {
	return nil, lacks("watches")
}

func (Defaults) Origin(machine.Machine, string, func(int64)) (int64, error) {
	return 0, lacks("origins")
}

func (Defaults) Listing(stage string, _ ListingOptions) (pretty.Layout, error) {
	return pretty.Layout{}, lacks("stage " + strconv.Quote(stage))
}

// CallsOwn takes any call outside the library.
func (Defaults) CallsOwn(next *machine.Transition) bool { return next.IsCall() && next.IsUsers() }

// Value has a value show itself.
func (Defaults) Value(v value.Value, limit int) machine.Item {
	return machine.Item{Text: value.Printer{Limit: limit}.Show(v)}
}

// Call knows only the argument.
func (d Defaults) Call(call machine.Call, limit int) string {
	return strings.TrimSpace("fn " + d.Value(call.Argument, limit).Text)
}

// Event gives the kind of an event, and the value that it carries.
func (d Defaults) Event(e machine.Event, limit int) string {
	return strings.TrimSpace(e.Kind.String() + " " + d.Value(e.Value, limit).Text)
}

func lacks(what string) error { return source.Misuse("this program has no %s", what) }
