package cgen

import (
	"fmt"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/tracing"
	"lockstep/internal/value"
)

// mostTags is how many constructors, or functions, a header can tell apart.
const mostTags = 1 << 20

// tables numbers what the runtime must know of a program in order to print its
// values and its errors.
type tables struct {
	source    *core.Program
	key       *tracing.Key
	first     map[*types.Name]int
	objects   map[*types.Name]int
	functions map[core.Expr]int
	places    map[source.Span]int
	indexes   map[types.Type]int
	types     []string // rows of C

	flatSequences bool
}

func newTables(program *core.Program) *tables {
	t := &tables{
		source: program, key: &tracing.Key{Result: program.Type, Functions: []core.Expr{nil}},
		first: map[*types.Name]int{}, objects: map[*types.Name]int{}, functions: map[core.Expr]int{nil: 0},
		places: map[source.Span]int{}, indexes: map[types.Type]int{}, types: []string{"{.form = AS_UNKNOWN}"},
	}
	for builtin := range prim.ExceptionCount {
		t.exception(builtin.String(), nil)
	}
	t.firstConstructor(types.ListName) // the runtime reads lists
	t.place(source.Span{})
	t.caller(source.Span{})
	return t
}

func (t *tables) repOf(of types.Type) rep {
	named, ok := of.(*types.Named)
	switch {
	case isUnit(of):
		return immediate
	case !ok:
		return uniform
	case named.Name == types.Real.Name:
		return double
	case len(named.Name.Constructors) > 0 && t.objectConstructors(named.Name) == 0,
		isNamed(of, types.Int.Name, types.Nat.Name, types.Word.Name, types.Char.Name):
		return immediate
	}
	return uniform
}

// objectConstructors counts a datatype's constructors that take an argument.
func (t *tables) objectConstructors(datatype *types.Name) int {
	count, known := t.objects[datatype]
	if !known {
		for _, c := range datatype.Constructors {
			if c.Arg != nil {
				count++
			}
		}
		t.objects[datatype] = count
	}
	return count
}

// numbered gives the number of a key, after adding its items to a table if it is new.
func numbered[K comparable, T any](numbers map[K]int, key K, table *[]T, items ...T) int {
	number, known := numbers[key]
	if !known {
		number = len(*table)
		numbers[key], *table = number, append(*table, items...)
	}
	return number
}

func (t *tables) firstConstructor(datatype *types.Name) int {
	first := numbered(t.first, datatype, &t.key.Constructors, datatype.Constructors...)
	if len(t.key.Constructors) > mostTags {
		panic(source.Errorf(source.Limit, source.Span{}, "constructor limit reached: native code allows %d in a program", mostTags))
	}
	return first
}

// function numbers the source of a closure, which only a trace shows.
func (t *tables) function(f *cps.Func) int {
	return numbered(t.functions, f.Source, &t.key.Functions, f.Source) % mostTags
}

func (t *tables) place(at source.Span) int { return numbered(t.places, at, &t.key.Places, at) }

func (t *tables) caller(at source.Span) int {
	t.key.Callers = append(t.key.Callers, at)
	return len(t.key.Callers) - 1
}

func (t *tables) exception(name string, arg types.Type) int {
	t.key.Exceptions = append(t.key.Exceptions, tracing.Exception{Name: name, Arg: arg})
	return len(t.key.Exceptions) - 1
}

