package tui

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"lockstep/internal/machine"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
	"lockstep/tui/internal/syntax"
)

// rulePane shows the rule that is due, or how the run ended.
type rulePane struct{ scroller }

func (p *rulePane) draw(f *frame, r canvas.Region, focused bool) {
	text := padded(r)
	box := canvas.Box{Focused: focused, Ink: canvas.Notice, Aside: r.Line(f.current.Description.Title, canvas.Quiet.Style())}
	rule := f.current.Machine.Next().Rule
	if rule == nil {
		p.drawEnd(f, r, box)
		return
	}
	box.Title = "Next: " + rule.Name
	view := f.currentView()
	meanings := view.Meanings
	parts := [][]canvas.Line{
		notationRows(text, rule.Notation, meanings),
		text.Paragraphs(rule.Sentence, canvas.Plain.Style()),
		meaningRows(text, f.notation, meanings),
		ruledOutRows(text, view.RuledOut),
	}
	p.show(r, box, spaced(parts, text.H))
}

// spaced joins groups of rows, with blank rows between them as far as a height allows.
func spaced(parts [][]canvas.Line, height int) []canvas.Line {
	for _, part := range parts {
		height -= len(part)
	}
	var rows []canvas.Line
	for _, part := range parts {
		if len(rows) > 0 && len(part) > 0 && height > 0 {
			rows, height = append(rows, nil), height-1
		}
		rows = append(rows, part...)
	}
	return rows
}

// notationRows sets a rule, with the metavariables that are explained below it
// in their colour. A transition that does not fit on one row breaks at its
// arrow, and "if A and B then C" has its premises over a bar.
func notationRows(r canvas.Region, notation string, meanings []machine.Meaning) []canvas.Line {
	set := func(text string) canvas.Line {
		named := metavariables(text, meanings)
		return r.Typeset(text, func(i int) canvas.Style {
			if named[i] {
				return canvas.Accent.Bold()
			}
			return canvas.Plain.Bold()
		})
	}
	if premises, conclusion, ok := splitInference(notation); ok {
		var above []canvas.Line
		for _, premise := range premises {
			above = append(above, set(premise).Wrap(r.W, 2)...)
		}
		return overBar(r, flow(above, r.W), set(conclusion).Wrap(r.W, 2))
	}
	if before, after, found := strings.Cut(notation, " ⟹ "); found && len(set(notation)) > r.W {
		return append(set("  "+strings.TrimSpace(before)).Wrap(r.W, 2), set("⟹ "+strings.TrimSpace(after)).Wrap(r.W, 4)...)
	}
	return set(notation).Wrap(r.W, 2)
}

// splitInference takes apart a rule of the form "if A and B then C". An
// expression in it may have "if" and "then" too, but only a judgment has an arrow.
func splitInference(notation string) (premises []string, conclusion string, ok bool) {
	parts := inferenceRule.FindStringSubmatch(notation)
	if parts == nil {
		return nil, "", false
	}
	return strings.Split(parts[1], " and "), parts[2], true
}

var inferenceRule = regexp.MustCompile(`^if (.*↪.*?) then (.*↪.*)$`)

// overBar centres some rows above a bar, and others below it.
func overBar(r canvas.Region, above, below []canvas.Line) []canvas.Line {
	rows, width := slices.Concat(above, below), 0
	for _, row := range rows {
		width = max(width, len(row))
	}
	for i, row := range rows {
		rows[i] = canvas.Join(canvas.Blank((width-len(row))/2), row)
	}
	return slices.Insert(rows, len(above), slices.Repeat(r.Line("─", canvas.Style{}), width))
}

// flow puts as many entries on each row as fit.
func flow(entries []canvas.Line, width int) []canvas.Line {
	const gap = 4
	var rows []canvas.Line
	for _, entry := range entries {
		if last := len(rows) - 1; last >= 0 && len(rows[last])+gap+len(entry) <= width {
			rows[last] = canvas.Join(rows[last], canvas.Blank(gap), entry)
		} else {
			rows = append(rows, entry)
		}
	}
	return rows
}

