package generate

import (
	"fmt"
	"slices"
	"strings"

	"lockstep/internal/ir/types"
)

// The first constructor of each datatype is never recursive, so every type has a small value.
var optionName, treeName = func() (option, tree *types.Name) {
	a := types.NewVar("a")
	option, tree = &types.Name{Text: "option", Params: a.Free()}, &types.Name{Text: "tree", Params: a.Free()}
	option.Add("NONE", nil)
	option.Add("SOME", a)
	tree.Add("Leaf", nil)
	tree.Add("Node", types.NewTuple(types.NewNamed(tree, a), a, types.NewNamed(tree, a)))
	return option, tree
}()

// dataType is a type with no function in it. Only these go in references,
// exceptions and datatypes, through which a function could come to call itself.
func (g *standardML) dataType(depth int) types.Type {
	if depth == 0 || g.oneIn(3) {
		return choose[types.Type](&g.generator, types.Int, types.Int, types.Int, types.Int, types.Bool, types.Bool,
			types.String, types.String, types.Char, types.Real, types.Word, types.Unit)
	}
	if len(g.datatypes) > 0 && g.oneIn(4) {
		return types.NewNamed(choose(&g.generator, g.datatypes...))
	}
	if g.oneIn(6) {
		return types.NewNamed(types.RefName, g.dataType(depth-1))
	}
	return g.compound(func() types.Type { return g.dataType(depth - 1) })
}

func (g *standardML) compound(part func() types.Type) types.Type {
	switch g.IntN(7) {
	case 0, 1:
		return types.NewTuple(part(), part())
	case 2:
		return types.NewTuple(part(), part(), part())
	case 3:
		return types.NewRecord([]string{"key", "size"}, []types.Type{part(), part()})
	}
	return types.NewNamed(choose(&g.generator, types.ListName, types.ListName, optionName, treeName), part())
}

func (g *standardML) randomType(depth int) types.Type {
	part := func() types.Type { return g.randomType(depth - 1) }
	switch abstract := g.abstractTypes(); {
	case len(abstract) > 0 && g.oneIn(4):
		return choose(&g.generator, abstract...)
	case depth > 0 && g.oneIn(4):
		return types.NewArrow(part(), part())
	case depth > 0 && g.oneIn(6):
		return g.compound(part)
	}
	return g.dataType(depth)
}

func smlType(t types.Type) expr {
	switch t := t.(type) { // partial
	case *types.Var:
		return expr{"'" + t.Name, atom}
	case *types.Arrow:
		return write(open, "%s -> %s", smlType(t.From).at(product), smlType(t.To))
	case *types.Tuple:
		items := make([]string, len(t.Items))
		for i, item := range t.Items {
			items[i] = smlType(item).at(atom)
			if t.Labels != nil {
				items[i] = t.Labels[i] + " : " + items[i]
			}
		}
		switch {
		case len(items) == 0:
			return expr{"unit", atom}
		case t.Labels != nil:
			return write(atom, "{%s}", commas(items))
		}
		return expr{strings.Join(items, " * "), product}
	}
	named := t.(*types.Named)
	if len(named.Args) == 0 {
		return expr{named.Name.Text, atom}
	}
	return write(atom, "%s %s", smlType(named.Args[0]).at(atom), named.Name.Text)
}

// argument is the type that a constructor of t takes, or nil.
func argument(t *types.Named, c *types.Constructor) types.Type {
	if c.Arg == nil {
		return nil
	}
	return types.Bind(t.Name.Params, t.Args).Apply(c.Arg)
}

func label(t *types.Tuple, i int) string {
	if t.Labels != nil {
		return t.Labels[i]
	}
	return fmt.Sprint(i + 1)
}

// smlTuple writes a tuple or a record, or a pattern of one. Labels come in any order.
func (g *standardML) smlTuple(t *types.Tuple, items []string) expr {
	if t.Labels == nil {
		return write(atom, "(%s)", commas(items))
	}
	var fields []string
	for _, i := range g.Perm(len(items)) {
		fields = append(fields, t.Labels[i]+" = "+items[i])
	}
	return write(atom, "{%s}", commas(fields))
}

