package stepper

import (
	"context"
	"io"
	"strings"

	"lockstep/compiler"
	"lockstep/machines"
)

// These are the ways in for a compiled Mini-ML or Standard ML program. The bug
// to plant, here and everywhere, is the program's Options.Bug.

// SubjectOf gives a program as something to debug. By default a session shows
// cls, cont and hoisted, Run uses hoisted, and Trace and Grade use cls.
func SubjectOf(p *compiler.Program) Subject { return machines.Subject(p) }

// Open is OpenSubject for a program.
func Open(p *compiler.Program, options Options) (*Session, error) {
	return OpenSubject(context.Background(), SubjectOf(p), options)
}

// Run is RunSubject for a program.
func Run(ctx context.Context, p *compiler.Program, options Options) (*Outcome, Clock, error) {
	return RunSubject(ctx, SubjectOf(p), options)
}

// Trace is TraceSubject for a program.
func Trace(ctx context.Context, w io.Writer, p *compiler.Program, options Options, trace TraceOptions) error {
	return TraceSubject(ctx, w, SubjectOf(p), options, trace)
}

// Compare is CompareSubject for a program.
func Compare(ctx context.Context, w io.Writer, p *compiler.Program, options Options) error {
	return CompareSubject(ctx, w, SubjectOf(p), options)
}

// Grade is GradeSubject for a program.
func Grade(ctx context.Context, w io.Writer, p *compiler.Program, options Options, name string, trace io.Reader) error {
	return GradeSubject(ctx, w, SubjectOf(p), options, name, trace)
}

// CallProgram is CallSubject for a program.
func CallProgram(ctx context.Context, p *compiler.Program, expression string, options Options) (*compiler.Program, Options, error) {
	call, options, err := CallSubject(ctx, SubjectOf(p), expression, options)
	return programOf(call), options, err
}

// Reload is Replace for a program, with its results in words.
func (s *Session) Reload(ctx context.Context, p *compiler.Program) (Reply, error) {
	stop, losses, err := s.Replace(ctx, SubjectOf(p))
	if err != nil {
		return Reply{}, err
	}
	return Reply{Text: strings.Join(append([]string{stop.String()}, losses...), "\n"), Moved: true, Remarks: strings.Join(losses, "\n")}, nil
}

// Program is the program being debugged, or nil if the subject is of another kind.
func (s *Session) Program() *compiler.Program { return programOf(s.Subject()) }

func programOf(subject Subject) *compiler.Program {
	if compiled, ok := subject.(interface{ Program() *compiler.Program }); ok {
		return compiled.Program()
	}
	return nil
}

// programKind is for Pane.Kind.
func (s *Session) programKind(name string) *machines.Kind {
	if s.Program() == nil {
		return nil
	}
	kind, _ := machines.Named(name) // the Pane has the error
	return kind
}
