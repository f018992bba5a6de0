package cgen

import (
	"fmt"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/tracing"
)

// binding is what a variable of the hoisted program has become. For the own
// continuations of a function, it is empty.
type binding struct {
	operand *operand
	frame   []binding // the items of a Frame, or of the Frame in a package
	code    *cps.Func // of a new Return or Handler package
}

// lowering turns terms into instructions.
type lowering struct {
	*analysis
	names
	program      *cps.Program
	trace        bool
	tables       *tables
	readers      map[*cps.Func]bool // of the register called_from
	savedCallers int                // counts the locals that it is saved in

	bindings map[*cps.Var]binding
	labels   map[*cps.Func]*label
	entries  map[*cps.Func]*label // the code in each function's closures
	closures map[*cps.Func]*operand
	strings  map[string]*operand
	// Continuations are lowered before functions, so that the main term has
	// bound its globals, perhaps to constants, before any function uses them.
	continuations, functions []func()

	current cps.Term    // the one being lowered
	block   *block      // where instructions go
	span    source.Span // and where they come from
}

func newLowering(program *cps.Program, trace bool) *lowering {
	return &lowering{
		analysis: analyze(program), program: program, trace: trace, tables: newTables(program.Source), readers: readersOfRegister(program),
		bindings: make(map[*cps.Var]binding, program.Vars), labels: map[*cps.Func]*label{}, entries: map[*cps.Func]*label{},
		closures: map[*cps.Func]*operand{}, strings: map[string]*operand{},
	}
}

// lowerProgram lowers the main term and all that it reaches.
func (l *lowering) lowerProgram() *label {
	l.tables.flatSequences = l.isFlat(sequences)
	main := &label{name: l.fresh("main"), entry: true}
	main.body = l.nested(func() { l.term(l.program.Main) })
	for len(l.continuations)+len(l.functions) > 0 {
		queue := &l.continuations
		if len(*queue) == 0 {
			queue = &l.functions
		}
		next := (*queue)[0]
		*queue = (*queue)[1:]
		next()
	}
	return main
}

func (l *lowering) emit(in instruction) *instruction {
	in.span = l.span
	l.block.code = append(l.block.code, &in)
	return &in
}

// nested gives the block that fill emits.
func (l *lowering) nested(fill func()) *block {
	outer, span, current := l.block, l.span, l.current
	inner := &block{}
	l.block = inner
	fill()
	l.block, l.span, l.current = outer, span, current
	return inner
}

func (l *lowering) term(term cps.Term) {
	for {
		if at := term.Where(); at.Known() {
			l.span = at
		}
		l.current = term
		switch t := term.(type) {
		case *cps.Let:
			l.bind(t.Var, l.operation(t))
			term = t.Body
		case *cps.Unpack:
			// A closure is its own environment, and its code is loaded by the call.
			closure := l.lookup(t.Package)
			l.bindings[t.Code], l.bindings[t.Env] = closure, closure
			term = t.Body
		case *cps.Chosen:
			l.report(tracing.Site{Kind: machine.BranchEvent, Arm: t.Arm}, unit)
			term = t.Body
		case *cps.Switch:
			l.switchOn(t)
			return
		case *cps.Call:
			l.call(t)
			return
		case *cps.Raise:
			l.raise(t)
			return
		case *cps.Halt:
			l.emit(instruction{op: escape, format: "return halt(%s)", args: l.values(t.Result)})
			return
		case *cps.Uncaught:
			l.passOn(cps.Target{}, l.value(t.Exception))
			return
		case *cps.Fix:
			panic("a function is defined inside a hoisted block")
		default:
			panic(fmt.Sprintf("cannot lower the term %T", term))
		}
	}
}

// bind gives a variable its meaning. A global that is not a constant is stored.
func (l *lowering) bind(v *cps.Var, b binding) {
	_, usedAlready := l.bindings[v]
	if v.Global && b.operand != nil && (usedAlready || b.operand.storage == local) {
		slot := l.global(v)
		l.emit(instruction{op: setGlobal, results: []*operand{slot}, args: []*operand{l.convert(b.operand, slot.rep)}})
		return
	}
	l.bindings[v] = b
}

func (l *lowering) global(v *cps.Var) *operand {
	if l.bindings[v].operand == nil {
		l.bindings[v] = binding{operand: &operand{text: l.fresh(v.Name), rep: l.tables.repOf(v.Type), storage: global}}
	}
	return l.bindings[v].operand
}

// report makes a tracing build emit an event.
func (l *lowering) report(site tracing.Site, carried *operand) {
	if l.trace {
		number := l.site(site)
		args := []*operand{l.convert(carried, uniform)}
		l.emit(instruction{op: perform, format: fmt.Sprintf("trace_event(%d, %%s)", number), args: args, site: number + 1})
	}
}

func (l *lowering) site(site tracing.Site) int {
	if !site.Span.Known() {
		site.Span = l.span
	}
	l.tables.key.Sites = append(l.tables.key.Sites, site)
	return len(l.tables.key.Sites) - 1
}

