// Package denote gives a Mini-ML program its meaning directly, as Chlipala's
// denotation function does: each variable is tagged with its value, so there is
// no environment and no substitution, and a function is the Go function that
// its body already is.
//
// It takes no steps that could be shown. It serves as an oracle, and so shares
// nothing with the machines or the compiler but the meaning of the primitives.
package denote

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/phoas"
	"lockstep/internal/ir/prim"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

type term = phoas.Term[value.Value]

// function is the meaning of a lam or a Lam.
type function struct{ term }

func (*function) Show(source.Language) string { return "fn" }

// Source makes it a value.Function.
func (f *function) Source() core.Expr { return f.Node }

// delayed is the tag of a variable that stands for an expression.
type delayed struct{ term }

func (*delayed) Show(source.Language) string { return "…" }

// denoter keeps the limits of one evaluation.
type denoter struct {
	limits
	definitions map[*core.Var]term
}

// Run evaluates a well-typed Mini-ML program. A step is the evaluation of one
// expression. A limit of 0 is none.
func Run(program *core.Program, maxSteps, maxMemory int64) *machine.Outcome {
	d := &denoter{limits{maxSteps: maxSteps, maxMemory: maxMemory}, map[*core.Var]term{}}
	for _, v := range program.Definitions {
		d.definitions[v] = phoas.FromDeBruijn[value.Value](phoas.FromCore(v.Definition))
	}
	return d.onNewStack(phoas.FromDeBruijn[value.Value](phoas.FromCore(program.Body)))
}

// denote is the value of a term. What is in tail position goes round the loop.
func (d *denoter) denote(t term) value.Value {
	for {
		d.step(t.Form)
		switch node := t.Node.(type) { // partial
		case *core.Use:
			if !t.Bound {
				t = d.definitions[node.Var]
			} else if named, ok := t.Var.(*delayed); ok {
				t = named.term
			} else {
				return t.Var
			}
		case *core.Const:
			return node.Value
		case *core.Succ:
			return d.operand(t, 0).(prim.Nat) + 1
		case *core.Tuple:
			return d.tuple(t)
		case *core.Project:
			return d.operand(t, 0).(*value.Tuple).Items[node.Index]
		case *core.Construct:
			return &value.Data{Constructor: node.Constructor, Fields: d.tuple(t).Items}
		case *core.Prim:
			return arithmetic(node, d.operand(t, 0), d.operand(t, 1))
		case *core.Lam:
			return &function{t}
		case *core.App:
			t = d.operand(t, 0).(*function).Part(0, d.operand(t, 1))
		case *core.TypeLam:
			if !node.Implicit {
				return &function{t}
			}
			t = t.Part(0)
		case *core.TypeApp:
			if node.Implicit {
				t = t.Part(0)
			} else {
				t = d.operand(t, 0).(*function).Part(0)
			}
		case *core.Let:
			t = t.Part(1, d.operand(t, 0))
		case *core.LetName:
			t = t.Part(1, &delayed{t.Part(0)})
		case *core.Fix:
			t = t.Part(0, &delayed{t})
		case *core.Case:
			t = arm(t, node, d.operand(t, 0))
		default:
			notMiniML(node)
		}
	}
}

func notMiniML(node interface{ Where() source.Span }) {
	stop(&machine.Outcome{Error: source.Errorf(source.Internal, node.Where(), "denote: %T is not Mini-ML", node)})
}

func (d *denoter) tuple(t term) *value.Tuple {
	items := make([]value.Value, len(t.Binders))
	for i := range items {
		items[i] = d.operand(t, i)
	}
	return &value.Tuple{Items: items}
}

func arithmetic(node *core.Prim, a, b value.Value) value.Value {
	result, failure := value.Meaning(node.Op)(nil, a, b, nil)
	if failure != nil {
		stop(machine.Uncaught(source.MiniML, failure.(*value.Exception), node.Span))
	}
	return result
}

// arm is the body of the first arm that matches.
func arm(t term, node *core.Case, subject value.Value) term {
	for i, arm := range node.Arms {
		var bound []value.Value
		if matches(arm.Pattern, subject, &bound) {
			return t.Part(1+i, bound...)
		}
	}
	stop(machine.Uncaught(source.MiniML, value.Builtin(prim.Match), node.Span))
	return term{}
}

// matches adds the values of the pattern's variables to bound, from left to right.
func matches(pattern core.Pattern, v value.Value, bound *[]value.Value) bool {
	switch pattern := pattern.(type) {
	case *core.WildPattern:
	case *core.VarPattern:
		*bound = append(*bound, v)
	case *core.ConstPattern:
		return v == pattern.Value
	case *core.SuccPattern:
		n := v.(prim.Nat)
		return n > 0 && matches(pattern.Arg, n-1, bound)
	case *core.ConstructorPattern:
		data := v.(*value.Data)
		return data.Constructor == pattern.Constructor && (pattern.Arg == nil || matches(pattern.Arg, data.Fields[0], bound))
	case *core.TuplePattern:
		for i, item := range pattern.Items {
			if !matches(item, v.(*value.Tuple).Items[i], bound) {
				return false
			}
		}
	case *core.ExceptionPattern, *core.RefPattern, *core.VectorPattern, *core.OrPattern:
		notMiniML(pattern)
	}
	return true
}
