package project

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/internal/source"
)

// Group is what a .cm file describes: a group or a library.
type Group struct {
	File *source.File
	// Exports has nil for a module of Lockstep's own library.
	Exports map[Symbol]*Source
	// Order lists the exports as the members that define them are listed.
	Order []Symbol

	isLibrary bool
	sources   []*Source
	members   []*Group
	defined   map[Symbol]*Source // by its sources
	imported  map[Symbol]*Source // from its members
}

// Source is a Standard ML file in a group.
type Source struct {
	File    *source.File
	Group   *Group
	Listed  source.Span
	Defines []Symbol
	// Lenders are the sources whose values, types and fixities it sees.
	Lenders []*Source

	number    int // among all that have been read
	private   bool
	faulty    bool             // it does not parse
	untracked []string         // the names at its top level that are not modules
	fixities  *syntax.Fixities // at its end, by its own directives
}

// Find gives the source that defines a module which this one uses, or nil. A
// source that redefines an imported module sees the imported one.
func (s *Source) Find(symbol Symbol) *Source {
	if own := s.Group.defined[symbol]; own != nil && own != s {
		return own
	}
	return s.Group.imported[symbol]
}

// Visible lists the modules of other sources that this one may use.
func (s *Source) Visible() []Symbol {
	symbols := slices.AppendSeq(slices.Collect(maps.Keys(s.Group.defined)), maps.Keys(s.Group.imported))
	return slices.DeleteFunc(symbols, func(symbol Symbol) bool { return s.Find(symbol) == nil })
}

// Host is what a Reader needs of the program that it reads for.
type Host interface {
	// Load reads a file, and gives the same *File for the same file on disk.
	Load(path string, at source.Span) *source.File
	// Link is told each of a compiler's libraries that is named.
	Link(path string, at source.Span)
}

// Reader reads .cm files, each once.
type Reader struct {
	Host Host
	// Sources lists all that have been met.
	Sources []*Source

	groups  map[*source.File]*Group
	reading []*source.File // each a member of the one before
}

// Read reads a description, which is named at some place, and those that it lists.
func (r *Reader) Read(file *source.File, at source.Span) *Group { return r.read(file, at, nil) }

// HasFaults reports whether some source does not parse.
func (r *Reader) HasFaults() bool {
	return slices.ContainsFunc(r.Sources, func(s *Source) bool { return s.faulty })
}

// anchors gives the folders that the first parts of paths, such as $lib, stand for.
type anchors map[string]string

func (r *Reader) read(file *source.File, at source.Span, bound anchors) *Group {
	if g := r.groups[file]; g != nil {
		return g
	}
	CheckCycle(r.reading, file, at, "member", "lists")
	r.reading = append(r.reading, file)
	p := &cmParser{scanner: newScanner(file, 0, cmTokenLength), reader: r, anchors: bound,
		group: &Group{File: file, defined: map[Symbol]*Source{}, imported: map[Symbol]*Source{}}}
	p.description()
	p.group.findLenders()
	r.reading = r.reading[:len(r.reading)-1]
	if r.groups == nil {
		r.groups = map[*source.File]*Group{}
	}
	r.groups[file] = p.group
	return p.group
}

// CheckCycle refuses to read a file that is already being read. The words are
// for the phrase that names the file, and for what it does.
func CheckCycle(reading []*source.File, file *source.File, at source.Span, phrase, verb string) {
	first := slices.Index(reading, file)
	if first < 0 {
		return
	}
	var names []string
	for _, user := range reading[first:] {
		names = append(names, user.Name)
	}
	panic(fault(at, "this %s makes a cycle: %s", phrase, strings.Join(append(names, file.Name), " "+verb+" ")))
}

// member is an entry after `is`.
type member struct {
	path    token
	class   string
	options []option
}

// option is a tool's parameter: name, name : value or name : (options).
type option struct {
	name, value token
	options     []option
}

// target gives the file that the command of a shell or make member makes, which must be there already.
func (m member) target() member {
	made := member{path: m.path}
	for _, o := range m.options {
		switch {
		case o.name.is("target") && o.value.span.Known():
			made.path = o.value
		case o.name.is("class"):
			made.class = o.value.text
		}
	}
	return made
}

// generator is a tool that makes Standard ML from another language.
type generator struct {
	command   string
	classes   []string // and extensions
	generates []string // what it adds to the name of its input
}

var generators = []generator{
	{"ml-lex", []string{"mllex", "ml-lex", "lex", "l"}, []string{".sml"}},
	{"ml-ulex", []string{"ml-ulex"}, []string{".sml"}},
	{"ml-yacc", []string{"mlyacc", "ml-yacc", "grm", "y"}, []string{".sig", ".sml"}},
	{"ml-antlr", []string{"ml-antlr"}, []string{".sml"}},
}

