// Package basis holds the Standard ML Basis Library, written in Standard ML
// over the primitives, and finds the file that declares a name.
//
// The front end elaborates a file only when a name leads to it, and keeps
// only the declarations that a program reaches. So the files obey these rules:
//
//   - A declaration is a value, a new reference, a type or an exception. It does no work.
//   - No two files depend on each other, and none declares a fixity.
//   - A top-level declaration starts in the first column and binds its names on
//     that line, which is all that the index reads.
//   - A structure whose name ends in a prime is a helper of other files.
//   - Released code stays on its lines and columns, which stored traces hold. New code goes after it.
//
// The line (* include traversals *) stands for traversals.inc, and a structure
// such as Word32 is the text of another, Word8, with a few words changed.
//
// Prim.name is the primitive of that name in package prim.
package basis

import (
	"embed"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"lockstep/internal/source"
)

// Namespace is a kind of name.
type Namespace uint8

// The namespaces. Constructors and exceptions are values.
const (
	Value Namespace = iota
	Type
	Structure
	Signature
	Functor
	Funsig
	namespaces
)

// Names lists the top-level names that are meant for users, in order.
func Names(space Namespace) []string {
	declared := maps.Clone(index()[space])
	maps.Copy(declared, worldIndex()[space])
	maps.Copy(declared, smlnjIndex()[space])
	return slices.DeleteFunc(slices.Sorted(maps.Keys(declared)), func(name string) bool {
		return strings.HasSuffix(name, "'") || IsOfYacc(space, name) || name == "Symbol"
	})
}

//go:embed *.sml world smlnj
var embedded embed.FS

//go:embed traversals.inc
var traversals string

// Files lists every file of the Basis, and of SML/NJ's library.
func Files() []*source.File { return slices.Concat(smallFiles(), worldFiles(), smlnjFiles()) }

// The files of the small edition, and those that the full one adds.
var (
	smallFiles = sync.OnceValue(func() []*source.File { return readFolder(".") })
	worldFiles = sync.OnceValue(func() []*source.File { return readFolder("world") })
)

func readFolder(folder string) (all []*source.File) {
	names, _ := fs.Glob(embedded, path.Join(folder, "*.sml")) // the pattern is well formed
	for _, name := range names {
		text, _ := embedded.ReadFile(name) // it is embedded
		all = append(all, newFile(name, strings.Replace(string(text), "  (* include traversals *)\n", traversals, 1)))
		for _, other := range derived[name] {
			all = append(all, newFile(other.name, strings.NewReplacer(other.changes...).Replace(string(text))))
		}
	}
	return all
}

func newFile(name, text string) *source.File {
	file := source.NewFile("basis/"+name, text, source.StandardML)
	file.Library = true
	return file
}

// variant is a file that is made from another, by pairs of old and new text.
type variant struct {
	name    string
	changes []string
}

// derived has the variants of each file.
var derived = map[string][]variant{
	"word8.sml":           {{"word32.sml", []string{"Word8", "Word32", "wordSize = 8", "wordSize = 32", "0wxFF", "0wxFFFFFFFF"}}},
	"int32.sml":           {{"int64.sml", []string{"32", "64", "Int.", "IntInf.", "0x7F", "0x7FFFFFFFFF", "0x80", "0x8000000000"}}},
	"pack-word32-big.sml": {{"pack-word32-little.sml", []string{"32Big", "32Little", "= true", "= false"}}},
	"word8-slices.sml":    atElements("slices", "Bool", "Int", "Real"),
	"word8-array2.sml":    atElements("array2", "Bool", "Int", "Real"),
}

// atElements makes a file of sequences of bytes serve other types of element.
func atElements(kind string, structures ...string) (variants []variant) {
	for _, structure := range structures {
		element := strings.ToLower(structure)
		variants = append(variants, variant{element + "-" + kind + ".sml", []string{"Word8.word", element, "Word8", structure}})
	}
	return variants
}

// The files that declare each name: those of the small edition, and those that the full one adds.
var (
	index      = sync.OnceValue(func() declarations { return readIndex(smallFiles()) })
	worldIndex = sync.OnceValue(func() declarations { return readIndex(worldFiles()) })
)

type declarations [namespaces]map[string]*source.File

func readIndex(files []*source.File) (declaring declarations) {
	for space := range declaring {
		declaring[space] = map[string]*source.File{}
	}
	for _, file := range files {
		for line := range strings.Lines(file.Text) {
			readDeclaration(line, func(space Namespace, name string) { declaring[space][name] = file })
		}
	}
	return declaring
}

// readDeclaration reports the names that a line binds at top level.
func readDeclaration(line string, bind func(Namespace, string)) {
	keyword, rest, _ := strings.Cut(line, " ")
	firstWord := func(text string) string { return strings.Fields(strings.TrimPrefix(text, "op "))[0] }
	switch keyword {
	case "val", "fun", "exception":
		bind(Value, firstWord(rest))
	case "structure":
		bind(Structure, firstWord(rest))
	case "signature":
		bind(Signature, firstWord(rest))
	case "functor":
		bind(Functor, firstWord(rest))
	case "type", "datatype":
		head, body, _ := strings.Cut(rest, " = ")
		bind(Type, head[strings.LastIndexByte(head, ' ')+1:])
		if keyword == "datatype" {
			for constructor := range strings.SplitSeq(body, "|") {
				bind(Value, firstWord(constructor))
			}
		}
	}
}
