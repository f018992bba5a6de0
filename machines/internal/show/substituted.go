package show

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/internal/pretty"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/observer"
)

// Syntax turns terms and values into core expressions with their
// substitutions carried out. Each is a variable that the printer asks about
// when it gets there, so only what is printed is ever built.
type Syntax struct {
	state   *State
	pending map[*core.Var]func() (core.Expr, core.Env)
	// Highlight is an expression to mark.
	Highlight core.Expr
	// Whole shows the declarations that follow a top-level one.
	Whole bool
}

// Syntax starts a piece of text.
func (s *State) Syntax() *Syntax {
	return &Syntax{state: s, pending: map[*core.Var]func() (core.Expr, core.Env){}}
}

func (x *Syntax) later(build func() (core.Expr, core.Env)) core.Expr {
	v := &core.Var{}
	x.pending[v] = build
	return &core.Use{Var: v}
}

// word is an expression that prints as the text.
func word(text string) core.Expr { return &core.Use{Var: &core.Var{Name: text}} }

// Hole is the place in a frame that waits for a value.
var Hole = word("□")

// Term is a term with env substituted into it. Any parts that are given, and
// not nil, replace its first parts.
func (x *Syntax) Term(term *debruijn.Term, env *heap.Env, parts ...core.Expr) core.Expr {
	return x.later(func() (core.Expr, core.Env) {
		if term.TopLevel && !x.Whole {
			return firstDeclaration(term, parts), substitution{x, env}
		}
		if len(parts) == 0 {
			return term.Written, substitution{x, env}
		}
		return core.Replace(term.Source, parts...), substitution{x, env}
	})
}

// firstDeclaration is a top-level declaration without the rest of the program.
func firstDeclaration(term *debruijn.Term, parts []core.Expr) core.Expr {
	replacements := make([]core.Expr, len(term.Parts))
	copy(replacements, parts)
	replacements[len(replacements)-1] = word("…")
	return core.Replace(term.Source, replacements...)
}

// Value is a value as an expression. Parts replace its own, as for Term.
func (x *Syntax) Value(w value.Value, parts ...core.Expr) core.Expr {
	return x.later(func() (core.Expr, core.Env) {
		e, env := x.open(w)
		if len(parts) == 0 {
			return e, env
		}
		if _, isNat := w.(prim.Nat); isNat {
			return &core.Succ{Arg: parts[0]}, env
		}
		return core.Replace(e, parts...), env
	})
}

// Goal is the expression that the continuation machine is to evaluate.
func (x *Syntax) Goal(goal observer.Goal, parts ...core.Expr) core.Expr {
	if goal.Value == nil || goal.Term.Form == debruijn.Global || goal.Peeled == 0 && goal.Term.Definition() != nil && len(parts) == 0 {
		return x.Term(goal.Term, goal.Scope, parts...)
	}
	return x.Value(goal.Value, parts...)
}

// open builds the outermost node of a value.
func (x *Syntax) open(w value.Value) (core.Expr, core.Env) {
	var e core.Expr
	switch w := w.(type) {
	case prim.Literal:
		e = &core.Const{Value: w}
	case *value.Tuple:
		tuple := &core.Tuple{Record: w.Record}
		for _, item := range w.Items {
			tuple.Items = append(tuple.Items, x.Value(item))
		}
		e = tuple
	case *value.Data:
		e = &core.Construct{Constructor: w.Constructor, Arg: x.optional(w.Arg())}
	case *value.Exception:
		e = &core.Exception{Tag: x.Value(w.Tag), Arg: x.optional(w.Arg)}
	case *heap.Closure:
		e = x.functionName(w)
		if e == nil {
			return w.Term.Written, substitution{x, w.Env}
		}
	default:
		e = word(x.state.Value(w))
	}
	return e, substitution{x, nil}
}

func (x *Syntax) optional(w value.Value) core.Expr {
	if w == nil {
		return nil
	}
	return x.Value(w)
}

// functionName is the name that a function shows under, or nil. A local
// recursive function would never end if it were written out, and one of the
// Basis stays folded: each has the number of its environment, which tells its
// instances apart.
func (x *Syntax) functionName(closure *heap.Closure) core.Expr {
	if global := x.state.globalOf(closure); global != nil {
		return &core.Use{Var: global}
	}
	var instance string
	if closure.Env != nil {
		instance = pretty.Subscript(closure.Env.Number)
	}
	if v := x.state.names.bound[closure.Term]; v != nil && v.Kind != core.Global {
		return word(v.Name + instance)
	}
	if name := x.state.CodeName(closure.Term); name != "" && closure.Term.Span.InLibrary() {
		return word("⟨" + name + "⟩" + instance)
	}
	return nil
}

// substitution is an environment, read as the core's printer wants it.
type substitution struct {
	syntax *Syntax
	env    *heap.Env
}

func (s substitution) Lookup(v *core.Var) (core.Expr, core.Env) {
	if build := s.syntax.pending[v]; build != nil {
		return build()
	}
	switch entry := s.env.Find(v); {
	case entry == nil && v.Span.Known() && v.Kind != core.Global && s.syntax.state.names.topLevel[v.Name]:
		return word(s.syntax.state.freeName(v)), s
	case entry == nil:
		return nil, nil
	case entry.Term != nil:
		return entry.Term.Written, substitution{s.syntax, entry.Outer}
	default:
		return s.syntax.open(entry.Value)
	}
}

func (s substitution) LookupType(v *types.Var) (types.Type, core.Env) {
	for entry := s.env; entry != nil; entry = entry.Outer {
		if argument, ok := entry.Value.(*heap.TypeArgument); ok && argument.Var == v {
			return argument.Type, substitution{s.syntax, argument.Env}
		}
	}
	return nil, nil
}

func (x *Syntax) printer() core.Printer {
	printer := x.state.names.printer
	printer.Budget, printer.Parseable, printer.Highlight = x.state.budget(), x.state.Parseable, x.Highlight
	return printer
}

// Doc prints an expression.
func (x *Syntax) Doc(e core.Expr) pretty.Doc { return x.printer().Expr(e, substitution{x, nil}) }

// Operand prints an expression, in parentheses unless it is atomic.
func (x *Syntax) Operand(e core.Expr) pretty.Doc { return x.printer().Operand(e, substitution{x, nil}) }

// Arms prints the arms of a Case or a Match.
func (x *Syntax) Arms(match *debruijn.Term, env *heap.Env) pretty.Doc {
	return x.printer().Arms(match.Source.(*core.Case), substitution{x, env})
}

// Text prints an expression to the width.
func (x *Syntax) Text(e core.Expr) string { return x.state.Layout(x.Doc(e)).Text }

// Substituted writes a value of the continuation machine, whose functions are expressions.
func (s *State) Substituted(w value.Value) string {
	x := s.Syntax()
	return x.Text(x.Value(w))
}

// SubstitutedItem is a value of the continuation machine. A function that
// shows as a name unfolds to its code.
func (s *State) SubstitutedItem(label string, w value.Value) machine.Item {
	return machine.ValueItems{Text: s.Substituted, Function: func(w value.Value) func() machine.Section {
		closure, isClosure := w.(*heap.Closure)
		if !isClosure {
			return nil
		}
		return func() machine.Section {
			return machine.Indexed(1, func(int) machine.Item {
				x := s.Syntax()
				return machine.Item{Text: x.Text(x.Term(closure.Term, closure.Env, nil)), Span: closure.Term.Span}
			})
		}
	}}.Item(label, w)
}
