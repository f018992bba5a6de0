package unify

import (
	"slices"

	"lockstep/internal/source"
)

// Unifier solves equations. The zero value is ready to use.
type Unifier struct {
	// Trail lists the variables that have been given values, oldest first.
	Trail []*Var
	// Postponed lists the equations that are outside the pattern fragment.
	Postponed *Constraint
	// Clash says why the latest equation has no solution, if it has none.
	Clash Clash

	Now   int64       // stamped on each new variable
	Cause source.Span // stamped on each new constraint

	pending []equation
	scan    []Term
}

type equation struct{ left, right Term }

// Constraint is a list of postponed equations, latest first. It is never changed.
type Constraint struct {
	Left, Right Term
	Cause       source.Span
	Next        *Constraint

	waitsFor []*Var // it is tried again when one of these gets a value
}

// Clash is two terms that cannot be made equal.
type Clash struct {
	Reason      Reason
	Left, Right Term
}

// Reason is a kind of clash.
type Reason uint8

// The reasons.
const (
	Different Reason = iota // the heads are rigid, and differ
	Occurs                  // the variable Left would have to contain itself, as Right does
	Escapes                 // the variable Left would have to mention Right, which is not in its scope
)

// Mark is a state of a Unifier that it can return to.
type Mark struct {
	trail     int
	postponed *Constraint
}

// Mark notes the present state.
func (u *Unifier) Mark() Mark { return Mark{len(u.Trail), u.Postponed} }

// Undo takes back all that has been done since a mark.
func (u *Unifier) Undo(to Mark) {
	for _, x := range u.Trail[to.trail:] {
		x.Value = nil
	}
	u.Trail, u.Postponed = u.Trail[:to.trail], to.postponed
}

// NewVar makes a logic variable of a closed type.
func (u *Unifier) NewVar(name string, a Term) *Var { return u.NewVarFor(&Binder{name, a}) }

// NewVarFor makes a logic variable for a binder whose type is closed.
func (u *Unifier) NewVarFor(x *Binder) *Var { return &Var{Binder: x, Born: u.Now} }

func (u *Unifier) bind(x *Var, value Term) {
	x.Value = value
	u.Trail = append(u.Trail, x)
}

// Unify makes two terms of one classifier equal, but for the constraints that
// it postpones. If it fails, it may have given values to some variables.
func (u *Unifier) Unify(left, right Term) bool {
	bound := len(u.Trail)
	if !u.solve(left, right) {
		return false
	}
	for u.Postponed != nil && len(u.Trail) > bound {
		bound = len(u.Trail)
		if !u.wake() {
			return false
		}
	}
	return true
}

func (c *Constraint) isDue() bool {
	return slices.ContainsFunc(c.waitsFor, func(x *Var) bool { return x.Value != nil })
}

// wake tries again each constraint that has learnt something.
func (u *Unifier) wake() bool {
	var oldestDue *Constraint
	for c := u.Postponed; c != nil; c = c.Next {
		if c.isDue() {
			oldestDue = c
		}
	}
	if oldestDue == nil {
		return true
	}
	var newer []Constraint
	for c := u.Postponed; c != oldestDue.Next; c = c.Next {
		newer = append(newer, *c)
	}
	u.Postponed = oldestDue.Next
	defer func(cause source.Span) { u.Cause = cause }(u.Cause)
	for _, c := range slices.Backward(newer) {
		u.Cause = c.Cause
		if !c.isDue() {
			c.Next, u.Postponed = u.Postponed, &c
		} else if !u.solve(c.Left, c.Right) {
			return false
		}
	}
	return true
}

func (u *Unifier) solve(left, right Term) bool {
	u.pending = u.pending[:0]
	for u.simplify(Resolve(left), Resolve(right)) {
		if len(u.pending) == 0 {
			return true
		}
		next := u.pending[len(u.pending)-1]
		u.pending = u.pending[:len(u.pending)-1]
		left, right = next.left, next.right
	}
	return false
}

func (u *Unifier) push(left, right Term) { u.pending = append(u.pending, equation{left, right}) }

