package derived

import (
	"iter"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/debruijn"
	"lockstep/internal/machine"
	"lockstep/internal/pretty"
	"lockstep/machines/internal/cont"
	"lockstep/machines/internal/heap"
	"lockstep/machines/internal/show"
)

// Reduction rewrites the whole program one redex at a time. The program is the
// continuation machine's state with each frame's hole filled. Most transitions
// only move the focus within it; those that change it are the reductions.
type Reduction struct {
	follower
	cont *cont.Machine // stands just before the next reduction
}

// NewReduction starts a run at the program as it was written.
func NewReduction(program *debruijn.Program, options machine.Options) *Reduction {
	run := cont.NewDirect(program, options)
	m := &Reduction{follower{run: run, context: run.Observer}, run}
	m.findRedex()
	m.countEvents(machine.Forever)
	m.clock.Peak = m.Nesting()
	return m
}

func (m *Reduction) step() {
	m.stepRun()
	m.coverEvents()
	m.findRedex()
}

func (m *Reduction) waits() bool { return m.run.Waits() }

func (m *Reduction) findRedex() {
	m.lowest = m.Nesting()
	for m.cont.Outcome() == nil && m.rule() == nil {
		m.stepRun()
		m.lowest = min(m.lowest, m.Nesting())
	}
	if m.cont.Outcome() != nil {
		m.finish()
	}
}

// rule is the reduction that the due transition performs, or nil.
func (m *Reduction) rule() *machine.Rule {
	due := &m.cont.Pending
	if due.Rule == nil {
		return nil
	}
	rule := reductionOf[due.Rule.Number]
	switch {
	case rule == &redLetV.Rule && due.Into == nil: // a return to some other frame
		return nil
	case rule == &redGlobal.Rule && !m.unfoldsName():
		return nil
	}
	return rule
}

// unfoldsName reports whether the value that is due is written as a top-level
// variable, and will not be after the step. A function keeps its name.
func (m *Reduction) unfoldsName() bool {
	goal, _ := m.cont.Goal()
	if goal.Term.Form != debruijn.Global {
		return false
	}
	if closure, ok := goal.Value.(*heap.Closure); ok {
		lam, _ := closure.Source().(*core.Lam)
		return lam == nil || lam.Name != goal.Term.Var().Name || lam.Curried > 0
	}
	return true
}

func (m *Reduction) due() machine.Transition {
	next := m.cont.Next()
	next.Rule, next.Starts = m.rule(), !m.over
	return next
}

// Next describes the reduction that is due.
func (m *Reduction) Next() machine.Transition {
	next := m.due()
	if next.Rule != nil && next.Emits == machine.NoEvent {
		// Whether it is the last is found by trying it, which does no harm.
		saved := m.save()
		m.step()
		if m.uncounted > saved.tally.uncounted {
			next.Emits = machine.HaltEvent
		}
		m.restore(&saved)
	}
	return next
}

// Run takes reductions until something stops it.
func (m *Reduction) Run(until machine.Clock) { m.drive(m, until) }

// Save takes constant time.
func (m *Reduction) Save() machine.Snapshot {
	saved := m.save()
	return &saved
}

// Restore goes to a saved state.
func (m *Reduction) Restore(to machine.Snapshot) { m.restore(to.(*snapshot)) }

// Nesting is how deep in the program the redex is.
func (m *Reduction) Nesting() int { return m.cont.Nesting() }

// Sizes gives the number of frames around the redex.
func (m *Reduction) Sizes() []machine.Size { return m.cont.Sizes() }

// Scope lists what has been substituted into the redex.
func (m *Reduction) Scope() iter.Seq[machine.Binding] { return m.cont.Scope() }

// Place is that of the continuation machine.
func (m *Reduction) Place() machine.Place { return m.cont.Place() }

// CheckState fails unless the program still has its type and is not stuck.
func (m *Reduction) CheckState() error { return m.cont.CheckState() }

// meanings are the continuation machine's, but for the two rules that have no
// exact match there.
func (m *Reduction) meanings(s *show.State) show.Meanings {
	meanings, term := m.cont.Meanings(s), m.cont.Pending.Term
	switch m.rule() {
	case &redLetV.Rule:
		meanings.Add("x", s.Parameter(term.Last()))
		meanings.Add("e", substitutedTerm(s, term.Last(), m.cont.Substitution()))
	case &redGlobal.Rule:
		meanings.Add("x", s.Written(term))
	}
	return meanings
}

// View is the program with its redex highlighted, and for Standard ML the store.
func (m *Reduction) View(options machine.ViewOptions) machine.View {
	s := m.names.State(m.context, options)
	program := machine.Indexed(1, func(int) machine.Item {
		// Of a program too deep for the limit, only the part around the redex is shown.
		const bytesPerFrame, around = 12, 8
		frames, cut := m.Sizes()[0].Len, false
		if options.Limit > 0 && frames > max(options.Limit/bytesPerFrame, around) {
			frames, cut = around, true
		}
		x := s.Syntax()
		doc := x.Doc(m.cont.Plugged(x, frames))
		if cut {
			doc = pretty.Concat(pretty.Text("… "), pretty.Parenthesize(true, doc), pretty.Text(" …"))
		}
		layout := s.Layout(doc)
		item := machine.Item{Text: layout.Text, Span: m.cont.Pending.Term.Span, Marks: machine.Current}
		for _, mark := range layout.Marks {
			if mark.ID == core.HighlightID {
				item.Highlight = [2]int{mark.Start, mark.End}
			}
		}
		if rule := m.rule(); rule != nil {
			item.Break = rule.Instruction
		}
		return item
	})
	view := machine.View{Sections: []machine.Section{program.Named("program", "Program", 4)}, Type: m.cont.StateType(options)}
	if !options.Parseable {
		view.Sections = append(view.Sections, m.cont.StoreSection(s)...)
	}
	if rule := m.rule(); rule != nil {
		view.Meanings = m.meanings(s.Brief()).In(rule.Notation)
	}
	return view
}
