package breakpoint

import (
	"fmt"
	"slices"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
)

// Set is a session's breakpoints.
type Set struct {
	resolver
	Points []*Point // by number
	// Version changes whenever they might stop a run in other places.
	Version  int
	numbered int
}

// NewSet has no breakpoints, and does no work until it is asked something.
func NewSet(s subject.Subject) *Set { return &Set{resolver: newResolver(s)} }

// Resolve gives a breakpoint its target and its condition, which may be empty.
// On an error the breakpoint is unchanged.
func (s *Set) Resolve(p *Point, where, condition string) (err error) {
	var test subject.Condition
	if condition != "" {
		test, err = s.subject.Condition(condition)
		if err != nil {
			return source.AsMisuse(err)
		}
	}
	var target Target
	if p.Kind == Watch {
		target, err = s.watch(where)
	} else {
		target, err = s.find(where, test)
	}
	if err == nil && test != nil {
		err = s.admit(&target, test)
	}
	if err == nil {
		p.Target, p.Condition, p.test, p.dormant = target, condition, test, false
		p.optimizedAway = test != nil && s.subject.OptimizedAway(test)
	}
	return err
}

// admit refuses a condition with which a breakpoint could never stop.
func (s *Set) admit(t *Target, test subject.Condition) error {
	site := t.site
	if site.Reached == nil {
		evaluates := func(kind *machine.Description) bool { return kind.Can.Evaluate }
		site = s.subject.Anywhere(t.machines == nil || slices.ContainsFunc(t.machines, evaluates))
	}
	if site.Admits == nil {
		return nil
	}
	if err := site.Admits(test); err != nil {
		return source.AsMisuse(err)
	}
	return nil
}

// Add numbers a breakpoint that has been resolved, and enables it.
func (s *Set) Add(p *Point) {
	s.numbered++
	p.Number, p.Enabled = s.numbered, true
	s.Points = append(s.Points, p)
	s.Version++
}

// Remove deletes a breakpoint.
func (s *Set) Remove(p *Point) {
	s.Points = slices.DeleteFunc(s.Points, func(other *Point) bool { return other == p })
	s.Version++
}

// Numbered finds a breakpoint.
func (s *Set) Numbered(number int) (*Point, error) {
	i := slices.IndexFunc(s.Points, func(p *Point) bool { return p.Number == number })
	if i < 0 {
		return nil, source.Misuse("there is no breakpoint %d", number)
	}
	return s.Points[i], nil
}

// Owner is the machine that a breakpoint is looked for on. The leader is the first of those shown.
func (s *Set) Owner(p *Point, shown []*machine.Description) *machine.Description {
	return p.owner(s.subject.About(), shown)
}

// Group is a machine and the enabled breakpoints that are looked for on it.
type Group struct {
	Owner  *machine.Description
	Points []*Point
}

// Groups starts with the leader, which is the first of those shown, whether or not it has any breakpoints.
func (s *Set) Groups(shown []*machine.Description) []Group {
	groups := []Group{{Owner: shown[0]}}
	for _, p := range s.Points {
		if !p.Enabled || p.dormant {
			continue
		}
		owner := s.Owner(p, shown)
		i := slices.IndexFunc(groups, func(g Group) bool { return g.Owner == owner })
		if i < 0 {
			i = len(groups)
			groups = append(groups, Group{Owner: owner})
		}
		groups[i].Points = append(groups[i].Points, p)
	}
	return groups
}

// Carry finds each breakpoint's place in an edited subject, and says which have none.
func (s *Set) Carry(edited subject.Subject) (lost []string) {
	s.moveTo(edited, func(p *Point, err error) {
		s.Remove(p)
		lost = append(lost, source.Printable(fmt.Sprintf("Deleted breakpoint %d: %s", p.Number, source.AsDiagnostic(err).Message)))
	})
	return lost
}

// Lend finds each breakpoint's place in a call, or in the program after one.
// Each has code that the other lacks, so those with no place lie dormant.
func (s *Set) Lend(to subject.Subject) {
	s.moveTo(to, func(p *Point, _ error) { p.dormant = true })
}

func (s *Set) moveTo(other subject.Subject, placeless func(*Point, error)) {
	old := s.subject.About().Files
	s.resolver = newResolver(other)
	s.Version++
	for _, p := range slices.Clone(s.Points) {
		p.Hits = 0
		if err := s.Resolve(p, p.whereIn(old, other.About().Files), p.Condition); err != nil {
			placeless(p, err)
		}
	}
}
