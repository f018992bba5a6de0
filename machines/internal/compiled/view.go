package compiled

import (
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/internal/pretty"
	"lockstep/internal/value"
)

// viewer describes one state.
type viewer struct {
	*interpreter
	options machine.ViewOptions
	printer *cps.Printer
	values  machine.ValueItems
}

func (m *interpreter) viewer(options machine.ViewOptions) *viewer {
	v := &viewer{interpreter: m, options: options, printer: cps.NewPrinter(m.program)}
	v.printer.Types = options.Types
	v.values = machine.ValueItems{
		Printer:  value.Printer{Language: m.program.Source.Language, Limit: options.Limit, Leaf: v.leaf},
		Function: v.captured,
	}
	return v
}

func (m *interpreter) View(options machine.ViewOptions) machine.View {
	v := m.viewer(options)
	code := v.listing(m.due.block)
	code.Focus = 1 + m.due.line
	return machine.View{
		Sections: []machine.Section{
			code.Named("code", "Code", 3),
			v.liveVariables().Named("variables", "Variables", 2),
			v.continuations().Named("continuations", "Continuations", 1),
		},
		Meanings: v.meanings(),
	}
}

// listing is a block's header and its lines.
func (v *viewer) listing(b *block) machine.Section {
	return machine.Indexed(1+len(b.lines), func(i int) machine.Item {
		switch {
		case i > 0:
			return v.line(b.lines[i-1])
		case b.fn == nil:
			return machine.Item{Text: "main ="}
		}
		return machine.Item{Text: v.text(v.printer.Header(b.fn)), Span: b.fn.Span, Break: where(v.program, b.label)}
	})
}

func (v *viewer) line(l line) machine.Item {
	const deepestIndent = 12
	item := machine.Item{Span: l.of.term.Where(), Break: where(v.program, l.of.address())}
	indent, due := 1+l.indent, l.of.block == v.due.block && l.of.line == v.due.line && v.outcome == nil
	var doc pretty.Doc
	switch {
	case l.arm != nil:
		doc, item.Break = v.printer.Arm(l.arm.written), where(v.program, l.arm.body.address())
		if due {
			if picked, _ := l.of.pick(); picked == l.arm {
				item.Marks |= machine.Consumed
			}
		}
		due = false
	case l.fn != nil:
		doc = pretty.Concat(v.printer.Header(l.fn), pretty.Text(" …"))
		item.Children = func() machine.Section { return v.listing(v.blocks[l.fn]) }
	default:
		doc = v.printer.Head(l.of.term)
	}
	margin := strings.Repeat("  ", min(indent, deepestIndent))
	item.Text = margin + v.text(doc)
	if due {
		item.Marks |= machine.Current
		item.Highlight = [2]int{len(margin), len(item.Text)}
	}
	if item.Span.InLibrary() {
		item.Marks |= machine.Library
	}
	return item
}

// address names an instruction by its block and its line there, from 1.
func (in *instruction) address() string { return in.block.label + "+" + strconv.Itoa(in.line+1) }

// where is a label or an address as a breakpoint takes it. Unless it names a machine, it means hoisted.
func where(program *cps.Program, address string) string {
	return [...]string{cps.Converted: "cps:", cps.Closed: "closure:", cps.Hoisted: ""}[program.Stage] + address
}

// Blocks makes the machine machine.Labelled.
func (m *interpreter) Blocks() map[string]int {
	lines := map[string]int{m.main.label: len(m.main.lines)}
	for _, b := range m.blocks {
		lines[b.label] = len(b.lines)
	}
	return lines
}

// text puts a document on one line, within the limit.
func (v *viewer) text(doc pretty.Doc) string {
	text, end := pretty.Flat(doc), v.options.Limit
	if end == 0 || len(text) <= end {
		return text
	}
	for !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end] + "…"
}

// live lists the variables that the rest of the block reads, and those that
// the last step bound, newest first. A global is live while it is an operand.
func (m *interpreter) live() []*variable {
	var live []*variable
	for v := range m.due.variables {
		if v.liveAt(m.due) || v.count > m.due.older {
			live = append(live, v)
		}
	}
	return append(live, m.due.globals...)
}

func (v *viewer) liveVariables() machine.Section {
	live := v.live()
	return machine.Indexed(len(live), func(i int) machine.Item {
		shown := live[i]
		item := v.named(shown.Var, *shown.register)
		if shown.count > v.due.older {
			item.Marks |= machine.Changed
		}
		if _, read := slices.BinarySearch(shown.uses, v.due.line); (read || shown.Global) && v.outcome == nil {
			item.Marks |= machine.Consumed
		}
		return item
	})
}

