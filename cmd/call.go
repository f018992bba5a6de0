package cmd

import (
	"context"

	"lockstep/compiler"
	"lockstep/stepper"
)

// allowCall adds --call.
func (f *programFlags) allowCall() {
	f.command.Flags().StringVar(&f.call, "call", "", "run `EXPR`, in the scope of the program's declarations")
}

func (f *programFlags) calls() bool { return f.command.Flags().Changed("call") }

// withCall does some work on a program, or on the call if there is one, until Ctrl-C.
func (f *programFlags) withCall(program *compiler.Program, options stepper.Options, work func(context.Context, *compiler.Program, stepper.Options) error) error {
	return interruptible(func(ctx context.Context) error {
		program, options, err := f.called(ctx, program, options)
		if err != nil {
			return err
		}
		return work(ctx, program, options)
	})
}

// called gives the program to run: the call if there is one, whose warnings it reports.
func (f *programFlags) called(ctx context.Context, program *compiler.Program, options stepper.Options) (*compiler.Program, stepper.Options, error) {
	if !f.calls() {
		return program, options, nil
	}
	call, options, err := stepper.CallProgram(ctx, program, f.call, options)
	if err == nil {
		f.report(call.Warnings)
	}
	return call, options, err
}

// startCall makes a session run the call, if there is one.
func (f *programFlags) startCall(ctx context.Context, session *stepper.Session) error {
	if !f.calls() {
		return nil
	}
	_, err := session.Call(ctx, f.call)
	if err == nil {
		f.report(session.Subject().About().Warnings)
	}
	return err
}
