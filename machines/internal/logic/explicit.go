package logic

import (
	"fmt"
	"math"

	"lockstep/internal/lf/notation"
	"lockstep/internal/lf/signature"
	"lockstep/internal/lf/syntax"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
	"lockstep/machines/internal/search"
)

// ExplicitStage is the name of the listing that Explicit gives.
const ExplicitStage = "explicit"

// Explicit lists the signature after reconstruction, with every implicit argument. It is itself a valid signature.
func (p *Program) Explicit() (pretty.Layout, error) {
	var parts []pretty.Doc
	for _, e := range p.Signature.Entries {
		printer := notation.Printer{Signature: p.Signature, Explicit: true, NoShadows: true, Limit: search.MaxAnswer}
		text := printer.Declaration(e)
		if len(text) >= search.MaxAnswer {
			return pretty.Layout{}, source.Errorf(source.Limit, e.Span, "size limit reached: %s takes more than %d MiB to write in full", e.Name, search.MaxAnswer>>20)
		}
		parts = append(parts, pretty.Marked(e.Span, 0, pretty.Text(text+fixityOf(e))), pretty.HardLine)
	}
	return pretty.Render(pretty.Concat(parts...), math.MaxInt32), nil
}

// fixityOf declares an operator. One with implicit arguments is listed as an ordinary name.
func fixityOf(e *signature.Entry) string {
	if e.Fixity.Form == syntax.Nonfix || e.Implicit > 0 {
		return ""
	}
	keywords := [...]string{
		syntax.InfixLeft: "%infix left", syntax.InfixRight: "%infix right", syntax.InfixNone: "%infix none",
		syntax.Prefix: "%prefix", syntax.Postfix: "%postfix",
	}
	return fmt.Sprintf("  %s %d %s.", keywords[e.Fixity.Form], e.Fixity.Precedence, e.Name)
}
