package generate

import (
	"fmt"
	"slices"
	"strings"

	"lockstep/internal/ir/types"
)

// miniML writes Mini-ML.
type miniML struct {
	generator
	book bool
}

// inferred is the name of a type variable that inference makes, and that no annotation can mention.
const inferred = "?"

// MiniML writes a Mini-ML program.
func MiniML(seed uint64, options Options) string {
	g := &miniML{book: options.Book, generator: newGenerator(seed,
		"x", "y", "x'", "f", "g", "n", "k", "k1", "h", "env", "code", "frame", "main", "x_1", "x₁", "v", "β", "int_t")}
	g.introduce, g.eliminate, g.anyType = g.value, g.step, g.randomType
	g.forms = []form{
		{8, g.use}, {3, g.build}, {4, g.letVal}, {3, g.letName}, {2, g.redex}, {2, g.natCase},
		{2, g.projection}, {3, g.recursion}, {1, g.fixOfAnyBody}, {1, g.annotation},
	}
	if !g.book {
		g.forms = append(g.forms, form{4, g.match}, form{3, g.conditional}, form{5, g.arithmetic}, form{3, g.systemF})
	}
	var program strings.Builder
	size := options.size()
	for range g.IntN(3) {
		name := g.pick(g.names...)
		bound, defined := g.polymorphic(name, size/4)
		fmt.Fprintf(&program, "%s = %s;\n", name, bound)
		g.declare(defined)
	}
	// A function would print as fn, and show nothing of what was computed.
	result := choose[types.Type](&g.generator, g.number(), types.NewTuple(g.number(), g.anyType(2)))
	return program.String() + g.expr(result, size).text + "\n"
}

func (g *miniML) number() types.Type {
	if g.book || g.oneIn(3) {
		return types.Nat
	}
	return types.Int
}

func (g *miniML) randomType(depth int) types.Type {
	if abstract := g.abstractTypes(); len(abstract) > 0 && g.oneIn(4) {
		return choose(&g.generator, abstract...)
	}
	part := func() types.Type { return g.randomType(depth - 1) }
	kinds := 10
	if g.book {
		kinds = 6
	}
	switch kind := g.IntN(kinds); {
	case kind == 6:
		return choose[types.Type](&g.generator, types.Bool, types.Bool, types.Unit)
	case depth == 0 || kind < 3:
		return g.number()
	case kind == 3:
		return types.NewTuple(part(), part())
	case kind < 6:
		return types.NewArrow(part(), part())
	case kind == 7:
		return types.NewTuple(part(), part(), part())
	}
	return types.NewNamed(types.SumName, part(), part())
}

func writable(t types.Type) bool {
	return !slices.ContainsFunc(t.Free(), func(v *types.Var) bool { return v.Name == inferred })
}

func (g *miniML) typeText(t types.Type) expr {
	switch t := t.(type) { // partial
	case *types.Var:
		return expr{t.Name, atom}
	case *types.Arrow:
		return write(open, "%s %s %s", g.typeText(t.From).at(sum), g.pick("->", "->", "→"), g.typeText(t.To))
	case *types.Forall:
		v := types.NewVar(g.fresh("a"))
		return write(open, "%s%s. %s", g.pick("forall ", "∀"), v.Name, g.typeText(instantiate(t, v)))
	case *types.Tuple:
		if len(t.Items) == 0 {
			return expr{"unit", atom}
		}
		items := make([]string, len(t.Items))
		for i, item := range t.Items {
			items[i] = g.typeText(item).at(atom)
		}
		return expr{strings.Join(items, g.pick(" * ", " * ", " × ")), product}
	}
	named := t.(*types.Named)
	if named.Name == types.SumName {
		return write(sum, "%s + %s", g.typeText(named.Args[0]).at(product), g.typeText(named.Args[1]).at(product))
	}
	return expr{named.Name.Text, atom}
}

func (g *miniML) tuple(items []string) expr {
	return write(atom, g.pick("<%s>", "<%s>", "<%s>", "⟨%s⟩", "(%s)"), commas(items))
}

