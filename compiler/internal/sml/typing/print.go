package typing

import (
	"slices"
	"strings"

	"lockstep/internal/ir/types"
)

// printLimit is about the most bytes that are written for one type.
const printLimit = 2000

// depthLimit is the most levels of a type that are written.
const depthLimit = 100

// Printer writes types. It keeps the names of variables from one to the next.
type Printer struct {
	// Names are the type names written so far.
	Names []*Name

	universe *Universe
	visible  func(*Name) bool
	vars     map[*Type]string
	taken    map[string]bool
	count    int
	depth    int
	out      strings.Builder
}

// NewPrinter makes a printer that writes a name with the path of its
// structure, unless visible says that it is in scope without.
func (u *Universe) NewPrinter(visible func(*Name) bool) *Printer {
	return &Printer{universe: u, visible: visible, vars: map[*Type]string{}, taken: map[string]bool{}}
}

// Reserve lets the explicit type variables in some types keep their names.
func (p *Printer) Reserve(list ...*Type) *Printer {
	p.universe.walk(0, func(t *Type) bool {
		if stem := strings.TrimLeft(t.Text, "'"); t.Kind == Variable && stem != "" && !p.taken[stem] {
			p.vars[t], p.taken[stem] = t.Text, true
		}
		return true
	}, list...)
	return p
}

// Show writes a type.
func (p *Printer) Show(t *Type) string {
	p.out.Reset()
	p.write(t, loosest)
	return p.out.String()
}

// Head writes a type constructor after its parameters, as a declaration does.
func (p *Printer) Head(text string, f *Function) string {
	p.out.Reset()
	p.writeApplied(f.Vars(), text)
	return p.out.String()
}

// Name writes a type name.
func (p *Printer) Name(name *Name) string {
	if !slices.Contains(p.Names, name) {
		p.Names = append(p.Names, name)
	}
	if name.Structure == "" || p.visible != nil && p.visible(name) {
		return name.Text
	}
	return name.Structure + "." + name.Text
}

// precedence is how tightly a place in a type binds.
type precedence uint8

const (
	loosest  precedence = iota
	operand             // left of an arrow
	tightest            // in a tuple, or before a type constructor
)

func (p *Printer) full() bool { return p.out.Len() > printLimit }

func (p *Printer) write(t *Type, at precedence) {
	if p.full() || p.depth > depthLimit {
		p.out.WriteString("...")
		return
	}
	p.depth++
	defer func() { p.depth-- }()
	t = t.solution()
	if t.Kind == Arrow && at > loosest || at > operand && len(t.Args) > 0 && t.IsTuple() {
		p.out.WriteString("(")
		defer p.out.WriteString(")")
	}
	switch {
	case t.Kind == linked:
		p.writeApplied(t.Args, t.Text)
	case t.Kind == Applied:
		p.writeApplied(t.Args, p.Name(t.Name))
	case t.Kind == Arrow:
		p.write(t.Args[0], operand)
		p.out.WriteString(" -> ")
		p.write(t.Args[1], loosest)
	case t.Kind == Record && len(t.Args) == 0:
		p.out.WriteString("unit")
	case t.IsTuple():
		p.writeAll(t.Args, nil, " * ", tightest)
	case t.Kind == Record || t.shape != nil:
		p.writeRecord(t)
	case t.Class != 0:
		p.write(p.universe.Members(t.Class)[0], at)
	default:
		p.out.WriteString(p.variable(t))
	}
}

func (p *Printer) variable(v *Type) string {
	for p.vars[v] == "" {
		stem := types.Letters(p.count)
		p.count++
		if !p.taken[stem] {
			p.vars[v] = "'" + stem
			if v.Equality {
				p.vars[v] = "''" + stem
			}
		}
	}
	return p.vars[v]
}

func (p *Printer) writeApplied(args []*Type, name string) {
	switch {
	case len(args) == 1:
		p.write(args[0], tightest)
		p.out.WriteString(" ")
	case len(args) > 1:
		p.out.WriteString("(")
		p.writeAll(args, nil, ", ", loosest)
		p.out.WriteString(") ")
	}
	if !p.full() {
		p.out.WriteString(name)
	}
}

func (p *Printer) writeRecord(t *Type) {
	p.out.WriteString("{")
	p.writeAll(t.Args, t.Labels, ", ", loosest)
	if t.shape != nil {
		if len(t.Args) > 0 {
			p.out.WriteString(", ")
		}
		p.out.WriteString("...")
	}
	p.out.WriteString("}")
}

func (p *Printer) writeAll(list []*Type, labels []string, separator string, at precedence) {
	for i, t := range list {
		if i > 0 {
			p.out.WriteString(separator)
		}
		if labels != nil {
			p.out.WriteString(labels[i] + ": ")
		}
		full := p.full()
		p.write(t, at)
		if full {
			return
		}
	}
}

// Rename makes the variables of a constructor's scheme print as the parameters
// of its datatype, which Head has named.
func (p *Printer) Rename(constructor Scheme, datatype *Function) {
	for i, param := range datatype.Vars() {
		p.vars[constructor.Quantifier.vars[i]] = p.vars[param]
	}
}
