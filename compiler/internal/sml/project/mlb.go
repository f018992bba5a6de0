package project

import (
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"lockstep/internal/source"
)

// Decl is a declaration of an ML Basis file.
//
//sumtype:decl
type Decl interface{ isDecl() }

// Name is an identifier where it is written.
type Name struct {
	Text string
	Span source.Span
}

type (
	// Path is a source or another ML Basis file, with its variables expanded.
	Path struct {
		Name
		InLibrary bool // it is under $(SML_LIB)
	}
	// Local is local Hidden in Body end. It is also what let, bas and ann come to.
	Local struct{ Hidden, Body []Decl }
	// Open is open Names. It is also a basis that is given by name.
	Open struct{ Names []Name }
	// Bases is basis A = … and B = ….
	Bases struct{ Bindings []BasisBinding }
	// Modules is structure A = B and …, or the same for signatures or functors.
	Modules struct{ Bindings []ModuleBinding }
)

// BasisBinding gives a name to what a declaration declares.
type BasisBinding struct {
	Name string
	To   Decl
}

// ModuleBinding gives a name to a module, perhaps the one that it has.
type ModuleBinding struct {
	Symbol
	To Name
}

func (*Path) isDecl()    {}
func (*Local) isDecl()   {}
func (*Open) isDecl()    {}
func (*Bases) isDecl()   {}
func (*Modules) isDecl() {}

// ParseMLB reads an ML Basis file.
func ParseMLB(file *source.File) []Decl {
	p := mlbParser{newScanner(file, 0, mlbTokenLength)}
	decls := p.declarations()
	if !p.token.atEnd() {
		panic(p.expected("a path or a declaration"))
	}
	return decls
}

var pathVariable = regexp.MustCompile(`\$\(\w+\)`)

func mlbTokenLength(text string, _ bool) (length int) {
	if strings.IndexByte("=;,", text[0]) >= 0 {
		return 1
	}
	for {
		length += run(text[length:], "_'-./")
		name, isVariable := strings.CutPrefix(text[length:], "$(")
		size := run(name, "_")
		if !isVariable || !strings.HasPrefix(name[size:], ")") {
			return length
		}
		length += size + len("$()")
	}
}

type mlbParser struct{ *scanner }

var mlbKeywords = strings.Fields("and ann bas basis end functor in let local open signature structure = ; ,")

func (p mlbParser) atPath() bool { return p.token.quoted || strings.ContainsAny(p.token.text, "./$") }

func (p mlbParser) atName() bool {
	return !p.atPath() && !p.token.atEnd() && !slices.Contains(mlbKeywords, p.token.text)
}

func (p mlbParser) name() Name {
	if !p.atName() {
		panic(p.expected("a name"))
	}
	t := p.advance()
	return Name{t.text, t.span}
}

func (p mlbParser) declarations() (decls []Decl) {
	defer p.nest()()
	for {
		switch {
		case p.accept(";"):
		case p.atPath():
			decls = append(decls, expand(p.advance()))
		case p.accept("local"):
			decls = append(decls, &Local{p.until("in"), p.until("end")})
		case p.accept("ann"):
			for p.token.quoted { // they only tune MLton's warnings and extensions
				p.advance()
			}
			p.expect("in")
			decls = append(decls, &Local{Body: p.until("end")})
		case p.accept("open"):
			open := &Open{[]Name{p.name()}}
			for p.atName() {
				open.Names = append(open.Names, p.name())
			}
			decls = append(decls, open)
		case p.accept("basis"):
			decls = append(decls, p.bases())
		case p.token.is("structure"), p.token.is("signature"), p.token.is("functor"):
			decls = append(decls, p.modules())
		default:
			return decls
		}
	}
}

func (p mlbParser) until(word string) []Decl {
	decls := p.declarations()
	p.expect(word)
	return decls
}

func (p mlbParser) bases() Decl {
	d := &Bases{}
	for more := true; more; more = p.accept("and") {
		name := p.name()
		p.expect("=")
		d.Bindings = append(d.Bindings, BasisBinding{name.Text, p.basis()})
	}
	return d
}

func (p mlbParser) basis() Decl {
	defer p.nest()()
	switch {
	case p.accept("bas"):
		return &Local{Body: p.until("end")}
	case p.accept("let"):
		d := &Local{p.until("in"), []Decl{p.basis()}}
		p.expect("end")
		return d
	}
	return &Open{[]Name{p.name()}}
}

func (p mlbParser) modules() Decl {
	d, space := &Modules{}, spaces[p.advance().text]
	for more := true; more; more = p.accept("and") {
		name := p.name()
		binding := ModuleBinding{Symbol{space, name.Text}, name}
		if p.accept("=") {
			binding.To = p.name()
		}
		d.Bindings = append(d.Bindings, binding)
	}
	return d
}

// mlbVariables are those that MLton defines. The environment can add others.
var mlbVariables = map[string]string{
	"TARGET_ARCH": runtime.GOARCH, "TARGET_OS": runtime.GOOS,
	"DEFAULT_INT": "int64", "DEFAULT_WORD": "word64", "DEFAULT_REAL": "real64",
}

// expand puts the values for the variables in a path.
func expand(t token) *Path {
	if strings.HasPrefix(t.text, "$(SML_LIB)") {
		return &Path{Name{t.text, t.span}, true}
	}
	path := pathVariable.ReplaceAllStringFunc(t.text, func(use string) string {
		name := use[len("$(") : len(use)-1]
		if value, ok := os.LookupEnv(name); ok {
			return value
		}
		if value, ok := mlbVariables[name]; ok {
			return value
		}
		panic(fault(t.span, "the path variable %s is not defined", name).Note("give it a value in the environment, as in %s=… lockstep …", name))
	})
	return &Path{Name: Name{path, t.span}}
}
