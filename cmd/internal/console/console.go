// Package console writes the command line's output, progress and diagnostics.
package console

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/term"

	"lockstep/internal/source"
)

// Console is standard output and standard error. If the latter is a terminal,
// it shows a line of progress during long work, and removes it before any output.
type Console struct {
	Stdout, Stderr io.Writer
	terminal       bool // standard error is one

	lock       sync.Mutex
	quietUntil time.Time
	showing    bool
	midLine    bool // progress would overwrite output
}

// patience is how long a command may be silent before it shows progress.
const patience = time.Second

// New gives the console of this process.
func New() *Console {
	c := &Console{Stdout: os.Stdout, Stderr: os.Stderr, quietUntil: time.Now().Add(patience)}
	c.terminal = IsTerminal(os.Stderr) && os.Getenv("TERM") != ""
	if c.terminal {
		c.Stderr = sharedWriter{c, os.Stderr}
		if IsTerminal(os.Stdout) {
			c.Stdout = sharedWriter{c, os.Stdout}
		}
	}
	return c
}

// IsTerminal reports whether a file is one.
func IsTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// styled reports whether escape sequences may be written to standard error.
func (c *Console) styled() bool { return c.terminal && os.Getenv("TERM") != "dumb" }

// sharedWriter writes to the terminal that progress is shown on.
type sharedWriter struct {
	console *Console
	file    *os.File
}

func (w sharedWriter) Write(text []byte) (int, error) {
	c := w.console
	c.lock.Lock()
	defer c.lock.Unlock()
	c.erase()
	if len(text) > 0 {
		c.midLine, c.quietUntil = text[len(text)-1] != '\n', time.Now().Add(patience)
	}
	return w.file.Write(text)
}

// Progress shows a line in place of the last, if the command has been silent for a while.
func (c *Console) Progress(text string) {
	const interval = 100 * time.Millisecond
	c.lock.Lock()
	defer c.lock.Unlock()
	if now := time.Now(); c.styled() && !c.midLine && now.After(c.quietUntil) {
		fmt.Fprint(os.Stderr, "\r"+ansi.EraseLineRight+text)
		c.showing, c.quietUntil = true, now.Add(interval)
	}
}

// During shows the time that work has taken, for as long as it runs.
func (c *Console) During(what string, work func() error) error {
	start, ticker, done := time.Now(), time.NewTicker(patience/4), make(chan struct{})
	defer c.ClearProgress()
	var shown sync.WaitGroup
	defer shown.Wait()
	defer close(done)
	shown.Go(func() {
		defer ticker.Stop()
		for {
			select {
			case <-done:
				return
			case <-ticker.C:
				c.Progress(fmt.Sprintf("%s: %d s", what, int(time.Since(start).Seconds())))
			}
		}
	})
	return work()
}

// ClearProgress removes the line of progress, if there is one.
func (c *Console) ClearProgress() {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.erase()
}

func (c *Console) erase() {
	if c.showing {
		fmt.Fprint(os.Stderr, "\r"+ansi.EraseLineRight)
		c.showing = false
	}
}

// Report writes a diagnostic, in colour on a terminal.
func (c *Console) Report(d *source.Diagnostic) {
	for _, each := range d.Each() {
		c.reportOne(each)
	}
}

func (c *Console) reportOne(d *source.Diagnostic) {
	lines := strings.Split(d.Report(), "\n")
	if c.styled() && os.Getenv("NO_COLOR") == "" {
		colour := ansi.Style{}.Bold().ForegroundColor(ansi.Red)
		if d.Kind == source.Warning {
			colour = ansi.Style{}.Bold().ForegroundColor(ansi.Magenta)
		}
		lines[0] = ansi.Style{}.Bold().Styled(lines[0])
		if d.Span.Known() {
			gutter, carets, _ := strings.Cut(lines[2], "|")
			lines[2] = gutter + "|" + colour.Styled(carets)
		}
	}
	_, _ = io.WriteString(c.Stderr, strings.Join(lines, "\n")) // there is nowhere else to say it
}
