package types

import (
	"strconv"
	"strings"

	"lockstep/internal/source"
)

// Printer writes types. It gives distinct variables distinct names, and keeps
// those names from one type to the next.
type Printer struct {
	Language source.Language
	// KeepNames derives a variable's name from its own. Otherwise variables
	// are 'a, 'b, … in order of appearance.
	KeepNames bool
	// Limit is about the most bytes to write for one type, or 0 for no limit.
	Limit int

	names map[*Var]string
	taken map[string]int // how many variables have asked for each name
	out   strings.Builder
}

// Show writes one type with a printer of its own.
func Show(t Type, language source.Language) string {
	return (&Printer{Language: language}).Show(t)
}

// Show writes a type.
func (p *Printer) Show(t Type) string {
	p.out.Reset()
	p.write(t, loosest)
	return p.out.String()
}

// Var is the name of a variable, with its quote.
func (p *Printer) Var(v *Var) string {
	if name, ok := p.names[v]; ok {
		return name
	}
	if p.names == nil {
		p.names, p.taken = map[*Var]string{}, map[string]int{}
	}
	stem := v.Name
	if !p.KeepNames || stem == "" {
		stem = Letters(len(p.names))
	}
	name := stem
	for p.taken[name] > 0 {
		name = stem + strconv.Itoa(p.taken[stem])
		p.taken[stem]++
	}
	p.taken[name]++
	p.names[v] = "'" + name
	return p.names[v]
}

// Letters is the nth of the names a, b, …, z, a1, b1, ….
func Letters(n int) string {
	letter := string(rune('a' + n%26))
	if n < 26 {
		return letter
	}
	return letter + strconv.Itoa(n/26)
}

// precedence is how tightly a place in a type binds.
type precedence uint8

const (
	loosest  precedence = iota
	operand             // left of an arrow
	tightest            // in a product or a sum, or before a type name
)

func (p *Printer) full() bool { return p.Limit > 0 && p.out.Len() > p.Limit }

func (p *Printer) write(t Type, at precedence) {
	if p.full() {
		p.out.WriteString("…")
		return
	}
	if precedenceOf(t) < at {
		p.out.WriteString("(")
		defer p.out.WriteString(")")
	}
	switch t := t.(type) {
	case *Var:
		p.out.WriteString(p.Var(t))
	case *Named:
		p.writeNamed(t)
	case *Tuple:
		p.writeTuple(t)
	case *Arrow:
		p.write(t.From, operand)
		p.out.WriteString(" -> ")
		p.write(t.To, loosest)
	case *Forall:
		p.writeBinders("forall", t.Vars)
		p.write(t.Body, loosest)
	case *Exists:
		p.writeBinders("exists", t.Var.Free())
		p.write(t.Body, loosest)
	case *Code:
		p.writeBinders("forall", t.Vars)
		p.out.WriteString([...]string{Function: "code(", Return: "cont(", Handler: "handler(", Join: "join("}[t.Role])
		p.writeAll(t.Params, ", ", loosest)
		p.out.WriteString(")")
	default:
		p.out.WriteString("?")
	}
}

func precedenceOf(t Type) precedence {
	switch t := t.(type) {
	case *Arrow, *Forall, *Exists:
		return loosest
	case *Code:
		if len(t.Vars) > 0 {
			return loosest
		}
	case *Tuple:
		if t.Labels == nil && len(t.Items) > 1 {
			return operand
		}
	case *Named:
		if t.Name == SumName {
			return operand
		}
	case *Var:
	}
	return tightest
}

func (p *Printer) writeNamed(t *Named) {
	switch {
	case t.Name == SumName:
		p.writeAll(t.Args, " + ", tightest)
		return
	case len(t.Args) == 1:
		p.write(t.Args[0], tightest)
		p.out.WriteString(" ")
	case len(t.Args) > 1:
		p.out.WriteString("(")
		p.writeAll(t.Args, ", ", loosest)
		p.out.WriteString(") ")
	}
	p.out.WriteString(t.Name.Text)
}

func (p *Printer) writeTuple(t *Tuple) {
	switch {
	case len(t.Items) == 0:
		p.out.WriteString("unit")
	case t.Labels != nil:
		separator := "{"
		for i := 0; i < len(t.Items) && (i == 0 || !p.full()); i++ {
			p.out.WriteString(separator + t.Labels[i] + ": ")
			p.write(t.Items[i], loosest)
			separator = ", "
		}
		p.out.WriteString("}")
	case len(t.Items) == 1: // only a closure's environment has one item
		p.out.WriteString("<")
		p.write(t.Items[0], loosest)
		p.out.WriteString(">")
	default:
		p.writeAll(t.Items, " * ", tightest)
	}
}

func (p *Printer) writeAll(list []Type, separator string, at precedence) {
	for i, t := range list {
		if i > 0 {
			p.out.WriteString(separator)
		}
		full := p.full()
		p.write(t, at)
		if full {
			return
		}
	}
}

func (p *Printer) writeBinders(quantifier string, vars []*Var) {
	for _, v := range vars {
		p.out.WriteString(quantifier + " " + p.Var(v) + ". ")
	}
}
