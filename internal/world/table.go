package world

import (
	"hash/maphash"
	"iter"
)

// table is a map from strings that is never changed: with gives another. It is
// a binary trie on the bits of the keys' hashes. The nil table is empty.
type table[T any] struct {
	key      string
	value    T
	children [2]*table[T]
}

var seed = maphash.MakeSeed()

func (t *table[T]) get(key string) (value T, found bool) {
	for bits := maphash.String(seed, key); t != nil; t, bits = t.children[bits&1], bits>>1 {
		if t.key == key {
			return t.value, true
		}
	}
	return value, false
}

func (t *table[T]) with(key string, value T) *table[T] {
	return t.insert(key, value, maphash.String(seed, key))
}

func (t *table[T]) insert(key string, value T, bits uint64) *table[T] {
	if t == nil {
		return &table[T]{key: key, value: value}
	}
	changed := *t
	if t.key == key {
		changed.value = value
	} else {
		changed.children[bits&1] = t.children[bits&1].insert(key, value, bits>>1)
	}
	return &changed
}

// all yields the values, in no particular order.
func (t *table[T]) all() iter.Seq[T] { return func(yield func(T) bool) { t.visit(yield) } }

func (t *table[T]) visit(yield func(T) bool) bool {
	return t == nil || yield(t.value) && t.children[0].visit(yield) && t.children[1].visit(yield)
}
