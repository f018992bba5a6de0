package value

import (
	"strings"

	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// Printer writes values in the syntax of a language.
type Printer struct {
	Language source.Language
	// Limit is about the most bytes to write, or 0 for no limit. With a limit
	// the cost does not depend on the size of the value.
	Limit int
	// Leaf, if set, may give the text for any part of the value. The text must
	// need no parentheses. Machines use it to name their closures.
	Leaf func(Value) (text string, ok bool)
	// InsideStreams shows what a stream is made of, as native code does, and not just its name.
	InsideStreams bool
}

// piece is something still to write: a value, the rest of a sequence, or text.
type piece struct {
	text   string
	value  Value
	atomic bool                 // parenthesise value unless it is atomic
	more   func() (piece, bool) // the remaining items, each with its separator as text
	leaves Value                // a reference or an array that ends here
}

// Show writes a value. Where a reference or an array holds itself, the inner
// occurrence is "...".
func (p Printer) Show(v Value) string { return p.write(piece{value: v}) }

// Argument is like Show, but adds the parentheses that a function's argument needs.
func (p Printer) Argument(v Value) string { return p.write(piece{value: v, atomic: true}) }

func (p Printer) write(whole piece) string {
	var out strings.Builder
	inside := map[Value]bool{}
	for stack := []piece{whole}; len(stack) > 0; {
		next := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		out.WriteString(next.text)
		full := p.Limit > 0 && out.Len() >= p.Limit
		switch {
		case next.leaves != nil:
			delete(inside, next.leaves)
		case next.more != nil:
			item, ok := next.more()
			if ok && full {
				out.WriteString(item.text + "…")
			} else if ok {
				stack = append(stack, next, item)
			}
		case next.value == nil:
		case full:
			out.WriteString("…")
		case mutable(next.value) && inside[next.value]:
			out.WriteString("...")
		default:
			if mutable(next.value) {
				inside[next.value] = true
				stack = append(stack, piece{leaves: next.value})
			}
			opening, inner, closing := p.open(next.value, next.atomic)
			out.WriteString(opening)
			stack = append(stack, piece{text: closing}, inner)
		}
	}
	return out.String()
}

func mutable(v Value) bool {
	switch v.(type) {
	case *Ref, *Array:
		return true
	}
	return false
}

// open splits a value into its opening text, its contents and its closing text.
func (p Printer) open(v Value, atomic bool) (opening string, inner piece, closing string) {
	if p.Leaf != nil {
		if text, ok := p.Leaf(v); ok {
			return text, piece{}, ""
		}
	}
	left, right := "", ""
	if atomic {
		left, right = "(", ")"
	}
	switch v := v.(type) {
	case *Tuple:
		switch {
		case v.Record != nil:
			return "{", items(len(v.Items), func(i int) piece {
				return piece{text: v.Record.Labels[i] + " = ", value: v.Items[i]}
			}), "}"
		case p.Language == source.MiniML:
			return "<", values(v.Items), ">"
		}
		return "(", values(v.Items), ")"
	case *Data:
		switch c := v.Constructor; {
		case c.Of == types.ListName:
			return "[", elements(v), "]"
		case c.Of.Stream && !p.InsideStreams:
			return "<stream ", piece{value: v.Arg().(*Tuple).Items[0]}, ">"
		case c.Of.Numeric:
			return p.numeral(v), piece{}, ""
		case len(v.Fields) == 0:
			return c.Name, piece{}, ""
		case c.Infix && len(v.Fields) == 2:
			return left, sequence(2, " "+c.Name+" ", func(i int) piece { return piece{value: v.Fields[i], atomic: true} }), right
		}
		return left + v.Constructor.Name + " ", piece{value: v.Arg(), atomic: true}, right
	case *Exception:
		if v.Arg == nil {
			return v.Tag.Show(p.Language), piece{}, ""
		}
		return left + v.Tag.Show(p.Language) + " ", piece{value: v.Arg, atomic: true}, right
	case *Ref:
		return left + "ref ", piece{value: v.Get(), atomic: true}, right
	case *Array:
		return "[|", items(len(v.Slots), func(i int) piece { return piece{value: v.Slots[i].Get()} }), "|]"
	case *Vector:
		return "#[", values(v.Items), "]"
	case prim.String:
		if p.Limit > 0 && len(v) > p.Limit {
			return v[:p.Limit].Show(p.Language) + "…", piece{}, ""
		}
	case prim.Int:
		if v < 0 && p.Language == source.MiniML {
			return left + v.Show(p.Language) + right, piece{}, ""
		}
	}
	return v.Show(p.Language), piece{}, ""
}

func sequence(count int, separator string, item func(int) piece) piece {
	i := -1
	return piece{more: func() (piece, bool) {
		i++
		if i >= count {
			return piece{}, false
		}
		next := item(i)
		if i > 0 {
			next.text = separator + next.text
		}
		return next, true
	}}
}

func items(count int, item func(int) piece) piece { return sequence(count, ", ", item) }

func values(list []Value) piece {
	return items(len(list), func(i int) piece { return piece{value: list[i]} })
}

func elements(list *Data) piece {
	rest, separator := Value(list), ""
	return piece{more: func() (piece, bool) {
		cell, isList := rest.(*Data)
		if rest == nil || isList && len(cell.Fields) == 0 {
			return piece{}, false
		}
		next := piece{text: separator, value: rest} // a traced list may be cut short
		rest, separator = nil, ", "
		if isList {
			next.value, rest = cell.Fields[0], cell.Fields[1]
		}
		return next, true
	}}
}
