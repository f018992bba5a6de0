package cgen

import (
	"fmt"

	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
	"lockstep/internal/tracing"
)

// The register that cps.Blame speaks of is the C variable called_from. Little
// code reads it, so it is set and restored only on the way to code that does.
//
// Stored traces quote a tracing build's code, which must stay as it is. There the
// register has lines, numbers and names of its own, and the trace's reader applies it.

// anyClosure stands for the callee of a call whose code is not known.
var anyClosure = new(cps.Func)

// calleeOf is the block that a call goes to, or anyClosure, or nil for a return.
func calleeOf(call *cps.Call) *cps.Func {
	if f := cps.FuncOf(call.Fn); f != nil {
		return f
	}
	if cps.RoleOf(cps.TypeOf(call.Fn)) == types.Function {
		return anyClosure
	}
	return nil
}

// readersOfRegister finds the blocks that may read the value which the register has on entry.
func readersOfRegister(program *cps.Program) map[*cps.Func]bool {
	var found []*cps.Func
	leadsTo := map[*cps.Func][]*cps.Func{} // the blocks that pass the register on to each
	scan := func(f *cps.Func, body cps.Term) {
		goesTo := func(next *cps.Func) { leadsTo[next] = append(leadsTo[next], f) }
		raises := func(t cps.Term, to cps.Target, afresh bool) {
			goesTo(cps.FuncOf(to.Handler))
			if _, known := cps.Blame(t); afresh && !known {
				found = append(found, f)
			}
		}
		cps.Walk(body, func(term cps.Term) bool {
			switch t := term.(type) { // partial
			case *cps.Call:
				if !t.From.Known() {
					goesTo(calleeOf(t))
				}
			case *cps.Raise:
				raises(t, t.To, !t.Again)
			case *cps.Let:
				switch op := t.Value.(type) { // partial
				case *cps.Prim:
					raises(t, op.OnRaise, len(op.Op.Info().Raises) > 0)
				case *cps.Pack:
					if code := cps.FuncOf(op.Code); code.Role() == types.Function {
						leadsTo[code] = append(leadsTo[code], anyClosure)
					} else {
						goesTo(code)
					}
				}
			}
			return true
		})
	}
	scan(new(cps.Func), program.Main)
	for _, f := range program.Blocks {
		scan(f, f.Body)
	}
	readers := map[*cps.Func]bool{}
	for len(found) > 0 {
		f := found[len(found)-1]
		found = found[:len(found)-1]
		if !readers[f] {
			readers[f], found = true, append(found, leadsTo[f]...)
		}
	}
	return readers
}

// blame is C for the number of the place at which a term's exception is reported.
func (l *lowering) blame(t cps.Term) string {
	if l.trace {
		return fmt.Sprint(l.tables.place(l.span))
	}
	at, known := cps.Blame(t)
	if !known {
		return tracing.Caller
	}
	return fmt.Sprint(l.tables.place(at))
}

// reportRaise makes a tracing build emit the event of a raise, with its caller in the register.
func (l *lowering) reportRaise(exception *operand) {
	if at, known := cps.Blame(l.current); l.trace && known && l.span.InLibrary() {
		l.setCaller(at)
	}
	l.report(raising, exception)
}

func (l *lowering) setCaller(at source.Span) {
	number := l.tables.place
	if l.trace {
		number = l.tables.caller
	}
	l.emit(instruction{op: perform, format: fmt.Sprintf("%s = %d", tracing.Caller, number(at))})
}

// noteCaller sets the register for a call. It gives the register's earlier
// value, if a continuation among the arguments needs that, and otherwise nil.
func (l *lowering) noteCaller(call *cps.Call, args []binding) (saved *operand) {
	for _, arg := range args {
		if saved == nil && arg.code != nil && l.readers[arg.code] {
			l.savedCallers++
			saved = &operand{text: fmt.Sprint(tracing.Caller, l.savedCallers), rep: immediate, number: -l.savedCallers}
			l.emit(instruction{op: compute, results: []*operand{saved}, format: tracing.Caller})
		}
	}
	if call.From.Known() && l.readers[calleeOf(call)] {
		l.setCaller(call.From)
	}
	return saved
}

// restoreCaller starts a continuation.
func (l *lowering) restoreCaller(continuation *cps.Func, saved *operand) {
	if l.readers[continuation] {
		l.emit(instruction{op: perform, format: tracing.Caller + " = (int)%s", args: []*operand{saved}})
	}
}