func (v *viewer) binding(name string, content word) machine.Item {
	item := v.values.Item("", content.value())
	item.Text = name + " = " + item.Text
	return item
}

func (v *viewer) named(name *cps.Var, content word) machine.Item {
	item := v.binding(name.Name, content)
	if name.Source != nil {
		item.Span = name.Source.Span
	}
	if v.options.Types {
		printer := types.Printer{Language: v.program.Source.Language, KeepNames: true, Limit: v.options.Limit}
		item.Note = ": " + printer.Show(name.Type)
	}
	return item
}

// leaf writes code by its label, and a closure as code and an environment.
func (v *viewer) leaf(of value.Value) (string, bool) {
	switch of := of.(type) {
	case *closure:
		return "⟨" + of.code.label + ", " + v.items(of.items) + "⟩", true
	case *environment:
		return v.items(of.items), true
	}
	return "", false
}

// items writes an environment. Closures in it get only their labels, or a
// continuation would print the whole chain.
func (v *viewer) items(items []word) string {
	const mostItems, longestItem = 6, 24
	brief := value.Printer{Language: v.program.Source.Language, Limit: longestItem, Leaf: func(of value.Value) (string, bool) {
		switch of := of.(type) {
		case *closure:
			return "⟨" + of.code.label + "⟩", true
		case *environment:
			return "{…}", true
		}
		return "", false
	}}
	var texts []string
	for _, item := range items[:min(len(items), mostItems)] {
		texts = append(texts, brief.Show(item.value()))
	}
	if len(items) > mostItems {
		texts = append(texts, "…")
	}
	return "{" + strings.Join(texts, ", ") + "}"
}

// captured unfolds a closure or an environment into its items, and code into its listing.
func (v *viewer) captured(of value.Value) func() machine.Section {
	var opened *closure
	switch of := of.(type) {
	case *block:
		return func() machine.Section { return v.listing(of) }
	case *closure:
		opened = of
	case *environment:
		opened = &closure{items: of.items}
	}
	if opened == nil || len(opened.items) == 0 {
		return nil
	}
	return func() machine.Section {
		return machine.Indexed(len(opened.items), func(i int) machine.Item {
			if name := opened.itemName(i); name != nil {
				return v.named(name, opened.items[i])
			}
			return v.binding("."+strconv.Itoa(i), opened.items[i])
		})
	}
}

// continuations is the chain from the running function's continuation to the end of the program.
func (v *viewer) continuations() machine.Section {
	if v.top.depth == 0 {
		return machine.Section{}
	}
	return machine.Section{Len: v.Nesting(), Items: func(from int) iter.Seq[machine.Item] {
		return func(yield func(machine.Item) bool) {
			for k := v.top; k.below != nil; k = k.below {
				if int(v.top.depth-k.depth) >= from && !yield(v.continuation(k)) {
					return
				}
			}
		}
	}}
}

func (v *viewer) continuation(k *closure) machine.Item {
	item := machine.Item{
		Text: k.code.label + " " + v.items(k.items), Span: k.code.fn.Span, Break: where(v.program, k.code.label), Children: v.captured(k),
	}
	if function := k.waiting(); function != nil && function.Name != "" {
		item.Note = "in " + function.FullName()
	}
	if v.outcome == nil && k == v.top && v.due.callee() == k.code {
		item.Marks |= machine.Consumed
	}
	if item.Span.InLibrary() {
		item.Marks |= machine.Library
	}
	return item
}

// meanings says what the letters in the next rule stand for.
func (v *viewer) meanings() []machine.Meaning {
	if v.outcome != nil {
		return nil
	}
	var meanings []machine.Meaning
	for _, letter := range ruleOf[v.due.op].metavariables {
		if text := letter.text(v); text != "" {
			meanings = append(meanings, machine.Meaning{Name: letter.name, Text: text})
		}
	}
	return meanings
}

func primitiveName(v *viewer) string { return v.due.primitive.Info().Spelling }
func codeLabel(v *viewer) string     { return v.due.code.label }
func firstOperand(v *viewer) string  { return v.operands(v.due.a) }
func secondOperand(v *viewer) string { return v.operands(v.due.b) }
func allOperands(v *viewer) string   { return v.operands(v.due.operands...) }

func boundName(v *viewer) string {
	if let, ok := v.due.term.(*cps.Let); ok {
		return let.Var.Name
	}
	return ""
}

func calleeLabel(v *viewer) string {
	if callee := v.due.callee(); callee != nil {
		return callee.label
	}
	return ""
}

func (v *viewer) operands(registers ...*word) string {
	var shown []string
	for _, register := range registers {
		if register != nil {
			shown = append(shown, v.values.Printer.Show(register.value()))
		}
	}
	return v.text(pretty.Text(strings.Join(shown, ", ")))
}
