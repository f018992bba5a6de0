package cgen

import (
	"slices"

	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
)

// operation lowers what a Let computes.
func (l *lowering) operation(t *cps.Let) binding {
	v := t.Var
	var result *operand
	switch op := t.Value.(type) {
	case *cps.Move:
		return l.lookup(op.From)
	case *cps.Environment:
		if op.Frame {
			return binding{frame: l.lookupAll(op.Items)}
		}
		result = l.environment(v, op)
	case *cps.Captured:
		env := l.lookup(op.From)
		if env.frame != nil {
			return env.frame[op.Index]
		}
		result = l.field(v, env.operand, 1+op.Index)
	case *cps.Pack:
		f, env := cps.FuncOf(op.Code), l.lookup(op.Env)
		if f.Role() != types.Function {
			return binding{code: f, frame: env.frame}
		}
		result = l.closure(f, env.operand)
	case *cps.Tuple:
		result = unit
		if len(op.Items) > 0 {
			result = l.object(v.Name, "TUPLE", 0, l.values(op.Items...)...)
		}
	case *cps.Project:
		result = l.field(v, l.value(op.From), op.Index)
	case *cps.Succ:
		result = l.computed(v.Name, immediate, "natSucc(%s)", l.value(op.Arg))
	case *cps.Construct:
		result = l.object(v.Name, "DATA", l.tables.firstConstructor(op.Constructor.Of)+op.Constructor.Index, l.values(op.Fields...)...)
	case *cps.Contents:
		result = l.primitive(v, &cps.Prim{Op: prim.RefGet, TypeArgs: []types.Type{v.Type}, Args: []cps.Atom{op.Ref}}, false)
	case *cps.NewTag:
		head, declaration := header("MUTABLE", "EXCEPTION_TAG", 1), integer(int64(l.tables.exception(op.Name, op.Arg)))
		if v.Global {
			result = l.static(v.Name, &static{header: head, fields: []*operand{declaration}})
		} else {
			result = l.allocated(v.Name, head, declaration)
		}
	case *cps.Exception:
		result = l.object(v.Name, "EXCEPTION", 0, l.values(op.Tag, op.Arg)...)
	case *cps.Prim:
		result = l.primitive(v, op, l.trace && !op.Silent)
	}
	return binding{operand: result}
}

func (l *lowering) environment(v *cps.Var, op *cps.Environment) *operand {
	if len(op.Items) == 0 {
		return unit
	}
	code, number := unit, 0
	if f := l.resident[v]; f != nil {
		code, number = l.codeOf(f), l.tables.function(f)
	}
	return l.object(v.Name, "CLOSURE", number, append([]*operand{code}, l.values(op.Items...)...)...)
}

func (l *lowering) closure(f *cps.Func, env *operand) *operand {
	switch {
	case l.isResident[f]:
		return env
	case hasEnvironment(f):
		return l.object(f.Name.Name, "CLOSURE", l.tables.function(f), l.codeOf(f), env)
	case l.closures[f] == nil:
		l.closures[f] = l.object(f.Name.Name+"_closure", "CLOSURE", l.tables.function(f), l.codeOf(f))
	}
	return l.closures[f]
}

// codeOf gives the code in a function's closures. That takes the arguments as
// values, and then the closure. If the function does not, it is a wrapper.
func (l *lowering) codeOf(f *cps.Func) *operand {
	if l.entries[f] == nil {
		direct := l.labelOf(f)
		l.entries[f] = direct
		if !l.isResident[f] || slices.ContainsFunc(direct.params, func(o *operand) bool { return o.rep == double }) {
			l.entries[f] = l.wrapper(f)
		}
		l.entries[f].entry = true
	}
	code := constantf(immediate, "(value)%s", l.entries[f].name)
	code.code = l.entries[f]
	return code
}

func (l *lowering) wrapper(f *cps.Func) *label {
	made := &label{name: l.fresh(f.Name.Name + "_entry"), span: f.Span}
	args := make([]binding, len(f.Params))
	for i, v := range f.Params {
		if !erased(v) {
			args[i].operand = l.receiver(v)
			made.params = append(made.params, args[i].operand)
		}
	}
	env := l.local("closure", uniform)
	made.params = append(made.params, env)
	made.body = l.nested(func() {
		l.span = f.Span
		if hasEnvironment(f) && !l.isResident[f] {
			env = l.field(f.Env, env, 1)
		}
		l.emit(instruction{op: jump, target: l.labelOf(f), args: l.arguments(f, binding{operand: env}, args)})
	})
	return made
}
