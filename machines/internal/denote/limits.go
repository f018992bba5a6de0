package denote

import (
	"runtime"

	"lockstep/internal/ir/phoas"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// limits ends an evaluation that takes too long or too much memory.
type limits struct {
	maxSteps, maxMemory int64
	steps               int64
	depth               int
}

// stop abandons the evaluation.
func stop(outcome *machine.Outcome) { panic(outcome) }

func (l *limits) step(at *phoas.Form) {
	const betweenMeasures = 1 << 18
	l.steps++
	if l.maxSteps > 0 && l.steps > l.maxSteps {
		stop(&machine.Outcome{Error: source.Errorf(source.Limit, at.Node.Where(),
			"step limit reached: the run takes more than %d steps (--max-steps)", l.maxSteps)})
	}
	if l.maxMemory > 0 && l.steps%betweenMeasures == 0 && memoryInUse() > l.maxMemory {
		runtime.GC() // garbage does not count, and it takes two collections to free a stack
		runtime.GC()
		if memoryInUse() > l.maxMemory {
			stop(machine.OutOfMemory(at.Node.Where(), l.maxMemory))
		}
	}
}

func memoryInUse() int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc + stats.StackInuse)
}

// operand is the value of part i of a term, which is not in tail position. Go
// bounds the stack of a goroutine, so a deep recursion goes on in another.
func (d *denoter) operand(t term, i int) value.Value {
	const depthPerStack = 1 << 12
	d.depth++
	defer func() { d.depth-- }()
	if d.depth%depthPerStack != 0 {
		return d.denote(t.Part(i))
	}
	outcome := d.onNewStack(t.Part(i))
	if outcome.Error != nil {
		stop(outcome)
	}
	return outcome.Result
}

// onNewStack evaluates a term in a new goroutine, and waits for it to finish or stop.
func (d *denoter) onNewStack(t term) *machine.Outcome {
	done := make(chan *machine.Outcome)
	go func() {
		defer func() {
			switch caught := recover().(type) {
			case nil:
			case *machine.Outcome:
				done <- caught
			default:
				done <- &machine.Outcome{Error: source.Recovered("denote", caught)}
			}
		}()
		done <- &machine.Outcome{Result: d.denote(t)}
	}()
	return <-done
}
