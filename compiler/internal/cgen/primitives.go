package cgen

import (
	"fmt"
	"slices"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/internal/tracing"
)

// services lists the primitives that the runtime allocates for.
var services = []prim.Op{
	prim.LargeFromInt, prim.LargeAdd, prim.LargeSub, prim.LargeMul, prim.LargeQuot, prim.LargeRem,
	prim.LargeAnd, prim.LargeOr, prim.LargeXor, prim.LargeShift, prim.LargeFormat, prim.LargeParse,
	prim.IntToString, prim.RealFormat, prim.StringAppend, prim.StringSubstring, prim.StringImplode, prim.StringConcat,
	prim.ArrayNew, prim.ArrayFromList, prim.ArrayVector, prim.VectorFromList, prim.ExnName, prim.ExnMessage,
	prim.ValueToString, prim.Read, prim.ReadLine, prim.System,
}

// container is a kind of object that may hold reals as doubles.
type container uint8

const (
	references container = iota
	sequences            // arrays and vectors
)

// accessors lists the primitives whose code depends on that.
var accessors = map[prim.Op]container{
	prim.RefNew: references, prim.RefGet: references, prim.RefSet: references,
	prim.ArraySub: sequences, prim.ArrayUpdate: sequences, prim.VectorSub: sequences,
}

// isFlat reports whether such containers hold reals as doubles. That costs
// polymorphic code a test, so a program that would gain nothing goes without.
func (l *lowering) isFlat(of container) bool { return l.holdsReals[of] && !l.trace }

// variant is one of the C functions for a primitive.
type variant struct {
	name     string
	contents rep // how it takes and gives values of the type that it is polymorphic in
	words    int // the most that it allocates
}

// variantOf picks a primitive's C function by the type that it is used at.
func (l *lowering) variantOf(op *cps.Prim) variant {
	info := op.Op.Info()
	plain := variant{name: info.Name}
	if op.Op >= prim.Print {
		plain.name = "io" + strings.ToUpper(info.Name[:1]) + info.Name[1:]
	}
	if len(op.TypeArgs) == 0 {
		return plain
	}
	at, first, last := op.TypeArgs[0], l.lookup(op.Args[0]).operand, l.lookup(op.Args[len(op.Args)-1]).operand
	_, unknown := at.(*types.Var)
	of, accesses := accessors[op.Op]
	compares, assigns := op.Op == prim.Equal || op.Op == prim.NotEqual, info.Effect == prim.Assigns
	switch {
	case compares && (first.rep == immediate || last.rep == immediate || l.tables.repOf(at) == immediate || isNamed(at, types.RefName, types.ArrayName)):
		return variant{name: map[prim.Op]string{prim.Equal: "same", prim.NotEqual: "notSame"}[op.Op]}
	case compares && isNamed(at, types.String.Name):
		return variant{name: info.Name + "String"}
	case accesses && l.isFlat(of) && l.tables.repOf(at) == double:
		plain = variant{name: info.Name + "Real", contents: double}
	case accesses && l.isFlat(of) && unknown && assigns:
		return variant{name: info.Name + "Any"}
	case accesses && l.isFlat(of) && unknown:
		return variant{name: info.Name + "Any", words: realWords}
	case assigns && (last.rep == immediate || last.storage == constant || l.tables.repOf(at) == immediate):
		return variant{name: info.Name + "Plain"}
	}
	if op.Op == prim.RefNew {
		plain.words = 2
	}
	return plain
}

// primitive lowers a primitive, and if it is traced reports its event.
func (l *lowering) primitive(v *cps.Var, op *cps.Prim, traced bool) *operand {
	if l.span == core.Milestone {
		l.emit(instruction{op: perform, format: "before_call = 0"})
		return unit
	}
	info, chosen := op.Op.Info(), l.variantOf(op)
	repOf := func(t types.Type) rep {
		if _, polymorphic := t.(*types.Var); polymorphic {
			return chosen.contents
		}
		return l.tables.repOf(t)
	}
	args := make([]*operand, len(op.Args))
	for i, atom := range op.Args {
		args[i] = l.convert(l.lookup(atom).operand, repOf(info.Params[i]))
	}
	holes := strings.TrimSuffix(strings.Repeat("%s, ", len(args)), ", ")
	site := tracing.Site{Kind: machine.EventOf(op.Op), Type: v.Type}
	if site.Kind == machine.EffectEvent {
		site.Type = types.Bind(info.Vars, op.TypeArgs).Apply(info.Params[len(args)-1])
	}
	for _, exception := range info.Raises {
		failure := l.nested(func() { l.fail(exception, op.OnRaise, site.Kind) })
		l.emit(instruction{op: branch, format: "RARELY(" + info.Name + exception.String() + "(" + holes + "))", args: args, arms: []arm{{body: failure}}})
	}
	if traced && op.Op >= prim.Peek && op.Op <= prim.Exit {
		number := l.site(site)
		l.emit(instruction{op: perform, format: fmt.Sprintf("trace_site = %d", number), site: number + 1})
	}
	if op.Op == prim.Echo || op.Op == prim.ValueToString {
		holes += fmt.Sprint(", ", l.tables.typeIndex(op.TypeArgs[0]))
	}
	in := l.emit(instruction{op: compute, format: chosen.name + "(" + holes + ")", args: args, words: chosen.words})
	if site.Kind == machine.EffectEvent {
		in.op = perform
		l.report(site, args[len(args)-1])
		return unit
	}
	result := l.receiver(v)
	if repOf(info.Result) == double {
		result.rep = double
	}
	in.results = []*operand{result}
	if slices.Contains(services, op.Op) {
		in.op = service
	}
	if traced {
		l.report(site, result)
	}
	return l.received(v, result)
}

// fail raises the exception of a primitive that fails.
func (l *lowering) fail(which prim.Exception, to cps.Target, kind machine.EventKind) {
	exception := constantf(uniform, "OBJECT(builtin_exceptions[%s])", which.String())
	l.report(tracing.Site{Kind: kind, Type: types.Exn}, exception)
	l.reportRaise(exception)
	args := fmt.Sprintf("(%s, %s)", l.blame(l.current), which.String())
	switch {
	case to.Handler == nil:
		l.emit(instruction{op: escape, format: "uncaught_builtin" + args})
	case cps.FuncOf(to.Handler) == nil:
		l.emit(instruction{op: escape, format: "return raise_builtin" + args, raises: true})
	default:
		l.notePlace()
		l.passOn(to, exception)
	}
}
