package source

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"
)

// stackVariable names a file for the Go stacks of internal errors. They go to
// a file because the screen has no room for them.
const stackVariable = "LOCKSTEP_STACK"

// Catch is deferred by the entry point of a pass, and stores in *err the
// diagnostic for a panic.
func Catch(pass string, err *error) {
	if caught := recover(); caught != nil {
		*err = Recovered(pass, caught)
	}
}

// Recovered gives the diagnostic for what recover returned. Parsers and
// checkers leave a deep recursion by panicking with a *Diagnostic. Any other
// panic is a bug in the pass, and becomes an internal error. It must be called
// by the deferred function, while the stack is still that of the panic.
func Recovered(pass string, caught any) *Diagnostic {
	d, deliberate := caught.(*Diagnostic)
	if !deliberate {
		d = Errorf(Internal, Span{}, "%s: %v", pass, caught)
	}
	switch path := os.Getenv(stackVariable); {
	case d.Kind != Internal:
	case path != "":
		if err := appendStack(path, d); err != nil {
			d.Note("The stack was not saved: %v", err)
		}
	case !deliberate:
		d.Message += " (" + stackVariable + "=FILE saves the stack for a bug report)"
	}
	return d
}

func appendStack(path string, d *Diagnostic) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(file, "%v\n%s\n", d, debug.Stack())
	return errors.Join(err, file.Close())
}
