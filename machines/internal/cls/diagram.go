package cls

import (
	"slices"

	"lockstep/internal/machine"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/show"
)

// Diagram draws the environments and closures that are within reach of the
// current environment, the top of S and the top of Ξ.
func (m *Machine) Diagram(limit int) []machine.Box {
	const textLimit = 40
	d := &diagram{State: m.names.State(m.Observer, machine.ViewOptions{Limit: textLimit}), limit: limit, boxOf: map[thing]int{}}
	_, current := m.place()
	if m.P.Len() > 0 && m.P.Top().Op == Eval {
		current = *m.Envs.Top()
	}
	roots := []thing{{env: current}}
	for _, w := range m.atHand() {
		roots = append(roots, closuresIn(w)...)
	}
	for depth := range min(m.Envs.Len(), limit) {
		roots = append(roots, thing{env: m.Envs.At(depth)})
	}
	d.findStarts(roots)
	for _, root := range roots {
		// All that one root leads to comes before the next root.
		d.box(root)
		for len(d.boxes) < len(d.things) {
			d.boxes = append(d.boxes, d.draw(d.things[len(d.boxes)]))
		}
	}
	if current != nil && len(d.boxes) > 0 {
		d.boxes[0].Current = true
	}
	return d.boxes
}

// thing is an environment or a closure. The zero thing is the empty
// environment, which has no box.
type thing struct {
	env     *heap.Env
	closure *heap.Closure
}

type diagram struct {
	*show.State
	limit int
	// starts has the environments that start a box. Any other is only the
	// outer part of one environment, and is drawn inside that one's box.
	starts map[*heap.Env]bool
	things []thing
	boxOf  map[thing]int
	boxes  []machine.Box
}

// mostRows is the most entries in one box.
const mostRows = 8

func (d *diagram) findStarts(roots []thing) {
	d.starts = map[*heap.Env]bool{}
	seen := map[*heap.Env]bool{nil: true}
	for queue := slices.Clone(roots); len(queue) > 0 && len(seen) < 2*mostRows*d.limit; queue = queue[1:] {
		env := queue[0].env
		if queue[0].closure != nil {
			env = queue[0].closure.Env
		}
		d.starts[env] = true
		for ; !seen[env]; env = env.Outer {
			seen[env] = true
			queue = append(queue, closuresIn(env.Value)...)
		}
		d.starts[env] = true // two chains meet here
	}
}

// box gives the index of a thing's box, or -1 if there is no room for it.
func (d *diagram) box(t thing) int {
	index, known := d.boxOf[t]
	switch {
	case known:
		return index
	case t == thing{} || len(d.things) >= d.limit:
		return -1
	}
	d.boxOf[t] = len(d.things)
	d.things = append(d.things, t)
	return len(d.things) - 1
}

func (d *diagram) draw(t thing) machine.Box {
	if c := t.closure; c != nil {
		return machine.Box{Title: d.Value(c), Closure: true, Rows: []machine.BoxRow{
			{Text: d.Written(c.Term), Target: -1},
			{Text: "in " + show.EnvName(c.Env), Target: d.box(thing{env: c.Env})},
		}}
	}
	box := machine.Box{Title: show.EnvName(t.env)}
	env := t.env
	for ; env != nil && len(box.Rows) < mostRows && (env == t.env || !d.starts[env]); env = env.Outer {
		box.Rows = append(box.Rows, machine.BoxRow{Text: d.Entry(env), Target: -1})
		for _, inner := range closuresIn(env.Value) {
			if inner.closure != env.Value {
				box.Rows = append(box.Rows, machine.BoxRow{Text: "  " + d.Value(inner.closure)})
			}
			box.Rows[len(box.Rows)-1].Target = d.box(inner)
		}
	}
	if env != nil {
		box.Rows = append(box.Rows, machine.BoxRow{Text: "then " + show.EnvName(env), Target: d.box(thing{env: env})})
	}
	return box
}

// closuresIn finds the first few closures at or near the top of a value.
func closuresIn(w value.Value) (found []thing) {
	const mostFound, mostSeen = 3, 16
	queue := []value.Value{w}
	for i := 0; i < min(len(queue), mostSeen) && len(found) < mostFound; i++ {
		switch w := queue[i].(type) { // partial
		case *heap.Closure:
			found = append(found, thing{closure: w})
		case *value.Tuple:
			queue = append(queue, w.Items...)
		case *value.Data:
			queue = append(queue, w.Fields...)
		case *value.Ref:
			queue = append(queue, w.Get())
		}
	}
	return found
}
