// Package optimize improves a program in CPS, and keeps it typed.
//
// It works in rounds, on a copy of the program, in place:
//
//	census.go    counts the uses of each variable, and removes dead code
//	simplify.go  folds what is known, and inline.go inlines
//	reshape.go   changes how functions are called, where the census shows a better
//	             way; with flatten.go, loops.go, arguments.go and thread.go
//	refs.go      keeps references that stay in one function in variables
//
// Then peel.go saves the calls for leaves, and globals.go lifts constant data.
//
// Most reshaping splits a function into a worker, which has the better
// interface, and a small wrapper with the old one. The next round inlines the
// wrapper, and what it builds and takes apart cancels against its callers.
//
// No step drops, repeats or reorders an effect, a raise or a call, and none
// turns a loop of tail calls into one that grows the stack.
package optimize

import (
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

const (
	maxRounds   = 14
	finalRounds = 2 // in which nothing is reshaped, and a wrapper may take its worker back
)

// Optimize gives an optimised copy of a program.
func Optimize(converted *cps.Program) *cps.Program {
	program := cps.Copy(converted)
	program.Optimized = true
	o := &optimizer{
		program:    program,
		longLived:  map[*cps.Var]bool{},
		copier:     cps.Copier{Into: program},
		types:      cps.NewTranslation(program),
		wrappers:   map[*cps.Func]bool{},
		boundTypes: map[*types.Var]bool{},
		fuel:       baseFuel + fuelPerVariable*program.Vars,
	}
	o.retype(program.Main, types.Substitution{})
	o.census()
	for range maxRounds {
		o.changed = false
		o.simplify()
		o.census()
		if o.reshape() {
			o.census()
		}
		if o.unboxRefs() {
			o.census()
		}
		if !o.changed {
			break
		}
	}
	if o.peelBaseCases() {
		o.census()
		o.simplify()
		o.census()
	}
	clear(o.wrappers)
	for range finalRounds {
		o.changed = false
		o.simplify()
		o.census()
		if !o.changed {
			break
		}
	}
	o.liftConstants()
	o.recomputeGlobals()
	cps.Name(program)
	return program
}

type optimizer struct {
	program *cps.Program
	copier  cps.Copier
	types   *cps.Translation
	facts   []*[factsPerPage]facts // by ID; in pages, so that they never move

	wrappers   map[*cps.Func]bool
	boundTypes map[*types.Var]bool // the type variables that have a binder
	fuel       int                 // how much more code inlining may copy
	changed    bool

	longLived map[*cps.Var]bool // the references whose scope has proved too long to search

	// What the latest census came across:
	fixes       []*cps.Fix // inner ones first; not those that it split
	tests, refs []*cps.Let // of equality, and that make references
}

const factsPerPage = 512

// facts is what is known of a variable. A census starts them afresh. Until the
// next one, uses may be too high, but is never too low.
type facts struct {
	uses     int32
	opened   int32 // the uses that only take it apart
	order    int32 // a binder's is greater than that of those around it
	branched int32 // numbers the innermost Switch around its binder
	captured bool  // it is used in a function or continuation inside its own
	sinks    bool  // its value is better built where it is used

	sites []*cps.Call // the uses that call it
	home  *cps.Func   // the function or continuation that binds it; nil for the main term
	scope *cps.Term   // where the scope of a continuation starts

	alias     cps.Atom      // what replaces it
	value     cps.Operation // what it is known to hold
	origin    *cps.Var      // the subject of the Switch that binds it
	sunk      *cps.Var      // holds its value from here on, in this branch
	*function               // if it names one
}

// function is what is known of a function or a continuation that a Fix binds.
type function struct {
	recursive  bool
	outside    int   // how many of its sites, the first, are outside its group
	usesInside int32 // how many of its uses are in its own body, if it is alone in its group
	size       int   // in instructions
	search     *groupSearch

	state   state
	context context // where it is defined
	weight  *weight
}

func (o *optimizer) of(v *cps.Var) *facts {
	for v.ID >= len(o.facts)*factsPerPage {
		o.facts = append(o.facts, new([factsPerPage]facts))
	}
	return &o.facts[v.ID/factsPerPage][v.ID%factsPerPage]
}

// resolve gives what has replaced an atom.
func (o *optimizer) resolve(a cps.Atom) cps.Atom {
	for {
		v, ok := a.(*cps.Var)
		if !ok || o.of(v).alias == nil {
			return a
		}
		a = o.of(v).alias
	}
}

// erase makes a Let bind nothing of use, so that the next census removes it.
func (o *optimizer) erase(let *cps.Let) {
	let.Var, let.Value = o.program.NewVar("v", types.Unit), &cps.Move{From: cps.Unit{}}
}

// valueOf gives the operation that made an atom, or nil.
func (o *optimizer) valueOf(a cps.Atom) cps.Operation {
	if v, ok := a.(*cps.Var); ok {
		return o.of(v).value
	}
	return nil
}

// values gives f's parameters without its continuations.
func (o *optimizer) values(f *cps.Func) []*cps.Var {
	n := len(f.Params)
	if f.Role() == types.Function {
		n -= o.program.Continuations()
	}
	return f.Params[:n:n]
}
