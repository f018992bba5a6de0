package ml

import (
	"strconv"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/machine"
	"lockstep/internal/value"
)

func (s *Subject) printer(limit int) value.Printer {
	return value.Printer{Language: s.program.Core.Language, Limit: limit}
}

// Value writes a value in the program's language.
func (s *Subject) Value(v value.Value, limit int) machine.Item {
	return machine.ValueItems{Printer: s.printer(limit)}.Item("", v)
}

// Event writes an event as "call double 1", "branch z" or "prim + gives 3".
func (s *Subject) Event(e machine.Event, limit int) string {
	x, carried := s.index(), s.printer(limit).Show(e.Value)
	words := []string{e.Kind.String()}
	primitive, isPrimitive := x.prims[e.Site]
	switch {
	case e.Kind == machine.CallEvent:
		words = append(words, s.callIn("", machine.Call{Function: e.Enters, Argument: e.Value}, limit))
	case e.Kind == machine.BranchEvent:
		words = append(words, x.arm(e))
	case e.Kind == machine.PrimEvent && primitive != nil:
		words = append(words, primitive.Op.Info().Spelling, "gives", carried)
	case e.Kind == machine.EffectEvent && primitive != nil:
		words = append(words, primitive.Op.Info().Spelling, carried)
	case e.Kind == machine.EffectEvent && !isPrimitive:
		words = append(words, "raise", carried)
	default:
		words = append(words, carried)
	}
	return strings.TrimSpace(strings.Join(words, " "))
}

// arm names the arm that a branch event picked.
func (x *index) arm(e machine.Event) string {
	if c := x.cases[e.Site]; c != nil && e.Arm < len(c.Arms) {
		switch pattern := c.Arms[e.Arm].Pattern.Where(); {
		case c.Form == core.If || c.Form == core.AndAlso || c.Form == core.OrElse:
			return strconv.FormatBool(e.Arm == 0)
		case c.Form == core.IfZero:
			return [...]string{"0", "not 0"}[e.Arm]
		case pattern.Known() && pattern != c.Span:
			return pattern.Brief(40)
		}
	}
	return "arm " + strconv.Itoa(e.Arm+1)
}
