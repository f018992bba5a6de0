// Package elaborate checks a Standard ML program and translates it into the core.
//
// It follows the static semantics of the Definition, in one pass over the
// tree. The core is explicitly typed, but a type may be settled long after its
// expression is checked. So checking a phrase gives its type and its code: a
// function that builds the core once every type is known.
//
// Modules leave no trace. A structure is a table from names to what they
// mean, and matching a signature makes another table, in which each value is
// the old one seen at a new type. Every declaration, in whatever structure,
// becomes one step on the program's spine. A functor's body does so once for
// each application.
//
// A file of the Basis is elaborated when a name first leads to it. The spine
// is built from its end, so when the turn of a Basis declaration comes, it is
// known whether anything uses it.
package elaborate

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"lockstep/compiler/internal/sml/basis"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/compiler/internal/sml/typing"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// Program is an elaborated program.
type Program struct {
	Core      *core.Program
	Signature string // the top-level bindings, one after another
	Warnings  []*source.Diagnostic
	// Unapplied has the matches of the functors that are never applied, only to be warned of.
	Unapplied []core.Expr
	// Declarations are those of the top level, in the order that they run.
	Declarations []source.Span

	mutex        sync.Mutex // guards the rest, which the debugger needs
	top          *topLevel
	builder      *builder
	variables    map[*core.Var]*variable    // the inverse of the builder's table
	environments map[core.Expr]*environment // nil is the key for the program's end
}

// Options say what a program does, besides what its text says.
type Options struct {
	Echo      bool // print the top-level bindings as they are made
	Arguments bool // read its command line
	// Milestones puts a core.Milestone before each top-level declaration.
	Milestones bool
	// Call, if set, is an expression to evaluate after the first Finished of those.
	Call     *source.File
	Finished int
}

// File elaborates a program of one file.
func File(file *source.File, echo bool) (*Program, error) {
	return Files([]*source.File{file}, Options{Echo: echo})
}

// elaborate makes a program of some files that have been checked.
func elaborate(top *topLevel, files []*source.File, options Options) (program *Program, err error) {
	defer source.Catch("Standard ML front end", &err)
	if errors := top.library.recovery.errors; len(errors) > 0 {
		if other := otherLanguage(errors[0]); other != nil {
			return nil, other
		}
		top.nameCauses(files)
		return nil, source.Together(errors)
	}
	top.library.recovery = nil
	top.runExitActions()
	file := files[len(files)-1]

	b := newBuilder(top.library)
	end := len(strings.TrimRight(file.Text, " \t\n"))
	built := &core.Program{Language: source.StandardML, Body: &core.Tuple{At: core.At{Span: file.Span(end, end)}}, Type: types.Unit}
	if options.Call != nil {
		call, t, build := top.call(options.Call)
		built.Call, built.Body, built.Type = call, build(b), b.lower(t, core.At{Span: call.Span})
	}
	built.Body = b.withLibrary(b.chain(top.steps, built.Body, built.Type), built.Type)
	built.Files = append(top.files, top.library.files...)
	top.library.steps = append(top.library.steps, b.omitted(top.steps)...) // the debugger may ask for them
	return &Program{
		Core:         built,
		Unapplied:    b.unapplied(),
		Declarations: top.declarations,
		Signature:    strings.Join(top.descriptions, "\n"),
		Warnings:     slices.Concat(top.warnings, top.library.hidings),
		top:          top,
		builder:      b,
	}, nil
}

// check checks some files, and leaves any errors in the library's recovery.
func check(files []*source.File, options Options, edition basis.Edition, trial *trial) *topLevel {
	top := newTopLevel(options.Echo)
	top.library.edition, top.library.recovery = edition, newRecovery(top.Universe, trial)
	files = slices.Clone(files)
	for i, file := range files {
		files[i] = trial.edited(file)
	}
	top.files, top.options = source.MainFirst(files), options
	top.library.recovery.succeeds(source.Span{}, func() {
		for _, file := range files {
			top.bytes += len(file.Text)
			top.read(file)
		}
	})
	return top
}

// otherLanguage rewords an error in a file that is plainly Mini-ML, and otherwise gives nil.
func otherLanguage(d *source.Diagnostic) *source.Diagnostic {
	file := d.Span.File
	miniML := regexp.MustCompile(`(\b(lam|Lam|fix)\s+|[λΛ]\s*)[\w']+(\s+\w+)?\s*[.:]|\blet\s+name\s+\w|\bof\s+z\s*(=>|⇒)|\bif0\s|^\s*s\s*\(?\s*(s|z)\b`)
	standardML := regexp.MustCompile(`(?m)\b(fun|fn|datatype|structure)\s|^val\s`)
	if d.Kind != source.Fault || file == nil || !miniML.MatchString(file.Text) || standardML.MatchString(file.Text) {
		return nil
	}
	return fault(d.Span, "this looks like Mini-ML, but it is being read as Standard ML").
		Note("give the file the extension .mml, or pass --lang mml").
		Note("as Standard ML: %s", d.Message)
}

// elaborator checks the declarations of one file, with the files that it uses.
type elaborator struct {
	*typing.Universe
	library *library
	scope   *scope
	// steps are the declarations so far of the innermost let, or of the spine.
	steps []step
	// ungeneralized are the global variables whose types may hold unknowns.
	ungeneralized []*variable

	inLibrary bool           // the text is the Basis's
	loading   bool           // and so is what it declares, unlike a program's instance of one of its functors
	operators []*typing.Type // the type of each use of an overloaded operator in a file of the Basis
	local     bool           // within an expression
	path      string         // of the structure being declared
	copy      core.Copy      // of the functor whose body this is
	depth     int
}

// enter counts a level of nesting: defer e.leave(e.enter(node)).
func (e *elaborator) enter(node syntax.Node) int {
	e.Place = node.Where()
	e.depth++
	if e.depth > source.MaxNesting {
		panic(source.TooDeep(e.Place))
	}
	return e.depth - 1
}

func (e *elaborator) leave(depth int) { e.depth = depth }

func fault(at source.Span, format string, args ...any) *source.Diagnostic {
	return source.Errorf(source.Fault, at, format, args...)
}

func at(node syntax.Node) core.At { return core.At{Span: node.Where()} }

// qualify puts a name after the path of a structure, which may be empty.
func qualify(path, name string) string {
	if path == "" {
		return name
	}
	return path + "." + name
}

// distinct checks that the names which one phrase binds are all different.
type distinct map[string]bool

func (seen distinct) add(name *syntax.Name, phrase string) {
	if seen[name.Text] {
		panic(fault(name.Span, "%s is bound twice in this %s", name.Text, phrase))
	}
	seen[name.Text] = true
}

// unknownForm is what a switch over all the forms of a class panics with, if it meets another.
func unknownForm(node syntax.Node) *source.Diagnostic {
	return source.Errorf(source.Internal, node.Where(), "cannot elaborate %T", node)
}
