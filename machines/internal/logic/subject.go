package logic

import (
	"slices"
	"strings"

	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/lf/unify"
	"lockstep/internal/machine"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/internal/value"
	"lockstep/machines/internal/search"
)

// searching is some queries of a program, as something to debug.
type searching struct {
	subject.Defaults
	program         *Program
	queries         []*search.Query
	about           subject.About
	watched, writes bool
}

func (p *Program) subjectOf(queries []*search.Query) *searching {
	only, files := []string{search.Name}, p.lists
	if len(p.files) > 0 {
		files = slices.Concat(source.MainFirst(p.files), p.lists)
	}
	return &searching{program: p, queries: queries, watched: true, writes: true, about: subject.About{
		Files: files, Warnings: p.warnings, HasResult: true, HasOutput: true, Relational: true,
		Machines: []*machine.Description{search.Describe(p.search)}, Shown: only, Compared: only, Fastest: search.Name,
		Stages: []subject.Stage{{Name: ExplicitStage, Featured: true}},
	}}
}

func (s *searching) About() *subject.About { return &s.about }

func (s *searching) Start(name string, options machine.Options) (machine.Machine, error) {
	_, err := s.about.Machine(name)
	if err != nil {
		return nil, err
	}
	run := search.Options{Watched: s.watched}
	if s.writes {
		run.Output = options.Output
	}
	return search.New(s.program.search, s.queries, run), nil
}

func (s *searching) Listing(stage string, options subject.ListingOptions) (pretty.Layout, error) {
	if stage != ExplicitStage {
		return s.Defaults.Listing(stage, options)
	}
	return s.program.Explicit()
}

// Line finds the first clause in use, or query, that is on a line or after it. On a later line
// of a clause, the site is the premises there, and is reached when search takes one up.
func (s *searching) Line(file *source.File, line int) (subject.Site, bool) {
	return s.siteFrom(file, file.LineStart(line), file.LineStart(line)+len(file.Line(line)))
}

// Expression finds the clause, the premise or the query at an offset.
func (s *searching) Expression(file *source.File, offset int) (subject.Site, bool) {
	site, found := s.siteFrom(file, offset, offset)
	return site, found && int(site.Span.Start) <= offset
}

// siteFrom finds the first declaration that ends after some offset, or those of its premises that reach from there to another.
func (s *searching) siteFrom(file *source.File, from, to int) (subject.Site, bool) {
	var nearest source.Span
	consider := func(at source.Span) {
		if at.File == file && int(at.End) > from && (!nearest.Known() || at.Start < nearest.Start) {
			nearest = at
		}
	}
	var premises []source.Span
	for _, e := range s.clausesInUse() {
		consider(e.Span)
		if nearest == e.Span {
			premises = premisesOf(e)
		}
	}
	for _, q := range s.queries {
		consider(q.Span)
	}
	for _, at := range premises {
		if nearest.Contains(at) && int(nearest.Start) < from && int(at.Start) <= to && from < int(at.End) {
			return subject.Site{Span: at, Reached: func(next *machine.Transition) bool { return next.Goal.At == at }}, true
		}
	}
	reached := func(next *machine.Transition) bool {
		return next.Span == nearest || slices.ContainsFunc(s.queries, func(q *search.Query) bool {
			return q.Span == nearest && next.Starts && next.Goal.At == q.Written.At()
		})
	}
	return subject.Site{Span: nearest, Reached: reached}, nearest.Known()
}

// clausesInUse lists the clauses that the queries may lead to. Other objects, such as z and s, are only data.
func (s *searching) clausesInUse() (clauses []*signature.Entry) {
	called := map[*unify.Const]bool{}
	var visit func(t unify.Term, isGoal bool)
	visit = func(t unify.Term, isGoal bool) {
		for pi, ok := t.(*unify.Pi); ok; pi, ok = pi.Body.(*unify.Pi) {
			if !pi.Dependent {
				visit(pi.Type, !isGoal)
			}
		}
		family := signature.Predicate(t)
		if isGoal && !called[family] {
			called[family] = true
			clauses = append(clauses, s.program.Signature.Of(family).Clauses...)
		}
	}
	for _, q := range s.queries {
		visit(q.Goal, true)
	}
	for i := 0; i < len(clauses); i++ { // it grows meanwhile
		visit(clauses[i].Class, false)
	}
	return clauses
}

func premisesOf(e *signature.Entry) (spans []source.Span) {
	at := e.Source()
	for pi, ok := e.Class.(*unify.Pi); ok; pi, ok = pi.Body.(*unify.Pi) {
		if !pi.Dependent {
			spans = append(spans, at.Domain().Span)
		}
		at = at.Body()
	}
	return spans
}