// admitsEquality is cautious: it denies it of every datatype but the built-in ones.
func (g *standardML) admitsEquality(t types.Type) bool {
	all := func(parts []types.Type) bool {
		return !slices.ContainsFunc(parts, func(part types.Type) bool { return !g.admitsEquality(part) })
	}
	switch t := t.(type) { // partial
	case *types.Tuple:
		return all(t.Items)
	case *types.Named:
		return t.Name == types.RefName || t.Name != types.Real.Name && !slices.Contains(g.datatypes, t.Name) && all(t.Args)
	}
	return false
}

// shower writes a function from a type to string.
func (g *standardML) shower(t types.Type) string {
	switch t := t.(type) { // partial
	case *types.Tuple:
		names, shown := make([]string, len(t.Items)), []string{`"("`}
		for i, item := range t.Items {
			names[i] = fmt.Sprintf("p%d", i)
			shown = append(shown, g.shower(item)+" "+names[i], `" "`)
		}
		return fmt.Sprintf(`(fn %s => %s ^ ")")`, g.smlTuple(t, names), strings.Join(shown, " ^ "))
	case *types.Named:
		switch {
		case len(t.Args) > 0:
			return fmt.Sprintf("(show_%s %s)", t.Name.Text, g.shower(t.Args[0]))
		case slices.Contains(g.datatypes, t.Name):
			return "show_" + t.Name.Text
		case t.Name == types.String.Name:
			return "(fn s => s)"
		}
		return strings.ToUpper(t.Name.Text[:1]) + t.Name.Text[1:] + ".toString"
	}
	return `(fn _ => "fn")`
}

// smlPrelude declares the tree, and how to show the types that take an argument.
const smlPrelude = `datatype 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
fun show_tree _ Leaf = "."
  | show_tree f (Node (l, x, r)) = "<" ^ show_tree f l ^ f x ^ show_tree f r ^ ">"
fun show_list f xs = "[" ^ String.concatWith "," (map f xs) ^ "]"
fun show_option _ NONE = "NONE" | show_option f (SOME x) = "SOME " ^ f x
fun show_ref f (ref x) = "ref " ^ f x
`

// datatype declares a datatype and the function that shows it.
func (g *standardML) datatype() string {
	name := &types.Name{Text: g.fresh("t")}
	self := types.NewNamed(name)
	for i := range 1 + g.IntN(4) {
		args := []types.Type{nil, g.dataType(1)}
		if i > 0 {
			args = append(args, self, types.NewTuple(g.dataType(0), self))
		}
		name.Add(g.fresh("C"), choose(&g.generator, args...))
	}
	g.datatypes = append(g.datatypes, name)
	var alternatives, clauses []string
	for _, c := range name.Constructors {
		alternative, clause := c.Name, fmt.Sprintf("show_%s %s = %[2]q", name.Text, c.Name)
		if c.Arg != nil {
			alternative += " of " + smlType(c.Arg).text
			clause = fmt.Sprintf("show_%s (%s x) = %[2]q ^ %s x", name.Text, c.Name, g.shower(c.Arg))
		}
		alternatives, clauses = append(alternatives, alternative), append(clauses, clause)
	}
	return fmt.Sprintf("datatype %s = %s\nfun %s", name.Text, strings.Join(alternatives, " | "), strings.Join(clauses, "\n  | "))
}

func (g *standardML) constant(t *types.Name) expr {
	switch t {
	case types.String.Name:
		return expr{g.pick(`""`, `"a"`, `"ab"`, `"%d\\"`, `"?\"?/"`, `"lock"`), atom}
	case types.Char.Name:
		return expr{g.pick(`#"a"`, `#"b"`, `#"\t"`, `#"'"`), atom}
	case types.Real.Name:
		return expr{g.pick("0.5", "2.0", "~1.25", "1e2"), atom}
	case types.Word.Name:
		return expr{g.pick("0w0", "0w1", "0w7", "0wxFF", "0wx7FFFFFFFFFFFFFFF"), atom}
	}
	if g.oneIn(40) {
		return expr{g.pick("4611686018427387903", "~4611686018427387904", "3037000500"), atom}
	}
	return expr{g.pick("0", "1", "2", "3", "5", "~1", "~7", "300"), atom}
}

