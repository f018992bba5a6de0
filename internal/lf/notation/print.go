// Package notation writes terms in Elf's syntax, as the user would: with their
// operators and their names, and without implicit arguments.
package notation

import (
	"cmp"
	"slices"
	"strings"

	"lockstep/internal/deep"
	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
)

// Printer writes terms over a signature. A variable has the same name in all that one Printer writes.
type Printer struct {
	Signature *signature.Signature
	// Explicit shows implicit arguments, and writes an operator that has some as an ordinary name.
	Explicit bool
	// Brief leaves out the types of λ-bound variables, and does not η-expand logic variables.
	Brief bool
	// NoShadows writes a shadowed constant by its plain name.
	NoShadows bool
	// Before, unless it is 0, is how many of the signature's constants are in scope.
	Before int
	// Limit is about the most bytes of a term, beyond which it has "…". If it is 0 there is no limit.
	Limit int
	// VarName, if it is set, names a logic variable, or gives "" to have a name made up.
	VarName func(*unify.Var) string

	names  map[unify.Term]string
	taken  map[string]bool
	counts map[string]int
	scope  []binding
	out    strings.Builder
}

// place says what may stand somewhere without parentheses: an operator of a
// higher precedence, or of this one if it has the form that associates here.
type place struct {
	precedence int
	associates syntax.Form
}

var (
	anywhere   = place{precedence: syntax.ColonPrecedence}
	asArgument = place{precedence: syntax.AppPrecedence}
	asFunction = place{syntax.AppPrecedence, syntax.InfixLeft}

	application = syntax.Fixity{Form: syntax.InfixLeft, Precedence: syntax.AppPrecedence}
	arrow       = syntax.Fixity{Form: syntax.InfixRight, Precedence: syntax.ArrowPrecedence}
)

// Term writes a term.
func (p *Printer) Term(t unify.Term) string { return p.text(t, anywhere) }

// Argument writes a term with the parentheses that an argument needs.
func (p *Printer) Argument(t unify.Term) string { return p.text(t, asArgument) }

func (p *Printer) text(t unify.Term, at place) string {
	p.out.Reset()
	p.write(t, at, 0)
	return p.out.String()
}

// Outline writes the constant at the head of a term, with "…" for each argument.
func (p *Printer) Outline(t unify.Term) string {
	head, args := unify.Spine(t)
	if _, isConst := head.(*unify.Const); !isConst {
		return p.Term(t)
	}
	return p.Term(unify.Apply(head, slices.Repeat([]unify.Term{&unify.Free{Name: "…"}}, len(args))...))
}

// Declaration writes a constant's declaration, with all of its quantifiers.
func (p *Printer) Declaration(e *signature.Entry) string {
	text := e.Name + " : " + p.Term(e.Class)
	if e.Definition != nil {
		text += " = " + p.Term(e.Definition)
	}
	switch {
	case e.Abbreviation:
		text = "%abbrev " + text
	case e.IsClause && e.Definition != nil:
		text = "%clause " + text
	}
	return text + "."
}

// Clash says why two terms do not unify. The variables must still have the values that they had then.
func (p *Printer) Clash(c unify.Clash) string {
	left, right := p.Term(c.Left), p.Term(c.Right)
	switch c.Reason {
	case unify.Occurs:
		return left + " would have to contain itself, as " + right
	case unify.Escapes:
		return left + " cannot depend on " + right
	case unify.Different:
	}
	return left + " is not " + right
}

// Constraint writes a postponed equation.
func (p *Printer) Constraint(c *unify.Constraint) string {
	return p.Term(c.Left) + " = " + p.Term(c.Right)
}

func (p *Printer) isFull() bool { return p.Limit > 0 && p.out.Len() >= p.Limit }

func (p *Printer) put(texts ...string) {
	for _, text := range texts {
		p.out.WriteString(text)
	}
}

// open writes a parenthesis if an operator needs one, and gives what closes it.
func (p *Printer) open(op syntax.Fixity, at place) (closer string) {
	if op.Precedence > at.precedence || op.Precedence == at.precedence && op.Form == at.associates {
		return ""
	}
	p.put("(")
	return ")"
}

