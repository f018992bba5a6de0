package repair

import (
	"fmt"
	"slices"
)

// innerMatch mends a case, fn or handle that has taken the later rules of the match around it.
func innerMatch(d *declaration) (proposals []proposal) {
	for _, bar := range d.find(func(i int, t token) bool { return t.is("|") && i <= d.fault }) {
		for _, inner := range d.beside(bar, -1) {
			keyword, start := d.tokens[inner], inner
			if keyword.StartsDeclaration() || keyword.is(", ; in") {
				break
			}
			if !keyword.is("case fn handle") || d.seek(inner, -1, "=> fun and") < 0 {
				continue
			}
			if keyword.is("handle") {
				start = d.seek(inner, -1, "=> = then else") + 1
			}
			proposals = append(proposals, proposal{edits: []edit{d.tokens[bar-1].suffix(" )"), d.tokens[start].prefix("( ")},
				cause: fmt.Sprintf("the %s at %s takes every rule after it, whatever the layout; put it in parentheses that close before the | at %s",
					keyword.Word, place(keyword), place(d.tokens[bar]))})
		}
	}
	return proposals
}

// missingSemicolon mends an expression that has been taken for the arguments of what is before it.
func missingSemicolon(d *declaration) (proposals []proposal) {
	follows := func(i int, t token) bool {
		isCommand := t.isAlphabetic() && (d.at(i+1).startsAtom() || d.at(i+1).is(":=")) || t.is("let if case while raise")
		return d.at(i-1).endsAtom() && (isCommand || t.StartsLine && (t.startsAtom() || t.is("!")))
	}
	breaks := d.find(follows)
	for _, i := range slices.Concat(d.startingLines(breaks, true), d.startingLines(breaks, false)) {
		t, before := d.tokens[i], d.seek(i, -1, "val fun in ;")
		if t.StartsLine && (i > 0 && t.Indent <= d.tokens[0].Indent && t.depth == 0 || d.at(before).is("val fun") && t.Indent == d.tokens[before].Indent) {
			proposals = append(proposals, proposal{edits: []edit{t.prefix(" val _ = ")}, cause: d.strayExpression(t)})
			continue
		}
		first, last := d.sequenceAround(i)
		if first == i-1 {
			continue // one word does nothing
		}
		// What comes first must be a command. So must what follows, unless the layout shows a sequence.
		closer := " : unit )"
		if t.StartsLine && d.alignsWithEarlier(i, first) {
			closer = " )"
		}
		proposals = append(proposals, proposal{
			edits: []edit{d.tokens[i-1].suffix(" : unit ;"), d.tokens[first].prefix("( "), d.tokens[last].suffix(closer)},
			cause: fmt.Sprintf("a semicolon is missing before %s; expressions that run in turn are written (first; second), or between in and end", place(t))})
	}
	return proposals
}

// startingLines keeps those of some tokens that start a line, or else those that do not.
func (d *declaration) startingLines(tokens []int, starting bool) []int {
	return slices.DeleteFunc(slices.Clone(tokens), func(i int) bool { return d.tokens[i].StartsLine != starting })
}

// strayExpression is the cause of an expression that stands where a declaration should.
func (d *declaration) strayExpression(t token) string {
	if t.depth == 0 && t.Indent == 0 {
		return fmt.Sprintf("line %d is read as part of the line before it; a top-level expression needs a semicolon before and after it, or val _ = before it", t.line())
	}
	return fmt.Sprintf("line %d is read as part of the declaration before it; write val _ = before it, or put it between in and end, with a semicolon after it", t.line())
}

// sequenceAround gives the first token of the expression before i, and the last of the one from i on.
func (d *declaration) sequenceAround(i int) (first, last int) {
	depth := d.tokens[i].depth
	first, last = i-1, i
	for first > 0 && d.tokens[first-1].depth >= depth && (d.tokens[first-1].depth > depth || !d.tokens[first-1].is("= => then else in do ; ,")) {
		first--
	}
	conditionals, inMatch := 0, false
	for j := i; j < len(d.tokens) && d.tokens[j].depth >= depth; j++ {
		switch t := d.tokens[j]; {
		case t.depth > depth:
		case t.is("if"):
			conditionals++
		case t.is("case fn handle"):
			inMatch = true
		case t.is("else") && conditionals > 0:
			conditionals--
		case t.is("else in and ; ,"), t.StartsDeclaration(), t.is("|") && (!inMatch || t.StartsLine && t.Indent < d.tokens[i].Indent):
			return first, last
		}
		last = j
	}
	return first, last
}

// alignsWithEarlier reports whether a token is under the one at first, or under the start of an earlier line.
func (d *declaration) alignsWithEarlier(i, first int) bool {
	for _, j := range d.beside(i, -1) {
		if t := d.tokens[j]; (j == first || t.StartsLine) && t.Indent <= d.tokens[i].Indent {
			return t.Indent == d.tokens[i].Indent
		}
	}
	return false
}
