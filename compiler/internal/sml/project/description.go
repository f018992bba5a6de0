package project

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"lockstep/compiler/internal/sml/basis"
)

// cmParser reads one .cm file. It adds each member as it goes, because a
// condition can ask what the members before it define.
type cmParser struct {
	*scanner
	reader  *Reader
	group   *Group
	anchors anchors
	// skipping says that a condition leaves out what is being read.
	skipping bool
	// subtracting says that the names being read are not exported, and so may be ones that Lockstep lacks.
	subtracting bool
}

// cmTokenLength measures a mark, a word, or a whole line of the preprocessor.
func cmTokenLength(text string, startsLine bool) int {
	switch {
	case startsLine && text[0] == '#':
		line, _, _ := strings.Cut(text, "\n")
		line, _, _ = strings.Cut(line, "(*")
		return len(line)
	case strings.IndexByte("():", text[0]) >= 0:
		return 1
	}
	return run(text, "'_.;,!%&$+/<=>?@~|#*-^")
}

// atKeyword reports whether a word is next, in one of the three ways to write it.
func (p *cmParser) atKeyword(word string) bool {
	return p.token.is(word) || p.token.is(strings.ToUpper(word)) || p.token.is(strings.ToUpper(word[:1])+word[1:])
}

func (p *cmParser) atPath() bool {
	_, isSpace := spaces[p.token.text]
	return p.token.quoted || !p.token.atEnd() && !isSpace && !strings.Contains("():", p.token.text) && !p.atKeyword("is") && p.directive() == ""
}

func (p *cmParser) path() token {
	if !p.atPath() {
		panic(p.expected("the name of a file"))
	}
	return p.advance()
}

func (p *cmParser) description() {
	first := *p.scanner
	for !p.atKeyword("group") && !p.atKeyword("library") { // privileges, which guard nothing here
		if p.token.atEnd() || p.atKeyword("is") {
			panic(first.expected("`Group` or `Library`").Note("the simplest description is `Group is`, and then the names of the files"))
		}
		p.advance()
	}
	p.group.isLibrary = p.atKeyword("library")
	p.advance()
	p.skipOwnerOrVersion()

	// The exports are read after the members, on which they depend.
	exports := *p.scanner
	for !p.atKeyword("is") {
		if p.token.atEnd() {
			panic(exports.expected("`is` before the members"))
		}
		p.advance()
	}
	p.advance()
	p.guarded(p.member)
	if !p.token.atEnd() {
		panic(p.expected("a member"))
	}
	*p.scanner = exports
	p.exports()
}

func (p *cmParser) skipOwnerOrVersion() {
	before := *p.scanner
	if p.accept("(") && p.atPath() {
		p.advance()
		if p.accept(")") {
			return
		}
	}
	*p.scanner = before
}

// member reads one, and reports whether there was any.
func (p *cmParser) member() bool {
	if !p.atPath() {
		return false
	}
	m := member{path: p.advance()}
	if p.accept(":") {
		m.class = strings.ToLower(p.path().text)
	}
	m.options = p.options()
	if !p.skipping {
		p.add(m)
	}
	return true
}

func (p *cmParser) options() (options []option) {
	defer p.nest()()
	if !p.accept("(") {
		return nil
	}
	for p.atPath() {
		o := option{name: p.advance()}
		switch {
		case !p.accept(":"):
		case p.token.is("("):
			o.options = p.options()
		default:
			o.value = p.path()
		}
		options = append(options, o)
	}
	p.expect(")")
	return options
}

// symbols is a set of exports, with the sources that define them.
type symbols = map[Symbol]*Source

func (p *cmParser) exports() {
	g := p.group
	if p.atKeyword("is") {
		g.Exports = p.ofMembers(func(member *Group) bool { return !member.isLibrary })
		maps.Copy(g.Exports, p.ofSources(func(s *Source) bool { return !s.private }))
	} else {
		g.Exports = p.union()
	}
	if !p.atKeyword("is") {
		panic(p.expected("an export or `is`"))
	}
	position := func(symbol Symbol) (int, int) {
		if s := g.Exports[symbol]; s != nil {
			return s.number, slices.Index(s.Defines, symbol)
		}
		return -1, 0
	}
	g.Order = slices.SortedFunc(maps.Keys(g.Exports), func(a, b Symbol) int {
		sourceA, withinA := position(a)
		sourceB, withinB := position(b)
		return cmp.Or(sourceA-sourceB, withinA-withinB, strings.Compare(a.String(), b.String()))
	})
}

