package compiled

import (
	"fmt"

	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/internal/value"
)

// term loads a run of bindings and the instruction that ends it.
func (l *blockLoader) term(term cps.Term) *instruction {
	var run []*instruction
	for term != nil {
		in := l.begin(term)
		run = append(run, in)
		var bound []*cps.Var
		bound, term = l.instruction(in)
		for _, v := range bound {
			if v.Global {
				define := l.continued(in.term)
				define.op = opDefine
				define.scope = &variable{Var: v, register: l.global(v)}
				run = append(run, define)
			}
		}
	}
	for i, in := range run {
		in.end = len(l.lines)
		if i > 0 {
			run[i-1].next = in
		}
	}
	for _, in := range run {
		in.findFastPath()
	}
	return run[0]
}

// instruction fills in an instruction, and gives the variables that may be
// globals of its making and the term that follows it.
func (l *blockLoader) instruction(in *instruction) ([]*cps.Var, cps.Term) {
	switch term := in.term.(type) {
	case *cps.Let:
		in.binds = userVariables(term.Var)
		l.operation(in, term)
		in.to = l.bind(term.Var)
		return []*cps.Var{term.Var}, term.Body
	case *cps.Fix:
		return l.fix(in, term), term.Body
	case *cps.Unpack:
		in.op, in.a = opUnpack, l.atom(term.Package)
		in.to, in.b = l.bind(term.Code), l.bind(term.Env)
		return nil, term.Body
	case *cps.Chosen:
		in.op, in.event = opChosen, branchEvent(term)
		return nil, term.Body
	case *cps.Switch:
		l.test(in, term)
	case *cps.Call:
		in.code = l.knownCode(term.Fn)
		switch {
		case in.code != nil:
			in.op = opJump
		case l.program.Stage == cps.Converted:
			in.op, in.a = opApply, l.atom(term.Fn)
		default:
			in.op, in.a = opCall, l.atom(term.Fn)
		}
		// The user's own code blames nothing on its caller.
		if term.From.Known() && !in.code.isUsers() {
			in.from, l.callers = int32(len(l.callers)), append(l.callers, term.From)
		}
		in.operands = l.atoms(term.Args)
		in.moves = l.pass(in.operands)
	case *cps.Raise:
		l.raise(in, l.atom(term.Exception), term.To, term.Again)
	case *cps.Halt:
		l.halt(in, opHalt, l.atom(term.Result))
	case *cps.Uncaught:
		l.halt(in, opUncaught, l.atom(term.Exception))
	}
	return nil, nil
}

func (l *blockLoader) operation(in *instruction, let *cps.Let) {
	switch operation := let.Value.(type) {
	case *cps.Move:
		in.op, in.a = opMove, l.atom(operation.From)
	case *cps.Tuple:
		in.op, in.operands = opTuple, l.atoms(operation.Items)
		if record, ok := let.Var.Type.(*types.Tuple); ok && record.Labels != nil {
			in.record = record
		}
	case *cps.Construct:
		in.op, in.constructor, in.operands = opConstruct, operation.Constructor, l.atoms(operation.Fields)
	case *cps.Succ:
		in.op, in.a = opSucc, l.atom(operation.Arg)
	case *cps.NewTag:
		in.op = opNewTag
	case *cps.Exception:
		in.op, in.a = opException, l.atom(operation.Tag)
		if operation.Arg != nil {
			in.b = l.atom(operation.Arg)
		}
	case *cps.Contents:
		in.op, in.a = opContents, l.atom(operation.Ref)
	case *cps.Project:
		in.op, in.a, in.index = opProject, l.atom(operation.From), operation.Index
	case *cps.Environment:
		in.op, in.operands = opEnvironment, l.atoms(operation.Items)
		if operation.Frame {
			in.op = opFrame
		}
	case *cps.Captured:
		in.op, in.a, in.index = opCaptured, l.atom(operation.From), operation.Index
		in.binds = nil // it was bound where it was captured
		if l.fn != nil && operation.From == l.fn.Env {
			if l.items == nil {
				l.items = map[int]*cps.Var{}
			}
			l.items[operation.Index] = let.Var
		}
	case *cps.Pack:
		in.op, in.code, in.a = opPack, l.knownCode(operation.Code), l.atom(operation.Env)
	case *cps.Prim:
		l.primitive(in, operation)
	default:
		panic(fmt.Sprintf("cannot run the operation %T", operation))
	}
}

