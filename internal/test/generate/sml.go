package generate

import (
	"fmt"
	"strings"

	"lockstep/internal/ir/types"
)

// standardML writes Standard ML.
type standardML struct {
	generator
	datatypes  []*types.Name
	exceptions []exception
	standard   bool
	handlers   int // how many surround the place being written
}

type exception struct {
	name string
	arg  types.Type // nil if it takes none
}

// StandardML writes a Standard ML program that prints what it computes.
func StandardML(seed uint64, options Options) string {
	g := &standardML{generator: newGenerator(seed, "x", "y", "x'", "f", "g", "n", "k", "k1", "h", "env", "code", "main", "x_1", "xs")}
	g.standard = options.Standard
	g.introduce, g.eliminate, g.anyType = g.value, g.step, g.randomType
	g.exceptions = []exception{{"Div", nil}, {"Overflow", nil}, {"Match", nil}, {"Subscript", nil}, {"Fail", types.String}}
	g.forms = []form{
		{10, g.use}, {5, g.build}, {6, g.let}, {8, g.operation}, {4, g.match}, {2, g.conditional}, {2, g.redex},
		{3, g.sequence}, {3, g.handle}, {2, g.raise}, {3, g.recursion}, {2, g.library},
	}
	lines := []string{smlPrelude}
	for range g.IntN(3) {
		lines = append(lines, g.datatype())
	}
	const declarations = 5
	size := 2 * options.size() / declarations
	for i := range declarations {
		if i == 1 && g.oneIn(3) {
			lines = append(lines, fmt.Sprintf("structure S = struct %s end\nopen S", g.declaration(size)))
		} else if i == 3 && g.oneIn(2) {
			lines = append(lines, g.functor(size))
		} else {
			lines = append(lines, g.declaration(size))
		}
		if t := g.dataType(2); i%2 == 0 {
			g.handlers++
			lines = append(lines, fmt.Sprintf(`val () = print (%s %s ^ "\n")`, g.shower(t), g.expr(t, size).at(atom)))
			g.handlers--
			if i < declarations-1 || !g.oneIn(3) {
				lines = append(lines, `  handle e => print (exnName e ^ "\n")`)
			}
		}
	}
	return strings.Join(lines, "\n") + "\n"
}

// declaration writes one, and adds what it binds to the scope.
func (g *standardML) declaration(size int) string {
	name := g.pick(g.names...)
	switch g.IntN(9) {
	case 0:
		declared := exception{g.fresh("E"), choose(&g.generator, nil, g.dataType(1))}
		g.exceptions = append(g.exceptions, declared)
		if declared.arg == nil {
			return "exception " + declared.name
		}
		return fmt.Sprintf("exception %s of %s", declared.name, smlType(declared.arg))
	case 1:
		v, param := types.NewVar(g.fresh("a")), g.fresh("w")
		result := g.typeOver(v)
		body := g.under(result, size, hidden(name), variable(param, v))
		g.declare(variable(name, types.NewArrow(v, result), v))
		return fmt.Sprintf("fun %s (%s : %s) = %s", name, param, smlType(v), body)
	case 2, 3, 4:
		return g.clauses(name, size)
	case 5:
		t := types.NewTuple(g.anyType(1), g.anyType(1))
		subject := g.expr(t, size)
		var bound []binding
		pattern := write(atom, "(%s, %s)", g.binder(t.Items[0], &bound), g.binder(t.Items[1], &bound))
		g.declare(bound...)
		return fmt.Sprintf("val %s : %s = %s", pattern, smlType(t), subject)
	}
	t := choose[types.Type](&g.generator, g.anyType(2), g.anyType(1), types.NewNamed(types.RefName, g.dataType(1)))
	subject := g.expr(t, size)
	g.declare(variable(name, t))
	return fmt.Sprintf("val %s : %s = %s", name, smlType(t), subject)
}

// functor declares one over an abstract type, and applies it at two types.
// Each instance has a reference of its own, which it prints.
func (g *standardML) functor(size int) string {
	item, result := types.NewVar(g.fresh("a")), g.anyType(1)
	given, count, w := g.fresh("given"), g.fresh("count"), g.fresh("w")
	outer, exceptions := g.scope, g.exceptions
	inner := g.declaration(size / 2)
	body := g.under(result, size/2, variable(given, item), variable(w, item))
	g.scope, g.exceptions = outer, exceptions
	// The expressions were written for a type variable, which stands for the parameter's type.
	body.text = strings.ReplaceAll(body.text, smlType(item).text, "item")
	lines := []string{fmt.Sprintf(`functor F (type item val %s : item) %s sig val run : item -> %s val first : item end = struct
  %s
  val %s = ref 0 val first = %[1]s
  fun run (%[6]s : item) : %[3]s = (%[5]s := !%[5]s + 1; print (Int.toString (!%[5]s)); %[7]s)
end`, given, g.pick(":", ":>"), smlType(result), inner, count, w, body.at(atom))}
	var made []binding
	for _, name := range []string{"A", "B"} {
		t := g.anyType(1)
		lines = append(lines, fmt.Sprintf("structure %s = F (type item = %s val %s : item = %s)", name, smlType(t), given, g.expr(t, size/4)))
		made = append(made, variable(name+".run", types.NewArrow(t, result)), variable(name+".first", t))
	}
	g.declare(made...)
	return strings.Join(append(lines, "val _ = (A.run A.first, B.run B.first, A.run A.first)"), "\n")
}

