package match

import (
	"slices"
	"strconv"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
)

// emitter turns a tree into code, from the top down.
type emitter struct {
	*match
	at     core.At
	hole   *core.Expr // where the next expression goes
	labels map[int]*core.Label
	held   []*part // the parts that have a variable, in the order they got it
}

func (m *match) emit(root *tree, typer *core.Typer) core.Expr {
	var code core.Expr
	e := &emitter{match: m, at: m.source.At, hole: &code, labels: map[int]*core.Label{}}
	m.subject.typ = typer.Of(m.source.Subject)
	e.evaluate(m.subject, m.source.Subject, root)
	for i, leaves := range m.leaves {
		if leaves > 1 {
			e.share(i)
		}
	}
	e.tree(root)
	return code
}

// evaluate binds the subject. A tuple that the patterns take apart is not built.
func (e *emitter) evaluate(p *part, subject core.Expr, root *tree) {
	switch subject := subject.(type) { // partial
	case *core.Use:
		if kind := subject.Var.Kind; kind == core.Local || kind == core.Global {
			p.variable = subject.Var
			return
		}
	case *core.Tuple:
		p.unbuilt = len(p.items) > 0
		if p.unbuilt {
			for i, item := range subject.Items {
				e.evaluate(p.items[subject.Slot(i)], item, root)
			}
			return
		}
	}
	e.let(e.hold(p, root), subject)
}

func (e *emitter) let(v *core.Var, bound core.Expr) {
	let := &core.Let{At: e.at, Var: v, Bound: bound}
	*e.hole, e.hole = let, &let.Body
}

// share makes a Join of an arm.
func (e *emitter) share(i int) {
	arm := e.source.Arms[i]
	e.labels[i] = &core.Label{Name: "arm" + strconv.Itoa(i+1)}
	join := &core.Join{At: core.At{Span: arm.Body.Where()}, Label: e.labels[i], Params: core.PatternVars(nil, arm.Pattern), Bound: arm.Body}
	*e.hole, e.hole = join, &join.Body
}

// hold gives a part a variable, which the caller binds. If next leads straight
// to an arm that names the part, and nothing else leads there, it is that name.
func (e *emitter) hold(p *part, next *tree) *core.Var {
	e.held = append(e.held, p)
	if next != nil && next.clause != nil && e.leaves[next.clause.arm] == 1 {
		const searched = 16 // beyond so many names, a second one costs less than the search
		bindings := next.clause.bindings
		for _, b := range bindings[:min(len(bindings), searched)] {
			if b.part == p && (b.variable.Kind == core.Local || p == e.subject) {
				p.variable = b.variable
				return p.variable
			}
		}
	}
	p.variable = &core.Var{Name: "v", Type: p.typeOf(), Span: e.at.Span, Generated: true}
	if p.name != "" {
		p.variable.Name = p.name
	}
	return p.variable
}

// value is an expression for a part.
func (e *emitter) value(p *part) core.Expr {
	switch {
	case p.variable != nil:
		return &core.Use{At: e.at, Var: p.variable}
	case p.unbuilt:
		tuple := &core.Tuple{At: e.at}
		if t := p.typeOf().(*types.Tuple); t.Labels != nil {
			tuple.Record = t
		}
		for _, item := range p.items {
			tuple.Items = append(tuple.Items, e.value(item))
		}
		return tuple
	case p.parent.contents == p:
		return &core.Contents{At: e.at, Ref: e.use(p.parent)}
	case p.parent.length == p:
		return e.onVector(prim.VectorLength, p.parent)
	case p.parent.length != nil:
		return e.onVector(prim.VectorSub, p.parent, &core.Const{At: e.at, Value: prim.Int(p.index)})
	}
	return &core.Project{At: e.at, Arg: e.use(p.parent), Index: p.index}
}

// onVector applies a primitive to a part that is a vector.
func (e *emitter) onVector(op prim.Op, vector *part, more ...core.Expr) core.Expr {
	args := append([]core.Expr{e.use(vector)}, more...)
	return &core.Prim{At: e.at, Op: op, TypeArgs: vector.typeOf().(*types.Named).Args, Args: args, Silent: true}
}

