// Package layout divides the screen among the panes. The result depends on
// the size of the terminal and on which panes are needed, never on what they hold.
package layout

import "lockstep/tui/internal/canvas"

// The smallest terminal that the debugger fits.
const (
	MinWidth  = 40
	MinHeight = 10
)

// twoAbreast is the width from which panes stand side by side.
const twoAbreast = 80

// Screen is the rows at the edges, and the body between them. Any may be empty.
type Screen struct {
	Header, Body, Timeline, Status, Keys canvas.Rect
}

// Divide lays out a terminal. On a short one the status shares the row of the keys.
func Divide(width, height int) Screen {
	var s Screen
	s.Header, s.Body = canvas.Rect{W: width, H: height}.CutTop(1)
	s.Body, s.Keys = s.Body.CutBottom(1)
	s.Status = s.Keys
	if height >= 24 {
		s.Body, s.Status = s.Body.CutBottom(1)
	}
	switch {
	case height >= 36:
		s.Body, s.Timeline = s.Body.CutBottom(2)
	case height >= 14:
		s.Body, s.Timeline = s.Body.CutBottom(1)
	}
	return s
}

// Machines is the number of machines that fit side by side.
func Machines(width int) int { return max(width/MinWidth, 1) }

// Needs says what a program and a view ask of the body.
type Needs struct {
	SourceRows               int // the rows that the source would fill
	Variables, Output, Store bool
}

// Panes is the body, divided. Main is for the machines or another view. Any other may be empty.
type Panes struct {
	Source, Rule, Variables, Output, Store, Main canvas.Rect
}

// SourceWidth is the width of the source pane in a body of this width.
func SourceWidth(width int) int {
	if width < twoAbreast {
		return width
	}
	return width / 2
}

// Arrange divides the body.
func Arrange(body canvas.Rect, needs Needs) Panes {
	const border, effectRows = 2, 5
	var p Panes
	var top, effects canvas.Rect // the effects are the output and the store
	hasEffects := needs.Output || needs.Store
	ruleRows := max(min(body.H*2/5, 10), 3)
	switch {
	case body.W < twoAbreast:
		p.Source, p.Main = body.CutTop(max(min(needs.SourceRows+border, body.H/4), 3))
		if body.H >= 16 {
			p.Rule, p.Main = p.Main.CutTop(min(body.H/4, 9))
		}
	case hasEffects && body.H >= 30:
		top, p.Main = body.CutTop(body.H * 12 / 25)
		p.Source, p.Rule = top.CutLeft(SourceWidth(body.W))
		p.Rule, effects = p.Rule.CutBottom(max(top.H-ruleRows, effectRows))
		if needs.Variables {
			p.Source, p.Variables = p.Source.CutBottom(effectRows)
		}
	default:
		top, p.Main = body.CutTop(max(ruleRows, min(needs.SourceRows+border, body.H*2/5)))
		p.Source, p.Rule = top.CutLeft(SourceWidth(body.W))
	}
	if hasEffects && effects.Empty() && p.Main.H >= 11 {
		p.Main, effects = p.Main.CutBottom(max(min(p.Main.H/3, effectRows), 3))
		switch {
		case !needs.Variables:
		case !needs.Store:
			p.Variables, effects = effects.CutLeft(effects.W / 2)
		case body.W >= twoAbreast:
			p.Variables, effects = effects.CutLeft(effects.W * 3 / 8)
		}
	}
	switch {
	case needs.Output && needs.Store:
		p.Output, p.Store = effects.CutLeft(min(effects.W*3/5, effects.W-MinWidth/2))
	case needs.Output:
		p.Output = effects
	default:
		p.Store = effects
	}
	return p
}

// ArrangeSource divides the body for debugging one's own code. Main is for the call stack.
func ArrangeSource(body canvas.Rect, output bool) Panes {
	const sourceBeside = 120 // the width from which the source keeps its lines whole beside other panes
	var p Panes
	if body.W >= sourceBeside && body.H >= 12 {
		p.Source, p.Variables = body.CutLeft(max(body.W*3/5, twoAbreast))
		p.Variables, p.Main = p.Variables.CutBottom(body.H * 2 / 5)
		if output {
			p.Source, p.Output = p.Source.CutBottom(body.H / 4)
		}
		return p
	}
	p.Source, p.Variables = body.CutBottom(body.H * 9 / 20)
	if p.Variables.H < 3 {
		return Panes{Source: body}
	}
	p.Variables, p.Main = p.Variables.CutLeft(body.W / 2)
	if output && p.Main.H >= 7 {
		p.Main, p.Output = p.Main.CutBottom(p.Main.H / 2)
	}
	return p
}
