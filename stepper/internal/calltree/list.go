package calltree

import (
	"context"
	"slices"

	"lockstep/stepper/internal/history"
)

// Bounds say how much of a tree to make.
type Bounds struct {
	Depth    int   // levels of children
	Children int   // of one call
	Calls    int   // in all, beyond which only the first level and the way to a step are listed
	Step     int64 // of the run, beyond which nothing is looked at
}

// deepestPath is the most levels that Reveal goes down.
const deepestPath = 1000

// List gives a call its children, or those that come Later than the ones that
// it has. What it has found stands, even if it fails. It moves the machine.
func List(ctx context.Context, t *history.Track, parent *Call, bounds Bounds) error {
	return list(ctx, t, parent, bounds, nil)
}

// Reveal makes the tree of a run with the way down to a step listed: each call
// that the step is in, among its neighbours. It moves the machine.
func Reveal(ctx context.Context, t *history.Track, step int64, bounds Bounds) (*Call, error) {
	root := Root()
	path, err := pathTo(ctx, t, step, deepestPath)
	if err != nil {
		t.Return(0) // no part of the run has been listed
		return root, err
	}
	return root, list(ctx, t, root, bounds, path)
}

// pathTo gives the Step of each call that a step is in, the outermost first, down to some depth.
func pathTo(ctx context.Context, t *history.Track, step int64, depth int) (path []int64, err error) {
	r := &replay{track: t, entered: func(_, _ *Call) error { return nil }}
	r.follows = func(*Call) bool { return len(r.open) <= depth }
	err = r.run(ctx, Root(), 0, step)
	for _, call := range r.open {
		if !call.IsRoot() && call.floor <= t.Machine.Nesting() {
			path = append(path, call.Step)
		}
	}
	return path, err
}

// list is List, and also lists the children of each call on a path.
func list(ctx context.Context, t *history.Track, within *Call, bounds Bounds, path []int64) error {
	from, room := max(within.Later, within.Step+1), bounds.Calls
	if within.Later == 0 {
		within.Children, within.Earlier = nil, false
	}
	within.Later = 0
	had := len(within.Children)
	r := &replay{track: t}
	onPath := func(call *Call) bool {
		_, found := slices.BinarySearch(path, call.Step)
		return found || call == within
	}
	r.follows = func(call *Call) bool {
		if onPath(call) {
			return call.Later == 0
		}
		begun := len(call.Children) > 0
		return call.Text != "" && call.Later == 0 && len(r.open) <= bounds.Depth && (room > 0 || begun)
	}
	r.entered = func(parent, call *Call) error {
		level, count := len(r.open)-2, len(parent.Children)
		if parent == within {
			count -= had
		}
		if len(parent.Children) > 0 {
			call.Previous = parent.Children[len(parent.Children)-1].Step
		}
		// Until the path goes on from here, the oldest children make room for the newest.
		approaching := level < len(path) && onPath(parent) && call.Step <= path[level]
		switch {
		case approaching && count >= bounds.Children/2:
			parent.Children, parent.Earlier = slices.Delete(parent.Children, 0, 1), true
		case !approaching && (count >= bounds.Children || room <= 0 && !onPath(parent)):
			parent.Later = call.Step
			if parent == within {
				return errDone
			}
			return nil
		default:
			room--
		}
		describe(t, call)
		parent.Children = append(parent.Children, call)
		return nil
	}
	return r.run(ctx, within, from, bounds.Step)
}
