package tracing

import (
	"fmt"
	"math"
	"slices"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// function is a closure of native code, of which only the source is known.
type function struct{ source core.Expr }

func (function) Show(source.Language) string { return "fn" }
func (f function) Source() core.Expr         { return f.source }

// typing is what is known of a value's type: nothing if of is nil. Within a
// datatype, that gives the arguments for its parameters.
type typing struct {
	of     types.Type
	within *typing
}

func (t typing) resolved() typing {
	for {
		param, ok := t.of.(*types.Var)
		if !ok || t.within == nil {
			return t
		}
		datatype, ok := t.within.of.(*types.Named)
		if !ok || !slices.Contains(datatype.Name.Params, param) {
			return typing{}
		}
		t = typing{datatype.Args[slices.Index(datatype.Name.Params, param)], t.within.within}
	}
}

// part is the type of a tuple's item, or of what a container holds.
func (t typing) part(i int) typing {
	switch of := t.of.(type) { // partial
	case *types.Tuple:
		return typing{of.Items[i], t.within}
	case *types.Named:
		return typing{of.Args[0], t.within}
	}
	return typing{}
}

// value reads a mark, a number, and the values that those call for.
func (r *Reader) value(t typing) value.Value {
	const valueSize = 64
	mark, number := r.marked()
	if r.err != nil {
		return value.Elided{}
	}
	r.step.Size += valueSize
	t = t.resolved()
	switch mark {
	case '.':
	case 'i':
		return immediate(int64(number<<1)>>1, t.of)
	case 'r':
		return prim.Real(math.Float64frombits(number))
	case 's':
		return prim.String(r.text(number))
	case 'f':
		return function{lookUp(r, r.key.Functions, number)}
	case 't':
		tuple := &value.Tuple{Items: r.values(int(number), t.part)}
		if record, ok := t.of.(*types.Tuple); ok && record.Labels != nil {
			tuple.Record = record
		}
		return tuple
	case 'd':
		if c := lookUp(r, r.key.Constructors, number); c != nil {
			fields := c.Fields()
			return &value.Data{Constructor: c, Fields: r.values(len(fields), func(i int) typing { return typing{fields[i], &t} })}
		}
	case 'x':
		return r.exception(number)
	case '!':
		return &value.Ref{Slot: new(value.Store).NewSlot(r.value(t.part(0)))}
	case 'v':
		return &value.Vector{Items: r.items(number, t)}
	case 'a':
		array := &value.Array{}
		for _, item := range r.items(number, t) {
			array.Slots = append(array.Slots, new(value.Store).NewSlot(item))
		}
		return array
	default:
		r.fail(fmt.Errorf("a value starts with %q", mark))
	}
	return value.Elided{}
}

func (r *Reader) values(count int, typeOf func(int) typing) []value.Value {
	values := make([]value.Value, count)
	for i := range values {
		values[i] = r.value(typeOf(i))
	}
	return values
}

// items reads the first items of a sequence, and marks that there are more.
func (r *Reader) items(length uint64, t typing) []value.Value {
	items := r.values(int(min(length, value.ComparedItems)), t.part)
	if length > value.ComparedItems {
		items = append(items, value.Elided{})
	}
	return items
}

func (r *Reader) exception(number uint64) value.Value {
	if number < uint64(prim.ExceptionCount) {
		return value.Builtin(prim.Exception(number))
	}
	declared := lookUp(r, r.key.Exceptions, number)
	exception := &value.Exception{Tag: &value.Tag{Name: declared.Name}}
	if declared.Arg != nil {
		exception.Arg = r.value(typing{declared.Arg, nil})
	}
	return exception
}

func immediate(n int64, of types.Type) value.Value {
	if _, ok := of.(*types.Tuple); ok {
		return value.Unit
	}
	named, ok := of.(*types.Named)
	switch {
	case !ok:
	case named.Name == types.Int.Name:
		return prim.Int(n)
	case named.Name == types.Nat.Name:
		return prim.Nat(uint64(n) << 1 >> 1)
	case named.Name == types.Char.Name:
		return prim.Char(n)
	case named.Name == types.Word.Name:
		return prim.Word(uint64(n) << 1 >> 1)
	case n >= 0 && n < int64(len(named.Name.Constructors)):
		return &value.Data{Constructor: named.Name.Constructors[n]}
	}
	return value.Immediate(n)
}
