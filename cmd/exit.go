package cmd

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"lockstep/cmd/internal/console"
	"lockstep/internal/source"
)

func usagef(format string, args ...any) *source.Diagnostic {
	return source.Errorf(source.Usage, source.Span{}, format, args...)
}

// unknown is the error for a name that is not among the valid ones.
func unknown(what, name string, valid []string) *source.Diagnostic {
	err := usagef("there is no %s %q", what, name)
	return err.DidYouMean(name, valid).Note("Choose from: %s.", strings.Join(valid, ", "))
}

// exitStatus ends the command with a status, when all has been said already.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// interrupted is the status that shells give a command ended by Ctrl-C.
const interrupted = 130

// conclude reports how a command ended, and gives the exit status.
func conclude(out *console.Console, err error) int {
	out.ClearProgress()
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	switch {
	case err == nil, errors.Is(err, syscall.EPIPE):
		return 0
	case errors.Is(err, context.Canceled):
		return interrupted
	}
	diagnostic := source.AsDiagnostic(err)
	out.Report(diagnostic)
	return diagnostic.Kind.Status()
}

// interruptible gives work a context that Ctrl-C cancels, so that it can end
// its children and remove its files. Work that does not stop soon, because it
// is waiting for input or compiling, has neither, and is not waited for.
func interruptible(work func(ctx context.Context) error) error {
	const grace = time.Second
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer source.Catch("lockstep", &err)
		err = work(ctx)
	}()
	select {
	case <-done:
		if ctx.Err() == nil {
			return err
		}
	case <-ctx.Done():
		select {
		case <-done:
		case <-time.After(grace):
		}
	}
	return context.Canceled
}
