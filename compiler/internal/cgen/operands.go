package cgen

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strconv"

	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/prim"
)

// realWords is the size of the object that a real of extreme magnitude needs.
const realWords = 2

// The formats of the conversions between values and doubles.
const toReal, fromReal = "to_real(%s)", "from_real(%s)"

var unit = &operand{text: "UNIT", rep: immediate, storage: constant}

func constantf(r rep, format string, args ...any) *operand {
	return &operand{text: fmt.Sprintf(format, args...), rep: r, storage: constant}
}

func integer(n int64) *operand { return constantf(immediate, "INT(%d)", n) }

func (l *lowering) lookup(atom cps.Atom) binding {
	switch a := atom.(type) {
	case *cps.Var:
		b, bound := l.bindings[a]
		switch {
		case bound:
		case a.Global:
			b.operand = l.global(a)
		default:
			panic(a.Name + " is not bound")
		}
		if b.operand != nil && b.operand.storage == global {
			b.operand.read = true
		}
		return b
	case cps.Const:
		return binding{operand: l.literal(a.Value)}
	case *cps.Nullary:
		l.tables.firstConstructor(a.Constructor.Of)
		return binding{operand: integer(int64(a.Constructor.Index))}
	case cps.Unit, *cps.Instance:
	}
	return binding{operand: unit}
}

func (l *lowering) lookupAll(atoms []cps.Atom) []binding {
	found := make([]binding, len(atoms))
	for i, atom := range atoms {
		found[i] = l.lookup(atom)
	}
	return found
}

// value gives an atom in the form that fields and unknown functions take.
func (l *lowering) value(atom cps.Atom) *operand { return l.convert(l.lookup(atom).operand, uniform) }

func (l *lowering) values(atoms ...cps.Atom) []*operand { return l.uniformOperands(l.lookupAll(atoms)) }

// uniformOperands gives the value of each binding that is not a continuation.
func (l *lowering) uniformOperands(bindings []binding) []*operand {
	var operands []*operand
	for _, b := range bindings {
		if b.operand != nil {
			operands = append(operands, l.convert(b.operand, uniform))
		}
	}
	return operands
}

// convert gives an operand as a double, or else as a value.
func (l *lowering) convert(o *operand, to rep) *operand {
	switch {
	case (o.rep == double) == (to == double):
		return o
	case to == double:
		number := l.computed(o.text, double, toReal, o)
		number.tagged = o
		return number
	case o.tagged != nil:
		return o.tagged
	}
	tagged := l.computed(o.text, uniform, fromReal, o)
	l.block.code[len(l.block.code)-1].words = realWords
	return tagged
}

func (l *lowering) computed(hint string, r rep, format string, args ...*operand) *operand {
	result := l.local(hint, r)
	l.emit(instruction{op: compute, results: []*operand{result}, format: format, args: args})
	return result
}

// receiver makes a local for a variable that arrives as a value.
func (l *lowering) receiver(v *cps.Var) *operand {
	if l.tables.repOf(v.Type) == immediate {
		return l.local(v.Name, immediate)
	}
	return l.local(v.Name, uniform)
}

// received gives the operand of a variable whose receiver has been set.
func (l *lowering) received(v *cps.Var, receiver *operand) *operand {
	return l.convert(receiver, l.tables.repOf(v.Type))
}

// field loads a variable from an object.
func (l *lowering) field(v *cps.Var, object *operand, index int) *operand {
	result := l.receiver(v)
	l.emit(instruction{op: load, results: []*operand{result}, args: []*operand{object}, index: index})
	return l.received(v, result)
}

func header(kind string, tag any, fields int) string {
	return fmt.Sprintf("HEADER(%s, %v, %d)", kind, tag, fields)
}

// object makes an immutable object, which is static if all its fields are.
func (l *lowering) object(hint, kind string, tag int, fields ...*operand) *operand {
	if slices.ContainsFunc(fields, func(o *operand) bool { return o.storage != constant }) {
		return l.allocated(hint, header(kind, tag, len(fields)), fields...)
	}
	return l.static(hint, &static{header: header(kind, tag, len(fields)), fields: fields})
}

func (l *lowering) allocated(hint, header string, fields ...*operand) *operand {
	result := l.local(hint, uniform)
	l.emit(instruction{op: allocate, results: []*operand{result}, format: header, args: fields, words: 1 + len(fields)})
	return result
}

func (l *lowering) static(hint string, object *static) *operand {
	object.name = l.fresh(hint)
	pointer := constantf(uniform, "OBJECT(&%s)", object.name)
	pointer.object = object
	return pointer
}

func (l *lowering) literal(literal prim.Literal) *operand {
	switch c := literal.(type) {
	case prim.Nat:
		return integer(int64(c))
	case prim.Int:
		return integer(int64(c))
	case prim.Char:
		return integer(int64(c))
	case prim.Word:
		return constantf(immediate, "INT(%#x)", uint64(c))
	case prim.Real:
		return l.real(float64(c))
	case prim.Exception:
		return constantf(uniform, "OBJECT(builtin_tags[%s])", c.String())
	}
	text := string(literal.(prim.String))
	if l.strings[text] == nil {
		l.strings[text] = l.static("string", &static{header: fmt.Sprintf("RAW_HEADER(STRING, 0, %d)", len(text)), bytes: text})
	}
	return l.strings[text]
}

// real gives a constant both as a double and as the value that from_real makes of it.
func (l *lowering) real(x float64) *operand {
	const bias = 7 << 59
	pattern := math.Float64bits(x)
	number := constantf(double, "%s", strconv.FormatFloat(x, 'e', -1, 64))
	if math.IsInf(x, 0) || math.IsNaN(x) {
		number = constantf(double, "(union real){.bits = %#x}.number", pattern)
	}
	if tagged := bits.RotateLeft64(pattern+bias, 4); tagged&3 == 3 {
		number.tagged = constantf(immediate, "(value)%#x", tagged)
	} else {
		number.tagged = l.object("real", "REALS", 0, constantf(immediate, "(value)%#x", pattern))
	}
	return number
}
