package stepper_test

import (
	"os/exec"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/machines"
	"lockstep/stepper"
)

// leaders lists the machines that can run here.
func leaders() (names []string) {
	_, missing := exec.LookPath("cc")
	for _, kind := range machines.All() {
		if !kind.NeedsTool || missing == nil {
			names = append(names, kind.Name)
		}
	}
	return names
}

// expectReplies gives each command, and looks in its reply for what follows the arrow.
func expectReplies(t *testing.T, s *stepper.Session, script string) {
	t.Helper()
	for line := range strings.Lines(strings.TrimSpace(script)) {
		command, want, _ := strings.Cut(strings.TrimSpace(line), " → ")
		reply, err := s.Execute(t.Context(), command)
		if err != nil {
			reply.Text = "error: " + err.Error()
		}
		if !strings.Contains(reply.Text, want) || err != nil && want == "" {
			t.Fatalf("%s gives\n%s\nwhich lacks %q", command, reply.Text, want)
		}
	}
}

const finishing = `exception Stop of int
fun sq x = x * x
fun add a b =
  a + sq b + 0
fun fail n = if n > 0 then raise Stop n else n
val a = add 1 2 + add 10 3
val b = fail 7 handle Stop _ => 0
val c = map sq [5]
val d = hd [] handle Empty => size "ab"
fun last (xs : int list) = List.last xs
val e = 1 + last []
`

func TestFinishAndRaisesWhicheverMachineLeads(t *testing.T) {
	for _, name := range leaders() {
		t.Run(name, func(t *testing.T) {
			expectReplies(t, sessionOfText(t, "a.sml", finishing, name), `
				tbreak add
				continue → call add
				finish → returned 5
				tbreak sq
				continue → call sq 3
				finish → returned 9
				finish → returned 19
				tbreak fail
				continue
				finish → raised Stop 7
				tbreak sq
				continue
				finish → returned 25
				break raise Nothing → error: lockstep: error: there is no exception
				break SOME → error
				break String.sub → error
				break List.nth → error
				break raise Empty → any raise of Empty
				tbreak size → primitive size
				run → raise Empty
				continue → (breakpoint 6) at a.sml:9:31
				delete
				break raise Stop
				reverse-continue → raise Stop 7
				continue → halted at a.sml:10:28 (uncaught exception Empty)
				print xs → xs = []
				where → last []`)
		})
	}
}

func TestOptimisedCodeEndsInTheSourcesFrames(t *testing.T) {
	p, err := compiler.CompileText("a.sml", finishing, compiler.Options{Optimize: true})
	if err != nil {
		t.Fatal(err)
	}
	s, err := stepper.Open(p, stepper.Options{Machines: []string{"hoisted"}})
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	expectReplies(t, s, `
		continue → halted at a.sml:10:28
		print xs → xs = []
		where → last []`)
}
