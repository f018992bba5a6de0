// Package match compiles nested patterns into decision trees.
//
// Each Case becomes a tree of Switches, in which no value is tested twice. An
// arm that several leaves lead to becomes a Join, so that no code is copied.
// The tree also says what is wrong with a match: a leaf that no arm takes is
// a missing case, and an arm that no leaf leads to is redundant.
//
//	case p of <z, y> => y | <s x, _> => x
//
// becomes
//
//	let v = p.0 in switch v of z => let y = p.1 in y | s x => x
package match

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
)

// Compile gives a copy of the program that has no Case. It shares the
// program's variables, but for those that stand for definitions.
func Compile(program *core.Program) *core.Program {
	var typer core.Typer
	aliases := tagAliases(program)
	definitions := map[*core.Var]*core.Var{}
	replace := func(e core.Expr) core.Expr {
		// A Case with one arm can give another Case, which is that arm.
		for {
			c, ok := e.(*core.Case)
			if !ok {
				break
			}
			m := newMatch(c, aliases)
			tree, ok := m.decide()
			if !ok {
				panic(tooComplex(c))
			}
			e = m.emit(tree, &typer)
		}
		if use, ok := e.(*core.Use); ok && use.Var.Kind == core.Defined {
			return &core.Use{At: use.At, Var: definitions[use.Var]}
		}
		return e
	}
	matched := *program
	matched.Definitions = nil
	for _, original := range program.Definitions {
		v := *original
		v.Definition = core.Rewrite(original.Definition, replace)
		definitions[original] = &v
		matched.Definitions = append(matched.Definitions, &v)
	}
	matched.Body = core.Rewrite(program.Body, replace)
	return &matched
}

// aliases maps each variable that only renames another, or a built-in
// exception, to what it renames. Two tags that are not aliases come from
// different declarations, and so differ.
type aliases map[*core.Var]head

func tagAliases(program *core.Program) aliases {
	found := aliases{}
	program.Walk(func(e core.Expr) bool {
		if let, ok := e.(*core.Let); ok && isTag(let.Var.Type) {
			switch let.Bound.(type) { // partial
			case *core.Use, *core.Const:
				found[let.Var] = found.headOf(let.Bound)
			}
		}
		return true
	})
	return found
}

func (a aliases) headOf(tag core.Expr) head {
	use, ok := tag.(*core.Use)
	if !ok {
		return head{constant: tag.(*core.Const).Value.(prim.Exception)}
	}
	if h, ok := a[use.Var]; ok {
		return h
	}
	return head{tag: use.Var}
}