// clauses declares a function by cases, which may be curried.
func (g *standardML) clauses(name string, size int) string {
	from, result := g.anyType(2), g.anyType(1)
	t, head := types.NewArrow(from, result), name
	g.declare(hidden(name))
	outer := g.scope
	if g.oneIn(2) {
		first := variable(g.fresh("w"), g.anyType(1))
		t, head = types.NewArrow(first.typ, t), fmt.Sprintf("%s (%s : %s)", name, first.text, smlType(first.typ))
		g.declare(first)
	}
	text := "fun " + g.arms(g.typedPattern, from, result, size, func(pattern, body expr) string {
		return fmt.Sprintf("%s %s = %s", head, pattern, body.at(sum))
	})
	g.restore(outer)
	g.declare(variable(name, t))
	return text
}

func (g *standardML) step(e expr, t, target types.Type, size int) (expr, types.Type, bool) {
	switch t := t.(type) { // partial
	case *types.Arrow:
		return apply(e, g.expr(t.From, size/2)), t.To, true
	case *types.Tuple:
		i := g.itemToward(t, target, size)
		return write(application, "#%s (%s : %s)", label(t, i), e.at(application), smlType(t)), t.Items[i], true
	}
	return apply(expr{"!", atom}, e), t.(*types.Named).Args[0], true
}

func (g *standardML) let(t types.Type, size int) (expr, bool) {
	defer func(scope []binding, exceptions []exception) { g.scope, g.exceptions = scope, exceptions }(g.scope, g.exceptions)
	return write(atom, "let %s\n  in %s end", g.declaration(size/2), g.expr(t, size/2)), true
}

func (g *standardML) match(t types.Type, size int) (expr, bool) {
	subject := g.subjectType()
	return write(open, "case %s of\n    %s", g.expr(subject, size/4), g.arms(g.pattern, subject, t, size*3/4, caseArm)), true
}

func (g *standardML) conditional(t types.Type, size int) (expr, bool) {
	return write(open, "if %s then %s\n  else %s", g.expr(types.Bool, size/3), g.expr(t, size/3), g.expr(t, size/3)), true
}

func (g *standardML) redex(t types.Type, size int) (expr, bool) {
	from := g.anyType(1)
	return apply(g.expr(types.NewArrow(from, t), size*2/3), g.expr(from, size/3)), true
}

// fill writes an expression of each type into a format, in parentheses.
func (g *standardML) fill(size int, format string, parts ...types.Type) (expr, bool) {
	texts := make([]any, len(parts))
	for i, t := range parts {
		texts[i] = g.expr(t, size/len(parts)).at(atom)
	}
	return write(atom, "("+format+")", texts...), true
}

func (g *standardML) operation(t types.Type, size int) (expr, bool) {
	named, ok := t.(*types.Named)
	if !ok {
		return expr{}, false
	}
	binary := func(operand types.Type, operators ...string) (expr, bool) {
		return g.fill(size, "%s "+g.pick(operators...)+" %s", operand, operand)
	}
	rare := g.oneIn(4)
	switch named.Name {
	case types.Int.Name:
		if !rare {
			return binary(t, "+", "+", "-", "-", "*", "*", "div", "mod")
		}
		if g.oneIn(2) {
			return g.fill(size, g.pick("~ %s", "abs %s", "Int.max (%s, 1)", "Int.rem (%s, 3)"), t)
		}
		return g.fill(size, "size %s + ord %s", types.String, types.Char)
	case types.Real.Name:
		if rare {
			return g.fill(size, "real (%s mod 64) / 4.0", types.Int)
		}
		return binary(t, "+", "-")
	case types.Word.Name:
		return binary(t, "+", "-", "*")
	case types.String.Name:
		if rare {
			return g.fill(size, "Int.toString %s", types.Int)
		}
		return binary(t, "^")
	case types.Char.Name:
		return g.fill(size, `String.sub (%s ^ "xy", %s mod 3)`, types.String, types.Int)
	case types.ListName:
		return binary(t, "@")
	case types.BoolName:
		if compared := g.dataType(2); rare {
			return binary(t, "andalso", "orelse")
		} else if g.admitsEquality(compared) && g.oneIn(2) {
			return binary(compared, "=", "<>")
		}
		return binary(choose(&g.generator, types.Int, types.Int, types.String, types.Char, types.Real, types.Word), "<", "<=", ">", ">=")
	}
	return expr{}, false
}

