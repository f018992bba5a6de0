package stepper

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/stepper/internal/breakpoint"
)

// Location says where a breakpoint is to be.
type Location struct {
	// If Line is set, it is that line of File, or with Column the expression
	// there. Both count from 1, and no File is the main file.
	File         string
	Line, Column int
	// Otherwise it is Name: an instruction, a rule, a function or a label, the
	// Break of an item, or anything else that the break command takes.
	Name string
}

// String is the location as the break command takes it.
func (l Location) String() string {
	if l.Line == 0 {
		return l.Name
	}
	where := strconv.Itoa(l.Line)
	if l.Column != 0 {
		where += ":" + strconv.Itoa(l.Column)
	}
	switch {
	case l.File == "":
		return where
	case strings.Trim(l.File, "0123456789:") == "": // it would read as a line
		return `"` + l.File + `":` + where
	}
	return l.File + ":" + where
}

// Breakpoint describes a breakpoint or a watch.
type Breakpoint struct {
	Number int
	// Where is as typed, and so equals the Break of the items that it is on.
	Where     string
	Condition string
	// Span is the source that it is on, if it is on a line, a position or a function.
	Span                      source.Span
	Watch, Temporary, Enabled bool
	Hits, Ignore              int64
}

// BreakpointInfo is a breakpoint, with words for it that are safe for a terminal.
type BreakpointInfo struct {
	Breakpoint
	What   string   // what it is on, and when it stops
	Advice []string // why it may not stop where its user expects
}

// String is "Breakpoint 1: line 3 of fact.sml".
func (b BreakpointInfo) String() string { return fmt.Sprintf("Breakpoint %d: %s", b.Number, b.What) }

// BreakOptions say when a breakpoint stops.
type BreakOptions struct {
	Condition string // only if this holds
	Temporary bool   // only once
}

func breakpointOf(p *breakpoint.Point) Breakpoint {
	return Breakpoint{
		Number: p.Number, Where: p.Where, Condition: p.Condition, Span: p.Span,
		Watch: p.Kind == breakpoint.Watch, Temporary: p.Temporary, Enabled: p.Enabled, Hits: p.Hits, Ignore: p.Ignore,
	}
}

func describe(subject Subject, p *breakpoint.Point) BreakpointInfo {
	info := BreakpointInfo{Breakpoint: breakpointOf(p), What: p.Describe()}
	if p.Kind == breakpoint.Instruction {
		if site, found := subject.Function(p.Name, nil); found && !site.Span.InLibrary() {
			info.Advice = append(info.Advice, fmt.Sprintf(`For the function of that name, write "break function %s".`, source.Printable(p.Name)))
		}
	}
	about := subject.About()
	optimized := slices.ContainsFunc(about.Machines, func(kind *Description) bool { return kind.Optimized })
	exact := about.FirstAble(func(can machine.Abilities) bool { return can.MarkExpressions })
	if optimized && exact != nil && (p.Span.Known() || p.Kind == breakpoint.Raise || p.Kind == breakpoint.Primitive) {
		info.Advice = append(info.Advice, adviceWhenOptimized(p, exact.Name))
	}
	return info
}

// adviceWhenOptimized says how a breakpoint on the source fares if optimised code leads.
func adviceWhenOptimized(p *breakpoint.Point, exact string) string {
	needed := "this code"
	switch {
	case p.OptimizedAway() && p.Kind == breakpoint.Function:
		return "At -O1 compiled code cannot test this condition, so " + exact + " does, and a compiled leader only comes near the call."
	case p.OptimizedAway():
		return "At -O1 compiled code cannot test all of this condition, so it may never stop here. Lead with " + exact + " or use -O0."
	case p.Condition != "":
		needed = "this code and the condition's variables"
	}
	return "At -O1 a compiled machine stops here only where the optimiser has kept " + needed + ". To stop every time, lead with " + exact + " or use -O0."
}

// Breakpoints lists the breakpoints by number.
func (s *Session) Breakpoints() []Breakpoint {
	list := make([]Breakpoint, len(s.run.Points.Points))
	for i, p := range s.run.Points.Points {
		list[i] = breakpointOf(p)
	}
	return list
}

// Breakpoint describes the one with some number.
func (s *Session) Breakpoint(number int) (BreakpointInfo, error) {
	p, err := s.run.Points.Numbered(number)
	if err != nil {
		return BreakpointInfo{}, err
	}
	return describe(s.Subject(), p), nil
}

