package value

import "lockstep/internal/ir/prim"

// numeral writes a value of a Numeric datatype. It holds a number, or is High w
// or Big limbs as the Basis's large-word.sml and large-int.sml declare them.
func (p Printer) numeral(v *Data) string {
	if v.Constructor.Index == 0 {
		return p.Show(v.Fields[0])
	}
	switch held := v.Fields[0].(type) {
	case prim.Word:
		return (held | 1<<63).Show(p.Language)
	case prim.String:
		text := held.Numeral(10)
		if p.Limit > 0 && len(text) > p.Limit {
			return text[:p.Limit] + "…"
		}
		return text
	}
	return "…" // tracing has cut it short
}
