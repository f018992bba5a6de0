package elaborate

import (
	"strings"

	"lockstep/compiler/internal/sml/repair"
	"lockstep/internal/source"
)

// trial is a check of a program with one file edited, to see whether that mends a declaration.
type trial struct {
	declaration source.Span // in the edited file
	reached     bool        // some of it has been checked
}

// edited gives the file that the trial has in place of one. A nil trial has none.
func (t *trial) edited(file *source.File) *source.File {
	if t != nil && t.declaration.File.Name == file.Name {
		return t.declaration.File
	}
	return file
}

// isOver reports whether a declaration is past the one on trial.
func (t *trial) isOver(next source.Span) bool {
	if t == nil || next.File != t.declaration.File {
		return false
	}
	t.reached = t.reached || t.declaration.Contains(next)
	return next.Start >= t.declaration.End
}

// nameCauses adds its cause to each error of a program that is a known mistake.
func (t *topLevel) nameCauses(files []*source.File) {
	const (
		budget    = 2 << 20  // the bytes that all the trials may read
		leastCost = 16 << 10 // of a trial, for its part of the Basis
	)
	r, spent := t.library.recovery, 0
	for _, f := range r.failures {
		if f.err == nil || f.err.Kind != source.Fault || !f.declaration.Contains(f.err.Span) {
			continue
		}
		earlier := r.failuresBefore(f.declaration)
		cause := repair.Cause(f.fault(), func(declaration source.Span) *repair.Fault {
			if spent > budget {
				return &repair.Fault{}
			}
			again := check(files, t.options, t.library.edition, &trial{declaration: declaration})
			spent += leastCost + again.bytes
			return again.library.recovery.verdict(earlier)
		})
		if cause != "" {
			f.err.Cause(cause)
		}
	}
}

// verdict gives the fault in the declaration on trial, or nil if it is mended
// and no more than so many fail before it.
func (r *recovery) verdict(earlier int) *repair.Fault {
	tried := r.trial.declaration
	for _, f := range r.failures {
		if f.declaration.File == tried.File && tried.Start <= f.declaration.Start && f.declaration.Start < tried.End {
			fault := f.fault()
			return &fault
		}
	}
	if !r.trial.reached || r.failuresBefore(tried) > earlier {
		return &repair.Fault{}
	}
	return nil
}

func (r *recovery) failuresBefore(declaration source.Span) (count int) {
	for _, f := range r.failures {
		if f.declaration.File == declaration.File && f.declaration.End <= declaration.Start {
			count++
		}
	}
	return count
}

func (f failure) fault() repair.Fault {
	if f.err == nil || !f.declaration.Contains(f.err.Span) {
		return repair.Fault{}
	}
	return repair.Fault{Declaration: f.declaration, At: f.err.Span, Syntax: f.syntax, Undeclared: strings.HasSuffix(f.err.Message, " is not declared")}
}
