package stepper

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"lockstep/internal/source"
	"lockstep/stepper/internal/export"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/monitor"
)

// exportedSteps bounds an export whose last step is not given.
const exportedSteps = 100_000

// Exported is a trace that has been written to a file.
type Exported struct {
	Path, Machine string
	Cut           bool // it stops at a bound, before the end of the run
}

// String says what was written.
func (e Exported) String() string {
	text := "Wrote the trace of " + e.Machine + " to " + source.Printable(e.Path) + "."
	if e.Cut {
		text += " It stops before the end of the run."
	}
	return text
}

// Export writes the leader's trace, from a run of its own, and replaces the
// file only if all goes well. If no format is given, the file's extension gives it.
func (s *Session) Export(ctx context.Context, path string, trace TraceOptions) (Exported, error) {
	return perform(s, "export", func() (Exported, error) {
		about := s.Subject().About()
		trace.Format = cmp.Or(trace.Format, string(export.FormatOf(path)))
		what, err := trace.checked()
		err = cmp.Or(err, mayReplace(about, path))
		if err != nil {
			return Exported{}, err
		}
		if what.To == End {
			what.MaxSteps = monitor.Add(what.From, exportedSteps)
		}
		kind, err := about.Machine(tracedBy(about, what.Format, s.run.Leader.Kind.Name))
		if err != nil {
			return Exported{}, err
		}
		exported := Exported{Path: path, Machine: kind.Name}
		err = replaceFile(path, func(w io.Writer) error {
			err := writeTrace(ctx, w, s.Subject(), kind, s.run.Input.Input, s.options, what)
			// A trace that ends in the program's fault, or at the bound, is still whole.
			problem, ok := errors.AsType[*source.Diagnostic](err)
			if ok && what.Format != export.Elf && (problem.Kind == source.Limit || problem.Kind == source.Fault) {
				exported.Cut = problem.Kind == source.Limit
				return nil
			}
			return err
		})
		if _, ok := errors.AsType[*source.Diagnostic](err); err != nil && !ok && !history.IsInterruption(err) {
			err = unwritable(path, err)
		}
		return exported, err
	})
}

// replaceFile writes a draft beside a file, and then puts it in the file's
// place. A new file obeys the umask, and an old one keeps its permissions.
func replaceFile(path string, write func(io.Writer) error) error {
	name := filepath.Join(filepath.Dir(path), ".lockstep-"+rand.Text())
	draft, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(name) }() // it is gone already if all went well
	if existing, missing := os.Stat(path); missing == nil {
		err = draft.Chmod(existing.Mode().Perm())
	}
	err = cmp.Or(err, write(draft), draft.Close())
	if err != nil {
		return err
	}
	return os.Rename(name, path)
}

// mayReplace refuses the program's own files, and anything but an ordinary file.
func mayReplace(about *About, path string) error {
	existing, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return unwritable(path, err)
	}
	if !existing.Mode().IsRegular() {
		return source.Misuse("cannot write %s: it is not an ordinary file", path)
	}
	if source.Includes(about.Files, existing) {
		return source.Misuse("cannot write %s: it is the program's source", path)
	}
	return nil
}

func unwritable(path string, err error) error {
	return source.Misuse("cannot write %s: %v", path, cmp.Or(errors.Unwrap(err), err))
}
