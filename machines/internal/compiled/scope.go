package compiled

import (
	"iter"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// Scope lists the user's variables that the block has. Compiled code keeps no
// others: a closure captures only what it will use.
func (m *interpreter) Scope() iter.Seq[machine.Binding] {
	return func(yield func(machine.Binding) bool) {
		seen := map[*core.Var]bool{}
		for v, content := range m.visible {
			if v.Source == nil || v.Source.Generated || seen[v.Source] {
				continue
			}
			seen[v.Source] = true
			if !yield(machine.Binding{Var: v.Source, Value: sourceValue(content)}) {
				return
			}
		}
	}
}

// visible yields the block's variables, the items of its environment, and the globals.
func (m *interpreter) visible(yield func(*cps.Var, word) bool) {
	block := m.due.block
	for v := range m.due.variables {
		if !yield(v.Var, *v.register) {
			return
		}
		// A frame may have been used again once its items are read.
		if env, ok := v.register.boxed.(*environment); ok && block.fn != nil && v.Var == block.fn.Env && v.liveAt(m.due) {
			for i, content := range env.items {
				if name := block.items[i]; name != nil && !yield(name, content) {
					return
				}
			}
		}
	}
	// A global that was declared after the running function must not hide one that it uses.
	for _, later := range []bool{false, true} {
		for g := m.globals; g != nil; g = g.earlier {
			if declaredAfter(g.Source, block.function) == later && !yield(g.Var, g.content) {
				return
			}
		}
	}
}

func declaredAfter(v *core.Var, function *core.Lam) bool {
	return v != nil && function != nil && v.Span.File == function.Span.File && v.Span.Start >= function.Span.End
}

// sourceValue is the value in a word, or nil for a thunk, which stands for an expression.
func sourceValue(content word) value.Value {
	if thunk, ok := content.boxed.(*closure); ok && thunk.Source() == nil {
		return nil
	}
	return content.value()
}

// functionAt is the user's function that is under way at some of a block's code, or nil.
// What follows an inlined call shares a block with it, though the call has returned.
func (b *block) functionAt(at source.Span) *core.Lam {
	if b.inlined && b.function != nil && !b.function.Span.Contains(at) {
		return nil
	}
	return b.function
}

// running is the user's function that the next instruction belongs to, or nil.
func (m *interpreter) running() *core.Lam {
	if m.outcome != nil {
		return nil
	}
	return m.due.block.functionAt(m.due.term.Where())
}

// waiting is the user's function that a continuation is the rest of, or nil.
func (c *closure) waiting() *core.Lam {
	if c.code.function == nil {
		return nil
	}
	return c.code.functionAt(c.code.fn.Span)
}

// Calls reads the call stack off the chain of continuations: each is the rest
// of the function that made it.
func (m *interpreter) Calls() iter.Seq[machine.Call] {
	return func(yield func(machine.Call) bool) {
		if function := m.running(); function != nil {
			call := machine.Call{Function: function, At: m.due.term.Where(), Floor: m.Nesting()}
			for v := range m.due.variables {
				if v.Source == function.Param {
					call.Argument = v.register.value()
				}
			}
			if !yield(call) {
				return
			}
		}
		for k := m.top; k.below != nil; k = k.below {
			if k.waiting() == nil {
				continue
			}
			call := machine.Call{Function: k.code.function, At: k.code.fn.Span, Floor: int(k.below.depth)}
			for i, content := range k.items {
				if name := k.itemName(i); name != nil && name.Source == call.Function.Param {
					call.Argument = content.value()
				}
			}
			if !yield(call) {
				return
			}
		}
	}
}

// CountCalls counts the continuations that belong to functions.
func (m *interpreter) CountCalls() (count machine.CallCount) {
	if m.running() != nil {
		count.Calls++
	}
	for k := m.top; k.below != nil; k = k.below {
		if k.waiting() != nil {
			count.Calls++
		}
	}
	return count
}

// itemName is the variable that the code reads item i into, or nil if there is none.
func (c *closure) itemName(i int) *cps.Var {
	switch {
	case c.code == nil:
		return nil
	case i < len(c.code.captures):
		return c.code.captures[i].Var
	}
	return c.code.items[i]
}