// use is a variable that holds a part.
func (e *emitter) use(p *part) core.Expr {
	if p.variable == nil {
		value := e.value(p)
		e.let(e.hold(p, nil), value)
	}
	return e.value(p)
}

func (p *part) typeOf() types.Type {
	switch {
	case p.typ != nil:
	case p.parent.contents == p, p.parent.length != nil:
		p.typ = p.parent.typeOf().(*types.Named).Args[0]
	default:
		p.typ = p.parent.typeOf().(*types.Tuple).Items[p.index]
	}
	return p.typ
}

func (e *emitter) tree(node *tree) {
	if node.part == nil {
		e.leaf(node.clause)
		return
	}
	s := &core.Switch{At: e.at, Subject: e.use(node.part), Type: e.source.Type, Arms: make([]core.SwitchArm, len(node.branches))}
	*e.hole = s
	outer := len(e.held)
	for i, b := range node.branches {
		s.Arms[i] = e.arm(b)
		e.hole = &s.Arms[i].Body
		e.tree(b.next)
		e.release(outer)
	}
	if node.otherwise != nil {
		e.hole = &s.Default
		e.tree(node.otherwise)
		e.release(outer)
	} else if last := len(s.Arms) - 1; last > 1 && s.Arms[last].Constant != nil {
		s.Arms, s.Default = s.Arms[:last], s.Arms[last].Body // the last of all the characters
	}
}

// release forgets the variables that go out of scope at the end of a branch.
func (e *emitter) release(outer int) {
	for _, p := range e.held[outer:] {
		p.variable = nil
	}
	e.held = e.held[:outer]
}

// arm is the test that a branch makes, with variables for what it uncovers.
func (e *emitter) arm(b *branch) core.SwitchArm {
	t := b.test
	arm := core.SwitchArm{Succ: t.head.succ, Constructor: t.head.constructor, Tag: t.tag}
	if t.tag == nil {
		arm.Constant = t.head.constant
	}
	if t.arg == nil {
		return arm
	}
	fields := []*part{t.arg}
	switch c := t.head.constructor; {
	case c != nil:
		t.arg.typ = types.Bind(c.Of.Params, t.part.typeOf().(*types.Named).Args).Apply(c.Arg)
		t.arg.unbuilt = c.Flat()
		if t.arg.unbuilt {
			fields = t.arg.split(len(c.Fields()))
		}
	case t.head.succ:
		t.arg.typ = types.Nat
	default:
		t.arg.typ = t.head.tag.Type.(*types.Named).Args[0]
	}
	for _, field := range fields {
		arm.Binds = append(arm.Binds, e.hold(field, b.next))
	}
	return arm
}

func (e *emitter) leaf(c *clause) {
	if c == nil {
		*e.hole = e.failure()
		return
	}
	arm, bindings := c.arm, c.bindings
	if e.source.Branches() {
		chosen := &core.Chosen{At: e.at, Arm: arm}
		*e.hole, e.hole = chosen, &chosen.Body
	}
	if label := e.labels[arm]; label != nil {
		jump := &core.Jump{At: e.at, Label: label, Type: e.source.Type}
		parts := make(map[*core.Var]*part, len(bindings))
		for _, b := range bindings {
			parts[b.variable] = b.part
		}
		for _, v := range core.PatternVars(nil, e.source.Arms[arm].Pattern) {
			jump.Args = append(jump.Args, e.value(parts[v]))
		}
		*e.hole = jump
		return
	}
	for _, b := range slices.DeleteFunc(slices.Clone(bindings), func(b binding) bool { return b.part.variable == b.variable }) {
		e.let(b.variable, e.value(b.part))
	}
	*e.hole = e.source.Arms[arm].Body
}

// failure is what happens when no arm matches.
func (e *emitter) failure() core.Expr {
	raise := &core.Raise{At: e.at, Type: e.source.Type}
	exception := prim.Match
	switch e.source.Form { // partial
	case core.Handlers:
		raise.Arg, raise.Again = e.value(e.subject), true
		return raise
	case core.Binding:
		exception = prim.Bind
	}
	raise.Arg = &core.Exception{At: e.at, Tag: &core.Const{At: e.at, Value: exception}}
	return raise
}
