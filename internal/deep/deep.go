// Package deep lets a recursion go deeper than one goroutine's stack allows.
//
// A function that follows the shape of a term counts its own calls. When the
// count passes Limit, it starts counting afresh inside Continue.
package deep

// Limit is how many calls to make on one stack.
const Limit = 2000

// Continue calls f on a new stack, and waits for it. A panic passes through.
func Continue[T any](f func() T) T {
	var result T
	caught := make(chan any)
	go func() {
		defer func() { caught <- recover() }()
		result = f()
	}()
	failure := <-caught
	if failure != nil {
		panic(failure)
	}
	return result
}
