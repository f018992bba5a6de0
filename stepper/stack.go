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

func (s *Session) inspector() scope.Inspector { return scope.Inspector{Run: s.run} }

// Stack is the calls under way. A tail call has replaced its caller.
type Stack struct {
	Frames []Frame // the innermost first
	More   int64   // calls left out
	// TopLevel is where the code outside every call has got to, if that is known.
	TopLevel Span
	// Raised is set if an exception has ended the run, and these are the calls when it was raised.
	Raised bool
}

// Frame is a call that has not returned.
type Frame struct {
	Call string // the function, applied to its arguments
	At   Span   // where it has got to
	// Library is set if it stands for some calls within the library, of which it
	// is the outermost. From is then the user's code that led to it, if that is known.
	Library bool
	From    Span
}

// Stack lists the calls, or the innermost so many.
func (s *Session) Stack(ctx context.Context, limit int64) (Stack, error) {
	return perform(s, "where", func() (stack Stack, err error) {
		err = s.inspector().AskOfCalls(ctx, func(m machine.Machine, raised bool) {
			stack = stackOf(s.Subject(), m, limit, !s.run.Library)
			stack.Raised = raised
		})
		return stack, err
	})
}

func stackOf(subject Subject, m machine.Machine, limit int64, foldLibrary bool) Stack {
	stack := Stack{TopLevel: m.Next().Span}
	folding := false
	for call := range m.Calls() {
		stack.TopLevel = call.ReturnsTo
		inLibrary := foldLibrary && call.InLibrary()
		if folding && inLibrary && stack.More == 0 {
			stack.Frames = stack.Frames[:len(stack.Frames)-1]
		}
		folding = inLibrary
		if int64(len(stack.Frames)) >= limit {
			stack.More++
			continue
		}
		stack.Frames = append(stack.Frames, Frame{Call: subject.Call(call, inspect.BriefBytes), At: call.At, Library: inLibrary, From: call.From})
	}
	return stack
}

// Value is a value as the subject's language writes it.
type Value struct {
	Text string
	// Parts lists what it unfolds into, until the session next moves. It is nil if there is nothing.
	Parts func() Section
}

func valueOf(subject Subject, v value.Value, limit int) Value {
	item := subject.Value(v, limit)
	return Value{item.Text, item.Children}
}

// Variable is a name in scope.
type Variable struct {
	Name  string
	Span  Span // of its binder
	Value Value
	// Unevaluated is set if it has no value, but stands for an expression that is evaluated at each use.
	Unevaluated bool
}

// Locals lists the variables in scope, innermost first, with about limit bytes of each value.
func (s *Session) Locals(ctx context.Context, limit int) ([]Variable, error) {
	return perform(s, "info", func() (locals []Variable, err error) {
		t, err := s.inspector().Source(ctx)
		if err != nil {
			return nil, err
		}
		err = s.inspector().Ask(ctx, t, func() error {
			for _, v := range t.Subject.Locals(t.Machine) {
				local := Variable{Name: v.Name, Span: v.Span, Unevaluated: v.Value == nil}
				if v.Value != nil {
					local.Value = valueOf(t.Subject, v.Value, limit)
				}
				locals = append(locals, local)
			}
			return nil
		})
		return locals, err
	})
}

// Evaluate gives about limit bytes of the value of an expression in the current
// scope. What the expression assigns is undone, and what it prints is dropped.
func (s *Session) Evaluate(ctx context.Context, expression string, limit int) (Value, error) {
	return perform(s, "print", func() (Value, error) {
		v, err := s.inspector().Evaluate(ctx, expression)
		if err != nil {
			return Value{}, err
		}
		return valueOf(s.Subject(), v, limit), nil
	})
}

// Reachable lists the references and arrays that the source's variables in scope can reach.
func (s *Session) Reachable(ctx context.Context) (Section, error) {
	return perform(s, "info", func() (Section, error) {
		t, err := s.inspector().Source(ctx)
		if err != nil {
			return Section{}, err
		}
		return t.Subject.Store(t.Machine), nil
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