// fix makes closures before closure conversion. After it there is nothing to
// do, since the functions are closed.
func (l *blockLoader) fix(in *instruction, fix *cps.Fix) (bound []*cps.Var) {
	in.op = opFix
	for _, fn := range fix.Funcs {
		if l.program.Stage == cps.Converted {
			in.closures = append(in.closures, closureMaker{to: l.bind(fn.Name)})
			bound = append(bound, fn.Name)
		}
	}
	in.binds = userVariables(bound...)
	for i, fn := range fix.Funcs {
		if i > 0 {
			l.lines = append(l.lines, l.lines[in.line])
		}
		l.lines[len(l.lines)-1].fn = fn
		if l.program.Stage != cps.Converted {
			l.codeOf(fn)
			continue
		}
		inner, maker := l.nested(fn), &in.closures[i]
		inner.body()
		maker.code = inner.block
		for _, free := range inner.captures {
			maker.captured = append(maker.captured, l.use(free.Var))
		}
	}
	return bound
}

func (l *blockLoader) primitive(in *instruction, p *cps.Prim) {
	in.op, in.primitive, in.operands = opPrim, p.Op, l.atoms(p.Args)
	if !p.Silent {
		in.event = &machine.Event{Kind: machine.EventOf(p.Op), Site: in.term.Where()}
	}
	in.a, in.b = in.operands[0], in.operands[min(1, len(in.operands)-1)]
	if len(p.Op.Info().Raises) == 0 {
		return
	}
	outer := l.scope
	exception := &cps.Var{Name: "(raised)", Type: types.Exn}
	l.bind(exception)
	in.failure = l.continued(in.term)
	l.raise(in.failure, l.use(exception), p.OnRaise, false)
	l.scope = outer
}

// raise loads a raise of the exception in a register. With no handler to go
// to, a halt follows it.
func (l *blockLoader) raise(in *instruction, exception *word, to cps.Target, again bool) {
	in.op, in.b = opRaise, exception
	if !again {
		in.event = &machine.Event{Kind: machine.EffectEvent, Site: in.term.Where()}
	}
	if to.Handler == nil {
		in.next = l.continued(in.term)
		l.halt(in.next, opUncaught, exception)
		return
	}
	args := l.atoms(to.Saved)
	in.code = l.knownCode(to.Handler)
	if in.code == nil {
		in.a = l.atom(to.Handler)
		if l.program.Stage != cps.Converted {
			in.to = l.spares.register(0) // for the environment in the package
			args = append(args, in.to)
		}
	}
	in.moves = l.pass(append(args, exception))
}

var haltEvent = &machine.Event{Kind: machine.HaltEvent}

func (l *blockLoader) halt(in *instruction, op opcode, result *word) {
	in.op, in.a, in.event = op, result, haltEvent
}

func branchEvent(chosen *cps.Chosen) *machine.Event {
	return &machine.Event{Kind: machine.BranchEvent, Site: chosen.Span, Arm: chosen.Arm}
}

// mostSearched is the most arms that a step looks through.
const mostSearched = 8

func (l *blockLoader) test(in *instruction, test *cps.Switch) {
	in.op, in.a = opSwitch, l.atom(test.Subject)
	for i := range test.Arms {
		in.arms = append(in.arms, l.arm(in, &test.Arms[i], test.Arms[i].Body))
	}
	var otherwise *arm
	if test.Default != nil {
		otherwise = l.arm(in, nil, test.Default)
		in.arms = append(in.arms, otherwise)
	}
	in.linkArms()
	switch first := in.arms[0].written; {
	case first == nil:
	case first.Constructor != nil:
		table := make([]*arm, len(first.Constructor.Of.Constructors))
		for i := range table {
			table[i] = otherwise
		}
		for i, written := range test.Arms {
			table[written.Constructor.Index] = in.arms[i]
		}
		in.op, in.arms = opSwitchData, table
	case first.Constant != nil && len(test.Arms) > mostSearched:
		in.constants = map[value.Value]*arm{}
		for i, written := range test.Arms {
			in.constants[written.Constant] = in.arms[i]
		}
	}
}

func (l *blockLoader) arm(test *instruction, written *cps.Arm, body cps.Term) *arm {
	outer := l.position
	defer func() { l.position = outer }()
	a := &arm{written: written}
	l.lines = append(l.lines, line{indent: l.indent, of: test, arm: a})
	if written != nil {
		if written.Tag != nil {
			a.tag = l.atom(written.Tag)
		}
		for _, field := range written.Binds {
			a.fields = append(a.fields, l.bind(field))
		}
		a.binds = userVariables(written.Binds...)
	}
	if chosen, ok := body.(*cps.Chosen); ok {
		a.event, body = branchEvent(chosen), chosen.Body
	}
	l.indent++
	a.body = l.term(body)
	return a
}
