package cmd_test

import (
	"os/exec"
	"strings"
	"testing"
)

func TestEndlessAllocationUnderASystemLimit(t *testing.T) {
	for _, program := range []string{`fun f s = f (s ^ s) val _ = f "a"`, `fun f l = f (1 :: l) val _ = f []`} {
		command := exec.Command("sh", "-c", `ulimit -v 2500000 && exec lockstep run --lang sml -e "$0"`, program)
		output, _ := command.CombinedOutput()
		if status := command.ProcessState.ExitCode(); status != 3 || !strings.Contains(string(output), "memory limit reached") {
			t.Errorf("%s: status %d, with %.300s", program, status, output)
		}
	}
}