func (p *Printer) write(t unify.Term, at place, calls int) {
	if calls > deep.Limit {
		deep.Continue(func() unify.Term { p.write(t, at, 0); return nil })
		return
	}
	if p.isFull() {
		p.put("…")
		return
	}
	t = unify.Resolve(t)
	if !p.Brief {
		t = expandVariable(t)
	}
	switch t := t.(type) {
	case unify.Sort:
		p.put([...]string{unify.Type: "type", unify.Kind: "kind"}[t])
	case unify.Bound, *unify.Var, *unify.Free, *unify.Param:
		p.put(p.variableName(t))
	case *unify.Const:
		p.constant(t, nil, at, calls+1)
	case *unify.Lam:
		p.binder("[", t.Binder, "] ", t.Body, at, calls+1)
	case *unify.Pi:
		if t.Dependent && (t.Name != "" || unify.Mentions(t.Body, 0)) {
			p.binder("{", t.Binder, "} ", t.Body, at, calls+1)
		} else {
			p.arrow(t, at, calls+1)
		}
	case *unify.App:
		c, isConst := t.Head.(*unify.Const)
		if isConst {
			p.constant(c, t.Args, at, calls+1)
			return
		}
		closer := p.open(application, at)
		p.put(p.variableName(t.Head))
		p.arguments(t.Args, calls+1)
		p.put(closer)
	}
}

func (p *Printer) arrow(t *unify.Pi, at place, calls int) {
	closer := p.open(arrow, at)
	p.write(t.Type, place{precedence: arrow.Precedence}, calls)
	p.put(" -> ")
	p.scope = append(p.scope, binding{})
	p.write(t.Body, place{arrow.Precedence, arrow.Form}, calls)
	p.scope = p.scope[:len(p.scope)-1]
	p.put(closer)
}

// binder writes {x:A} B or [x:A] M, which reaches as far right as it can.
func (p *Printer) binder(left string, x unify.Binder, right string, body unify.Term, at place, calls int) {
	closer := p.open(syntax.Fixity{Precedence: syntax.ColonPrecedence}, at)
	p.put(left, p.Enter(x))
	if left == "{" || !p.Brief {
		own := p.scope[len(p.scope)-1]
		p.scope = p.scope[:len(p.scope)-1]
		p.put(":")
		p.write(x.Type, anywhere, calls)
		p.scope = append(p.scope, own)
	}
	p.put(right)
	p.write(body, anywhere, calls)
	p.leave()
	p.put(closer)
}

func (p *Printer) arguments(args []unify.Term, calls int) {
	for _, arg := range args {
		p.put(" ")
		full := p.isFull()
		p.write(arg, asArgument, calls)
		if full {
			return
		}
	}
}

func (p *Printer) constant(c *unify.Const, args []unify.Term, at place, calls int) {
	e := p.Signature.Of(c)
	name, visible := p.constantName(c)
	fixity := e.Fixity
	if !visible || p.Explicit && e.Implicit > 0 {
		fixity = syntax.Fixity{}
	}
	n, hidden := fixity.Operands(), e.Implicit
	if p.Explicit {
		hidden = 0
	}
	if len(args) < hidden+n { // it cannot be written without these arguments
		p.write(expand(c, c.Class, args), at, calls)
		return
	}
	args = args[hidden:]
	closer := ""
	if len(args) > n {
		closer, at = p.open(application, at), asFunction
	}
	p.operator(name, fixity, args[:n], at, calls)
	p.arguments(args[n:], calls)
	p.put(closer)
}

func (p *Printer) operator(name string, op syntax.Fixity, operands []unify.Term, at place, calls int) {
	if op.Form == syntax.Nonfix {
		p.put(name)
		return
	}
	left, right := place{precedence: op.Precedence}, place{precedence: op.Precedence}
	switch op.Form { // partial
	case syntax.InfixLeft, syntax.Postfix:
		left.associates = op.Form
	case syntax.InfixRight, syntax.Prefix:
		right.associates = op.Form
	}
	closer := p.open(op, at)
	if op.Form != syntax.Prefix {
		p.write(operands[0], left, calls)
		p.put(" ")
	}
	p.put(name)
	if op.Form != syntax.Postfix {
		p.put(" ")
		p.write(operands[len(operands)-1], right, calls)
	}
	p.put(closer)
}

// expandVariable is the η-expansion of a logic variable that lacks an argument, or else the term itself.
func expandVariable(t unify.Term) unify.Term {
	head, args := unify.Spine(t)
	x, isVar := head.(*unify.Var)
	if !isVar {
		return t
	}
	return cmp.Or(expand(x, x.Type, args), t)
}

// expand is the η-expansion of a head of some class with its arguments, or nil if it takes no more.
func expand(head, class unify.Term, args []unify.Term) unify.Term {
	for _, arg := range args {
		class = unify.Substitute(unify.Expose(class).(*unify.Pi).Body, arg)
	}
	pi, isFunction := unify.Expose(class).(*unify.Pi)
	if !isFunction {
		return nil
	}
	return unify.NewLam(pi.Binder, unify.Apply(unify.Weaken(unify.Apply(head, args...), 1), unify.Bound(0)))
}
