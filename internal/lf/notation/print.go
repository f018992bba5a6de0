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
	// ParamSuffix, if it is set, gives what to add to a parameter's name.
	ParamSuffix func(*unify.Param) string

	names    map[unify.Term]string
	taken    map[string]bool
	counts   map[string]int
	scope    []binding
	out      strings.Builder
	unclosed int // parentheses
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

// open writes a parenthesis if an operator needs one. The write that is under way closes it.
func (p *Printer) open(op syntax.Fixity, at place) {
	if op.Precedence < at.precedence || op.Precedence == at.precedence && op.Form != at.associates {
		p.put("(")
		p.unclosed++
	}
}

// rest is the last part of a term, which is yet to be written, or has a nil Term if there is none.
type rest struct {
	unify.Term
	at place
}

// write loops down the right of a term, where lists and numerals are deep, and recurses elsewhere.
func (p *Printer) write(t unify.Term, at place, calls int) {
	if calls > deep.Limit {
		deep.Continue(func() unify.Term { p.write(t, at, 0); return nil })
		return
	}
	unclosed, scope := p.unclosed, len(p.scope)
	for next := (rest{t, at}); next.Term != nil; {
		next = p.begin(next.Term, next.at, calls+1)
	}
	for len(p.scope) > scope {
		p.leave()
	}
	for ; p.unclosed > unclosed; p.unclosed-- {
		p.put(")")
	}
}

// begin writes all of a term but its last part.
func (p *Printer) begin(t unify.Term, at place, calls int) rest {
	if p.isFull() {
		p.put("…")
		return rest{}
	}
	t = unify.Resolve(t)
	if !p.Brief {
		t = expandVariable(t)
	}
	switch t := t.(type) { // partial
	case unify.Sort:
		p.put([...]string{unify.Type: "type", unify.Kind: "kind"}[t])
		return rest{}
	case *unify.Lam:
		p.binder("[", t.Binder, "] ", at, calls)
		return rest{t.Body, anywhere}
	case *unify.Pi:
		return p.pi(t, at, calls)
	}
	head, args := unify.Spine(t)
	c, isConst := head.(*unify.Const)
	if isConst {
		return p.constant(c, args, at, calls)
	}
	if len(args) > 0 {
		p.open(application, at)
	}
	p.put(p.variableName(head))
	return p.arguments(args, calls)
}

func (p *Printer) pi(t *unify.Pi, at place, calls int) rest {
	if t.Dependent && (t.Name != "" || unify.Mentions(t.Body, 0)) {
		p.binder("{", t.Binder, "} ", at, calls)
		return rest{t.Body, anywhere}
	}
	p.open(arrow, at)
	p.write(t.Type, place{precedence: arrow.Precedence}, calls)
	p.put(" -> ")
	p.scope = append(p.scope, binding{})
	return rest{t.Body, place{arrow.Precedence, arrow.Form}}
}

// binder writes {x:A} or [x:A], whose body reaches as far right as it can.
func (p *Printer) binder(left string, x unify.Binder, right string, at place, calls int) {
	p.open(syntax.Fixity{Precedence: syntax.ColonPrecedence}, at)
	own := p.reserveBound(x)
	p.put(left, own.name)
	if left == "{" || !p.Brief {
		p.put(":")
		p.write(x.Type, anywhere, calls)
	}
	p.put(right)
	p.scope = append(p.scope, own)
}

func (p *Printer) arguments(args []unify.Term, calls int) rest {
	for i, arg := range args {
		p.put(" ")
		if i == len(args)-1 || p.isFull() {
			return rest{arg, asArgument}
		}
		p.write(arg, asArgument, calls)
	}
	return rest{}
}

func (p *Printer) constant(c *unify.Const, args []unify.Term, at place, calls int) rest {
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
	switch {
	case len(args) < hidden+n: // it cannot be written without these arguments
		return rest{expand(c, c.Class, args), at}
	case len(args) == hidden+n:
		return p.operator(name, fixity, args[hidden:], at, calls)
	}
	p.open(application, at)
	p.write(unify.Apply(c, args[:hidden+n]...), asFunction, calls)
	return p.arguments(args[hidden+n:], calls)
}

func (p *Printer) operator(name string, op syntax.Fixity, operands []unify.Term, at place, calls int) rest {
	if op.Form == syntax.Nonfix {
		p.put(name)
		return rest{}
	}
	left, right := place{precedence: op.Precedence}, place{precedence: op.Precedence}
	switch op.Form { // partial
	case syntax.InfixLeft, syntax.Postfix:
		left.associates = op.Form
	case syntax.InfixRight, syntax.Prefix:
		right.associates = op.Form
	}
	p.open(op, at)
	if op.Form != syntax.Prefix {
		p.write(operands[0], left, calls)
		p.put(" ")
	}
	p.put(name)
	if op.Form == syntax.Postfix {
		return rest{}
	}
	p.put(" ")
	return rest{operands[len(operands)-1], right}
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
