package tui

import (
	"context"
	"slices"

	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

// callsView shows the tree of the run's calls, over the source of the one that is selected.
type callsView struct {
	plainView
	plainPane
	session *stepper.Session
	shared  *sharedPanes
	machine string // whose steps the tree counts in

	about    *stepper.About // of the subject that the tree is of
	tree     stepper.CallTree
	unfolded map[int64]bool // by a call's Step
	cursor   callKey
	outdated bool // the run has moved since the cursor was put at the present

	// What was last drawn.
	top   int
	area  canvas.Rect
	drawn []callKey // for each row of area
}

// callRow is a call, or stands for some of a call's children.
type callRow struct {
	kind         rowKind
	call, parent *stepper.CallNode
	depth        int
}

type rowKind uint8

const (
	oneCall      rowKind = iota
	earlierCalls         // than the parent's Children
	laterCalls
	unseenCalls // in the part of the run that has not been looked at
)

// callKey names a row in a way that outlives its tree.
type callKey struct {
	kind rowKind
	step int64
}

func (r callRow) key() callKey {
	if r.kind == oneCall {
		return callKey{oneCall, r.call.Step}
	}
	return callKey{r.kind, r.parent.Step}
}

func (*callsView) name() string         { return "calls" }
func (v *callsView) first() pane        { return v }
func (v *callsView) machines() []string { return []string{v.machine} }
func (v *callsView) reset()             { v.outdated = true }

func (v *callsView) hints(focus pane) []hint {
	if focus != v {
		return []hint{{"c", "continue", 4}, {"b", "break", 2}, {"/", "find", 2}, {"w", "pane", 2}}
	}
	return []hint{{"↓", "select", 2}, {"enter", "go to it", 1}, {"/", "find", 1}, {"s", "source", 2}, {"a", "call", 6}, {"z", "zoom", 7}}
}

func (v *callsView) arrange(f *frame, body canvas.Rect, _ pane) []slot {
	if row, ok := v.selected(); ok && row.kind == oneCall && v.about == f.about {
		f.preview = row.call.At
	}
	var source canvas.Rect
	if body.H >= 14 {
		body, source = body.CutBottom(body.H / 3)
	}
	return []slot{{v, body}, {&v.shared.source, source}}
}

// rows lists what shows, were there room.
func (v *callsView) rows() (rows []callRow) {
	var add func(parent *stepper.CallNode, depth int)
	add = func(parent *stepper.CallNode, depth int) {
		if parent.Earlier {
			rows = append(rows, callRow{kind: earlierCalls, parent: parent, depth: depth})
		}
		for _, call := range parent.Children {
			rows = append(rows, callRow{oneCall, call, parent, depth})
			if v.isUnfolded(call) {
				add(call, depth+1)
			}
		}
		if parent.Later != 0 {
			rows = append(rows, callRow{kind: laterCalls, parent: parent, depth: depth})
		}
	}
	if v.tree.Root == nil {
		return nil
	}
	add(v.tree.Root, 0)
	if v.tree.Seen != stepper.End {
		rows = append(rows, callRow{kind: unseenCalls, parent: v.tree.Root})
	}
	return rows
}

func (v *callsView) isUnfolded(call *stepper.CallNode) bool {
	return v.unfolded[call.Step] && len(call.Children) > 0
}

func (v *callsView) cursorIn(rows []callRow) int {
	return max(slices.IndexFunc(rows, func(row callRow) bool { return row.key() == v.cursor }), 0)
}

func (v *callsView) selected() (callRow, bool) {
	rows := v.rows()
	if len(rows) == 0 {
		return callRow{}, false
	}
	return rows[v.cursorIn(rows)], true
}

// present is the step of the tree's machine, which is End once the run is over.
func (v *callsView) present() (step int64, known bool) {
	switch state := v.session.Pane(v.machine); {
	case !ready(state):
		return 0, false
	case state.Machine.Outcome() != nil:
		return stepper.End, true
	default:
		return state.Machine.Clock().Steps, true
	}
}

// prepare makes the tree of a new run, and unfolds the way to the present after a move.
func (v *callsView) prepare(a actions) {
	if about := v.session.Subject().About(); about != v.about {
		v.about, v.tree, v.unfolded, v.cursor, v.outdated = about, stepper.CallTree{}, map[int64]bool{}, callKey{}, true
	}
	step, known := v.present()
	if !v.outdated || !known {
		return
	}
	v.outdated = false
	if v.listsTheWayTo(step) {
		v.selectCallAt(step)
	} else {
		v.reveal(a, step, stepper.Nearby)
	}
}

// wayTo lists the calls that a step is in, as far as the tree has them.
func (v *callsView) wayTo(step int64) (way []*stepper.CallNode) {
	for call := v.tree.Root; call != nil; {
		way = append(way, call)
		at := slices.IndexFunc(call.Children, func(child *stepper.CallNode) bool { return child.Contains(step) })
		if at < 0 {
			break
		}
		call = call.Children[at]
	}
	return way
}

func (v *callsView) listsTheWayTo(step int64) bool {
	way := v.wayTo(step)
	if len(way) == 0 || step >= v.tree.Seen {
		return false
	}
	last := way[len(way)-1]
	listed := !last.Inner || len(last.Children) > 0 || last.IsRoot()
	return listed && !last.Earlier && (last.Later == 0 || step <= last.Later)
}

// selectCallAt puts the cursor on the innermost call that a step is in, or else on the next call.
func (v *callsView) selectCallAt(step int64) {
	way := v.wayTo(step)
	last := way[len(way)-1]
	for _, call := range way[:len(way)-1] {
		v.unfolded[call.Step] = true
	}
	v.cursor = callKey{oneCall, last.Step}
	if last.IsRoot() {
		if at := slices.IndexFunc(last.Children, func(call *stepper.CallNode) bool { return call.Step >= step }); at >= 0 {
			v.cursor.step = last.Children[at].Step
		}
	}
}

// reveal makes the tree again, with the way down to a step.
func (v *callsView) reveal(a actions, step int64, reach stepper.Reach) {
	a.run(running, func(ctx context.Context) func() {
		tree, err := v.session.CallTree(ctx, step, reach)
		return func() { v.adopt(a, tree, err) }
	})
}

func (v *callsView) adopt(a actions, tree stepper.CallTree, err error) {
	if err != nil {
		a.fail("calls", err)
		return
	}
	if v.tree.Root != nil && v.tree.Seen == tree.Seen {
		graft(tree.Root, v.tree.Root)
	}
	v.tree = tree
	v.selectCallAt(tree.Revealed)
}

// graft keeps what had been listed of an older tree of the same run.
func graft(call, old *stepper.CallNode) {
	if len(call.Children) == 0 {
		call.Children, call.Earlier, call.Later = old.Children, old.Earlier, old.Later
		return
	}
	for _, child := range call.Children {
		if at := slices.IndexFunc(old.Children, func(other *stepper.CallNode) bool { return other.Step == child.Step }); at >= 0 {
			graft(child, old.Children[at])
		}
	}
}

// list lists more of a call's children, and selects the first of them.
func (v *callsView) list(a actions, parent *stepper.CallNode) {
	had := len(parent.Children)
	a.run(running, func(ctx context.Context) func() {
		err := v.session.ListCalls(ctx, &v.tree, parent)
		return func() {
			if err != nil {
				a.fail("calls", err)
			} else if len(parent.Children) > had {
				v.unfolded[parent.Step], v.cursor = true, callKey{oneCall, parent.Children[had].Step}
			}
		}
	})
}

func (v *callsView) move(by int) {
	if rows := v.rows(); len(rows) > 0 {
		v.cursor = rows[max(0, min(v.cursorIn(rows)+by, len(rows)-1))].key()
	}
}

func (v *callsView) scroll(_ actions, _, _, rows int) { v.move(rows) }

// jump goes to the next call at the same depth or further out, or the one before.
func (v *callsView) jump(_ actions, places int) {
	rows, direction := v.rows(), max(-1, min(places, 1))
	from := v.cursorIn(rows)
	for at := from + direction; places != 0 && 0 <= at && at < len(rows); at += direction {
		if rows[at].depth <= rows[from].depth {
			v.cursor, places = rows[at].key(), places-direction
		}
	}
}

// unfold goes into the selected call, or lists the calls that the selected row stands for.
func (v *callsView) unfold(a actions) {
	switch row, ok := v.selected(); {
	case !ok:
	case row.kind == unseenCalls:
		v.reveal(a, v.tree.Seen, stepper.WholeRun)
	case row.kind == laterCalls:
		v.list(a, row.parent)
	case row.kind == earlierCalls:
		v.reveal(a, row.parent.Children[0].Previous+1, stepper.Nearby)
	case !row.call.Inner:
		a.say(canvas.Quiet, "This call makes no other call of your functions. Enter goes to it.")
	case len(row.call.Children) == 0:
		v.list(a, row.call)
	default:
		v.unfolded[row.call.Step] = true
		v.move(1)
	}
}

// fold folds the selected call, or else the one that it is in.
func (v *callsView) fold() {
	switch row, ok := v.selected(); {
	case !ok:
	case row.kind == oneCall && v.isUnfolded(row.call):
		v.unfolded[row.call.Step] = false
	case !row.parent.IsRoot():
		v.unfolded[row.parent.Step], v.cursor = false, callKey{oneCall, row.parent.Step}
	}
}

func (v *callsView) activate(a actions) {
	row, ok := v.selected()
	if !ok || row.kind != oneCall {
		v.unfold(a)
		return
	}
	a.visit("", func(ctx context.Context) (stepper.Stop, error) { return v.session.GotoCall(ctx, row.call) })
}

// click selects a row. On one that is selected it unfolds or folds.
func (v *callsView) click(a actions, x, y int) bool {
	if !v.area.Contains(x, y) || y-v.area.Y >= len(v.drawn) {
		return false
	}
	row, _ := v.selected()
	switch key := v.drawn[y-v.area.Y]; {
	case key != row.key():
		v.cursor = key
	case row.kind == oneCall && v.isUnfolded(row.call):
		v.fold()
	default:
		v.unfold(a)
	}
	return false
}

func (v *callsView) location(f *frame) stepper.Location {
	if !f.preview.Known() {
		return stepper.Location{}
	}
	return f.lineLocation(f.preview.File, f.preview.Position().Line)
}

// search looks through all of the run's calls, folded or not.
func (v *callsView) search(a actions, p pattern) {
	row, ok := v.selected()
	if !ok {
		p.tell(a, false, false, "the calls")
		return
	}
	from := row.key().step + 1
	a.run(running, func(ctx context.Context) func() {
		step, err := v.session.FindCall(ctx, v.tree, from, p.text)
		wrapped := err == nil && step < 0
		if wrapped {
			step, err = v.session.FindCall(ctx, v.tree, 0, p.text)
		}
		tree := v.tree
		tree.Revealed = step + 1
		if err == nil && step >= 0 && !v.listsTheWayTo(step+1) {
			tree, err = v.session.CallTree(ctx, step+1, stepper.Nearby)
		}
		return func() {
			p.tell(a, step >= 0, wrapped, "the calls")
			if step >= 0 || err != nil {
				v.adopt(a, tree, err)
			}
			if step >= 0 && err == nil && v.cursor.step != step {
				a.say(canvas.Notice, "The match is inside this call, deeper than the tree unfolds at once.")
			}
		}
	})
}
