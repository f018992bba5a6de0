package optimize

import (
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
)

// liftConstants moves data that is made only of constants to the start of the
// program, where it is built once.
func (o *optimizer) liftConstants() {
	var constants cps.Term
	b := cps.Builder{Hole: &constants}
	lifted := map[cps.Atom]bool{}
	cps.Walk(o.program.Main, func(t cps.Term) bool {
		let, ok := t.(*cps.Let)
		if !ok || !closed(let.Var.Type) {
			return true
		}
		_, constant := let.Value.(*cps.Exception)
		constant = constant || allocates(let.Value)
		cps.Operands(let, func(a *cps.Atom) {
			if v, ok := (*a).(*cps.Var); ok && constant {
				constant = lifted[v]
			}
		})
		if constant {
			let.Var.Global, lifted[let.Var] = true, true
			b.Add(&cps.Let{At: let.At, Var: let.Var, Value: let.Value})
			o.erase(let)
		}
		return true
	})
	b.Add(o.program.Main)
	o.program.Main = constants
	o.census()
}

// recomputeGlobals makes the Global marks true again. Folding may have left a
// global function with a free variable that is not marked, or moved a mark to
// a variable that no Let binds. All of these are bound at most once, because
// they are in scope at the binder of a global, which is in no loop or function.
func (o *optimizer) recomputeGlobals() {
	outside := make([]bool, o.program.Vars) // of every function
	var pending []*cps.Func
	var spine []cps.Term
	var walk func(cps.Term)
	walk = func(t cps.Term) {
		for place := &t; place != nil; place = cps.Rest(*place) {
			spine = append(spine, *place)
			if fix, ok := (*place).(*cps.Fix); ok && fix.Funcs[0].Role() == types.Function {
				for _, f := range fix.Funcs {
					outside[f.Name.ID] = true
					if f.Name.Global {
						pending = append(pending, f)
					}
				}
				continue
			}
			cps.Binders(*place, func(v *cps.Var) {
				outside[v.ID] = true
				v.Global = v.Global && o.of(v).captured
				if v.Func != nil {
					walk(v.Func.Body)
				}
			})
			if s, ok := (*place).(*cps.Switch); ok {
				s.Branches(func(branch *cps.Term) { walk(*branch) })
			}
		}
	}
	walk(o.program.Main)
	for i := 0; i < len(pending); i++ {
		cps.Walk(pending[i].Body, func(t cps.Term) bool {
			cps.Operands(t, func(a *cps.Atom) {
				if v, ok := (*a).(*cps.Var); ok && outside[v.ID] && !v.Global {
					v.Global = true
					if v.Func != nil {
						pending = append(pending, v.Func)
					}
				}
			})
			return true
		})
	}
	for _, t := range spine {
		switch t := t.(type) { // partial
		case *cps.Fix:
			for _, f := range t.Funcs {
				o.bindByLet(f.Params, &f.Body)
			}
		case *cps.Switch:
			for i := range t.Arms {
				o.bindByLet(t.Arms[i].Binds, &t.Arms[i].Body)
			}
		}
	}
}

// bindByLet gives each global among some parameters a Let at the start of their scope.
func (o *optimizer) bindByLet(params []*cps.Var, scope *cps.Term) {
	for i, v := range params {
		if v.Global {
			params[i] = o.program.NewVar("v", v.Type)
			let := &cps.Let{Var: v, Value: &cps.Move{From: params[i]}, Body: *scope}
			let.Span, *scope = (*scope).Where(), let
		}
	}
}
