package basis

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"lockstep/internal/source"
)

// The folder smlnj holds the part of SML/NJ's library that courses use, written
// from its documentation. It declares only modules, and is not even indexed
// unless a program names a module that the Basis does not have.

var smlnjFiles = sync.OnceValue(func() []*source.File { return slices.Concat(readFolder("smlnj"), instances(), of31Bits()) })

var smlnjIndex = sync.OnceValue(func() declarations { return readIndex(smlnjFiles()) })

// instances gives the sets, maps and tables that come ready made. Each has a
// file to itself, so that naming one applies one functor.
func instances() (all []*source.File) {
	add := func(name, definition string) {
		all = append(all, newFile("smlnj/"+name+".sml", fmt.Sprintf("structure %s = %s\n", name, definition)))
	}
	apply := func(key, kind string) string { return fmt.Sprintf("%sFn (%sKey')", kind, key) }
	for _, kind := range []string{"Map", "Set"} {
		for _, tree := range [][2]string{
			{"Int", "Binary"}, {"Int", "List"}, {"Int", "RedBlack"}, {"Word", "RedBlack"}, {"Atom", "Binary"}, {"Atom", "RedBlack"},
		} {
			add(tree[0]+tree[1]+kind, apply(tree[0], tree[1]+kind))
		}
		add("Atom"+kind, "AtomRedBlack"+kind)
	}
	add("IntHashTable", apply("Int", "HashTable"))
	add("WordHashTable", apply("Word", "HashTable"))
	add("AtomTable", apply("Atom", "HashTable"))
	return all
}

// of31Bits gives the sizes of integer and word that SML/NJ has on a 32-bit machine.
func of31Bits() []*source.File {
	from := func(structure string, changes ...string) string {
		return strings.NewReplacer(changes...).Replace(index()[Structure][structure].Text)
	}
	return []*source.File{
		newFile("smlnj/int31.sml", from("Int32", "32", "31", "0x7F", "0x3F", "0x80", "0x40")),
		newFile("smlnj/word31.sml", from("Word32", "32", "31", "0wxFFFFFFFF", "0wx7FFFFFFF")),
	}
}

// IsOfYacc reports whether a name is in ML-Yacc's library. Its names, such as
// Stream and PARSER, are common ones, so a program has them only if it asks.
func IsOfYacc(space Namespace, name string) bool {
	file := Small.Lookup(space, name)
	return file != nil && strings.HasSuffix(file.Name, "/ml-yacc.sml")
}

// IsRecent reports whether a file specifies a value that SML/NJ 110.79 does not have.
func IsRecent(file *source.File, name string) bool {
	return slices.Contains(strings.Fields(recent[file.Name]), name)
}

var recent = map[string]string{
	"basis/smlnj/ord-map.sml": "insertWith insertWithi findAndRemove equiv extends",
	"basis/smlnj/ord-set.sml": "toList minItem maxItem disjoint combineWith mapPartial",
}

// WithAdditions lists the structures that additions.sml adds to.
var WithAdditions = []string{"List", "ListPair", "Option", "String", "Vector", "Array"}
