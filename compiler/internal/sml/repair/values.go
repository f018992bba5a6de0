package repair

import (
	"fmt"
	"slices"
)

// bracketedCons mends [x :: xs]. In the pattern of an earlier function it can
// be well typed, so that only a use of that function fails.
func bracketedCons(d *declaration) (proposals []proposal) {
	if d.Syntax {
		return nil
	}
	upToHere := newDeclaration(Fault{Declaration: d.At.File.Span(0, int(d.Declaration.End)), At: d.At})
	var all proposal
	for _, i := range upToHere.find(func(_ int, t token) bool { return t.is("[") }) {
		opener, closer := upToHere.tokens[i], upToHere.seek(i, 1, "]")
		if closer < 0 || !upToHere.isCons(i+1, closer) || opener.Start < d.Declaration.Start && !upToHere.inHeadOfOneOf(i, d.tokens) {
			continue
		}
		edits := []edit{opener.replace("( "), upToHere.tokens[closer].replace(" )")}
		cause := fmt.Sprintf("%s at %s is a list of one item, which is itself a list; for a first item and the rest, write parentheses in place of the square brackets",
			opener.To(upToHere.tokens[closer].Span).Brief(40), place(opener))
		proposals = append(proposals, proposal{edits: edits, cause: cause})
		all = proposal{edits: append(all.edits, edits...), cause: proposals[0].cause}
	}
	if len(proposals) > 1 {
		return slices.Insert(proposals, 1, all)
	}
	return proposals
}

// isCons reports whether the tokens from first up to end are one phrase with ::.
func (d *declaration) isCons(first, end int) bool {
	has := func(word string) bool {
		return slices.ContainsFunc(d.tokens[first:end], func(t token) bool { return t.Word == word && t.depth == d.tokens[first].depth })
	}
	return has("::") && !has(",")
}

// inHeadOfOneOf reports whether a token is in a declaration of a function that is among some names.
func (d *declaration) inHeadOfOneOf(i int, names []token) bool {
	for i >= 0 && !d.tokens[i].is("fun and val") {
		i--
	}
	return i >= 0 && slices.ContainsFunc(names, func(t token) bool { return t.Word == d.at(i+1).Word })
}

// consOrAppend mends :: where @ was meant, and the other way round.
func consOrAppend(d *declaration) (proposals []proposal) {
	if d.Syntax || d.Undeclared {
		return nil
	}
	for _, i := range d.find(func(i int, t token) bool { return t.is(":: @") && d.at(i+1).startsAtom() && !d.inPattern(i) }) {
		operator, last := d.tokens[i], d.tokens[d.afterAtoms(i+1)-1]
		swapped, cause := " @ ", ":: puts one item before a list of such items; two lists are joined by @\nat %s, write xs @ ys to join lists, or xs @ [x] to put an item last"
		if operator.is("@") {
			swapped, cause = " :: ", "@ joins two lists; one item is put before a list by ::\nat %s, write x :: xs to put an item first, or xs @ [x] to put it last"
		}
		cause = fmt.Sprintf(cause, place(operator))
		proposals = append(proposals, proposal{edits: []edit{operator.replace(swapped)}, cause: cause},
			proposal{edits: []edit{operator.replace(" @ ["), last.suffix("]")}, cause: cause})
	}
	return proposals
}

// inPattern reports whether a token is between the start of a rule or a clause and its body.
func (d *declaration) inPattern(i int) bool {
	for i >= 0 && !d.tokens[i].is("fun val and fn of handle | = =>") {
		i--
	}
	return i >= 0 && !d.tokens[i].is("= =>")
}

// currying mends a function that is passed in the curried form where one on tuples is needed, and the other way round.
func currying(d *declaration) (proposals []proposal) {
	if d.Syntax || d.Undeclared {
		return nil
	}
	const (
		toTuple = "%s is curried, but what is needed there takes its arguments in one tuple: write fn (a, b) => %s"
		toCurry = "%s takes a tuple, but what is needed there is curried: write fn a => fn b => %s"
	)
	isArgument := func(i int, t token) bool {
		return t.isAlphabetic() && d.at(i-1).endsAtom() && !d.inPattern(i) && t.line() == d.tokens[d.fault].line()
	}
	for _, i := range d.find(func(_ int, t token) bool { return t.is("fn") }) {
		subject := "the fn at " + place(d.tokens[i])
		if edits := d.uncurried(i); edits != nil {
			proposals = append(proposals, proposal{edits: edits, cause: fmt.Sprintf(toTuple, subject, "…")})
		}
		if edits := d.curried(i); edits != nil {
			proposals = append(proposals, proposal{edits: edits, cause: fmt.Sprintf(toCurry, subject, "…")})
		}
	}
	names := d.find(isArgument)
	// A function comes before the other arguments, and the error is often in one of those.
	slices.SortStableFunc(names, func(a, b int) int { return d.rank(a) - d.rank(b) })
	for _, i := range names {
		f := d.tokens[i]
		proposals = append(proposals,
			proposal{edits: []edit{f.replace("(fn (a', b') => " + f.Word + " a' b')")}, cause: fmt.Sprintf(toTuple, f.Word, f.Word+" a b")},
			proposal{edits: []edit{f.replace("(fn a' => fn b' => " + f.Word + " (a', b'))")}, cause: fmt.Sprintf(toCurry, f.Word, f.Word+" (a, b)")})
	}
	return proposals
}

// rank is 0 for the first argument of a function, and 1 for a later one.
func (d *declaration) rank(argument int) int {
	if d.at(argument-1).isAlphabetic() && !d.at(argument-2).endsAtom() {
		return 0
	}
	return 1
}

// uncurried gives the edits that make fn (p, q) => e of fn p => fn q => e.
func (d *declaration) uncurried(fn int) (edits []edit) {
	arrow := d.seek(fn, 1, "=>")
	for arrow >= 0 {
		switch {
		case d.at(arrow + 1).is("fn"):
			edits = append(edits, edit{d.tokens[arrow].Start, d.tokens[arrow+1].End, ","})
			arrow = d.seek(arrow+1, 1, "=>")
		case d.at(arrow+1).is("(") && d.at(arrow+2).is("fn") && d.seek(arrow+1, 1, ")") >= 0:
			closer := d.tokens[d.seek(arrow+1, 1, ")")]
			edits = append(edits, edit{d.tokens[arrow].Start, d.tokens[arrow+2].End, ","}, closer.replace(" "))
			arrow = d.seek(arrow+2, 1, "=>")
		case edits == nil:
			return nil
		default:
			return append(edits, d.tokens[fn].suffix(" ("), d.tokens[arrow].prefix(") "))
		}
	}
	return nil
}

// curried gives the edits that make fn p => fn q => e of fn (p, q) => e.
func (d *declaration) curried(fn int) (edits []edit) {
	if !d.at(fn+1).is("(") || !d.at(fn+2).startsAtom() {
		return nil
	}
	for _, i := range d.beside(fn+2, 1) {
		if d.tokens[i].is(",") {
			edits = append(edits, d.tokens[i].replace(") => fn ("))
		}
	}
	return edits
}