func (p *cmParser) union() symbols {
	all := symbols{}
	p.guarded(func() bool {
		_, isSpace := spaces[p.token.text]
		if !isSpace && !p.token.is("(") && !p.atKeyword("source") && !p.atKeyword("group") && !p.atKeyword("library") {
			return false
		}
		set := p.difference()
		if !p.skipping {
			maps.Copy(all, set)
		}
		return true
	})
	return all
}

func (p *cmParser) difference() symbols {
	set := p.intersection()
	outer := p.subtracting
	p.subtracting = true
	for p.accept("-") {
		for symbol := range p.intersection() {
			delete(set, symbol)
		}
	}
	p.subtracting = outer
	return set
}

func (p *cmParser) intersection() symbols {
	set := p.atomicSet()
	for p.accept("*") {
		other := p.atomicSet()
		maps.DeleteFunc(set, func(symbol Symbol, _ *Source) bool {
			_, shared := other[symbol]
			return !shared
		})
	}
	return set
}

func (p *cmParser) atomicSet() symbols {
	defer p.nest()()
	if p.accept("(") {
		set := p.union()
		p.expect(")")
		return set
	}
	if space, ok := spaces[p.token.text]; ok {
		p.advance()
		return p.singleton(space)
	}
	ofSource, ofLibrary := p.atKeyword("source"), p.atKeyword("library")
	if !ofSource && !ofLibrary && !p.atKeyword("group") {
		panic(p.expected("an export"))
	}
	p.advance()
	p.expect("(")
	m := member{path: p.path(), options: p.options()}
	p.expect(")")
	switch {
	case p.skipping:
		return symbols{}
	case m.path.is("-") && ofSource:
		return p.ofSources(func(s *Source) bool { return !s.private })
	case m.path.is("-"):
		return p.ofMembers(func(member *Group) bool { return member.isLibrary == ofLibrary })
	}
	path, onDisk := p.locate(m.path)
	switch {
	case !onDisk:
		p.reader.Host.Link(m.path.text, m.path.span)
		return symbols{}
	case !ofSource:
		return maps.Clone(p.subgroup(path, m).Exports)
	}
	file := p.reader.Host.Load(path, m.path.span)
	if !slices.ContainsFunc(p.group.sources, func(s *Source) bool { return s.File == file }) {
		panic(fault(m.path.span, "%s is not a member of this description", m.path.text))
	}
	return p.ofSources(func(s *Source) bool { return s.File == file })
}

func (p *cmParser) singleton(space basis.Namespace) symbols {
	if !p.atPath() {
		panic(p.expected("the name of a module"))
	}
	name := p.advance()
	symbol := Symbol{space, name.text}
	if !p.defines(symbol) && !p.skipping && !p.subtracting && !p.reader.HasFaults() {
		panic(fault(name.span, "%s is exported, but no member defines it", symbol))
	}
	return symbols{symbol: cmp.Or(p.group.defined[symbol], p.group.imported[symbol])}
}

// defines reports whether a member so far has a module.
func (p *cmParser) defines(symbol Symbol) bool {
	return p.group.defined[symbol] != nil || p.group.imported[symbol] != nil || basis.Full.Lookup(symbol.Space, symbol.Name) != nil
}

func (p *cmParser) ofSources(wanted func(*Source) bool) symbols {
	set := symbols{}
	for symbol, s := range p.group.defined {
		if wanted(s) {
			set[symbol] = s
		}
	}
	return set
}

func (p *cmParser) ofMembers(wanted func(*Group) bool) symbols {
	set := symbols{}
	for _, member := range p.group.members {
		if wanted(member) {
			maps.Copy(set, member.Exports)
		}
	}
	return set
}
