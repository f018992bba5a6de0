package core

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"lockstep/internal/ir/prim"
)

// programNames is what printing needs to know of a program as a whole.
type programNames struct {
	special     map[*Var]string // the names that are not just the variable's own
	definitions map[Expr]*Var   // by their erased bodies
	declared    map[string]bool // the names that the user binds anywhere
	systemF     bool            // inference alone could not type the program again
}

func nameProgram(p *Program) *programNames {
	n := &programNames{special: map[*Var]string{}, definitions: map[Expr]*Var{}, declared: map[string]bool{}}
	globals := slices.Clone(p.Definitions)
	for _, v := range slices.Backward(p.Definitions) {
		n.definitions[Erase(v.Definition)] = v
	}
	p.Walk(func(e Expr) bool {
		switch e := e.(type) { // partial
		case *TypeLam:
			n.systemF = n.systemF || !e.Implicit
		case *TypeApp:
			n.systemF = n.systemF || !e.Implicit
		case *Lam:
			if e.Param.Generated && e.Curried > 0 { // the parameters of one function's clauses have one name
				n.special[e.Param] = e.Param.Name + "#" + strconv.Itoa(e.Curried+1)
			}
		case *Project:
			n.systemF = n.systemF || e.Label == ""
		}
		for _, v := range Binders(e) {
			if v.Kind == Global {
				globals = append(globals, v)
			}
			if !v.Span.InLibrary() && !v.Generated {
				n.declared[qualified(v)] = true
			}
		}
		return true
	})
	// Of several globals with one name the last keeps it, and the others are numbered.
	total, numbered := map[string]int{}, map[string]int{}
	for _, v := range globals {
		total[n.basisAware(qualified(v), v.Span.InLibrary())]++
	}
	for _, v := range globals {
		name := n.basisAware(qualified(v), v.Span.InLibrary())
		numbered[name]++
		if numbered[name] < total[name] {
			name += "#" + strconv.Itoa(numbered[name])
		}
		n.special[v] = name
	}
	return n
}

func qualified(v *Var) string {
	if v.Structure == "" {
		return v.Name
	}
	return v.Structure + "." + v.Name
}

// basisAware tells a name of the Basis from the user's own of that spelling.
func (n *programNames) basisAware(name string, library bool) string {
	if library && n.declared[name] {
		return "Basis." + name
	}
	return name
}

func (n *programNames) of(v *Var) string {
	if name, ok := n.special[v]; ok {
		return name
	}
	return v.Name
}

func (n *programNames) ofPrimitive(op prim.Op) string { return n.basisAware(op.Info().Spelling, true) }

// binder is one printed binding of a variable.
type binder struct {
	variable *Var
	scope    int
}

// binders tracks the names that the printed text binds, to notice capture.
type binders struct {
	name    map[binder]string
	visible map[string][]binder // innermost last
	seen    map[string]bool     // every name printed
	captors map[*Var]bool       // binders that hid something used under them
	renamed map[*Var]bool       // the captors that an earlier run found
}

func newBinders() binders {
	return binders{name: map[binder]string{}, visible: map[string][]binder{}, seen: map[string]bool{}, captors: map[*Var]bool{}}
}

func (b *binders) isBound(v *Var, in scope) bool { return b.name[binder{v, in.id}] != "" }

func (b *binders) shadows(name string) bool { return len(b.visible[name]) > 0 }

// bind brings variables into scope until leave is called.
func (w *writer) bind(in scope, vars ...*Var) (leave func()) {
	for _, v := range vars {
		name := w.names.of(v)
		if w.renamed[v] && v.Kind != Global {
			name = w.unused(name)
		}
		w.name[binder{v, in.id}], w.seen[name] = name, true
		w.visible[name] = append(w.visible[name], binder{v, in.id})
	}
	return func() {
		for _, v := range vars {
			name := w.name[binder{v, in.id}]
			delete(w.name, binder{v, in.id})
			w.visible[name] = w.visible[name][:len(w.visible[name])-1]
		}
	}
}

// unused derives a name that has not been printed, and will not be.
func (b *binders) unused(stem string) string {
	name := stem + "'"
	for n := len(b.name); b.seen[name]; n++ {
		name = stem + "'" + strconv.Itoa(n)
	}
	return name
}

// use gives the name of an occurrence, and notes any binder that captures it.
func (w *writer) use(v *Var, in scope) string {
	name, ok := w.name[binder{v, in.id}]
	if !ok {
		name = w.names.of(v)
	}
	w.seen[name] = true
	for _, inner := range slices.Backward(w.visible[name]) {
		if inner == (binder{v, in.id}) || w.captors[inner.variable] && inner.variable != v && !ok {
			break
		}
		w.captors[inner.variable] = true
	}
	return name
}

// fixities gives the precedence of Standard ML's own infix operators.
var fixities = map[string]precedence{
	"*": 7, "/": 7, "div": 7, "mod": 7, "+": 6, "-": 6, "^": 6, "::": 5, "@": 5,
	"=": 4, "<>": 4, "<": 4, "<=": 4, ">": 4, ">=": 4, ":=": 3, "o": 3, "before": 0,
}

// fixity gives the precedence of an infix operator, and of its two operands.
// Those of a user's operator are always in parentheses if they are infix too.
func fixity(name string) (whole, left, right precedence) {
	level, known := fixities[name]
	whole = infix + level
	switch {
	case !known:
		return infix, application, application
	case name == "::" || name == "@":
		return whole, whole + 1, whole
	}
	return whole, whole, whole + 1
}

// nonfix writes the name of an infix operator where it stands alone.
func nonfix(name string, isInfix bool) string {
	if first, _ := utf8.DecodeRuneInString(name); !isInfix || unicode.IsLetter(first) && strings.Contains(name, ".") {
		return name
	}
	return "op " + name + strings.Repeat(" ", strings.Count(name[len(name)-1:], "*")) // (op *) would close a comment
}
