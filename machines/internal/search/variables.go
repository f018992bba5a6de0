package search

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"lockstep/internal/lf/notation"
	"lockstep/internal/lf/reconstruct"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/machine"
	"lockstep/internal/source"
)

// printer writes the terms of a state. The variable V of the clause that step 7
// used is V_7, so that it has one name for as long as it lives.
func (m *Machine) printer(limit int, g *context) *notation.Printer {
	p := m.answerPrinter(limit)
	p.Brief = true
	p.VarName = func(x *unify.Var) string {
		if x.Born > m.clock.Steps+1 { // a hole in a term that the user has typed
			return ""
		}
		return nameWithStep(x)
	}
	p.ParamSuffix = func(x *unify.Param) string {
		if x.Level < shallow {
			return ""
		}
		return "_" + strconv.Itoa(x.Level)
	}
	var scope []*context
	for g = g.shallowPart(); g != nil; g = g.outer {
		scope = append(scope, g)
	}
	for _, entry := range slices.Backward(scope) {
		if entry.hypothesis != nil {
			p.Reserve(entry.param, p.Fresh("u"))
		}
		p.NameOf(entry.param)
	}
	return p
}

func nameWithStep(x *unify.Var) string {
	return cmp.Or(x.Name, "X") + "_" + strconv.FormatInt(x.Born, 10)
}

// Term is a term of a machine's state. It can be written until the machine moves.
type Term struct {
	machine *Machine
	term    unify.Term
	context *context
}

// Write gives about limit bytes of the term.
func (t Term) Write(limit int) string { return t.machine.printer(limit, t.context).Term(t.term) }

// Show gives the start of the term.
func (t Term) Show(source.Language) string { return t.Write(briefBytes) }

// Variable is a name that the user wrote, with its value now.
type Variable struct {
	Name  string
	Span  source.Span
	Value Term

	class func() unify.Term
}

// Scope gives a meaning to the names of variables, at the first goal or at one that it serves.
type Scope struct {
	machine *Machine
	goal    *goal
}

// IsEnvironment lets a Scope be the place where a call waits.
func (Scope) IsEnvironment() {}

// ScopeOf is the scope of a search, or of one of its frames.
func ScopeOf(m machine.Machine) Scope {
	frame, isFrame := m.(machine.Frame)
	if isFrame {
		return frame.Place.Env.(Scope)
	}
	search := m.(*Machine)
	return Scope{search, &search.goal}
}

// Variables lists those of the query, and then those of the clause that the
// goal is a premise of. The latter have their step too if the query hides them.
func (s Scope) Variables() (variables []Variable) {
	m := s.machine
	for _, x := range m.query().Variables {
		variables = append(variables, Variable{x.Name, x.Span, Term{m, m.ofQuery(x.Term), nil}, func() unify.Term { return m.ofQuery(x.Class) }})
	}
	f := s.goal.parent
	for f != nil && f.clause == nil {
		f = f.parent
	}
	if f == nil {
		return variables
	}
	ofQuery := len(variables)
	for i, x := range f.clause.binders {
		name := x.Name
		if slices.ContainsFunc(variables, func(v Variable) bool { return v.Name == name }) {
			name += "_" + strconv.FormatInt(f.record.step, 10)
		}
		if x.Dependent {
			variables = append(variables, m.variableOf(f, i, name, s.goal.context))
		}
	}
	slices.SortFunc(variables[ofQuery:], func(v, w Variable) int { return strings.Compare(v.Name, w.Name) })
	return variables
}

// Lookup finds one of the Variables, the proof once there is one, or a variable such as V_7 of any clause in the derivation.
func (s Scope) Lookup(name string) (Variable, bool) {
	m := s.machine
	for _, v := range s.Variables() {
		if v.Name == name {
			return v, true
		}
	}
	if name == m.query().Proof && m.proof != nil {
		proofTerm := m.proof.term(0)
		err := m.recheck(proofTerm)
		if err != nil {
			panic(err) // an internal error, which the session reports
		}
		return Variable{name, m.query().Span, Term{m, proofTerm, nil}, func() unify.Term { return m.root.term }}, true
	}
	cut := strings.LastIndex(name, "_")
	step, err := strconv.ParseInt(name[cut+1:], 10, 64)
	f := m.frameOf(step)
	if cut < 0 || err != nil || f == nil || f.clause == nil {
		return Variable{}, false
	}
	i := slices.IndexFunc(f.clause.binders, func(x *unify.Pi) bool { return x.Dependent && x.Name == name[:cut] })
	if i < 0 {
		return Variable{}, false
	}
	return m.variableOf(f, i, name, f.context), true
}

// variableOf is the variable for one of the binders of a frame's clause.
func (m *Machine) variableOf(f *frame, binder int, name string, g *context) Variable {
	class := func() unify.Term { return unify.Substitute(f.clause.binders[binder].Type, f.args[:binder]...) }
	return Variable{name, f.clause.span, Term{m, f.args[binder], g}, class}
}

// Evaluate gives a term with the values of its variables. It may mention the goal's parameters too.
func (s Scope) Evaluate(written syntax.Term) (Term, error) {
	m := s.machine
	t, err := reconstruct.Term(m.program.Signature, written, s.given, m.clock.Steps+1)
	return Term{m, t, s.goal.context}, err
}

func (s Scope) given(name string) (term, class unify.Term) {
	v, found := s.Lookup(name)
	if found {
		return v.Value.term, v.class()
	}
	p := s.machine.printer(briefBytes, s.goal.context)
	for g := s.goal.context; g != nil; g = g.outer {
		if p.NameOf(g.param) == name {
			return g.param, g.param.Type
		}
	}
	return nil, nil
}

// instantiatedByNext names the query's variables of which the resolution that is due will find out more.
func (m *Machine) instantiatedByNext() (names []string) {
	variables := m.query().Variables
	unknowns := make([][]unify.Term, len(variables))
	for i, x := range variables {
		unknowns[i], _ = unify.Unknowns(m.ofQuery(x.Term))
	}
	c, _ := m.due()
	defer m.Undo(m.Mark())
	m.unifyHead(c)
	for i, x := range variables {
		if slices.ContainsFunc(unknowns[i], func(y unify.Term) bool { return unify.Resolve(y) != y }) {
			names = append(names, x.Name)
		}
	}
	return names
}

// AwaitsProof reports whether a name is that of the query's proof, and there is no solution now.
func (s Scope) AwaitsProof(name string) bool {
	return name == s.machine.query().Proof && s.machine.proof == nil
}

// frameOf finds the node of the derivation that a step began. Steps increase from a node to its premises, and from left to right.
func (m *Machine) frameOf(step int64) *frame {
	g, p := &m.goal, m.proof
	for g.parent != nil && g.parent.record.step > step {
		g = &g.parent.goal
	}
	if g.parent != nil && g.parent.record.step == step {
		return g.parent
	}
	for p = cmp.Or(p, g.done); p != nil && p.record.step != step; {
		if p.record.step > step {
			p = p.done
		} else {
			p = p.last
		}
	}
	if p == nil {
		return nil
	}
	return p.frame
}
