// Package export writes a run as a trace: for reading, for programs, or as a
// handout. Every format streams, so a trace can be of any length.
package export

import (
	"bufio"
	"context"
	"io"
	"path/filepath"
	"strings"

	"lockstep/internal/machine"
	"lockstep/stepper/internal/monitor"
)

// Format is a way to write a trace.
type Format string

// The formats. Elf is a certificate rather than a trace, and the subject writes it.
const (
	Text     Format = "text"
	JSONL    Format = "jsonl"
	Markdown Format = "markdown"
	LaTeX    Format = "latex"
	Elf      Format = "elf"
)

// Formats names the formats.
func Formats() []string {
	return []string{string(Text), string(JSONL), string(Markdown), string(LaTeX), string(Elf)}
}

var extensions = map[string]Format{".txt": Text, ".jsonl": JSONL, ".md": Markdown, ".tex": LaTeX, ".elf": Elf}

// FormatOf is the format that a file's name asks for, or "".
func FormatOf(path string) Format { return extensions[strings.ToLower(filepath.Ext(path))] }

// Options say what to write.
type Options struct {
	Format      Format
	Events      bool // only the events
	From, To    int64
	MaxSteps    int64
	CheckStates bool
}

// writer is a format. Each method gives the text to write next.
type writer interface {
	opening() string
	// step describes the recorder's latest step.
	step() string
	// closing says how the run ended, if it did.
	closing(outcome *machine.Outcome) string
}

func writerFor(r *Recorder, options Options) writer {
	_, derives := r.Machine.(machine.Deriver)
	derives = derives && !options.Events
	_, proves := r.Machine.(machine.Prover)
	switch {
	case options.Format == JSONL:
		return jsonWriter{r, options.Events}
	case options.Format == Markdown:
		return &markdownWriter{table: table{r, options.Events, derives}}
	case options.Format == LaTeX && derives:
		return &proofWriter{Recorder: r, pending: map[int64]*proof{}}
	case options.Format == LaTeX && proves && !options.Events:
		return &searchWriter{latexWriter{table{r, false, false}}, proofWriter{r, map[int64]*proof{}}}
	case options.Format == LaTeX:
		return &latexWriter{table: table{r, options.Events, false}}
	case derives:
		return &listingWriter{Recorder: r}
	}
	return textWriter{r, options.Events}
}

// Write runs a machine from step 0 and writes its trace. The document is
// finished even if the run fails or reaches a bound, which is then the error.
func Write(ctx context.Context, w io.Writer, r *Recorder, options Options) error {
	out, format := bufio.NewWriter(w), writerFor(r, options)
	_, failed := out.WriteString(format.opening())
	limit := monitor.Bound(0, options.MaxSteps)
	var err error
	for failed == nil && err == nil {
		step := r.Machine.Clock().Steps
		if step >= options.From {
			_, failed = out.WriteString(format.step())
		}
		if options.CheckStates {
			err = CheckState(r.Name, r.Machine)
		}
		if err != nil || r.Machine.Outcome() != nil || step >= options.To {
			break
		}
		switch {
		case step >= limit:
			err = monitor.StepLimit(r.Name, r.Machine, options.MaxSteps)
		case step+1 < options.From && !options.CheckStates:
			err = r.skip(ctx, min(options.From-1, limit))
		default:
			err = r.Step(ctx)
		}
	}
	outcome := r.Machine.Outcome()
	if failed == nil {
		_, failed = out.WriteString(format.closing(outcome))
	}
	if failed == nil {
		failed = out.Flush()
	}
	switch {
	case failed != nil:
		return failed
	case err == nil && outcome != nil && outcome.Error != nil:
		return outcome.Error
	}
	return err
}