// labelOf gives the label of a block, which is lowered later. Its parameters are
// the block's own, and then its environment or the items that it loads from its Frame.
func (l *lowering) labelOf(f *cps.Func) *label {
	if known := l.labels[f]; known != nil {
		return known
	}
	made := &label{name: l.fresh(f.Name.Name), span: f.Span, continuation: f.Role() != types.Function}
	l.labels[f] = made
	param := func(v *cps.Var) binding {
		if erased(v) {
			return binding{}
		}
		made.params = append(made.params, l.local(v.Name, l.tables.repOf(v.Type)))
		return binding{operand: made.params[len(made.params)-1]}
	}
	var args []binding
	for _, v := range f.Params {
		args = append(args, param(v))
	}
	env := binding{operand: unit}
	queue := &l.continuations
	if !made.continuation {
		queue = &l.functions
	}
	if f.Role() == types.Return || f.Role() == types.Handler {
		for _, item := range l.loads[f.Env] {
			index := item.Value.(*cps.Captured).Index
			env.frame = append(env.frame, make([]binding, max(0, index+1-len(env.frame)))...)
			env.frame[index] = param(item.Var)
		}
	} else if hasEnvironment(f) {
		env = param(f.Env)
	}
	*queue = append(*queue, func() {
		made.body = l.nested(func() {
			l.span = f.Span
			if l.trace {
				l.emit(instruction{op: perform, format: "trace_progress()"})
			}
			l.enter(f, env, args)
		})
	})
	return made
}

// enter lowers the body of a block.
func (l *lowering) enter(f *cps.Func, env binding, args []binding) {
	if f.Env != nil {
		l.bindings[f.Env] = env
	}
	for i, v := range f.Params {
		l.bind(v, args[i])
	}
	if f.Announces {
		enters, _ := f.Source.(*core.Lam)
		l.report(tracing.Site{Kind: machine.CallEvent, Span: f.Span, Type: f.Params[0].Type, Enters: enters}, args[0].operand)
	}
	l.term(f.Body)
}

// arguments gives what a block's label takes, in the order of labelOf.
func (l *lowering) arguments(f *cps.Func, env binding, args []binding) []*operand {
	var passed []*operand
	for i, v := range f.Params {
		if !erased(v) {
			passed = append(passed, args[i].operand)
		}
	}
	if f.Role() == types.Return || f.Role() == types.Handler {
		for _, item := range l.loads[f.Env] {
			if !erased(item.Var) {
				passed = append(passed, env.frame[item.Value.(*cps.Captured).Index].operand)
			}
		}
	} else if hasEnvironment(f) {
		passed = append(passed, env.operand)
	}
	for i, param := range l.labelOf(f).params {
		passed[i] = l.convert(passed[i], param.rep)
	}
	return passed
}

// continueAt goes to a continuation: in line, if nothing else does.
func (l *lowering) continueAt(f *cps.Func, env binding, args []binding) {
	if l.uses[f] == 1 {
		l.enter(f, env, args)
		return
	}
	passed := l.arguments(f, env, args)
	l.emit(instruction{op: jump, target: l.labelOf(f), args: passed})
}

func (l *lowering) call(t *cps.Call) {
	f, args := cps.FuncOf(t.Fn), l.lookupAll(t.Args)
	var env binding
	if f == nil || f.Env != nil {
		env, args = args[0], args[1:]
	}
	caller := l.noteCaller(t, args)
	switch {
	case f != nil && f.Role() != types.Function:
		l.continueAt(f, env, args)
	case f != nil:
		l.transfer(l.labelOf(f), l.arguments(f, env, args), args, caller)
	case cps.RoleOf(t.Fn.(*cps.Var).Type) == types.Function:
		l.transfer(nil, append(l.uniformOperands(args), env.operand), args, caller)
	case cps.RoleOf(t.Fn.(*cps.Var).Type) == types.Return:
		l.emit(instruction{op: leave, args: l.uniformOperands(args)})
	default:
		l.passOn(cps.Target{Handler: t.Fn}, args[0].operand)
	}
}

// transfer calls a function. It is a tail call unless args has a new Return package.
func (l *lowering) transfer(target *label, passed []*operand, args []binding, caller *operand) {
	var onReturn, onRaise binding
	for _, arg := range args {
		switch {
		case arg.code == nil:
		case arg.code.Role() == types.Return:
			onReturn = arg
		default:
			onRaise = arg
		}
	}
	in := l.emit(instruction{op: jump, target: target, args: passed, raises: target == nil && l.program.Handlers})
	if onReturn.code == nil {
		return
	}
	in.op = call
	if onRaise.code != nil {
		in.arms = []arm{{body: l.nested(func() {
			l.restoreCaller(onRaise.code, caller)
			l.continueAt(onRaise.code, onRaise, []binding{{operand: l.computed("exception", uniform, "raised")}})
		})}}
	}
	var results []binding
	for _, v := range onReturn.code.Params {
		result := l.receiver(v)
		in.results = append(in.results, result)
		results = append(results, binding{operand: l.received(v, result)})
	}
	l.restoreCaller(onReturn.code, caller)
	l.continueAt(onReturn.code, onReturn, results)
}

// raising is the site of a raise.
var raising = tracing.Site{Kind: machine.EffectEvent, Type: types.Exn, Raises: true}

func (l *lowering) raise(t *cps.Raise) {
	exception := l.value(t.Exception)
	if !t.Again {
		l.reportRaise(exception)
		l.notePlace()
	}
	l.passOn(t.To, exception)
}

func (l *lowering) notePlace() {
	l.emit(instruction{op: perform, format: "raised_at = " + l.blame(l.current)})
}

// passOn sends an exception to its handler.
func (l *lowering) passOn(to cps.Target, exception *operand) {
	switch join := cps.FuncOf(to.Handler); {
	case to.Handler == nil:
		l.emit(instruction{op: escape, format: "uncaught(%s)", args: []*operand{exception}})
	case join == nil:
		l.emit(instruction{op: escape, format: "return raise_exception(%s)", args: []*operand{exception}, raises: true})
	default:
		l.continueAt(join, binding{}, append(l.lookupAll(to.Saved), binding{operand: exception}))
	}
}