// typeIndex describes a type to the runtime.
func (t *tables) typeIndex(of types.Type) int {
	if index, known := t.indexes[of]; known {
		return index
	}
	form, number := "", 0
	var parts []types.Type
	var labels []string
	switch of := of.(type) { // partial
	case *types.Tuple:
		form, parts, labels = "TUPLE", of.Items, of.Labels
	case *types.Named:
		form, parts = "CONTAINER", of.Args
		if len(of.Name.Constructors) > 0 {
			form, number = "DATA", t.firstConstructor(of.Name)
		}
		if special, ok := forms[of.Name]; ok {
			form = special
		}
	default:
		return 0 // a function says what it is, and a variable could be anything
	}
	row := fmt.Sprintf("{.form = AS_%s, .number = %d", form, number)
	if len(parts) > 0 {
		row += fmt.Sprintf(", .count = %d, .parts = (const int[]){%s}", len(parts), joined(parts, func(part types.Type) string {
			return fmt.Sprint(t.typeIndex(part))
		}))
	}
	if len(labels) > 0 {
		row += ", .labels = (const char *const[]){" + joined(labels, quote) + "}"
	}
	return numbered(t.indexes, of, &t.types, row+"}")
}

var forms = map[*types.Name]string{
	types.Int.Name: "INT", types.Nat.Name: "NAT", types.Word.Name: "WORD", types.Char.Name: "CHAR", types.ListName: "LIST",
}

func joined[T any](items []T, show func(T) string) string {
	shown := make([]string, len(items))
	for i, item := range items {
		shown[i] = show(item)
	}
	return strings.Join(shown, ", ")
}

func (t *tables) constructorRow(name string, arg types.Type, notation string) string {
	index := "NO_ARGUMENT"
	if arg != nil {
		index = fmt.Sprint(t.typeIndex(arg))
	}
	return fmt.Sprintf("{%s, %s, %s}", quote(name), index, notation)
}

// write writes the tables, and gives the fields of struct program that lead to them.
func (t *tables) write(w *writer) []string {
	fields := []string{".types = types, .constructors = constructors, .exceptions = exceptions, .places = places"}
	if t.flatSequences {
		fields = append(fields, ".flat_sequences = 1")
	}
	if language := t.source.Language; language == source.MiniML {
		message := func(e prim.Exception) string {
			return quote(machine.Uncaught(language, value.Builtin(e), source.Span{}).Error.Message)
		}
		fields = append(fields,
			fmt.Sprintf(".result_type = %d, .result_suffix = %s", t.typeIndex(t.source.Type), quote(" : "+types.Show(t.source.Type, language)+"\n")),
			".overflow_message = "+message(prim.Overflow), ".match_message = "+message(prim.Match))
	} else if call := t.source.Call; call != nil {
		fields = append(fields,
			fmt.Sprintf(".makes_call = 1, .result_type = %d, .result_suffix = %s", t.typeIndex(t.source.Type), quote(" : "+call.Type+"\n")))
	}
	var exceptions, constructors, places []string
	for _, e := range t.key.Exceptions {
		exceptions = append(exceptions, t.constructorRow(e.Name, e.Arg, "PREFIX"))
	}
	for i := 0; i < len(t.key.Constructors); i++ { // describing one may number more
		c, notation := t.key.Constructors[i], "PREFIX"
		for place, param := range c.Of.Params {
			numbered(t.indexes, types.Type(param), &t.types, fmt.Sprintf("{.form = AS_PARAMETER, .number = %d}", place))
		}
		switch {
		case c == types.Cons:
			notation = "CONS"
		case c.Of.Numeric && c.Index > 0 && isNamed(c.Arg, types.Word.Name):
			notation = "HIGH_WORD"
		case c.Of.Numeric:
			notation = "NUMERAL"
		case c.Infix:
			notation = "INFIX"
		}
		constructors = append(constructors, t.constructorRow(c.Name, c.Arg, notation))
	}
	for _, at := range t.key.Places {
		heading, excerpt, _ := strings.Cut(source.Errorf(source.Fault, at, "").Report(), "\n")
		places = append(places, "{"+quote(heading)+", "+quote(excerpt)+"}")
	}
	w.table("static const struct type types[]", t.types)
	w.table("static const struct constructor constructors[]", constructors)
	w.table("static const struct constructor exceptions[]", exceptions)
	w.table("static const struct place places[]", places)
	return fields
}
