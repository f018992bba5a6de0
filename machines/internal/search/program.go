package search

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"lockstep/internal/lf/reconstruct"
	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/machine"
	"lockstep/internal/source"
)

// Program is a signature, read as a logic program.
type Program struct {
	Signature *signature.Signature
	// Rules has the rules that every search has, and then one for each clause.
	Rules []*machine.Rule

	families []family // by the index of a constant
	queries  int

	lock          sync.Mutex // machines share what subordination has worked out
	subordination signature.Subordination
}

type family struct {
	clauses []*clause
	// If it is deterministic, since is the number of queries that came before it was declared so.
	deterministic bool
	since         int
}

// NewProgram makes a program of a signature, which may go on growing.
func NewProgram(sig *signature.Signature) *Program {
	return &Program{Signature: sig, Rules: []*machine.Rule{hypothesisRule, parameterRule, assumeRule, backtrackRule, solutionRule}}
}

// catchUp takes in the constants that are new.
func (p *Program) catchUp() {
	for _, e := range p.Signature.Entries[len(p.families):] {
		p.families = append(p.families, family{})
		p.subordination.AddConstant(e.Const)
		if !e.IsClause {
			continue
		}
		c := newClause(e.Const, unify.Contract(e.Class), e.Source())
		c.rule, c.span, c.index = ruleOf(e, len(c.premises)), e.Span, e.Index
		p.Rules = append(p.Rules, c.rule)
		p.families[c.family.Index].clauses = append(p.families[c.family.Index].clauses, c)
	}
}

func ruleOf(e *signature.Entry, premises int) *machine.Rule {
	sentence := [...]string{
		"The goal unifies with this clause, which has no premise, so it is solved.",
		"The goal unifies with the head of this clause, whose premise takes its place.",
		"The goal unifies with the head of this clause, whose premises take its place.",
	}[min(premises, 2)]
	written := e.Span
	if e.Written != nil {
		written = e.Written.At()
	}
	return &machine.Rule{Name: e.Name, Notation: strings.Join(syntax.Words(written), " "), Sentence: cmp.Or(syntax.CommentAbove(e.Span), sentence)}
}

// Deterministic makes each goal of a family succeed at most once, in the queries to come.
func (p *Program) Deterministic(e *signature.Entry) {
	p.catchUp()
	f := &p.families[e.Index]
	if !f.deterministic {
		f.deterministic, f.since = true, p.queries
	}
}

// below is the set of families whose parameters can occur in an object of some family.
func (p *Program) below(family *unify.Const) map[*unify.Const]bool {
	p.lock.Lock()
	defer p.lock.Unlock()
	return p.subordination.Below(family)
}

// Purpose is why a query is searched.
type Purpose uint8

// The purposes.
const (
	Count  Purpose = iota // %query: it must have the Expected number of solutions
	Answer                // it was asked on the command line, and must have a solution
	Define                // %solve: its first solution becomes a definition
)

// Query is a goal to search for, with the clauses that were declared before it.
type Query struct {
	*reconstruct.Query
	Span    source.Span
	Written syntax.Term
	Purpose Purpose
	Proof   string // the name of the proof term, if it is wanted
	// Tries is the most solutions to look for. It and Expected may be syntax.Unbounded.
	Expected, Tries int

	number, constants int
}

// Pose places a query after all that the signature has so far.
func (p *Program) Pose(q *Query) {
	p.catchUp()
	p.subordination.AddType(q.Goal)
	for _, x := range q.Unknowns {
		p.subordination.AddType(x.Type)
	}
	q.number, q.constants = p.queries, len(p.families)
	p.queries++
}

// clause is a constant or a hypothesis, taken apart: {x₁:A₁} … {xₙ:Aₙ} a M₁ … Mₘ.
// Each binder is either a variable or a premise.
type clause struct {
	label    unify.Term // the *unify.Const, or the *unify.Param of a hypothesis
	binders  []*unify.Pi
	premises []premise // in the order of their solving, which is from the head outwards
	family   *unify.Const
	head     []unify.Term
	keys     []key

	rule  *machine.Rule
	span  source.Span
	index int // in the signature
}

type premise struct {
	binder int
	at     signature.Source
}

func newClause(label, a unify.Term, at signature.Source) *clause {
	c := &clause{label: label, rule: hypothesisRule, span: at.Span}
	for pi, ok := a.(*unify.Pi); ok; pi, ok = a.(*unify.Pi) {
		if !pi.Dependent {
			c.premises = append(c.premises, premise{len(c.binders), at.Domain()})
		}
		c.binders, a, at = append(c.binders, pi), pi.Body, at.Body()
	}
	slices.Reverse(c.premises)
	c.family = signature.Predicate(a)
	_, c.head = unify.Spine(a)
	for _, arg := range c.head {
		c.keys = append(c.keys, keyOf(arg))
	}
	return c
}

// key stands for the rigid head of an argument, or is 0 if it has none. Two
// arguments with different keys cannot unify, which rules out most clauses at a glance.
type key int32

func keyOf(t unify.Term) key {
	head, _ := unify.Spine(t)
	switch head := head.(type) { // partial
	case *unify.Const:
		if head.Definition == nil {
			return key(1 + head.Index)
		}
	case *unify.Param:
		return key(-1 - head.Level)
	}
	return 0
}

func (c *clause) mayMatch(keys []key) bool {
	for i, k := range c.keys {
		if k != 0 && keys[i] != 0 && k != keys[i] {
			return false
		}
	}
	return true
}