// metavariables marks the bytes of a rule that spell one of the names.
func metavariables(notation string, meanings []machine.Meaning) []bool {
	named := make([]bool, len(notation))
	for _, word := range ruleWord.FindAllStringIndex(notation, -1) {
		if slices.ContainsFunc(meanings, func(m machine.Meaning) bool { return m.Name == notation[word[0]:word[1]] }) {
			for i := word[0]; i < word[1]; i++ {
				named[i] = true
			}
		}
	}
	return named
}

var ruleWord = regexp.MustCompile(`Λ|[\pL\pN′']+`)

// meaningRows says what each metavariable stands for, several to a row where they are short.
func meaningRows(r canvas.Region, notation *syntax.Language, meanings []machine.Meaning) []canvas.Line {
	var entries []canvas.Line
	for _, meaning := range meanings {
		text := notation.Typeset(r.Theme, oneLine(meaning.Text, 4*r.W))
		entries = append(entries, r.Clip(canvas.Join(r.Line(meaning.Name, canvas.Accent.Bold()), r.Line(" = ", canvas.Quiet.Style()), text), r.W))
	}
	return flow(entries, r.W)
}

// ruledOutRows lists the rules that were tried first, each with why it does not apply.
func ruledOutRows(r canvas.Region, ruledOut []machine.Meaning) (rows []canvas.Line) {
	for _, rule := range ruledOut {
		row := canvas.Join(r.Line("× "+rule.Name, canvas.Bad.Style()), r.Line(": "+rule.Text, canvas.Quiet.Style()))
		rows = append(rows, row.Wrap(r.W, 2)...)
	}
	return rows
}

// oneLine joins the lines of some code, and reads no more than so many bytes of it.
func oneLine(text string, most int) string {
	lines := strings.Split(strings.ToValidUTF8(text[:min(len(text), most)], ""), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
	}
	if len(text) > most {
		lines = append(lines, "…")
	}
	return strings.Join(lines, " ")
}

func (p *rulePane) drawEnd(f *frame, r canvas.Region, box canvas.Box) {
	text, outcome := padded(r), f.current.Machine.Outcome()
	if outcome == nil {
		outcome = &machine.Outcome{}
	}
	ink, summary := ending(f.session, outcome)
	box.Title, box.Ink = "Finished", ink
	parts := [][]canvas.Line{text.Paragraphs(summary, ink.Bold())}
	if failure := outcome.Error; failure != nil {
		box.Title = "Failed"
		if outcome.Stuck {
			box.Title = "Stuck"
		}
		if len(failure.Notes) > 0 {
			parts = append(parts, text.Paragraphs(strings.Join(failure.Notes, "\n"), canvas.Style{}))
		}
	}
	advice := fmt.Sprintf("It took %s steps. ← steps back, and g goes to the start.", canvas.Count(f.current.Machine.Clock().Steps))
	p.show(r, box, spaced(append(parts, text.Paragraphs(advice, canvas.Quiet.Style())), text.H))
}

// ending says in a line how a run ended.
func ending(session *stepper.Session, outcome *machine.Outcome) (canvas.Ink, string) {
	const longestResult = 400
	about := session.Subject().About()
	switch {
	case outcome.Error != nil && outcome.Error.Span.InLibrary():
		return canvas.Bad, "In the Basis: " + outcome.Error.Message
	case outcome.Error != nil && outcome.Error.Span.Known():
		return canvas.Bad, fmt.Sprintf("Line %d: %s", outcome.Error.Span.Position().Line, outcome.Error.Message)
	case outcome.Error != nil:
		return canvas.Bad, outcome.Error.Message
	case outcome.Result == nil:
		return canvas.Good, fmt.Sprintf("The program exited with status %d.", outcome.Exit)
	case !about.HasResult:
		return canvas.Good, "The program has finished."
	}
	result := "Result: " + session.Subject().Value(outcome.Result, longestResult).Text
	if about.ResultType != "" {
		result += " : " + about.ResultType
	}
	return canvas.Good, result
}
