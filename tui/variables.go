package tui

import (
	"slices"
	"strconv"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

// variablesPane shows the displays and the variables of the selected frame.
type variablesPane struct{ itemPane }

// variableItems puts the displays first, and then the variables of the
// highlighted expression. The program's own global functions are left out.
func variableItems(seen *inspection) (items []machine.Item) {
	for _, d := range seen.Displays {
		item := machine.Item{Label: strconv.Itoa(d.Number) + ": " + d.Expression + " =", Text: d.Value.Text, Children: d.Value.Parts}
		if d.Err != nil {
			item.Text, item.Marks = "("+source.AsDiagnostic(d.Err).Message+")", machine.Library
		}
		items = append(items, item)
	}
	listed := map[source.Span]map[string]bool{}
	for i, v := range slices.Concat(seen.Mentioned, seen.Variables) {
		if listed[v.Span][v.Name] || v.Global && v.Value.Function {
			continue
		}
		if listed[v.Span] == nil {
			listed[v.Span] = map[string]bool{}
		}
		listed[v.Span][v.Name] = true
		items = append(items, variableItem(v, i < len(seen.Mentioned)))
	}
	return items
}

func variableItem(v stepper.Variable, mentioned bool) machine.Item {
	item := machine.Item{Label: v.Name + " =", Text: v.Value.Text, Span: v.Span, Children: v.Value.Parts}
	if v.Unevaluated {
		item.Text = "(evaluated at each use)"
	}
	if v.Unevaluated || v.Global && !mentioned {
		item.Marks = machine.Library
	}
	return item
}

func (p *variablesPane) draw(f *frame, r canvas.Region, focused bool) {
	const lowest = 5 // a pane no higher has several variables on a row
	box, seen := canvas.Box{Title: "Variables", Focused: focused}, f.inspect()
	var items []machine.Item
	if !drawUninspected(r, seen) {
		items = variableItems(seen)
	}
	if len(items) > 0 && r.H <= lowest && !focused {
		box.FootAside = outOfView(r.Theme, 0, drawPacked(f, padded(r), items))
		r.Frame(box)
		return
	}
	look, area := itemLook(f, focused), inside(r)
	look.Untitled, look.Unmarked = true, true
	if seen == nil || seen.err != nil {
		area = r.At(canvas.Rect{})
	}
	p.items.Draw(area, []machine.Section{machine.Indexed(len(items), func(i int) machine.Item { return items[i] })}, look)
	box.FootAside = r.Line(p.items.OutOfView(), canvas.Quiet.Style())
	r.Frame(box)
}

// drawPacked draws as many items as fit, with long values cut short, and gives the number left out.
func drawPacked(f *frame, r canvas.Region, items []machine.Item) (left int) {
	const gap, leastValue = 2, 6
	x, y := 0, 0
	for i, item := range items {
		label, value := r.Line(item.Label+" ", canvas.Accent.Style()), f.notation.Typeset(r.Theme, oneLine(item.Text, 4*r.W))
		if item.Marks&machine.Library != 0 {
			value = r.Line(value.String(), canvas.Quiet.Style())
		}
		if x > 0 && x+len(label)+min(len(value), 2*leastValue) > r.W {
			x, y = 0, y+1
		}
		if y >= r.H {
			return len(items) - i
		}
		room := r.W - x
		// The variables that matter each need more of the room than a long value does.
		if rest := items[i+1:]; len(rest) > r.H-1-y && rest[r.H-1-y].Marks&machine.Library == 0 && x == 0 {
			room = max(r.W/2-gap/2, len(label)+leastValue)
		}
		x = r.Put(x, y, r.Clip(canvas.Join(label, value), room)) + gap
	}
	return 0
}

// mentionedLine gives the variables of the highlighted expression, which share a width.
func mentionedLine(f *frame, width int) (line canvas.Line) {
	const gap, least = 2, 12
	seen := f.inspect()
	if seen == nil {
		return nil
	}
	used := slices.DeleteFunc(slices.Clone(seen.Mentioned), func(v stepper.Variable) bool { return v.Unevaluated || v.Value.Function })
	for i, v := range used {
		entry := canvas.Join(f.canvas.Line(v.Name+" = ", canvas.Accent.Style()), f.notation.Typeset(f.canvas.Theme, oneLine(v.Value.Text, 4*max(width, least))))
		line = canvas.Join(line, canvas.Blank(min(i, 1)*gap))
		line = canvas.Join(line, f.canvas.Clip(entry, max((width-len(line))/(len(used)-i), least)))
	}
	return f.canvas.Clip(line, width)
}
