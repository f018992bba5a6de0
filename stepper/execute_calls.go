package stepper

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"lockstep/internal/source"
	"lockstep/stepper/internal/calltree"
	"lockstep/stepper/internal/history"
)

// How much of the tree the calls command prints.
const (
	printedDepth    = 50 // unless it is told
	printedChildren = 200
	printedCalls    = 5000
)

// listCalls writes the tree of the whole run, a call a line.
func listCalls(ctx context.Context, s *Session, depth int64) (string, error) {
	bounds := calltree.Bounds{Depth: int(min(cmp.Or(depth, printedDepth), printedCalls)), Children: printedChildren, Calls: printedCalls}
	tree, err := replayCalls(ctx, s, WholeRun, func(t *history.Track, limit int64) (CallTree, error) {
		root := calltree.Root()
		bounds.Step = limit
		return treeOf(root, t, calltree.List(ctx, t, root, bounds))
	})
	if err != nil {
		return "", err
	}
	lines := callLines(nil, tree.Root, "")
	switch {
	case tree.Why != nil:
		lines = append(lines, "The tree stops here: "+source.AsDiagnostic(tree.Why).Message)
	case tree.Seen != End:
		lines = append(lines, fmt.Sprintf("The run goes on. These are its calls up to step %d of %s.", tree.Seen, CallTreeMachine(s.Subject().About()).Name))
	case len(lines) == 0:
		lines = append(lines, "The run calls none of the program's own functions.")
	}
	return printable(lines), nil
}

// callLines adds a call's children. The arrow of a tail call stands under the call that it follows from.
func callLines(lines []string, parent *CallNode, indent string) []string {
	for _, call := range parent.Children {
		line := indent + call.String()
		if call.Tail {
			line = strings.TrimSuffix(indent, "  ") + "↳ " + call.String()
		}
		if call.Inner && len(call.Children) == 0 && call.Later == 0 {
			line += " ▸"
		}
		lines = callLines(append(lines, line), call, indent+"  ")
	}
	if parent.Later != 0 {
		lines = append(lines, indent+"… more calls")
	}
	return lines
}
