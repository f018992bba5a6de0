package basis

import (
	"fmt"
	"slices"
	"sync"

	"lockstep/internal/source"
)

// The folder smlnj holds the part of SML/NJ's library that courses use, written
// from its documentation. It declares only modules, and is not even indexed
// unless a program names a module that the Basis does not have.

var smlnjFiles = sync.OnceValue(func() []*source.File { return slices.Concat(readFolder("smlnj"), instances()) })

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