// Generated gives the files that a tool has made from one, which must be there.
// It gives nil if the class is not a tool's. With no class, the extension decides.
func Generated(path, class string, at source.Span) (paths []string) {
	if class == "" {
		class = strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	}
	i := slices.IndexFunc(generators, func(g generator) bool { return slices.Contains(g.classes, class) })
	if i < 0 {
		return nil
	}
	var missing []string
	for _, extension := range generators[i].generates {
		paths = append(paths, path+extension)
		if !exists(path + extension) {
			missing = append(missing, path+extension)
		}
	}
	switch {
	case missing == nil:
		return paths
	case !exists(path):
		panic(source.Errorf(source.Usage, at, "cannot read %s: no such file or directory", path))
	}
	panic(source.Errorf(source.Usage, at, "cannot find %s, which %s makes from this file", strings.Join(missing, " or "), generators[i].command).
		Note("Lockstep runs no tools; first run: %s %s", generators[i].command, path))
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// locate gives the path on disk of a member, unless it is a compiler's library.
func (p *cmParser) locate(t token) (path string, onDisk bool) {
	if !strings.HasPrefix(t.text, "$") || t.quoted && !IsCM(t.text) {
		path = Beside(t.span, t.text)
		// Before there were anchors, libraries were named by themselves or by where they were installed.
		return path, !IsCM(path) || exists(path) || LibraryNamed(path) == Lacking
	}
	anchor, rest, _ := strings.Cut(t.text[1:], "/")
	if anchor == "" { // $/a/b is short for $a/a/b
		anchor, _, _ = strings.Cut(rest, "/")
	}
	if folder, ok := p.anchors[anchor]; ok {
		return filepath.Join(folder, filepath.FromSlash(rest)), true
	}
	if !IsCM(t.text) {
		panic(fault(t.span, "the anchor %s is not bound to a folder", anchor))
	}
	return t.text, false
}

func (p *cmParser) add(m member) {
	if m.class == "tool" || m.class == "suffix" {
		return // they only say how to generate sources
	}
	if m.class == "shell" || m.class == "make" {
		m = m.target()
	}
	path, onDisk := p.locate(m.path)
	extension := strings.ToLower(filepath.Ext(path))
	switch {
	case !onDisk:
		p.reader.Host.Link(m.path.text, m.path.span)
	case m.class == "cm", m.class == "" && extension == ".cm":
		p.addGroup(p.subgroup(path, m), m.path.span)
	case m.class == "sml", m.class == "" && slices.Contains([]string{".sml", ".sig", ".fun", ".ml"}, extension):
		p.addSource(path, m)
	default:
		generated := Generated(path, m.class, m.path.span)
		if generated == nil {
			panic(fault(m.path.span, "Lockstep cannot tell how to read this member").
				Note("it knows .sml, .sig, .fun and .cm files, and what ml-lex and ml-yacc have made; for other Standard ML, write %s : sml", m.path.span.Brief(60)))
		}
		for _, made := range generated {
			p.addSource(made, m)
		}
	}
}

// subgroup reads the description that a member names, with the anchors that it binds.
func (p *cmParser) subgroup(path string, m member) *Group {
	bound := anchors{}
	maps.Copy(bound, p.anchors)
	for _, o := range m.options {
		if o.name.is("bind") && len(o.options) == 2 {
			anchor, value := o.options[0], o.options[1]
			if anchor.name.is("value") {
				anchor, value = value, anchor
			}
			if value.value.span.Known() {
				bound[anchor.value.text], _ = p.locate(value.value)
			}
		}
	}
	return p.reader.read(p.reader.Host.Load(path, m.path.span), m.path.span, bound)
}

func (p *cmParser) addGroup(member *Group, at source.Span) {
	g := p.group
	g.members = append(g.members, member)
	for _, symbol := range member.Order {
		from, other := member.Exports[symbol], g.imported[symbol]
		switch {
		case from == nil:
		case other == nil:
			g.imported[symbol] = from
		case other != from:
			panic(fault(at, "%s is imported from two sources: %s and %s", symbol, other.File.Name, from.File.Name))
		}
	}
}

func (p *cmParser) addSource(path string, m member) {
	g, r := p.group, p.reader
	s := &Source{File: r.Host.Load(path, m.path.span), Group: g, Listed: m.path.span, number: len(r.Sources)}
	if slices.ContainsFunc(g.sources, func(other *Source) bool { return other.File == s.File }) {
		return
	}
	s.private = slices.ContainsFunc(m.options, func(o option) bool { return o.name.is("local") })
	g.sources, r.Sources = append(g.sources, s), append(r.Sources, s)
	s.fixities = syntax.StandardFixities()
	var declarations []syntax.Decl
	declarations, s.faulty = s.parse(s.fixities)
	for _, d := range declarations {
		s.Defines, s.untracked = append(s.Defines, definedBy(d)...), append(s.untracked, untrackedBy(d)...)
	}
	s.untracked = append(s.untracked, s.fixities.Changed()...)
	for _, symbol := range s.Defines {
		if other := g.defined[symbol]; other != nil && other != s && !s.faulty && !other.faulty {
			panic(fault(m.path.span, "%s is defined by two members: %s and %s", symbol, other.File.Name, s.File.Name))
		}
		g.defined[symbol] = s
	}
}

// parse gives what can be read of a source, and reports whether it has syntax errors.
func (s *Source) parse(fixities *syntax.Fixities) (declarations []syntax.Decl, faulty bool) {
	parser := syntax.NewParser(s.File, fixities)
	parser.Recover()
	for d := parser.Next(); d != nil; d = parser.Next() {
		declarations = append(declarations, d)
	}
	return declarations, len(parser.TakeErrors()) > 0
}

// definedBy lists the modules that a top-level declaration binds.
func definedBy(d syntax.Decl) (symbols []Symbol) {
	switch d := d.(type) { // partial
	case *syntax.Structures:
		return symbolsOf(basis.Structure, d.Bindings)
	case *syntax.Signatures:
		return symbolsOf(basis.Signature, d.Bindings)
	case *syntax.Functors:
		return symbolsOf(basis.Functor, d.Bindings)
	case *syntax.Funsigs:
		return symbolsOf(basis.Funsig, d.Bindings)
	case *syntax.Local:
		for _, inner := range d.Body {
			symbols = append(symbols, definedBy(inner)...)
		}
	}
	return symbols
}

func symbolsOf[T syntax.Node](space basis.Namespace, bindings []syntax.Binding[T]) (symbols []Symbol) {
	for _, binding := range bindings {
		symbols = append(symbols, Symbol{space, binding.Name.Text})
	}
	return symbols
}