// simplify solves an equation, replaces it by smaller ones, or postpones it.
func (u *Unifier) simplify(left, right Term) bool {
	if left == right || u.assign(left, right) {
		return true
	}
	f, ms := Spine(left)
	g, ns := Spine(right)
	_, leftIsLam := left.(*Lam)
	_, rightIsLam := right.(*Lam)
	_, leftIsFlexible := f.(*Var)
	_, rightIsFlexible := g.(*Var)
	p, leftIsPi := left.(*Pi)
	q, rightIsPi := right.(*Pi)
	switch {
	case leftIsLam || rightIsLam:
		u.push(atNewVariable(left), atNewVariable(right))
	case leftIsFlexible || rightIsFlexible:
		return u.flexible(left, right)
	case leftIsPi && rightIsPi:
		u.push(p.Body, q.Body)
		u.push(p.Type, q.Type)
	case f == g && len(ms) == len(ns):
		for i := len(ms) - 1; i >= 0; i-- {
			u.push(ms[i], ns[i])
		}
	case definedAt(f) > definedAt(g):
		u.push(Apply(f.(*Const).Definition, ms...), right)
	case definedAt(g) >= 0:
		u.push(left, Apply(g.(*Const).Definition, ns...))
	default:
		u.Clash = Clash{Different, left, right}
		return false
	}
	return true
}

// definedAt is the index of a defined constant, or -1. The later of two is
// unfolded first, since it may be defined by the earlier.
func definedAt(head Term) int {
	c, isConst := head.(*Const)
	if !isConst || c.Definition == nil {
		return -1
	}
	return c.Index
}

// atNewVariable is M x, under a binder for x.
func atNewVariable(m Term) Term {
	lam, isLam := m.(*Lam)
	if isLam {
		return lam.Body
	}
	return Apply(Weaken(m, 1), Bound(0))
}

// assign solves X = M where that needs no more than the occurs check. Of two
// variables, the younger is given the older as its value.
func (u *Unifier) assign(left, right Term) bool {
	x, leftIsVar := left.(*Var)
	y, rightIsVar := right.(*Var)
	switch {
	case rightIsVar && (!leftIsVar || y.Born >= x.Born):
		x, right = y, left
	case !leftIsVar:
		return false
	}
	value := right.contents()
	if value.loose > 0 || value.hasParams || value.hasVars && u.occurs(x, right) {
		return false
	}
	u.bind(x, right)
	return true
}

func (u *Unifier) postpone(left, right Term) {
	if u.identical(left, right) {
		return
	}
	c := &Constraint{Left: left, Right: right, Cause: u.Cause, Next: u.Postponed}
	for _, side := range []Term{left, right} {
		u.findUnknown(side, func(x *Var) bool {
			c.waitsFor = append(c.waitsFor, x)
			return false
		})
	}
	u.Postponed = c
}

// identical reports whether two terms are equal as they stand.
func (u *Unifier) identical(left, right Term) bool {
	for pending := []equation{{left, right}}; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		left, right := Expose(next.left), Expose(next.right)
		f, ms := Spine(left)
		g, ns := Spine(right)
		_, leftIsLam := left.(*Lam)
		_, rightIsLam := right.(*Lam)
		switch {
		case left == right:
		case leftIsLam || rightIsLam:
			pending = append(pending, equation{atNewVariable(left), atNewVariable(right)})
		case f != g || len(ms) != len(ns):
			return false
		default:
			for i := range ms {
				pending = append(pending, equation{ms[i], ns[i]})
			}
		}
	}
	return true
}

// occurs reports whether x may occur in t. It does not reduce, so it can be wrong if it says yes.
func (u *Unifier) occurs(x *Var, t Term) bool {
	return u.findUnknown(t, func(y *Var) bool { return y == x })
}

// findUnknown looks through a term for a variable with no value that passes a test.
func (u *Unifier) findUnknown(t Term, test func(*Var) bool) bool {
	const small = 1 << 16     // a search that finds more forks than this may be meeting shared ones again
	var visited map[*App]bool // the forks that it has met since
	forks, stack := 0, append(u.scan[:0], t)
	for len(stack) > 0 {
		t, stack = stack[len(stack)-1], stack[:len(stack)-1]
		switch t := follow(t).(type) { // partial
		case *Var:
			if test(t) {
				return true
			}
		case *Pi:
			if t.hasVars {
				stack = append(stack, t.Type, t.Body)
			}
		case *Lam:
			if t.hasVars {
				stack = append(stack, t.Type, t.Body)
			}
		case *App:
			if !t.hasVars || visited != nil && visited[t] {
				continue
			}
			stack = append(append(stack, t.Head), t.Args...)
			if len(t.Args) > 1 {
				forks++
			}
			if forks == small {
				visited = map[*App]bool{}
			}
			if forks > small && len(t.Args) > 1 {
				visited[t] = true
			}
		}
	}
	u.scan = stack
	return false
}
