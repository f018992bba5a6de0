package show

import (
	"iter"
	"strconv"
	"strings"

	"lockstep/internal/ir/debruijn"
	"lockstep/internal/machine"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
	"lockstep/machines/internal/observer"
	"lockstep/machines/internal/stack"
)

// State describes the parts of one state.
type State struct {
	machine.ViewOptions
	names   *Names
	context *observer.Observer
}

// State starts a description of the present state of a run.
func (n *Names) State(context *observer.Observer, options machine.ViewOptions) *State {
	if n.program == nil {
		n.learn(context.Program)
	}
	return &State{options, n, context}
}

// briefLimit is about the most bytes in an aside, such as a Meaning.
const briefLimit = 120

// Brief is the same state, for short texts on one line.
func (s *State) Brief() *State {
	brief := *s
	brief.Width = 0
	if s.Limit == 0 || s.Limit > briefLimit {
		brief.Limit = briefLimit
	}
	return &brief
}

// Language is the program's.
func (s *State) Language() source.Language { return s.context.Language() }

// mostNodes bounds a text that has no limit, since values share their parts
// and can be exponentially larger written out.
const mostNodes = 200_000

const bytesPerNode = 4

// budget is how many nodes of syntax make up the limit.
func (s *State) budget() int {
	if s.Limit == 0 {
		return mostNodes
	}
	return max(s.Limit/bytesPerNode, 2)
}

// Layout lays a document out to the width.
func (s *State) Layout(doc pretty.Doc) pretty.Layout {
	if s.Width <= 0 {
		return pretty.Render(doc, pretty.OneLine)
	}
	return pretty.Render(doc, s.Width)
}

// Section lists the entries of a stack, top first, followed by the items of
// bottom. It marks those that the last step pushed, and the top few that the
// next will consume.
func Section[T any](stack *stack.Stack[T], consumed int, item func(depth int, entry T) machine.Item, bottom ...machine.Item) machine.Section {
	section := machine.Section{Len: stack.Len() + len(bottom)}
	if section.Len == 0 {
		return section
	}
	section.Items = func(from int) iter.Seq[machine.Item] {
		return func(yield func(machine.Item) bool) {
			for depth, entry := range stack.From(from) {
				next := item(depth, entry)
				if depth < stack.Fresh() {
					next.Marks |= machine.Changed
				}
				if depth < consumed {
					next.Marks |= machine.Consumed
				}
				if !yield(next) {
					return
				}
			}
			for i := max(from-stack.Len(), 0); i < len(bottom); i++ {
				if !yield(bottom[i]) {
					return
				}
			}
		}
	}
	return section
}

// Fold marks an item that is code of the Basis. Unless the run is inside the
// Basis, the item becomes the name of that code, and unfolds to it.
func (s *State) Fold(item machine.Item, term, current *debruijn.Term) machine.Item {
	if !term.Span.InLibrary() {
		return item
	}
	item.Marks |= machine.Library
	if owner := s.Owner(term); owner != "" && !current.Span.InLibrary() {
		code := item
		item.Text, item.Note = "… "+owner, ""
		item.Children = func() machine.Section { return machine.Indexed(1, func(int) machine.Item { return code }) }
	}
	return item
}

// Typed adds a type to an item's note, if there is one.
func Typed(item machine.Item, typ string) machine.Item {
	if typ != "" {
		item.Note = strings.TrimSpace(item.Note + " : " + typ)
	}
	return item
}

// Place is the WHERE of a breakpoint at a term, or "" if it is not in the main file.
func (s *State) Place(term *debruijn.Term) string {
	if term.Span.File != s.context.Program.Core.Files[0] {
		return ""
	}
	at := term.Span.Position()
	return strconv.Itoa(at.Line) + ":" + strconv.Itoa(at.Column)
}