// SetBreakpoint makes the run stop just before it comes to a location, whichever machine leads.
func (s *Session) SetBreakpoint(at Location, options BreakOptions) (BreakpointInfo, error) {
	return perform(s, "break", func() (BreakpointInfo, error) {
		p := &breakpoint.Point{Temporary: options.Temporary}
		if err := s.run.Points.Resolve(p, at.String(), options.Condition); err != nil {
			return BreakpointInfo{}, err
		}
		if err := s.checkOwner(p); err != nil {
			return BreakpointInfo{}, err
		}
		s.run.Points.Add(p)
		return describe(s.Subject(), p), nil
	})
}

// checkOwner refuses a breakpoint on a machine that cannot run this subject.
func (s *Session) checkOwner(p *breakpoint.Point) error {
	owner := s.run.Points.Owner(p, s.run.LeaderFirst())
	if slices.Contains(s.Subject().About().Compared, owner.Name) {
		return nil
	}
	return s.run.Start(context.Background(), owner).Err
}

// SetWatch makes the run stop just after a variable of some name is bound or assigned.
func (s *Session) SetWatch(ctx context.Context, name string, options BreakOptions) (BreakpointInfo, error) {
	return perform(s, "watch", func() (BreakpointInfo, error) {
		points := s.run.Points
		p := &breakpoint.Point{Target: breakpoint.Target{Kind: breakpoint.Watch}, Temporary: options.Temporary}
		if err := points.Resolve(p, name, options.Condition); err != nil {
			return BreakpointInfo{}, err
		}
		owner, err := s.run.Level(ctx, points.Owner(p, s.run.LeaderFirst()))
		if err != nil {
			return BreakpointInfo{}, err
		}
		p.Remember(s.Subject(), owner.Machine)
		if s.frame > 0 || s.run.Stopped != nil { // the name means what print takes it to
			err = s.inspector().Ask(ctx, func(frame machine.Machine) error {
				p.Remember(s.Subject(), frame)
				return nil
			})
		}
		if err != nil {
			return BreakpointInfo{}, err
		}
		points.Add(p)
		return describe(s.Subject(), p), nil
	})
}

// AmendBreakpoint gives the breakpoint of b's Number b's Condition, Temporary, Enabled and Ignore.
func (s *Session) AmendBreakpoint(b Breakpoint) (BreakpointInfo, error) {
	return perform(s, "condition", func() (BreakpointInfo, error) {
		points := s.run.Points
		p, err := points.Numbered(b.Number)
		if err == nil && b.Condition != p.Condition {
			err = points.Resolve(p, p.Where, b.Condition)
		}
		if err != nil {
			return BreakpointInfo{}, err
		}
		p.Temporary, p.Enabled, p.Ignore = b.Temporary, b.Enabled, b.Ignore
		points.Version++
		return describe(s.Subject(), p), nil
	})
}

// DeleteBreakpoint deletes the one with some number.
func (s *Session) DeleteBreakpoint(number int) error {
	p, err := s.run.Points.Numbered(number)
	if err == nil {
		s.run.Points.Remove(p)
	}
	return err
}

// Toggled is what Toggle has done.
type Toggled struct {
	Deleted []int          // the numbers of the breakpoints that were there
	Set     BreakpointInfo // if there were none
}

// String says what was done.
func (t Toggled) String() string {
	if len(t.Deleted) > 0 {
		return done("Deleted", t.Deleted)
	}
	return t.Set.String()
}

// Toggle deletes the breakpoints at a location, or sets one if there is none.
func (s *Session) Toggle(at Location) (Toggled, error) {
	return perform(s, "break", func() (toggled Toggled, err error) {
		points, here := s.run.Points, &breakpoint.Point{}
		if err := points.Resolve(here, at.String(), ""); err != nil {
			return toggled, err
		}
		for _, p := range slices.Clone(points.Points) {
			if here.Covers(&p.Target) {
				points.Remove(p)
				toggled.Deleted = append(toggled.Deleted, p.Number)
			}
		}
		if len(toggled.Deleted) == 0 {
			points.Add(here)
			toggled.Set = describe(s.Subject(), here)
		}
		return toggled, nil
	})
}

// ToggleBreakpoint is Toggle in words. A line is "LINE" in the main file and "FILE:LINE" in any.
func (s *Session) ToggleBreakpoint(where string) (Reply, error) {
	toggled, err := s.Toggle(Location{Name: where})
	return say(toggled.String(), err)
}

// done reports what has been done to some breakpoints.
func done(what string, numbers []int) string {
	list := make([]string, len(numbers))
	for i, number := range numbers {
		list[i] = strconv.Itoa(number)
	}
	switch len(list) {
	case 0:
		return "No breakpoints."
	case 1:
		return what + " breakpoint " + list[0] + "."
	}
	return what + " breakpoints " + strings.Join(list, ", ") + "."
}
