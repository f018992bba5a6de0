package stepper

import (
	"context"

	"lockstep/internal/machine"
	"lockstep/internal/value"
	"lockstep/stepper/internal/inspect"
	"lockstep/stepper/internal/scope"
)

// The answers here are about the source, whichever machine leads. Their texts
// are the program's own, and may need escaping for a terminal.

func (s *Session) inspector() scope.Inspector { return scope.Inspector{Run: s.run, Frame: s.frame} }

// Stack is the calls under way. A tail call has replaced its caller.
type Stack struct {
	Frames []Frame // the innermost first
	More   int64   // calls left out
	// TopLevel is where the code outside every call has got to, if that is known.
	TopLevel Span
	// Raised is set if an exception has ended the run, and these are the calls when it was raised.
	Raised bool
	// Optimized is set if it is read off optimised code, and so lacks the calls that were inlined.
	Optimized bool
}

// Frame is a call that has not returned.
type Frame struct {
	Call string // the function, applied to its arguments; empty for the top level
	At   Span   // where it has got to
	// Library is set if it stands for all the calls within the library that one
	// call has led to. From is then where the user's code made that call, if that is known.
	Library bool
	From    Span
}

// Place is the source to show for a frame, which for the library is the user's call of it.
func (f Frame) Place() Span {
	if f.Library && f.From.Known() {
		return f.From
	}
	return f.At
}

// Stack lists the calls, or the innermost so many.
func (s *Session) Stack(ctx context.Context, limit int64) (Stack, error) {
	return perform(s, "where", func() (stack Stack, err error) {
		err = s.inspector().Visit(ctx, func(at scope.Standpoint) error {
			stack = stackOf(at, limit)
			return nil
		})
		return stack, err
	})
}

func stackOf(at scope.Standpoint, limit int64) Stack {
	stack := Stack{Raised: at.Raised, Optimized: at.Optimized}
	for frame := range at.Frames {
		if frame.TopLevel || int64(len(stack.Frames)) >= limit {
			break
		}
		stack.Frames = append(stack.Frames, frameOf(at.Subject, frame))
	}
	stack.More, stack.TopLevel = at.Count()
	stack.More -= int64(len(stack.Frames))
	return stack
}

func frameOf(subject Subject, frame *scope.Frame) Frame {
	if frame.TopLevel {
		return Frame{At: frame.At}
	}
	return Frame{Call: subject.Call(frame.Call, inspect.BriefBytes), At: frame.At, Library: frame.Library, From: frame.From}
}

// Value is a value as the subject's language writes it.
type Value struct {
	Text string
	// Parts lists what it unfolds into, until the session next moves. It is nil if there is nothing.
	Parts func() Section
	// Function is set if it is one, and so its Text says little.
	Function bool
	// InCaller is set if, at a function's breakpoint, the expression made sense only where the call is made.
	InCaller bool
}

func valueOf(subject Subject, v value.Value, limit int) Value {
	item := subject.Value(v, limit)
	_, isFunction := v.(value.Function)
	return Value{Text: item.Text, Parts: item.Children, Function: isFunction}
}

// Variable is a name in scope.
type Variable struct {
	Name  string
	Span  Span // of its binder
	Value Value
	// Unevaluated is set if it has no value, but stands for an expression that is evaluated at each use.
	Unevaluated bool
	// Global is set if it belongs to no call.
	Global bool
}

func variablesOf(subject Subject, variables []SubjectVariable, limit int) (described []Variable) {
	for _, v := range variables {
		one := Variable{Name: v.Name, Span: v.Span, Unevaluated: v.Value == nil, Global: v.Global}
		if v.Value != nil {
			one.Value = valueOf(subject, v.Value, limit)
		}
		described = append(described, one)
	}
	return described
}

// Locals lists the variables in scope in the selected frame, innermost first,
// with about limit bytes of each value.
func (s *Session) Locals(ctx context.Context, limit int) ([]Variable, error) {
	return perform(s, "info", func() (locals []Variable, err error) {
		err = s.inspector().Ask(ctx, func(frame machine.Machine) error {
			locals = variablesOf(s.Subject(), s.Subject().Locals(frame), limit)
			return nil
		})
		return locals, err
	})
}

// Evaluate gives about limit bytes of the value of an expression in the selected
// frame. What the expression assigns is undone, and what it prints is dropped.
func (s *Session) Evaluate(ctx context.Context, expression string, limit int) (Value, error) {
	return perform(s, "print", func() (Value, error) {
		v, inCaller, err := s.inspector().Evaluate(ctx, expression)
		if err != nil {
			return Value{}, err
		}
		described := valueOf(s.Subject(), v, limit)
		described.InCaller = inCaller
		return described, nil
	})
}

// Reachable lists the references and arrays that the source's variables in scope can reach.
func (s *Session) Reachable(ctx context.Context) (Section, error) {
	return perform(s, "info", func() (store Section, err error) {
		err = s.inspector().Ask(ctx, func(frame machine.Machine) error {
			store = s.Subject().Store(frame)
			return nil
		})
		return store, err
	})
}

// Store is Reachable without waiting. If the leader keeps only the variables
// that it still needs, and no machine that keeps them all is level with it, it
// lists what the leader's can reach.
func (s *Session) Store() Section {
	t := s.run.Leader
	if c := s.run.Column(s.inspector().Evaluator(t.Kind)); c.Aligned {
		t = c.Track
	}
	return t.Subject.Store(t.Machine)
}
