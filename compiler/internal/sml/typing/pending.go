package typing

import (
	"slices"

	"lockstep/internal/source"
)

// Class is a set of the types that an overloaded operator works on. The
// default is the first in this order.
type Class uint8

// The classes of one type.
const (
	IntClass Class = 1 << iota
	WordClass
	RealClass
	CharClass
	StringClass
)

// Members lists the built-in types in a class.
func (u *Universe) Members(class Class) []*Type {
	var members []*Type
	for i, t := range []*Type{u.Int, u.Word, u.Real, u.Char, u.String} {
		if class&(1<<i) != 0 {
			members = append(members, t)
		}
	}
	return members
}

// Overloaded makes an Unknown that must become a type of a class. Those types
// are older than everything, and so it is too: nothing generalises it.
func (u *Universe) Overloaded(class Class) *Type {
	t := &Type{Kind: Unknown, Class: class}
	u.pending = append(u.pending, t)
	return t
}

// restrict keeps a resolved type within a class, if it can.
func (u *Universe) restrict(t *Type, class Class) bool {
	if t.Kind != Unknown || t.shape != nil {
		return t.Kind == Applied && t.Name.Class&class != 0
	}
	if t.Class != 0 {
		class &= t.Class
	}
	if t.Equality {
		class &^= RealClass
	}
	if class == 0 {
		return false
	}
	t.Class = class
	return true
}

// shape is the full set of labels of a flexible record, while it is unknown.
// A function over a flexible record is polymorphic in the types of the fields
// but not in the labels, so all the instances of its type share one shape.
type shape struct {
	at      source.Span
	records []*Type
}

// Flexible makes the type of a record that has at least these fields.
func (u *Universe) Flexible(fields Fields, at source.Span) *Type {
	t := u.Fresh()
	t.Labels, t.Args = fields.sorted()
	u.join(t, &shape{at: at})
	return t
}

func (u *Universe) join(record *Type, s *shape) {
	record.shape, s.records = s, append(s.records, record)
	u.pending = append(u.pending, record)
}

// solveRecord makes the flexible record v stand for t.
func (u *unifier) solveRecord(v, t *Type) *Mismatch {
	other := t.Resolve()
	if other.Kind != Record && other.shape == nil {
		return &Mismatch{Reason: Clash, Want: v, Got: other}
	}
	if m := u.admit(v, other); m != nil {
		return m
	}
	if other.Kind == Record {
		if m := u.fix(v.shape, other); m != nil {
			return m
		}
		return u.unify(v, t)
	}
	if m := u.admit(other, v); m != nil {
		return m
	}
	return u.mergeRecords(v, other)
}

// mergeRecords makes two flexible records one, with the fields of both.
func (u *unifier) mergeRecords(v, other *Type) *Mismatch {
	small, large := v.shape, other.shape
	if len(small.records) > len(large.records) {
		small, large = large, small
	}
	if small != large {
		for _, record := range small.records {
			if record.shape != nil {
				record.shape, large.records = large, append(large.records, record)
			}
		}
	}
	labels, items := v.Labels, v.Args
	u.Spend((len(labels) + len(other.Labels)) / 16)
	v.linkTo(other)
	var shared [][2]*Type
	for i, label := range labels {
		if at, ok := other.Field(label); ok {
			shared = append(shared, [2]*Type{items[i], other.Args[at]})
		} else {
			other.Labels = slices.Insert(slices.Clip(other.Labels), at, label)
			other.Args = slices.Insert(slices.Clip(other.Args), at, items[i])
		}
	}
	for _, pair := range shared {
		if m := u.unify(pair[0], pair[1]); m != nil {
			return m
		}
	}
	return nil
}

// fix gives every record of a shape the labels of a known record type.
func (u *Universe) fix(s *shape, known *Type) *Mismatch {
	for _, record := range s.records {
		if record.shape == nil {
			continue // it was merged into another
		}
		for _, label := range record.Labels {
			if _, ok := known.Field(label); !ok {
				return &Mismatch{Reason: MissingField, Want: record, Got: known, Label: label}
			}
		}
		u.Spend(len(known.Labels))
		items := make([]*Type, len(known.Labels))
		for i, label := range known.Labels {
			if at, ok := record.Field(label); ok {
				items[i] = record.Args[at]
				continue
			}
			items[i] = &Type{Kind: Unknown, Equality: record.Equality, time: record.time}
			if record.quantifier != nil {
				record.quantifier.addField(items[i], record, label)
			}
		}
		record.Kind, record.Labels, record.Args, record.shape = Record, known.Labels, items, nil
	}
	return nil
}

// Unsettled marks the start of some text, for Settle.
func (u *Universe) Unsettled() int { return len(u.pending) }

// Abandon forgets what is unsettled since a mark, as after an error.
func (u *Universe) Abandon(mark int) { u.pending = u.pending[:mark] }

// AbandonRecords forgets the flexible records that are not yet settled. After
// an error, what would have settled them may be missing.
func (u *Universe) AbandonRecords() {
	for i, t := range u.pending {
		if t.Resolve().shape != nil {
			u.pending[i] = u.Unit
		}
	}
}

// Settle gives the overloaded operators since a mark their default types. It
// is an error if the labels of a flexible record are still unknown.
func (u *Universe) Settle(mark int) {
	for _, t := range u.pending[mark:] {
		t = t.Resolve()
		switch {
		case t.Kind != Unknown:
		case t.shape != nil:
			panic(source.Errorf(source.Fault, t.shape.at, "cannot tell which fields this record or tuple has").
				Note("all that is known of its type is %s", u.NewPrinter(nil).Show(t)).
				Note("give its whole type, as in (p : int * int), or take it apart with a pattern that names every field"))
		default:
			t.linkTo(u.Members(t.Class)[0])
		}
	}
	u.pending = u.pending[:mark]
}