func (g *miniML) lambda(name string, t types.Type, annotated bool, body expr) expr {
	if annotated {
		name += ":" + g.typeText(t).at(sum)
	}
	return write(open, "%s%s. %s", g.pick("lam ", "lam ", "λ", `\`), name, body)
}

func (g *miniML) value(t types.Type, size int) expr {
	switch t := t.(type) { // partial
	case *types.Var:
		return g.witness(t)
	case *types.Arrow:
		name := g.pick(g.names...)
		return g.lambda(name, t.From, !g.book && writable(t.From) && g.oneIn(3), g.under(t.To, size, variable(name, t.From)))
	case *types.Forall:
		v, name := types.NewVar(g.fresh("a")), g.fresh("w")
		// Inference cannot make an unknown type mention v once it has left the Lam.
		result := instantiate(t, v).(*types.Arrow).To
		body := write(atom, "(%s : %s)", g.under(result, size, variable(name, v)).at(sum), g.typeText(result))
		return write(open, "%s%s. %s", g.pick("Lam ", "Λ", `/\`), v.Name, g.lambda(name, v, true, body))
	case *types.Tuple:
		if len(t.Items) == 0 {
			return expr{"<>", atom}
		}
		return g.tuple(g.each(t.Items, size))
	}
	switch named := t.(*types.Named); {
	case named.Name == types.SumName:
		side := g.IntN(2)
		return apply(expr{named.Name.Constructors[side].Name, atom}, g.expr(named.Args[side], size))
	case named.Name == types.BoolName:
		return expr{g.pick("true", "false"), atom}
	case named.Name == types.Int.Name && g.oneIn(50):
		return expr{g.pick("4611686018427387903", "2147483648", "3037000500"), atom}
	case named.Name == types.Int.Name:
		return write(atom, "%d", g.IntN(10))
	case size > 0:
		return apply(expr{"s", atom}, g.expr(t, size))
	}
	return g.smallNat()
}

// smallNat leaves inference no doubt that a numeral is a nat.
func (g *miniML) smallNat() expr {
	return choose(&g.generator, expr{"z", atom}, expr{"s z", application}, expr{"s s z", application},
		expr{"s 2", application}, expr{"(2 : nat)", atom})
}

func (g *miniML) step(e expr, t, target types.Type, size int) (expr, types.Type, bool) {
	switch t := t.(type) { // partial
	case *types.Arrow:
		return apply(e, g.expr(t.From, size/2)), t.To, true
	case *types.Tuple:
		i := g.itemToward(t, target, size)
		return g.item(e, t, i), t.Items[i], true
	case *types.Forall:
		if writable(target) {
			return write(application, "%s [%s]", e.at(application), g.typeText(target)), instantiate(t, target), true
		}
	}
	return expr{}, nil, false
}

func (g *miniML) item(e expr, t *types.Tuple, i int) expr {
	switch {
	case len(t.Items) == 2 && (g.book || !g.oneIn(4)):
		return apply(expr{[]string{"fst", "snd"}[i], atom}, e)
	case writable(t):
		return write(application, "(%s : %s).%d", e.at(sum), g.typeText(t), i)
	}
	items := slices.Repeat([]string{"_"}, len(t.Items))
	items[i] = "x"
	return write(open, "case %s of %s => x", e.at(sum), g.tuple(items))
}

func (g *miniML) letVal(t types.Type, size int) (expr, bool) {
	name, bound, keyword := g.pick(g.names...), g.anyType(2), "let val"
	if !g.book && g.oneIn(2) {
		keyword = "let"
	}
	return write(open, "%s %s = %s in\n%s", keyword, name, g.expr(bound, size/3), g.under(t, size*2/3, variable(name, bound))), true
}

// polymorphic writes the subject of a let name or a definition, which is often a polymorphic function.
func (g *miniML) polymorphic(name string, size int) (expr, binding) {
	if g.oneIn(2) {
		t := g.anyType(2)
		return g.expr(t, size), variable(name, t)
	}
	v, param := types.NewVar(inferred), g.fresh("w")
	result := g.typeOver(v)
	return g.lambda(param, v, false, g.under(result, size, variable(param, v))), variable(name, types.NewArrow(v, result), v)
}

func (g *miniML) letName(t types.Type, size int) (expr, bool) {
	name := g.pick(g.names...)
	subject, bound := g.polymorphic(name, size/3)
	return write(open, "let name %s = %s in\n%s", name, subject, g.using(bound, t, size*2/3)), true
}

// using writes an expression under a binding, and makes it likely to use it.
func (g *miniML) using(b binding, t types.Type, size int) expr {
	defer g.restore(g.scope)
	g.declare(b)
	if e, ok := g.use(t, size); ok {
		return e
	}
	return g.expr(t, size)
}

func (g *miniML) redex(t types.Type, size int) (expr, bool) {
	from := g.anyType(1)
	return apply(g.expr(types.NewArrow(from, t), size*2/3), g.expr(from, size/3)), true
}

func (g *miniML) natCase(t types.Type, size int) (expr, bool) {
	name := g.pick(g.names...)
	return write(open, "case %s of z => %s\n  | s %s %s %s", g.expr(types.Nat, size/3).at(sum), g.expr(t, size/3).at(sum),
		name, g.pick("=>", "⇒"), g.under(t, size/3, variable(name, types.Nat))), true
}

func (g *miniML) projection(t types.Type, size int) (expr, bool) {
	i := g.IntN(2)
	pair := types.NewTuple(slices.Insert([]types.Type{g.anyType(1)}, i, t)...)
	return g.item(g.expr(pair, size), pair, i), true
}

func (g *miniML) annotation(t types.Type, size int) (expr, bool) {
	if !writable(t) {
		return expr{}, false
	}
	return write(atom, "(%s : %s)", g.expr(t, size).at(sum), g.typeText(t)), true
}

// recursion applies a function that counts down to a small number.
func (g *miniML) recursion(t types.Type, size int) (expr, bool) {
	names := g.distinct(3)
	f, n, less := names[0], names[1], names[2]
	counter, header := g.number(), fmt.Sprintf("fix %s. lam %s.", f, n)
	if !g.book {
		header = g.pick(header, fmt.Sprintf("fix %s %s.", f, n), fmt.Sprintf("fix %s (%s:%s).", f, n, g.typeText(counter)))
	}
	defer g.restore(g.scope)
	g.declare(hidden(f), variable(n, counter))
	base := g.expr(t, size/4).at(sum)
	if counter == types.Type(types.Int) {
		again := binding{write(application, "%s (%s - 1)", f, n), t, nil, names[:2]}
		return write(application, "(%s if0 %s then %s\n  else %s) %d", header, n, base, g.using(again, t, size/2), g.IntN(4)), true
	}
	g.declare(variable(less, counter))
	again := binding{write(application, "%s %s", f, less), t, nil, names}
	return write(application, "(%s case %s of z => %s\n  | s %s => %s) %s",
		header, n, base, less, g.using(again, t, size/2), g.smallNat().at(atom)), true
}

// fixOfAnyBody writes a fix whose body is not a function: one that is never
// unrolled, or a pair of functions that call each other, with work before it.
func (g *miniML) fixOfAnyBody(t types.Type, size int) (expr, bool) {
	names := g.distinct(3)
	p, n, work := names[0], names[1], names[2]
	defer g.restore(g.scope)
	g.declare(hidden(p))
	if g.oneIn(3) {
		return write(open, "fix %s. %s", p, g.expr(t, size)), true
	}
	done := g.expr(types.Nat, size/4)
	g.declare(variable(work, types.Nat), hidden(n))
	half := func(other string) string {
		return fmt.Sprintf("lam %s. case %[1]s of z => %s | s %[1]s => %[3]s %s %[1]s", n, g.expr(t, size/3).at(sum), other, p)
	}
	return write(application, "fst (fix %s. let val %s = %s in\n  <%s,\n   %s>) %s",
		p, work, done, half("snd"), half("fst"), g.smallNat().at(atom)), true
}

func (g *miniML) conditional(t types.Type, size int) (expr, bool) {
	keyword, test := "if", types.Bool
	if g.oneIn(2) {
		keyword, test = "if0", types.Int
	}
	return write(open, "%s %s then %s\n  else %s", keyword, g.expr(test, size/3), g.expr(t, size/3), g.expr(t, size/3)), true
}

func (g *miniML) arithmetic(t types.Type, size int) (expr, bool) {
	if !types.Equal(t, types.Int) {
		return expr{}, false
	}
	if g.oneIn(3) {
		return infix(product, g.expr(t, size/2), g.pick("*", "*", "·"), g.expr(t, size/2)), true
	}
	return infix(sum, g.expr(t, size/2), g.pick("+", "-"), g.expr(t, size/2)), true
}

// systemF binds a polymorphic value, by let or as the argument of a function.
func (g *miniML) systemF(t types.Type, size int) (expr, bool) {
	v, name := types.NewVar("a"), g.pick(g.names...)
	forall := types.NewForall(v.Free(), types.NewArrow(v, g.typeOver(v)))
	if !writable(forall) {
		return expr{}, false
	}
	bound, body := g.value(forall, size/3), g.using(variable(name, forall), t, size*2/3)
	if g.oneIn(2) {
		return write(open, "let %s = %s in\n%s", name, bound, body), true
	}
	return apply(g.lambda(name, forall, true, body), bound), true
}

func (g *miniML) match(t types.Type, size int) (expr, bool) {
	subject := g.subjectType()
	return write(open, "case %s of\n    %s", g.expr(subject, size/4).at(sum), g.arms(g.pattern, subject, t, size*3/4, caseArm)), true
}

func (g *miniML) pattern(t types.Type, depth int, bound *[]binding) expr {
	if depth == 0 {
		return g.binder(t, bound)
	}
	inner := func(t types.Type) expr { return g.pattern(t, g.IntN(depth), bound) }
	switch t := t.(type) { // partial
	case *types.Tuple:
		if len(t.Items) == 0 {
			return expr{"<>", atom}
		}
		items := make([]string, len(t.Items))
		for i, item := range t.Items {
			items[i] = inner(item).text
		}
		return g.tuple(items)
	case *types.Named:
		switch t.Name {
		case types.SumName:
			side := g.IntN(2)
			return apply(expr{t.Name.Constructors[side].Name, atom}, inner(t.Args[side]))
		case types.BoolName:
			return g.value(t, 0)
		case types.Int.Name:
			return write(atom, "%d", g.IntN(4))
		}
		if g.oneIn(2) {
			return choose(&g.generator, expr{"z", atom}, expr{"z", atom}, expr{"s 1", application})
		}
		return apply(expr{"s", atom}, inner(t))
	}
	return g.binder(t, bound)
}
