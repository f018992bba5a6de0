package phoas

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/phoas"
)

// Unlet removes each let that can go without dropping, repeating or reordering
// any work: one that
//
//   - binds a constant or another variable;
//   - binds a value, or binds by name, and is used at most once; or
//   - is used once, as the very first thing that its body evaluates.
func Unlet(program *core.Program) *core.Program {
	return transform(program, func(d *phoas.DeBruijn) term {
		u := usages{}
		u.count(phoas.FromDeBruijn[*usage](d), 0)
		return u.unlet(phoas.FromDeBruijn[result](d))
	})
}

// usage is how the variable of a let is used. It is also the tag that counts.
type usage struct {
	count   int
	delays  int  // around the let: functions, and other things that may run many times
	delayed bool // a use is inside one more of those
	value   bool // the let binds a value, which takes no work
	first   bool // the let's body does no work before it evaluates the variable
}

type usages map[*core.Var]*usage

// summary is what a term does when it is evaluated.
type summary struct {
	value bool     // no work at all
	early []*usage // the variables that it evaluates before any work
}

// mostEarly bounds a summary, so that wide tuples do not make counting quadratic.
const mostEarly = 8

// count fills in the usage of every let in t, in one traversal.
func (u usages) count(t phoas.Term[*usage], delays int) summary {
	switch node := t.Node.(type) { // partial
	case *core.Use:
		if t.Var == nil {
			return summary{value: isAtom(t.Form)}
		}
		t.Var.count++
		t.Var.delayed = t.Var.delayed || delays > t.Var.delays
		return summary{isAtom(t.Form), []*usage{t.Var}}
	case *core.Let:
		bound := u.count(t.Part(0), delays)
		used := &usage{delays: delays, value: bound.value}
		u[node.Var] = used
		for _, early := range u.count(t.Part(1, used), delays).early {
			used.first = used.first || early == used
		}
		if bound.value {
			return summary{} // it may be dropped or moved, so no work may move into it
		}
		return bound
	case *core.LetName:
		u.count(t.Part(0), delays+1)
		u[node.Var] = &usage{delays: delays}
		u.count(t.Part(1, u[node.Var]), delays)
		return summary{}
	}
	strict, builds := strictParts(t.Form)
	whole := summary{value: true}
	for i, binders := range t.Binders {
		part := u.count(t.Part(i, make([]*usage, len(binders))...), delays+delay(t.Node, i))
		if i < strict && whole.value {
			whole.early = append(whole.early, part.early[:min(len(part.early), mostEarly-len(whole.early))]...)
			whole.value = part.value
		}
	}
	whole.value = whole.value && builds
	return whole
}

// strictParts says how many of its first parts a form evaluates at once, in
// order, and whether it then only builds a value.
func strictParts(form *phoas.Form) (strict int, builds bool) {
	switch node := form.Node.(type) {
	case *core.Const, *core.Succ, *core.Tuple, *core.Construct, *core.Project:
		return len(form.Binders), true
	case *core.App, *core.Prim, *core.Raise, *core.Contents, *core.Jump:
		return len(form.Binders), false
	case *core.Switch:
		return 1, false
	case *core.Lam:
		return 0, true
	case *core.TypeLam:
		return 0, !node.Implicit
	case *core.Use, *core.TypeApp, *core.Let, *core.LetName, *core.Fix, *core.LetRec,
		*core.Case, *core.NewTag, *core.Exception, *core.Handle, *core.Join, *core.Chosen:
	}
	return 0, false
}

// delay is 1 if part i of a node may run many times each time that the node does.
func delay(node core.Expr, i int) int {
	switch node := node.(type) {
	case *core.Lam, *core.TypeLam, *core.Fix:
		return 1
	case *core.LetRec:
		if i < len(node.Bound) {
			return 1
		}
	case *core.Use, *core.Const, *core.Succ, *core.Tuple, *core.Project, *core.Construct, *core.App,
		*core.TypeApp, *core.Let, *core.Case, *core.Prim, *core.NewTag, *core.Exception, *core.Raise,
		*core.Handle, *core.Switch, *core.Join, *core.Jump, *core.Chosen, *core.Contents:
	case *core.LetName: // count sees to it
	}
	return 0
}

func (u usages) unlet(t term) term {
	var v *core.Var
	switch node := t.Node.(type) { // partial
	case *core.Let:
		v = node.Var
	case *core.LetName:
		v = node.Var
	default:
		return phoas.Map(t, u.unlet)
	}
	bound := u.unlet(t.Part(0))
	if replacement := phoas.Squash(bound); u[v].removable(v, replacement.Form) {
		return u.unlet(t.Part(1, replacement))
	}
	return phoas.Map(t, u.unlet).With(bound)
}

// removable reports whether bound may take the place of v.
func (used *usage) removable(v *core.Var, bound *phoas.Form) bool {
	switch node := bound.Node.(type) { // partial
	case *core.TypeLam:
		if node.Implicit { // it has no effect, and can stand only under a let
			return used.count == 0
		}
	case *core.NewTag: // a tag is always named
		return false
	case *core.Use:
		if v.Kind == core.Global && node.Var.Kind == core.Local { // every closure would have to capture it
			return false
		}
	}
	switch {
	case isAtom(bound):
		return true
	case v.Kind == core.ByName:
		return used.count <= 1
	case used.count == 0:
		return used.value
	case used.count > 1 || v.Kind == core.Global:
		return false
	}
	return used.first || used.value && !used.delayed
}
