// Package demos holds the example programs that are built into Lockstep.
package demos

import (
	"embed"
	"path"
	"strings"
)

//go:embed programs
var programs embed.FS

// Demo is an example program.
type Demo struct {
	File  string // its extension gives the language
	Watch string // what to watch for, in one line
	// Uses are the files in programs/book that its text begins with.
	Uses []string
	// Commands are debugger commands that prepare it, such as breakpoints.
	Commands []string
	// Unchecked is set if it is ill-typed on purpose, and runs as with --no-check.
	Unchecked bool
}

// Name is what follows "demo:" on the command line.
func (d Demo) Name() string { return strings.TrimSuffix(d.File, path.Ext(d.File)) }

// Text is the program.
func (d Demo) Text() string {
	var parts []string
	for _, name := range d.Uses {
		parts = append(parts, read("book/"+name+".elf"))
	}
	return strings.Join(append(parts, read(d.File)), "\n")
}

func read(name string) string {
	text, _ := programs.ReadFile("programs/" + name) // a test holds that each is there
	return string(text)
}

// All lists the demos in the order of a course.
func All() []Demo {
	return []Demo{
		{File: "double.mml", Watch: "The book's first example: three machines, one answer"},
		{File: "pairs.mml", Watch: "Values wait on the stack until mkpair takes them", Commands: []string{"break mkpair"}},
		{File: "closures.mml", Watch: "Static scope: apply goes back to the closure's environment", Commands: []string{"break apply"}},
		{File: "let-name.mml", Watch: "let val calls succ once; let name calls it at each use", Commands: []string{"break succ"}},
		{File: "polymorphism.mml", Watch: "let name uses one function at two types"},
		{File: "growing-stack.mml", Watch: "Each call leaves an add1 behind, and the timeline climbs", Commands: []string{"break c_branch_z"}},
		{File: "tail-calls.mml", Watch: "The same sum with a tail call: the stack does not grow", Commands: []string{"break c_branch_z"}},
		{File: "church.mml", Watch: "Church numerals: closures that hold closures"},
		{File: "even-odd.mml", Watch: "Mutual recursion: fix unrolls a pair at each use", Commands: []string{"break c_fix"}},
		{File: "factorial.mml", Watch: "Compiled code keeps each waiting * in a continuation", Commands: []string{"break 2 if n = 0"}},
		{File: "system-f.mml", Watch: "System F: types are passed like arguments"},
		{File: "matching.mml", Watch: "Match compilation: nested patterns become single tests"},
		{File: "folding.mml", Watch: "Constant folding and let removal, in the pipeline view"},
		{File: "stuck.mml", Watch: "Getting stuck: with no type check, no rule fits fst z", Unchecked: true},
		{File: "forever.mml", Watch: "Never ending: continue, stop it with Esc, then step back"},
		{File: "lists.sml", Watch: "Standard ML: clauses, lists, and a callback from foldl", Commands: []string{"break insert"}},
		{File: "trees.sml", Watch: "Datatypes: unfold a tree with Enter as it grows", Commands: []string{"break height"}},
		{File: "exceptions.sml", Watch: "Exceptions: the stack unwinds, but compiled code just jumps", Commands: []string{"break raise"}},
		{File: "references.sml", Watch: "References: stepping back undoes assignments and output", Commands: []string{"break 4"}},
		{File: "functors.sml", Watch: "Functors: one line of code stops in two instances, each by its name", Commands: []string{"break Best.pick"}},
		{File: "continuations.sml", Watch: "Continuation-passing by hand, beside the compiler's own"},
		{File: "evaluation.elf", Watch: "Elf: the search builds the derivation of an evaluation", Commands: []string{"break ev_app"}},
		{File: "append.elf", Watch: "Elf: append run backwards, with a choice for each split", Commands: []string{"break backtrack"}},
		{File: "closed.elf", Watch: "Elf: a parameter and a hypothesis for each bound variable", Commands: []string{"break hypothesis"}},
		{File: "inference.elf", Watch: "Elf: type inference is unification, a variable at a time", Commands: []string{"break hypothesis"}},
		{File: "looping.elf", Watch: "Elf: depth-first search misses a proof, and never ends"},
		{File: "failing.elf", Watch: "Elf: a query fails; \":goto failure\" shows the goal to blame"},
		{File: "value-soundness.elf", Watch: "A proof runs: an evaluation in, and that it gave a value out", Uses: []string{"expressions", "evaluation", "values"}},
		{File: "preservation.elf", Watch: "A proof runs: the typing follows the evaluation to the value", Uses: []string{"expressions", "evaluation", "types"}},
		{File: "environments.elf", Watch: "A proof runs: substitution turns into environments", Uses: []string{"cls", "evaluation", "environments"}},
		{File: "cls-correct.elf", Watch: "A proof runs: a derivation becomes a run of the CLS machine", Uses: []string{"cls", "evaluation", "environments"}},
		{File: "cont-correct.elf", Watch: "A proof runs: a derivation becomes a run of cont", Uses: []string{"cont", "evaluation"}},
		{File: "progress.elf", Watch: "A proof runs: a state's typing says which rule is next", Uses: []string{"cont", "values", "types"}},
		{File: "typed-cps.elf", Watch: "CPS conversion that cannot be written with a wrong type"},
	}
}
