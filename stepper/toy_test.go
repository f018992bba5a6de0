package stepper_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/test/toy"
	"lockstep/stepper"
)

// These tests debug a language that is not ML. On coarse, toy.Example runs so:
//
//	step  0  1  2  3  4  5  6  7  8  9 10 11 12 13 14 15 16
//	line  4  5  2  3  5  6  7  8  5  2  3  5  6  7  8  9 halt

const endlessToy = "i = 0\ni = i + 1\ngoto 2 if 1\n"

func openToy(t *testing.T, subject stepper.Subject, options stepper.Options) *stepper.Session {
	t.Helper()
	s, err := stepper.OpenSubject(t.Context(), subject, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

func eachToy(t *testing.T, test func(*testing.T, *stepper.Session)) {
	for _, leader := range []string{toy.Coarse, toy.Fine} {
		t.Run(leader, func(t *testing.T) {
			test(t, openToy(t, toy.New(t, toy.Example), stepper.Options{Machines: []string{leader}}))
		})
	}
}

// sure is for a call that has no reason to fail.
func sure[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

func lineOf(span stepper.Span) int {
	if !span.Known() {
		return 0
	}
	return span.File.LineOf(int(span.Start))
}

func wantEqual[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestToyMovesBothWays(t *testing.T) {
	var out strings.Builder
	s := openToy(t, toy.New(t, toy.Example), stepper.Options{Stdout: &out})
	for i, move := range []struct {
		how         stepper.Motion
		count, step int64
		line        int
	}{
		{stepper.Step, 1, 1, 5},
		{stepper.Next, 1, 4, 5},
		{stepper.ReverseNext, 1, 1, 5},
		{stepper.Advance, 2, 3, 3},
		{stepper.ReverseFinish, 1, 1, 5},
		{stepper.Event, 1, 2, 2},
		{stepper.Finish, 1, 4, 5},
		{stepper.ReverseEvent, 1, 2, 2},
		{stepper.Continue, 1, 17, 0},
		{stepper.Back, 5, 12, 6},
		{stepper.ReverseContinue, 1, 0, 4},
		{stepper.Restart, 1, 17, 0},
	} {
		stop := sure(s.Move(t.Context(), move.how, move.count))
		if stop.Step != move.step || lineOf(stop.Span) != move.line || (stop.Reason == stepper.Ended) != (move.step == 17) {
			t.Fatalf("move %d: %v, want step %d on line %d", i, stop, move.step, move.line)
		}
	}
	wantEqual(t, "the output, written once", out.String(), "9\n4\n")
	sure(s.Goto(t.Context(), 6))
	wantParts(t, strings.Join(s.Output(5), "|"), "9")
	wantEqual(t, "the second print is undone", slices.Contains(s.Output(5), "4"), false)
	wantEqual(t, "fine at line 7", sure(s.Lead(t.Context(), toy.Fine)).String(), "fine step 14, next t_assign at t.toy:7:1")
}

func TestToyBreakpoints(t *testing.T) {
	for name, test := range map[string]struct {
		at        stepper.Location
		condition string
		want      string // the line and the detail of each stop
	}{
		"line":                 {stepper.Location{Line: 6}, "", "[6 6]"},
		"line with no code":    {stepper.Location{Line: 1}, "", "[2 2]"},
		"line, conditionally":  {stepper.Location{Line: 3}, "r = 4", "[3]"},
		"function":             {stepper.Location{Name: "square"}, "", "[5call 3 5call 2]"},
		"function's parameter": {stepper.Location{Name: "square"}, "n < 3", "[5call 2]"},
		"rule":                 {stepper.Location{Name: "t_jump"}, "", "[8 8]"},
		"instruction":          {stepper.Location{Name: "receive"}, "", "[5 5]"},
	} {
		t.Run(name, func(t *testing.T) {
			eachToy(t, func(t *testing.T, s *stepper.Session) {
				sure(s.SetBreakpoint(test.at, stepper.BreakOptions{Condition: test.condition}))
				wantEqual(t, "forwards", fmt.Sprint(stopsOf(t, s, stepper.Continue)), test.want)
				backwards := stopsOf(t, s, stepper.ReverseContinue)
				slices.Reverse(backwards)
				wantEqual(t, "backwards", fmt.Sprint(backwards), test.want)
			})
		})
	}
}

func stopsOf(t *testing.T, s *stepper.Session, how stepper.Motion) (stops []string) {
	for {
		stop := sure(s.Move(t.Context(), how, 1))
		if stop.Reason != stepper.AtBreakpoint {
			return stops
		}
		stops = append(stops, fmt.Sprint(lineOf(stop.Span))+stop.Detail)
	}
}

func TestToyWatch(t *testing.T) {
	eachToy(t, func(t *testing.T, s *stepper.Session) {
		sure(s.SetWatch(t.Context(), "y", stepper.BreakOptions{}))
		wantEqual(t, "stops", fmt.Sprint(stopsOf(t, s, stepper.Continue)), "[6y = 9 6y = 4]")
	})
}

func TestToyStackAndVariables(t *testing.T) {
	eachToy(t, func(t *testing.T, s *stepper.Session) {
		ctx := t.Context()
		sure(s.SetBreakpoint(stepper.Location{Line: 3}, stepper.BreakOptions{Temporary: true}))
		sure(s.Move(ctx, stepper.Continue, 1))
		wantEqual(t, "breakpoints left", len(s.Breakpoints()), 0)
		stack := sure(s.Stack(ctx, 10))
		if len(stack.Frames) != 1 || stack.Frames[0].Call != "square 3" || lineOf(stack.Frames[0].At) != 3 || lineOf(stack.TopLevel) != 5 {
			t.Errorf("the stack is %+v", stack)
		}
		var locals []string
		for _, v := range sure(s.Locals(ctx, 80)) {
			locals = append(locals, v.Name+"="+v.Value.Text)
		}
		wantEqual(t, "locals", fmt.Sprint(locals), "[r=9 n=3]")
		wantEqual(t, "r + n", sure(s.Evaluate(ctx, "r + n", 80)).Text, "12")
		_, err := s.Evaluate(ctx, "i", 80)
		wantProblem(t, err, source.Usage, "i has no value")
	})
}

func TestToyReplaceKeepsTheStepAndTheBreakpoints(t *testing.T) {
	ctx, s := t.Context(), openToy(t, toy.New(t, toy.Example), stepper.Options{})
	sure(s.SetBreakpoint(stepper.Location{Line: 6}, stepper.BreakOptions{}))
	sure(s.Move(ctx, stepper.Continue, 1))
	sure(s.SetBreakpoint(stepper.Location{Name: "square"}, stepper.BreakOptions{}))
	edited := "\n" + strings.NewReplacer("square", "twice", "*", "+").Replace(toy.Example)
	stop, losses, err := s.Replace(ctx, toy.New(t, edited))
	if err != nil || stop.Step != 5 || len(losses) != 1 {
		t.Fatal(stop, losses, err)
	}
	wantParts(t, losses[0], "Deleted breakpoint 2", "square")
	wantEqual(t, "y", sure(s.Evaluate(ctx, "y", 80)).Text, "6")
	wantEqual(t, "the breakpoint's new line", lineOf(sure(s.Move(ctx, stepper.Continue, 1)).Span), 7)
}

func TestToyDifference(t *testing.T) {
	alike := sure(openToy(t, toy.New(t, toy.Example), stepper.Options{}).Difference(t.Context()))
	if alike.Found || alike.Agreed != 13 {
		t.Errorf("with no bug: %v", alike)
	}
	d := sure(openToy(t, toy.NewWithBug(t, toy.Example), stepper.Options{}).Difference(t.Context()))
	if !d.Found || d.Agreed != 2 || lineOf(d.Stop.Span) != 2 {
		t.Errorf("with a bug: %v", d)
	}
	wantParts(t, d.Summary, "prim 9", "prim 6")
}

func TestToyTraceAndCompare(t *testing.T) {
	ctx := t.Context()
	var coarse, fine, report strings.Builder
	events := stepper.TraceOptions{Events: true}
	if err := errors.Join(
		stepper.TraceSubject(ctx, &coarse, toy.New(t, toy.Example), stepper.Options{}, events),
		stepper.TraceSubject(ctx, &fine, toy.New(t, toy.Example), stepper.Options{Machines: []string{toy.Fine}}, events),
		stepper.CompareSubject(ctx, &report, toy.New(t, toy.Example), stepper.Options{}),
	); err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "events", strings.Count(coarse.String(), "\n"), 13)
	wantEqual(t, "fine's events", fine.String(), coarse.String())
	wantParts(t, report.String(), "13 events", "17", "37")
	wantProblem(t, stepper.CompareSubject(ctx, &report, toy.NewWithBug(t, toy.Example), stepper.Options{}), source.Fault, "event 3")
}

func TestToyCommands(t *testing.T) {
	s := openToy(t, toy.New(t, toy.Example), stepper.Options{})
	wantParts(t, do(t, s, "b square if n = 2", "c"), "coarse step 8, next t_call (breakpoint 1) at t.toy:5:1")
	wantParts(t, do(t, s, "p n * 10"), "20")
	wantParts(t, do(t, s, "s 2", "where"), "square 2", "t.toy:3:3")
	wantParts(t, do(t, s, "info locals"), "r = 4", "n = 2")
	wantParts(t, do(t, s, "state"), "return r")
	wantParts(t, do(t, s, "list"), "r = n * n")
	wantParts(t, do(t, s, "info machines"), "coarse", "fine")
	wantParts(t, do(t, s, "delete", "break load", "c"), "fine is before t_load")
	for _, lacking := range []string{"origin r", "break 2:3", "break main+1", "export " + t.TempDir() + "/t.elf"} {
		_, err := s.Execute(t.Context(), lacking)
		wantProblem(t, err, source.Usage)
	}
}

func TestJobsRunInTheOrderBegun(t *testing.T) {
	s := openToy(t, toy.New(t, toy.Example), stepper.Options{})
	var steps []int64
	var last *stepper.Job
	for count := range int64(4) {
		last = s.Begin(func(ctx context.Context) { steps = append(steps, sure(s.Move(ctx, stepper.Step, count+1)).Step) })
	}
	<-last.Done()
	wantEqual(t, "steps", fmt.Sprint(steps), "[1 3 6 10]")
	for job := s.CatchUp(); job != nil; job = s.CatchUp() {
		<-job.Done()
	}
	if fine := s.Pane(toy.Fine); !fine.Aligned || fine.Total != 37 || !s.Status().Agreed {
		t.Errorf("after catching up, fine is %+v and the status %+v", fine, s.Status())
	}
}

func TestInterruptAndCloseEndAJob(t *testing.T) {
	for _, end := range []func(*stepper.Session){(*stepper.Session).Interrupt, (*stepper.Session).Close} {
		s := openToy(t, toy.New(t, endlessToy), stepper.Options{})
		var stop stepper.Stop
		begun := make(chan struct{})
		job := s.Begin(func(ctx context.Context) {
			close(begun)
			stop = sure(s.Move(ctx, stepper.Continue, 1))
		})
		<-begun
		wantEqual(t, "CatchUp during a job", s.CatchUp(), nil)
		end(s)
		<-job.Done()
		wantEqual(t, "reason", stop.Reason, stepper.Interrupted)
	}
}

// slowToy is a subject whose fine machine does not start until it is told not to.
type slowToy struct {
	*toy.Subject
	starting chan struct{}
}

func (s slowToy) Start(name string, options machine.Options) (machine.Machine, error) {
	if name != toy.Fine {
		return s.Subject.Start(name, options)
	}
	s.starting <- struct{}{}
	<-options.Context.Done()
	return nil, options.Context.Err()
}

func TestCatchUpGivesWay(t *testing.T) {
	slow := slowToy{toy.New(t, toy.Example), make(chan struct{})}
	s := openToy(t, slow, stepper.Options{Machines: []string{toy.Coarse}})
	background := s.CatchUp(toy.Fine)
	<-slow.starting
	var gaveWay bool
	<-s.Begin(func(context.Context) { gaveWay = background.Wait(0) }).Done()
	wantEqual(t, "CatchUp had ended", gaveWay, true)
	wantEqual(t, "the error of a start that was cut short", s.Pane(toy.Fine).Err, nil)
}

func TestAJobsPanicIsItsError(t *testing.T) {
	job := openToy(t, toy.New(t, toy.Example), stepper.Options{}).Begin(func(context.Context) { panic("broken") })
	<-job.Done()
	wantProblem(t, job.Err(), source.Internal, "broken")
}
