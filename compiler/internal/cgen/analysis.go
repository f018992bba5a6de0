package cgen

import (
	"slices"

	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// analysis is what lowering must know of the whole program beforehand.
type analysis struct {
	// uses counts the places that go to each block, or pack it.
	uses map[*cps.Func]int
	// loads lists the Lets that take items from each environment parameter.
	loads map[*cps.Var][]*cps.Let
	// An environment is an object whose first field is code, so it can be the
	// closure of one of the functions that share it: its resident.
	resident   map[*cps.Var]*cps.Func
	isResident map[*cps.Func]bool
	// holdsReals has the kinds of container that some code uses at type real.
	holdsReals map[container]bool
}

func analyze(program *cps.Program) *analysis {
	a := &analysis{
		uses: map[*cps.Func]int{}, loads: map[*cps.Var][]*cps.Let{},
		resident: map[*cps.Var]*cps.Func{}, isResident: map[*cps.Func]bool{}, holdsReals: map[container]bool{},
	}
	made := map[*cps.Var]bool{}      // the variables that Environments are bound to
	home := map[*cps.Func]*cps.Var{} // the one that each function runs in, if code shows that
	var packed []*cps.Func
	use := func(code, env cps.Atom, times int) {
		if f := cps.FuncOf(code); f != nil {
			a.uses[f] += times
			if env, ok := env.(*cps.Var); ok && f.Env != nil && made[env] {
				home[f] = env
			}
		}
	}
	visit := func(term cps.Term) bool {
		switch t := term.(type) { // partial
		case *cps.Let:
			switch op := t.Value.(type) { // partial
			case *cps.Environment:
				made[t.Var] = !op.Frame && len(op.Items) > 0
			case *cps.Captured:
				a.loads[op.From] = append(a.loads[op.From], t)
			case *cps.Pack:
				use(op.Code, op.Env, 1)
				packed = append(packed, cps.FuncOf(op.Code))
			case *cps.Prim:
				use(op.OnRaise.Handler, nil, len(op.Op.Info().Raises))
				if of, accesses := accessors[op.Op]; accesses && isNamed(op.TypeArgs[0], types.Real.Name) {
					a.holdsReals[of] = true
				}
			}
		case *cps.Call:
			var env cps.Atom
			if len(t.Args) > 0 {
				env = t.Args[0]
			}
			use(t.Fn, env, 1)
		case *cps.Raise:
			use(t.To.Handler, nil, 1)
		}
		return true
	}
	cps.Walk(program.Main, visit)
	for _, f := range program.Blocks {
		cps.Walk(f.Body, visit)
	}
	for _, f := range packed {
		if env := home[f]; env != nil && a.resident[env] == nil {
			a.resident[env], a.isResident[f] = f, true
		}
	}
	return a
}

// erased reports whether a variable holds a continuation, and so has no place in C.
func erased(v *cps.Var) bool { return cps.RoleOf(v.Type) != types.Function }

// hasEnvironment reports whether a function captures anything.
func hasEnvironment(f *cps.Func) bool { return f.Env != nil && !isUnit(f.Env.Type) }

func isNamed(t types.Type, names ...*types.Name) bool {
	named, ok := t.(*types.Named)
	return ok && slices.Contains(names, named.Name)
}

func isUnit(t types.Type) bool {
	tuple, ok := t.(*types.Tuple)
	return ok && len(tuple.Items) == 0
}