func (g *standardML) value(t types.Type, size int) expr {
	switch t := t.(type) { // partial
	case *types.Var:
		return g.witness(t)
	case *types.Tuple:
		return g.smlTuple(t, g.each(t.Items, size))
	case *types.Arrow:
		if size > 3 && g.oneIn(4) {
			return write(open, "fn %s", g.arms(g.typedPattern, t.From, t.To, size, caseArm))
		}
		name := g.pick(g.names...)
		return write(open, "fn (%s : %s) => %s", name, smlType(t.From), g.under(t.To, size, variable(name, t.From)))
	}
	named := t.(*types.Named)
	switch constructors := named.Name.Constructors; {
	case named.Name == types.RefName:
		return apply(expr{"ref", atom}, g.expr(named.Args[0], size))
	case named.Name == types.ListName && !g.oneIn(4):
		return write(atom, "[%s]", commas(g.each(slices.Repeat(named.Args, 1+g.IntN(3)), size)))
	case len(constructors) == 0:
		return g.constant(named.Name)
	case size == 0 && named.Name != types.BoolName:
		return g.constructed(named, constructors[0], size)
	default:
		return g.constructed(named, choose(&g.generator, constructors...), size)
	}
}

func (g *standardML) constructed(t *types.Named, c *types.Constructor, size int) expr {
	switch {
	case c.Arg == nil && len(t.Args) > 0:
		return write(atom, "(%s : %s)", c.Name, smlType(t))
	case c.Arg == nil:
		return expr{c.Name, atom}
	case c == types.Cons:
		return write(atom, "(%s :: %s)", g.expr(t.Args[0], size/2).at(application), g.expr(t, size/2).at(application))
	}
	return apply(expr{c.Name, atom}, g.expr(argument(t, c), size))
}

// typedPattern gives its type, so that overloading and flexible records are resolved.
func (g *standardML) typedPattern(t types.Type, depth int, bound *[]binding) expr {
	return write(atom, "(%s : %s)", g.pattern(t, depth, bound).at(atom), smlType(t))
}

func (g *standardML) pattern(t types.Type, depth int, bound *[]binding) expr {
	if depth == 0 {
		return g.binder(t, bound)
	}
	inner := func(t types.Type) expr { return g.pattern(t, g.IntN(depth), bound) }
	if g.oneIn(10) {
		if whole := g.binder(t, bound); whole.text != "_" {
			return write(atom, "(%s as %s)", whole, inner(t))
		}
	}
	switch t := t.(type) { // partial
	case *types.Tuple:
		if t.Labels != nil && g.oneIn(3) {
			return write(atom, "({%s = %s, ...} : %s)", t.Labels[0], inner(t.Items[0]), smlType(t))
		}
		items := make([]string, len(t.Items))
		for i, item := range t.Items {
			items[i] = inner(item).text
		}
		return g.smlTuple(t, items)
	case *types.Named:
		switch {
		case t.Name == types.Real.Name:
		case t.Name == types.RefName:
			return apply(expr{"ref", atom}, inner(t.Args[0]))
		case t.Name == types.ListName && !g.standard && g.oneIn(3):
			return write(atom, "([%s, %s] | [%[2]s, _, %[1]s] | %[2]s :: %[1]s :: _)", inner(t.Args[0]).at(atom), inner(t.Args[0]).at(atom))
		case t.Name == types.ListName && g.oneIn(3):
			return write(atom, "[%s]", inner(t.Args[0]))
		case len(t.Name.Constructors) == 0:
			return g.constant(t.Name)
		default:
			switch c := choose(&g.generator, t.Name.Constructors...); {
			case c.Arg == nil:
				return expr{c.Name, atom}
			case c == types.Cons:
				return write(atom, "(%s :: %s)", inner(t.Args[0]), inner(t))
			default:
				return apply(expr{c.Name, atom}, inner(argument(t, c)))
			}
		}
	}
	return g.binder(t, bound)
}
