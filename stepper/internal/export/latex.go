package export

import (
	"fmt"
	"strings"

	"lockstep/internal/machine"
)

// preamble uses only what every LaTeX installation has.
const preamble = `\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm,includefoot]{geometry}
\usepackage{amssymb,array,graphicx,longtable}
\setlength{\parindent}{0pt}
\setlength{\tabcolsep}{4pt}
\setlength{\extrarowheight}{2pt}
% An item of a state, whose later lines are indented.
\newcommand{\entry}[1]{\hangindent=1em #1\par}
% A character that the fonts lack, by its Unicode number.
\newcommand{\missing}[1]{{\setlength{\fboxsep}{1pt}\fbox{\tiny #1}}}
`

// latexOpening starts the document, with a title and the program.
func (r *Recorder) latexOpening(macros string) string {
	name, lines := r.listing()
	var out strings.Builder
	fmt.Fprintf(&out, "%s%s\\begin{document}\n\\section*{\\texttt{%s} on \\texttt{%s}}\n", preamble, macros, tex(name), tex(r.Name))
	out.WriteString("{\\ttfamily\\small\\raggedright\n")
	for _, line := range lines {
		out.WriteString(`\mbox{}` + tex(line) + "\\par\n")
	}
	return out.String() + "}\\bigskip\n"
}

func (r *Recorder) latexClosing(outcome *machine.Outcome) string {
	text := ""
	if outcome != nil {
		text = `{\ttfamily\small\raggedright ` + tex(r.summary(outcome)) + "\\par}\n"
	}
	return text + "\\end{document}\n"
}

// latexWriter writes a table that runs over as many pages as it needs.
type latexWriter struct{ table }

func (w *latexWriter) opening() string { return w.latexOpening("") + w.tableOpening() }

const tableClosing = "\\end{longtable}}\n"

func (w *latexWriter) tableOpening() string {
	const page, narrow, gap = 267, 24, 3 // millimetres
	columns := w.columns()
	room, wide := page-gap*len(columns)+narrow/2, 0
	for _, column := range columns {
		if column.wide {
			wide++
		} else {
			room -= narrow
		}
	}
	var layout, titles []string
	for i, column := range columns {
		width := narrow
		if i == 0 {
			width = narrow / 2
		} else if column.wide {
			width = room / wide
		}
		layout = append(layout, fmt.Sprintf(`>{\ttfamily\raggedright}p{%dmm}`, width))
		titles = append(titles, `\textrm{\textbf{`+tex(column.title)+`}}`)
	}
	return "{\\footnotesize\n\\begin{longtable}{" + strings.Join(layout, "\n") + "}\n" +
		strings.Join(titles, " & ") + " \\tabularnewline\\hline\\endhead\n"
}

func (w *latexWriter) step() string {
	var out strings.Builder
	for _, row := range w.rows() {
		for i, lines := range row {
			if i > 0 {
				out.WriteString("\n & ")
			}
			for j, line := range lines {
				if j < len(lines)-1 {
					out.WriteString(`\entry{` + tex(line) + "}")
				} else {
					out.WriteString(`\hangindent=1em ` + tex(line)) // the cell ends this paragraph
				}
			}
		}
		out.WriteString(" \\tabularnewline\\hline\n")
	}
	return out.String()
}

func (w *latexWriter) closing(outcome *machine.Outcome) string {
	return tableClosing + w.latexClosing(outcome)
}