func (g *standardML) sequence(t types.Type, size int) (expr, bool) {
	return write(atom, "(%s;\n  %s)", g.effect(size/2), g.expr(t, size/2)), true
}

func (g *standardML) effect(size int) expr {
	for _, i := range g.Perm(len(g.scope)) {
		if cell, ok := g.scope[i].typ.(*types.Named); ok && cell.Name == types.RefName && !g.oneIn(4) {
			return write(sum, "%s := %s", g.scope[i].at(atom), g.expr(cell.Args[0], size).at(atom))
		}
	}
	if size > 2 && g.oneIn(4) {
		i := g.fresh("i")
		return write(atom, "let val %s = ref 0 in while !%[1]s < 2 do (%[1]s := !%[1]s + 1; %s) end", i, g.effect(size/2))
	}
	t := g.dataType(1)
	return write(application, "print (%s %s)", g.shower(t), g.expr(t, size).at(atom))
}

func (g *standardML) anException() exception {
	return g.exceptions[max(g.IntN(len(g.exceptions)), g.IntN(len(g.exceptions)))]
}

func (g *standardML) handle(t types.Type, size int) (expr, bool) {
	g.handlers++
	body := g.expr(t, size/2)
	g.handlers--
	pattern := func(_ types.Type, depth int, bound *[]binding) expr {
		switch caught := g.anException(); {
		case depth == 0 && g.oneIn(2):
			return expr{"_", atom}
		case caught.arg == nil:
			return expr{caught.name, atom}
		default:
			return apply(expr{caught.name, atom}, g.pattern(caught.arg, depth/2, bound))
		}
	}
	return write(open, "%s handle %s", body.at(application), g.arms(pattern, types.Exn, t, size/2, caseArm)), true
}

// raise mostly stays under a handler, so that most programs get to their end.
func (g *standardML) raise(t types.Type, size int) (expr, bool) {
	if g.handlers == 0 && !g.oneIn(10) {
		return expr{}, false
	}
	raised := g.anException()
	e := expr{raised.name, atom}
	if raised.arg != nil {
		e = apply(e, g.expr(raised.arg, size/3))
	}
	return write(open, "if %s then raise %s else %s", g.expr(types.Bool, size/3), e, g.expr(t, size/3)), true
}

// recursion goes down a list, counts down with an accumulator, or alternates between two functions.
func (g *standardML) recursion(t types.Type, size int) (expr, bool) {
	names := g.distinct(4)
	f, x, rest, other := names[0], names[1], names[2], names[3]
	defer g.restore(g.scope)
	g.declare(hidden(f), hidden(other))
	base := g.expr(t, size/4).at(atom)
	switch g.IntN(3) {
	case 0:
		element := g.anyType(1)
		list := types.NewNamed(types.ListName, element)
		again := binding{write(application, "%s %s", f, rest), t, nil, names}
		return write(atom, "let fun %s ([] : %s) : %s = %s\n    | %[1]s (%[5]s :: %s) = %s\n  in %[1]s %[8]s end",
			f, smlType(list), smlType(t), base, x, rest,
			g.under(t, size/2, variable(x, element), variable(rest, list), again), g.value(list, size/4).at(atom)), true
	case 1:
		return write(atom, "let fun %s (%s : int, %s : %s) =\n    if %[2]s <= 0 then %[3]s else %[1]s (%[2]s - 1, %[5]s)\n  in %[1]s (%[6]d, %s) end",
			f, x, rest, smlType(t), g.under(t, size/2, variable(x, types.Int), variable(rest, t)), g.IntN(4), base), true
	}
	again := binding{write(application, "%s (%s - 1)", f, x), t, nil, names}
	return write(atom, "let fun %s 0 : %s = %s | %[1]s %[4]s = %s %[4]s\n    and %[5]s %[4]s = %[6]s\n  in %[1]s %[7]d end",
		f, smlType(t), base, x, other, g.under(t, size/2, variable(x, types.Int), again), g.IntN(4)), true
}

// library calls the Basis's higher-order functions, and uses an array.
func (g *standardML) library(t types.Type, size int) (expr, bool) {
	element := g.anyType(1)
	elements := types.NewNamed(types.ListName, element)
	if list, ok := t.(*types.Named); ok && list.Name == types.ListName {
		if g.oneIn(2) {
			return g.fill(size, "List.filter %s (rev %s)", types.NewArrow(list.Args[0], types.Bool), t)
		}
		return g.fill(size, "map %s %s", types.NewArrow(element, list.Args[0]), elements)
	}
	switch g.IntN(3) {
	case 0:
		return g.fill(size, "(%s o %s) %s", types.NewArrow(element, t), types.NewArrow(types.Int, element), types.Int)
	case 1:
		return g.fill(size, "let val cells = Array.array (3, %s) in Array.update (cells, 1, %s); Array.sub (cells, %s mod 3) end", t, t, types.Int)
	}
	return g.fill(size, g.pick("foldl", "foldr")+" %s %s %s", types.NewArrow(types.NewTuple(element, t), t), t, elements)
}
