// Package generate writes random programs for tests. Each is well typed and
// terminates, though it may overflow, fail to match or raise an exception. A
// seed always gives the same text.
//
// Generation is directed by types: to write an expression of a type, pick one
// of the forms that can have that type, and write its parts in turn. The only
// recursion is on a smaller argument.
package generate

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"lockstep/internal/ir/types"
)

// Options say what kind of program to write.
type Options struct {
	// Book keeps a Mini-ML program to the language of Pfenning's book: nat,
	// pairs and functions.
	Book bool
	// Standard keeps SML/NJ's extensions out of a Standard ML program.
	Standard bool
	// Size is roughly the number of forms in the program, or 0 for a default.
	Size int
}

func (o Options) size() int {
	if o.Size <= 0 {
		return 60
	}
	return o.Size
}

// level says how tightly the outermost form of an expression binds.
type level uint8

const (
	open level = iota // extends as far to the right as it can
	sum
	product
	application
	atom
)

// expr is the text of an expression.
type expr struct {
	text  string
	level level
}

func write(l level, format string, args ...any) expr { return expr{fmt.Sprintf(format, args...), l} }

func (e expr) String() string { return e.text }

// at is the text for a place that needs the given level.
func (e expr) at(needed level) string {
	if e.level < needed {
		return "(" + e.text + ")"
	}
	return e.text
}

func apply(fn, arg expr) expr { return write(application, "%s %s", fn.at(application), arg.at(atom)) }

func infix(l level, left expr, operator string, right expr) expr {
	return write(l, "%s %s %s", left.at(l), operator, right.at(l+1))
}

// binding is something in scope: a variable, or a recursive call that is known to terminate.
type binding struct {
	expr
	typ      types.Type
	vars     []*types.Var // that each use instantiates
	mentions []string     // the names that must not be shadowed for it to stay in scope
}

// form is one way to write an expression. It may decline the type.
type form struct {
	weight int
	write  func(t types.Type, size int) (expr, bool)
}

// generator holds what the two languages share.
type generator struct {
	*rand.Rand
	scope []binding
	names []string // for variables; few, so that they shadow each other
	count int      // of fresh names

	forms []form
	// introduce writes the form that makes a value of a type.
	introduce func(t types.Type, size int) expr
	// eliminate takes one step from an expression towards a target type, if it can.
	eliminate func(e expr, t, target types.Type, size int) (expr, types.Type, bool)
	anyType   func(depth int) types.Type
}

func newGenerator(seed uint64, names ...string) generator {
	return generator{Rand: rand.New(rand.NewPCG(seed, 0)), names: names}
}

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func choose[T any](g *generator, options ...T) T { return options[g.IntN(len(options))] }

func (g *generator) pick(options ...string) string { return choose(g, options...) }

// fresh is a name that nothing shadows.
func (g *generator) fresh(stem string) string {
	g.count++
	return fmt.Sprintf("%s%d", stem, 100+g.count)
}

// distinct picks n different names.
func (g *generator) distinct(n int) []string {
	names := make([]string, n)
	for i, j := range g.Perm(len(g.names))[:n] {
		names[i] = g.names[j]
	}
	return names
}

func variable(name string, t types.Type, vars ...*types.Var) binding {
	return binding{expr{name, atom}, t, vars, []string{name}}
}

// hidden is a binding that shadows its name, and is never used.
func hidden(name string) binding { return variable(name, nil) }

// declare adds to the scope, and removes what that shadows.
func (g *generator) declare(bindings ...binding) {
	for _, b := range bindings {
		g.scope = slices.DeleteFunc(slices.Clone(g.scope), func(old binding) bool {
			return slices.Contains(old.mentions, b.text)
		})
		if b.typ != nil {
			g.scope = append(g.scope, b)
		}
	}
}

// under writes an expression with some more bindings in scope.
func (g *generator) under(t types.Type, size int, bindings ...binding) expr {
	defer g.restore(g.scope)
	g.declare(bindings...)
	return g.expr(t, size)
}

func (g *generator) restore(scope []binding) { g.scope = scope }

// expr writes an expression of a type, with about size forms.
func (g *generator) expr(t types.Type, size int) expr {
	if size <= 1 {
		if e, ok := g.use(t, 0); ok && !g.oneIn(5) {
			return e
		}
		return g.introduce(t, 0)
	}
	total := 0
	for _, f := range g.forms {
		total += f.weight
	}
	for {
		roll := g.IntN(total)
		i := slices.IndexFunc(g.forms, func(f form) bool { roll -= f.weight; return roll < 0 })
		if e, ok := g.forms[i].write(t, size-1); ok {
			return e
		}
	}
}

