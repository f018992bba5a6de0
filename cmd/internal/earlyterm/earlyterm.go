// Package earlyterm keeps Bubble Tea from querying the terminal as it is
// initialised. On a terminal that never answers, that query would stall every
// command for five seconds.
//
// The query is skipped when TERM is dumb. Go initialises a package as soon as
// its imports are ready, so this one, which must import nothing but os, runs first.
package earlyterm

import "os"

var term, wasSet = os.LookupEnv("TERM")

func init() { _ = os.Setenv("TERM", "dumb") } // at worst, the query is made

// Restore puts TERM back. It is called once all packages are initialised.
func Restore() error {
	if !wasSet {
		return os.Unsetenv("TERM")
	}
	return os.Setenv("TERM", term)
}
