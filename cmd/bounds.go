package cmd

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"lockstep/stepper"
)

// The default bounds on steps.
const (
	traceSteps   = 100_000
	compareSteps = 100_000_000 // also for one command of a script
)

// bounds are the limits on a run.
type bounds struct {
	steps  uint64
	memory byteSize
}

func addBounds(command *cobra.Command, steps uint64) *bounds {
	b := addMemoryBound(command)
	command.Flags().Uint64Var(&b.steps, "max-steps", steps, "stop after `N` steps; 0 for no bound")
	return b
}

func addMemoryBound(command *cobra.Command) *bounds {
	b := &bounds{memory: byteSize{2 << 30, "2GiB"}}
	command.Flags().Var(&b.memory, "max-memory", "stop a run that needs more than `SIZE`; 0 for no bound")
	return b
}

// options are those of a run on the standard streams, within the bounds.
func (b *bounds) options(console *console, names ...string) stepper.Options {
	return stepper.Options{
		Machines: names,
		Stdin:    os.Stdin, Stdout: console.stdout, Stderr: console.stderr,
		MaxSteps: int64(min(b.steps, math.MaxInt64)), MaxMemory: b.heapBound(),
		Progress: func(steps int64) { console.progress(fmt.Sprintf("%d steps; Ctrl-C stops", steps)) },
	}
}

// unbounded is the addressRoom of a process that has no limit.
const unbounded = math.MaxInt64

// heapBound is --max-memory, or less if the system would refuse that much, which
// Go does not survive. A run may hold the bound, and as much again in garbage
// and in the one allocation that passes it.
func (b *bounds) heapBound() int64 {
	const mebibyte = 1 << 20
	room := addressRoom()
	if room == unbounded {
		return b.memory.bytes
	}
	bound := max(room/3/mebibyte, 1) * mebibyte
	return min(cmp.Or(b.memory.bytes, bound), bound)
}

// byteSize is a flag such as 512MiB.
type byteSize struct {
	bytes int64
	text  string
}

func (s *byteSize) String() string { return s.text }
func (s *byteSize) Type() string   { return "size" }

var sizeUnits = map[string]float64{
	"": 1, "B": 1, "K": 1 << 10, "M": 1 << 20, "G": 1 << 30, "T": 1 << 40,
	"KIB": 1 << 10, "MIB": 1 << 20, "GIB": 1 << 30, "TIB": 1 << 40, "KB": 1e3, "MB": 1e6, "GB": 1e9, "TB": 1e12,
}

func (s *byteSize) Set(text string) error {
	unit := strings.TrimLeft(text, "0123456789.")
	count, err := strconv.ParseFloat(strings.TrimSuffix(text, unit), 64)
	scale, known := sizeUnits[strings.ToUpper(strings.TrimSpace(unit))]
	if err != nil || !known || count*scale > 1<<60 {
		return errors.New("expected a size such as 512MiB or 2GiB")
	}
	s.bytes, s.text = int64(math.Ceil(count*scale)), text
	return nil
}