// each writes an expression of each type.
func (g *generator) each(list []types.Type, size int) []string {
	texts := make([]string, len(list))
	for i, t := range list {
		texts[i] = g.expr(t, size/len(list)).text
	}
	return texts
}

func commas(texts []string) string { return strings.Join(texts, ", ") }

func (g *generator) build(t types.Type, size int) (expr, bool) { return g.introduce(t, size), true }

// use gets a value of a type out of something in scope, by applying it and selecting from it.
func (g *generator) use(target types.Type, size int) (expr, bool) {
	for _, i := range g.Perm(len(g.scope)) {
		b := g.scope[i]
		instance := types.Substitution{}
		for _, v := range b.vars {
			instance[v] = choose(g, target, g.anyType(1))
		}
		e, t := b.expr, instance.Apply(b.typ)
		for ok := reaches(t, target, size); ok; e, t, ok = g.eliminate(e, t, target, size) {
			if types.Equal(t, target) {
				return e, true
			}
		}
	}
	return expr{}, false
}

// reaches reports whether target lies at the end of some eliminations of t.
// With no size to spare for arguments, functions lead nowhere.
func reaches(t, target types.Type, size int) bool {
	if types.Equal(t, target) {
		return true
	}
	switch t := t.(type) { // partial
	case *types.Arrow:
		return size > 0 && reaches(t.To, target, size)
	case *types.Tuple:
		return slices.ContainsFunc(t.Items, func(item types.Type) bool { return reaches(item, target, size) })
	case *types.Forall:
		return size > 0 && reaches(instantiate(t, target), target, size)
	case *types.Named:
		return t.Name == types.RefName && reaches(t.Args[0], target, size)
	}
	return false
}

func instantiate(t *types.Forall, arg types.Type) types.Type {
	return types.Bind(t.Vars, []types.Type{arg}).Apply(t.Body)
}

// itemToward picks an item of a tuple that reaches the target.
func (g *generator) itemToward(t *types.Tuple, target types.Type, size int) int {
	order := g.Perm(len(t.Items))
	return order[slices.IndexFunc(order, func(i int) bool { return reaches(t.Items[i], target, size) })]
}

// witness is a variable of an abstract type. There is always one in scope,
// since a polymorphic function takes one first, under a fresh name.
func (g *generator) witness(t *types.Var) expr {
	var found []expr
	for _, b := range g.scope {
		if b.typ == types.Type(t) {
			found = append(found, b.expr)
		}
	}
	return choose(g, found...)
}

// abstractTypes lists the type variables that have a witness in scope.
func (g *generator) abstractTypes() []types.Type {
	var found []types.Type
	for _, b := range g.scope {
		if v, ok := b.typ.(*types.Var); ok {
			found = append(found, v)
		}
	}
	return found
}

// typeOver makes a type that may mention a type variable.
func (g *generator) typeOver(v *types.Var) types.Type {
	defer g.restore(g.scope)
	g.declare(variable(g.fresh("w"), v))
	return choose[types.Type](g, v, g.anyType(1), types.NewTuple(g.anyType(1), v), types.NewArrow(g.anyType(1), v))
}

// subjectType is a type worth taking apart: often that of something in scope.
func (g *generator) subjectType() types.Type {
	if len(g.scope) > 0 && g.oneIn(2) {
		b := choose(g, g.scope...)
		if _, polymorphic := b.typ.(*types.Forall); !polymorphic && len(b.vars) == 0 {
			if function, ok := b.typ.(*types.Arrow); ok {
				return function.To
			}
			return b.typ
		}
	}
	return g.anyType(2)
}

// binder names a variable of a pattern, differently from those before it.
func (g *generator) binder(t types.Type, bound *[]binding) expr {
	name := g.pick(g.names...)
	if g.oneIn(4) || slices.ContainsFunc(*bound, func(b binding) bool { return b.text == name }) {
		return expr{"_", atom}
	}
	*bound = append(*bound, variable(name, t))
	return expr{name, atom}
}

// patternWriter writes a pattern of a type, nested to a depth, and adds its variables to bound.
type patternWriter func(t types.Type, depth int, bound *[]binding) expr

// arms writes the alternatives of a match, each with format. All but a few matches are exhaustive.
func (g *generator) arms(pattern patternWriter, subject, result types.Type, size int, format func(pattern, body expr) string) string {
	arms := make([]string, 2+g.IntN(3))
	for i := range arms {
		depth := 1 + g.IntN(3)
		if i == len(arms)-1 && !g.oneIn(25) {
			depth = 0
		}
		var bound []binding
		p := pattern(subject, depth, &bound)
		arms[i] = format(p, g.under(result, size/len(arms), bound...))
	}
	return strings.Join(arms, "\n  | ")
}

func caseArm(pattern, body expr) string { return pattern.text + " => " + body.at(sum) }
