package native

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"syscall"
	"time"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/tracing"
	"lockstep/internal/value"
	"lockstep/internal/world"
)

const (
	windowBytes = 16 << 20 // about the most that recent steps keep alive
	// To read further ahead than this is slower than to start again and skip.
	farAhead = 1 << 16
)

// stream gives the steps of an executable's run by number, in any order.
type stream struct {
	executable []byte
	key        *tracing.Key
	options    machine.Options

	process *exec.Cmd // nil if none is running
	stdin   io.WriteCloser
	replies *os.File      // to its calls on the world
	overlay world.Overlay // after the calls so far
	records *tracing.Reader
	fed     int64            // bytes of input
	waiting *tracing.Request // of the step after the window

	first  int64 // the number of window[0]
	window []tracing.Step
	size   int
}

// peek is like at, but does not wait for the user. Of a step that needs input it gives only the site.
func (s *stream) peek(n int64) tracing.Step {
	step, _ := s.find(n, false)
	return step
}

// at gives the step that is taken from state n, which the run must reach,
// unless that needs input which may not be read yet.
func (s *stream) at(n int64) (step tracing.Step, known bool) { return s.find(n, true) }

func (s *stream) find(n int64, mayWait bool) (_ tracing.Step, known bool) {
	if end := s.end(); n < s.first || n >= end && (s.process == nil || n > end+max(farAhead, end/8)) {
		if err := s.restart(n); err != nil {
			return failed(source.AsDiagnostic(err)), true
		}
	}
	for n >= s.end() {
		if s.waiting != nil && (mayWait || s.waiting.Skipped || n > s.end()) {
			s.feed()
		}
		if s.waiting != nil {
			return tracing.Step{Site: s.waiting.Site}, false
		}
		step, err := s.records.Read()
		if request, ok := errors.AsType[tracing.Request](err); ok {
			s.waiting = &request
			continue
		}
		if call, ok := errors.AsType[tracing.Call](err); ok {
			reply := value.Answer(s.options.Input, world.Call(call), &s.overlay, s.options.Output)
			_ = tracing.Reply(s.replies, reply) // if the process has gone, the next read finds that out
			continue
		}
		if err != nil {
			step = s.ended(err)
		}
		step.Overlay = s.overlay
		s.keep(step)
		if step.Outcome != nil {
			s.stop()
			return step, true
		}
	}
	return s.window[n-s.first], true
}

func (s *stream) end() int64 { return s.first + int64(len(s.window)) }

func (s *stream) keep(step tracing.Step) {
	if s.size > windowBytes {
		dropped := 0
		for ; s.size > windowBytes/2; dropped++ {
			s.size -= s.window[dropped].Size
		}
		s.window, s.first = slices.Delete(s.window, 0, dropped), s.first+int64(dropped)
	}
	s.window, s.size = append(s.window, step), s.size+step.Size
}

// feed gives the process a line of input, or tells it that there is no more.
// If the line may not be read yet, the process goes on waiting.
func (s *stream) feed() {
	const most = 512 // a pipe always has room for this
	var line []byte
	for len(line) < most && (len(line) == 0 || line[len(line)-1] != '\n') {
		next, err := s.options.Input.Peek(s.fed + int64(len(line)))
		if err == value.ErrNotYet {
			return
		} else if err != nil {
			break
		}
		line = append(line, next)
	}
	s.fed += int64(len(line))
	s.waiting = nil
	// If the process has gone, the next read finds that out.
	if len(line) == 0 {
		_ = s.stdin.Close()
	} else {
		_, _ = s.stdin.Write(line)
	}
}

// ended gives the last step of a run whose records stop short.
func (s *stream) ended(cause error) tracing.Step {
	if errors.Is(cause, io.EOF) || errors.Is(cause, io.ErrUnexpectedEOF) {
		process := s.process
		cause, s.process = process.Wait(), nil
		if process.ProcessState.ExitCode() == source.Limit.Status() {
			return failed(machine.OutOfMemory(source.Span{}, s.options.MaxMemory).Error)
		}
	}
	return failed(source.Errorf(source.Internal, source.Span{}, "native: the executable stopped early: %v", cause))
}

func failed(why *source.Diagnostic) tracing.Step {
	return tracing.Step{Site: tracing.NoSite, Outcome: &machine.Outcome{Error: why}}
}

func (s *stream) stop() {
	if s.process != nil {
		_ = s.process.Process.Kill() // it may have ended by itself
		_ = s.process.Wait()
		s.process = nil
	}
	_ = s.replies.Close() // it may be closed already, or nil
}

// restart runs the executable afresh, to report from step n on. Its file
// exists only until it has started, so that none is left however Lockstep ends.
func (s *stream) restart(n int64) (err error) {
	s.stop()
	s.first, s.window, s.size, s.fed, s.waiting = n, nil, 0, 0, nil
	s.overlay = world.Overlay{}
	folder, err := os.MkdirTemp("", "lockstep-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	path := filepath.Join(folder, "traced")
	if err := os.WriteFile(path, s.executable, 0o700); err != nil {
		return err
	}
	// A process that another goroutine has just forked may hold the file open for a moment.
	for range 200 {
		if err = s.launch(path, n); !errors.Is(err, syscall.ETXTBSY) {
			break
		}
		time.Sleep(5 * time.Millisecond)
	}
	return err
}

func (s *stream) launch(path string, skip int64) error {
	process := exec.Command(path, strconv.FormatInt(skip, 10))
	stdin, err := process.StdinPipe()
	if err != nil {
		return err
	}
	stdout, err := process.StdoutPipe()
	if err != nil {
		return err
	}
	theirs, ours, err := os.Pipe()
	if err != nil {
		return err
	}
	defer func() { _ = theirs.Close() }() // the process has its own copy
	process.ExtraFiles = []*os.File{theirs}
	if err := process.Start(); err != nil {
		return errors.Join(err, ours.Close())
	}
	s.process, s.stdin, s.replies, s.records = process, stdin, ours, tracing.NewReader(s.key, stdout)
	return nil
}
