package repair

import (
	"fmt"
	"slices"
)

// valForFun mends val f x = …, and a val that should be recursive.
func valForFun(d *declaration) (proposals []proposal) {
	for _, i := range d.find(func(_ int, t token) bool { return t.is("val") }) {
		keyword, at := d.tokens[i], i+1
		if d.at(at).is("rec") {
			at++
		}
		name, end := d.at(at), d.headEnd(at)
		switch {
		case end < 0:
		case d.at(at+1).startsAtom() && (name.isVariable() || d.at(d.afterAtom(at+1)).startsAtom()):
			proposals = append(proposals, proposal{[]edit{{keyword.Start, name.Start, "fun "}},
				fmt.Sprintf("a function with arguments is declared with fun, not val: write fun %s on line %d", name.Word, keyword.line()), true})
		case d.at(end+1).is("fn") && at == i+1 && d.Undeclared && d.At.Text() == name.Word:
			proposals = append(proposals, proposal{edits: []edit{keyword.suffix(" rec")},
				cause: fmt.Sprintf("a val cannot refer to itself; declare %s with fun, or with val rec", name.Word)})
		}
	}
	return proposals
}

// afterAtom gives the token that follows one name, constant or bracketed phrase.
func (d *declaration) afterAtom(i int) int {
	if d.at(i).is("( [ {") {
		return d.seek(i, 1, ") ] }") + 1
	}
	return i + 1
}

// missingBar mends clauses, rules and constructors with nothing between them.
func missingBar(d *declaration) (proposals []proposal) {
	functions := map[string]bool{}
	for i, t := range d.tokens {
		if t.is("fun and") {
			functions[d.at(i+1).Word] = true
		}
	}
	afterPhrase := func(i int) bool { return d.at(i-1).endsAtom() || d.at(i-1).is(";") }
	propose := func(i int, what string, evident bool) {
		bar := d.tokens[i].prefix(" | ")
		if d.at(i - 1).is(";") {
			bar.start = d.tokens[i-1].Start
		}
		proposals = append(proposals, proposal{[]edit{bar},
			fmt.Sprintf("a bar is missing: write | before the %s that starts at %s", what, place(d.tokens[i])), evident})
	}
	for _, i := range d.find(func(i int, t token) bool { return functions[t.Word] && afterPhrase(i) && d.headEnd(i) > i+1 }) {
		propose(i, "clause", d.tokens[i].StartsLine)
	}
	for _, arrow := range d.find(d.isStrayArrow) {
		for _, i := range d.ruleStarts(arrow) {
			propose(i, "rule", false)
		}
	}
	if d.at(0).is("datatype") {
		for _, i := range d.find(func(i int, t token) bool { return t.isAlphabetic() && !t.isVariable() && afterPhrase(i) }) {
			if !d.at(i + 1).is("=") {
				propose(i, "constructor", false)
			}
		}
	}
	return proposals
}

// isStrayArrow reports whether a token is a => with no word to start a rule since the last one.
func (d *declaration) isStrayArrow(i int, t token) bool {
	return t.is("=>") && d.at(d.seek(i, -1, "=> | of fn handle")).is("=>")
}

// ruleStarts lists where the pattern before a stray arrow may start.
func (d *declaration) ruleStarts(arrow int) (starts []int) {
	for _, i := range d.beside(arrow, -1) {
		t := d.tokens[i]
		if t.is("=>") {
			break
		}
		if t.startsAtom() && d.at(i-1).endsAtom() {
			if t.StartsLine {
				return []int{i}
			}
			starts = append(starts, i)
		}
	}
	return starts
}

// missingKeyword mends x = e and f x = e, where a declaration was meant.
func missingKeyword(d *declaration) (proposals []proposal) {
	mayStart := func(i int, t token) bool {
		if i == 0 {
			return d.Syntax || d.Undeclared // or else it is a test of equality
		}
		return t.StartsLine && d.at(i-1).endsAtom() || d.at(i-1).is("let local struct ;") || d.Undeclared && i == d.fault && d.at(i-1).endsAtom()
	}
	for _, i := range d.find(func(i int, t token) bool { return (t.isVariable() || t.is("(")) && mayStart(i, t) }) {
		t, keyword, end := d.tokens[i], "val", d.headEnd(i)
		switch {
		case t.is("(") && d.at(d.afterAtom(i)).is("=") && i > 0:
		case end < 0, !d.at(i+1).startsAtom() && d.at(d.afterAtoms(end+1)).is("of |"): // it may be a datatype
			continue
		case d.at(i+1).startsAtom() && (t.StartsLine && i > 0 || d.usesParameter(i, end)):
			keyword = "fun"
		case d.at(i + 1).startsAtom(), i == 0 && d.fault != 0 && !d.Syntax:
			continue
		}
		proposals = append(proposals, proposal{[]edit{t.prefix(" " + keyword + " ")},
			fmt.Sprintf("%s is missing: the declaration at %s must start with it", keyword, place(t)),
			d.Undeclared && i == d.fault && i > 0 && t.StartsLine})
	}
	return proposals
}

// usesParameter reports whether a variable between a function's name and its = occurs after it.
func (d *declaration) usesParameter(name, equals int) bool {
	return slices.ContainsFunc(d.tokens[name+1:equals], func(parameter token) bool {
		return parameter.isVariable() && slices.ContainsFunc(d.tokens[equals:], func(t token) bool { return t.Word == parameter.Word })
	})
}

// andForAndalso mends a and b, where both are conditions.
func andForAndalso(d *declaration) (proposals []proposal) {
	for _, i := range d.find(func(_ int, t token) bool { return t.is("and") }) {
		proposals = append(proposals, proposal{edits: []edit{d.tokens[i].replace("andalso")},
			cause: fmt.Sprintf("`and` joins declarations; to join the two conditions at %s, write andalso", place(d.tokens[i]))})
	}
	return proposals
}

func place(t token) string {
	at := t.Position()
	return fmt.Sprintf("%d:%d", at.Line, at.Column)
}
