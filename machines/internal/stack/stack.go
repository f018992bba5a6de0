// Package stack has the stacks that the states of the source machines are made of.
package stack

import (
	"iter"
	"slices"
)

// segmentSize is how many entries move at a time between the top of a stack
// and the rest.
const segmentSize = 32

// Stack is a stack that is copied in constant time. Its few top entries are in
// an array that is written in place, so that most steps allocate nothing. The
// rest are in immutable segments, which copies share.
type Stack[T any] struct {
	top   []T // never empty unless the stack is
	rest  *segment[T]
	below int // the entries in rest
	kept  int // the least length since Mark
}

type segment[T any] struct {
	entries [segmentSize]T
	rest    *segment[T]
}

// Len is the number of entries.
func (s *Stack[T]) Len() int { return s.below + len(s.top) }

// Empty reports whether there are none.
func (s *Stack[T]) Empty() bool { return len(s.top) == 0 }

// Top is the newest entry. The pointer is good until the stack changes.
func (s *Stack[T]) Top() *T { return &s.top[len(s.top)-1] }

// Push adds an entry.
func (s *Stack[T]) Push(entry T) {
	if len(s.top) == 2*segmentSize {
		s.spill()
	}
	s.top = append(s.top, entry)
}

// Prepend adds entries so that the first is on top.
func (s *Stack[T]) Prepend(entries ...T) {
	for i := len(entries) - 1; i >= 0; i-- {
		s.Push(entries[i])
	}
}

// Pop removes the newest entry.
func (s *Stack[T]) Pop() T {
	last := len(s.top) - 1
	entry := s.top[last]
	s.top = s.top[:last]
	s.kept = min(s.kept, s.below+last)
	if last == 0 && s.rest != nil {
		s.refill()
	}
	return entry
}

func (s *Stack[T]) spill() {
	s.rest, s.below = &segment[T]{[segmentSize]T(s.top), s.rest}, s.below+segmentSize
	s.top = s.top[:copy(s.top, s.top[segmentSize:])]
}

func (s *Stack[T]) refill() {
	s.top = append(s.top, s.rest.entries[:]...)
	s.rest, s.below = s.rest.rest, s.below-segmentSize
}

// Copy is a stack with the same entries, which changes independently.
func (s *Stack[T]) Copy() Stack[T] {
	copied := *s
	copied.top = slices.Clone(s.top)
	return copied
}

// CopyTo is Copy, into a stack whose room is used again.
func (s *Stack[T]) CopyTo(other *Stack[T]) {
	top := append(other.top[:0], s.top...)
	*other = *s
	other.top = top
}

// Mark starts the count of Fresh entries again.
func (s *Stack[T]) Mark() { s.kept = s.Len() }

// Fresh is how many of the top entries were pushed since Mark.
func (s *Stack[T]) Fresh() int { return s.Len() - s.kept }

// At is the entry at a depth, the top being 0.
func (s *Stack[T]) At(depth int) T {
	if depth < len(s.top) {
		return s.top[len(s.top)-1-depth]
	}
	in, depth := s.rest, depth-len(s.top)
	for ; depth >= segmentSize; depth -= segmentSize {
		in = in.rest
	}
	return in.entries[segmentSize-1-depth]
}

// From yields the entries from a depth down, each with its depth.
func (s *Stack[T]) From(depth int) iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		entries, rest := s.top, s.rest
		for start := 0; ; entries, rest = rest.entries[:], rest.rest {
			for i := max(depth-start, 0); i < len(entries); i++ {
				if !yield(start+i, entries[len(entries)-1-i]) {
					return
				}
			}
			if rest == nil {
				return
			}
			start += len(entries)
		}
	}
}
