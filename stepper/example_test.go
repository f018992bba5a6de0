package stepper_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"lockstep/compiler"
	"lockstep/stepper"
)

// A program can embed Lockstep: compile a text, debug it, and compare machines.
func Example() {
	const text = `double = fix f. lam x. case x of z => z | s y => s (s (f y));
double (s z)`
	program, err := compiler.CompileText("double.mml", text, compiler.Options{})
	if err != nil {
		log.Fatal(err)
	}
	ctx, options := context.Background(), stepper.Options{Machines: []string{"cls", "cont"}}
	session, err := stepper.Open(program, options)
	if err != nil {
		log.Fatal(err)
	}
	for _, command := range []string{"break apply", "continue", "machine cont", "step", "print x"} {
		reply, err := session.Execute(ctx, command)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(reply.Text)
	}
	session.Close()

	if err := stepper.Trace(ctx, os.Stdout, program, options, stepper.TraceOptions{Events: true}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Breakpoint 1: instruction apply of cls
	// cls step 6, next c_apply (breakpoint 1) at double.mml:2:1
	// cont step 9, next st_app2 at double.mml:2:1
	// cont step 10, next st_case at double.mml:1:24
	// x = 1
	//    1  call double 1                    at double.mml:1:17
	//    2  branch s y                       at double.mml:1:24
	//    3  call double 0                    at double.mml:1:17
	//    4  branch z                         at double.mml:1:24
	//    5  halt 2
}

// A client such as an editor uses the typed methods, and parses no text.
func ExampleSession_Move() {
	const text = `fun fact n =
  if n = 0 then 1
  else n * fact (n - 1)
val six = fact 3`
	program, err := compiler.CompileText("fact.sml", text, compiler.Options{})
	if err != nil {
		log.Fatal(err)
	}
	session, err := stepper.Open(program, stepper.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer session.Close()
	if _, err := session.SetBreakpoint(stepper.Location{Line: 3}, stepper.BreakOptions{Condition: "n = 1"}); err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	stop, err := session.Move(ctx, stepper.Continue, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(stop.Reason == stepper.AtBreakpoint, stop.Span.Position().Line)
	stack, err := session.Stack(ctx, 10)
	if err != nil {
		log.Fatal(err)
	}
	for _, frame := range stack.Frames {
		fmt.Println(frame.Call)
	}
	// Output:
	// true 3
	// fact 1
	// fact 2
	// fact 3
}
