package export

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/pretty"
)

// A derivation soon outgrows any page. So when a tree gets too wide or too
// tall its largest premise is set on its own, and cited by the name 𝒟ₙ, where n
// is its line in the numbered listing. Only trees that are not yet premises
// of anything are kept in memory.

// The sizes of a proof tree, in characters and in inferences.
const (
	pageWidth     = 172
	pageHeight    = 12
	judgmentWidth = 84 // a longer one takes several lines
	judgmentBytes = 240
	citationWidth = 8
	premiseGap    = 3
	maxPremises   = 14
)

const proofMacros = `% \infer{rule}{conclusion}{premises}
\newcommand{\infer}[3]{\hbox{\vbox{\offinterlineskip\halign{\hfil##\hfil\cr
  #3\cr\noalign{\kern2pt\hrule\kern2pt}\strut#2\cr}}\raisebox{\dimexpr\ht\strutbox+0.5pt}{\,\tiny #1}}}
\newcommand{\wrapped}[1]{\vtop{\hsize=44.5em\centering\lineskip=1pt\baselineskip=9pt\strut#1\strut}}
\newcommand{\stacked}[2]{\vtop{\halign{\hfil\strut##\hfil\cr#1\cr#2\cr}}}
\newcommand{\D}[1]{$\mathcal{D}_{#1}$}
% \derivation{number}{tree}, made smaller if it is wider than the page
\newsavebox{\tree}
\newcommand{\derivation}[2]{\sbox{\tree}{\D{#1} =\quad\ttfamily\scriptsize #2}%
  \ifdim\wd\tree>\linewidth\resizebox{\linewidth}{!}{\usebox{\tree}}\else\usebox{\tree}\fi\par\bigskip\bigskip}
`

// proof is a tree that has been typeset but not yet placed.
type proof struct {
	number        int64
	text          string
	width, height int
}

func cited(number int64) *proof {
	return &proof{number, fmt.Sprintf(`\D{%d}`, number), citationWidth, 0}
}

func (p *proof) display() string { return fmt.Sprintf("\\derivation{%d}{%s}\n", p.number, p.text) }

// proofWriter writes a derivation as proof trees.
type proofWriter struct {
	*Recorder
	pending map[int64]*proof
}

func (w *proofWriter) opening() string { return w.latexOpening(proofMacros) }

func (w *proofWriter) step() string {
	node, ok := w.inference(judgmentBytes)
	if !ok {
		return ""
	}
	return w.add(node)
}

// add puts a node under its premises, and gives those that must be set apart.
func (w *proofWriter) add(node machine.Inference) string {
	premises := make([]*proof, len(node.Premises))
	for i, number := range node.Premises {
		premises[i] = w.pending[number]
		if premises[i] == nil {
			premises[i] = cited(number) // it comes before the steps asked for
		}
		delete(w.pending, number)
	}
	var displayed strings.Builder
	for {
		tree := infer(node, premises)
		largest := oversized(tree, premises)
		if largest < 0 {
			w.pending[node.Number] = tree
			return displayed.String()
		}
		displayed.WriteString(premises[largest].display())
		premises[largest] = cited(premises[largest].number)
	}
}

// oversized is the index of the premise to set apart, or -1 if the tree fits or none would help.
func oversized(tree *proof, premises []*proof) int {
	largest := -1
	for i, premise := range premises {
		switch {
		case premise.height == 0:
		case premise.height >= pageHeight, i >= maxPremises:
			return i
		case tree.width > pageWidth && (largest < 0 || premise.width > premises[largest].width):
			largest = i
		}
	}
	return largest
}

func infer(node machine.Inference, premises []*proof) *proof {
	tree := &proof{number: node.Number}
	var above []string
	for _, premise := range premises[:min(len(premises), maxPremises)] {
		above = append(above, premise.text)
		tree.width += premise.width + premiseGap
		tree.height = max(tree.height, premise.height)
	}
	if len(premises) > maxPremises {
		above = append(above, `$\cdots$`, premises[len(premises)-1].text)
	}
	conclusion, width := typeset(node.Judgment)
	tree.text = fmt.Sprintf("\\infer{%s}{%s}{%%\n%s}", tex(node.Rule.Name), conclusion, strings.Join(above, "\\quad%\n"))
	tree.width = max(tree.width, width) + len(node.Rule.Name)*2/3
	tree.height++
	return tree
}

// typeset sets a judgment, and gives its width. A long one breaks at its arrow if that is enough.
func typeset(judgment string) (text string, width int) {
	width = pretty.Width(judgment)
	if width <= judgmentWidth {
		return tex(judgment), width
	}
	subject, result, _ := strings.Cut(judgment, " ↪")
	width = max(pretty.Width(subject), pretty.Width("↪"+result))
	if width <= judgmentWidth {
		return `\stacked{` + tex(subject) + "}{" + tex("↪"+result) + "}", width
	}
	return `\wrapped{` + tex(judgment) + "}", judgmentWidth
}

func (w *proofWriter) closing(outcome *machine.Outcome) string {
	return w.flush() + w.latexClosing(outcome)
}

// flush gives the trees that are left.
func (w *proofWriter) flush() string {
	var out strings.Builder
	for _, number := range slices.Sorted(maps.Keys(w.pending)) {
		out.WriteString(w.pending[number].display())
	}
	clear(w.pending)
	return out.String()
}

// searchWriter writes a table of steps, and breaks it for the proof tree of each solution.
type searchWriter struct {
	latexWriter
	trees proofWriter
}

func (w *searchWriter) opening() string { return w.latexOpening(proofMacros) + w.tableOpening() }

func (w *searchWriter) step() string {
	row := w.latexWriter.step()
	var trees strings.Builder
	for node := range w.Machine.(machine.Prover).Proved(machine.ViewOptions{Limit: judgmentBytes}) {
		trees.WriteString(w.trees.add(node))
	}
	trees.WriteString(w.trees.flush())
	if trees.Len() == 0 {
		return row
	}
	return row + tableClosing + trees.String() + w.tableOpening()
}