// Function finds the steps on the goals of a family.
func (s *searching) Function(name string, _ subject.Condition) (subject.Site, bool) {
	e := s.program.Signature.Lookup(name)
	if e == nil || !e.IsFamily() {
		return subject.Site{}, false
	}
	return subject.Site{Span: e.Span, Reached: func(next *machine.Transition) bool { return next.Goal.Family == name }}, true
}

// Names lists the families, and the variables of the queries.
func (s *searching) Names() (families, variables []string) {
	for _, e := range s.program.Signature.Entries {
		if e.IsFamily() {
			families = append(families, e.Name)
		}
	}
	for _, q := range s.queries {
		for _, x := range q.Variables {
			variables = append(variables, x.Name)
		}
	}
	slices.Sort(variables)
	return families, slices.Compact(variables)
}

// Enter takes no step: at a goal, its variables have their values already.
func (*searching) Enter(machine.Machine, func() error) error { return nil }

// wholeBytes is the most of a variable's value that is kept. It is written at once, since it changes as the machine moves.
const wholeBytes = 10_000

func variableOf(v search.Variable) subject.Variable {
	return subject.Variable{Name: v.Name, Span: v.Span, Value: search.Text(v.Value.Write(wholeBytes))}
}

func (*searching) Locals(m machine.Machine) (locals []subject.Variable) {
	for _, v := range search.ScopeOf(m).Variables() {
		locals = append(locals, variableOf(v))
	}
	return locals
}

func (*searching) Visible(m machine.Machine) (names []string) {
	for _, v := range search.ScopeOf(m).Variables() {
		names = append(names, v.Name)
	}
	return names
}

func (*searching) Lookup(m machine.Machine, name string) (subject.Variable, bool) {
	v, found := search.ScopeOf(m).Lookup(name)
	if !found {
		return subject.Variable{}, false
	}
	return variableOf(v), true
}

// Evaluate gives a term, with the values that its variables have now.
func (s *searching) Evaluate(m machine.Machine, text string) (value.Value, error) {
	scope := search.ScopeOf(m)
	if scope.AwaitsProof(text) {
		return nil, source.Misuse("%s names the proof, which has a value only at a solution", text).Note("\"state\" shows the derivation so far.")
	}
	written, err := s.parse(text)
	if err != nil {
		return nil, err
	}
	t, err := scope.Evaluate(written)
	if _, isName := written.(*syntax.Name); isName && err != nil {
		return nil, source.Unknown("variable "+text+" here", text, s.Visible(m))
	}
	if err != nil {
		return nil, err
	}
	return search.Text(t.Write(wholeBytes)), nil
}

// Readable asks only that a term can be parsed, since its variables come and go.
func (s *searching) Readable(text string) error {
	_, err := s.parse(text)
	return err
}

func (s *searching) parse(text string) (syntax.Term, error) {
	d, err := syntax.NewParser(source.NewFile("<term>", text, source.Elf), s.program.Signature.Fixity).Query()
	switch {
	case err != nil:
		return nil, err
	case d.Proof != nil:
		return &syntax.Ascription{Node: d.Node, Term: d.Proof, Class: d.Goal}, nil
	}
	return d.Goal, nil
}

// Binder finds the steps that give a query's variable its value, or a part of it.
func (s *searching) Binder(name string) (func(*machine.Transition, bool) bool, error) {
	_, variables := s.Names()
	if !slices.Contains(variables, name) {
		return nil, source.Unknown("variable "+name+" in a query", name, variables)
	}
	return func(next *machine.Transition, _ bool) bool {
		return next.Goal.Instantiates != nil && slices.Contains(next.Goal.Instantiates(), name)
	}, nil
}

func (*searching) Value(v value.Value, limit int) machine.Item {
	if v == nil {
		return machine.Item{}
	}
	text := v.Show(source.Elf)
	if limit > 0 && len(text) > limit {
		text = strings.ToValidUTF8(text[:limit], "") + "…"
	}
	return machine.Item{Text: text}
}

// Call writes a goal.
func (*searching) Call(call machine.Call, limit int) string {
	return call.Argument.(search.Term).Write(limit)
}

func (s *searching) Event(e machine.Event, limit int) string {
	word := "solution "
	if e.Kind == machine.HaltEvent {
		word = "halt "
	}
	return strings.TrimSpace(word + s.Value(e.Value, limit).Text)
}
