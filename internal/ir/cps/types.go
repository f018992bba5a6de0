package cps

import (
	"slices"

	"lockstep/internal/ir/types"
)

// Translation gives the types of one stage for those of the stages before it.
// It belongs to the language because datatypes are declared once, with core
// types, and every stage reads its own field types off that declaration.
// Its equations are those for types in Figures 6 and 8.
//
// It is not safe for concurrent use.
type Translation struct {
	handler   types.Type // nil if the program handles no exceptions
	closed    bool
	hidden    *types.Var // β: no translated type has it free, so one serves for all
	converted map[types.Type]types.Type
	packaged  map[types.Type]types.Type
}

// NewTranslation makes the translation into a program's stage.
func NewTranslation(p *Program) *Translation {
	tr := &Translation{
		closed:    p.Stage != Converted,
		hidden:    types.NewVar("env"),
		converted: map[types.Type]types.Type{},
		packaged:  map[types.Type]types.Type{},
	}
	if p.Handlers {
		tr.handler = HandlerType
	}
	return tr
}

// HandlerType is the type of a handler continuation after CPS conversion.
var HandlerType = types.NewCode(types.Handler, nil, types.Exn)

// handlerType is the type of a handler continuation at this stage.
func (tr *Translation) handlerType() types.Type {
	if tr.closed {
		return tr.Close(HandlerType)
	}
	return HandlerType
}

// FromCore translates a core type.
func (tr *Translation) FromCore(t types.Type) types.Type {
	if tr.closed {
		return tr.Close(tr.convert(t))
	}
	return tr.convert(t)
}

// simple reports whether t has no parts, and so is the same at every stage.
func simple(t types.Type) bool {
	switch t := t.(type) { // partial
	case *types.Var:
		return true
	case *types.Named:
		return len(t.Args) == 0 && len(t.Name.Params) == 0
	case *types.Tuple:
		return len(t.Items) == 0
	}
	return false
}

// convert is Ktype. In a program that has handlers, a handler(exn) follows each cont.
//
//	Ktype⟦τ₁ → τ₂⟧ = code(Ktype⟦τ₁⟧, cont(Ktype⟦τ₂⟧))
//	Ktype⟦∀α. τ⟧   = ∀α. code(cont(Ktype⟦τ⟧))
//	Ktype⟦⟨τ̄⟩⟧     = ⟨Ktype⟦τ̄⟧⟩
//	Ktype⟦τ⟧       = τ, for α and int
func (tr *Translation) convert(t types.Type) types.Type {
	if simple(t) {
		return t
	}
	if done, ok := tr.converted[t]; ok {
		return done
	}
	var result types.Type
	switch t := t.(type) { // partial
	case *types.Arrow:
		result = tr.function(nil, t.To, tr.convert(t.From))
	case *types.Forall:
		result = tr.function(t.Vars, t.Body)
	default:
		result = mapData(t, tr.convert)
	}
	tr.converted[t] = result
	return result
}

// Thunk is the type of a suspended expression of core type t, after CPS conversion.
func (tr *Translation) Thunk(t types.Type) *types.Code { return tr.function(nil, t) }

func (tr *Translation) function(vars []*types.Var, result types.Type, params ...types.Type) *types.Code {
	params = append(params, types.NewCode(types.Return, nil, tr.convert(result)))
	if tr.handler != nil {
		params = append(params, tr.handler)
	}
	return types.NewCode(types.Function, vars, params...)
}

// Close is Ctype: it translates the type of a value after CPS conversion.
//
//	Ctype⟦∀ᾱ. code(τ̄)⟧ = ∃β. ⟨∀ᾱ. code(β, Ctype⟦τ̄⟧), β⟩
//	Ctype⟦⟨τ̄⟩⟧         = ⟨Ctype⟦τ̄⟧⟩
//	Ctype⟦τ⟧           = τ, for α and int
func (tr *Translation) Close(t types.Type) types.Type {
	if simple(t) {
		return t
	}
	if done, ok := tr.packaged[t]; ok {
		return done
	}
	var result types.Type
	if code, ok := t.(*types.Code); ok {
		params := append([]types.Type{tr.hidden}, tr.CloseAll(code.Params)...)
		result = types.NewExists(tr.hidden, types.NewTuple(types.NewCode(code.Role, code.Vars, params...), tr.hidden))
	} else {
		result = mapData(t, tr.Close)
	}
	tr.packaged[t] = result
	return result
}

// CloseAll is Close for each of a list of types.
func (tr *Translation) CloseAll(list []types.Type) []types.Type {
	closed, _ := mapTypes(list, tr.Close)
	return closed
}

// Fields gives the types of what a constructor holds, at this stage's type arguments.
func (tr *Translation) Fields(c *types.Constructor, args []types.Type) []types.Type {
	fields, _ := mapTypes(c.Fields(), tr.FromCore)
	return Instantiate(c.Of.Params, args, fields)
}

// mapData translates the parts of a tuple or datatype. It gives t itself if
// none changes, so that most types stay shared between the stages.
func mapData(t types.Type, translate func(types.Type) types.Type) types.Type {
	switch t := t.(type) { // partial
	case *types.Named:
		if args, changed := mapTypes(t.Args, translate); changed {
			return types.NewNamed(t.Name, args...)
		}
	case *types.Tuple:
		if items, changed := mapTypes(t.Items, translate); changed {
			return types.NewRecord(t.Labels, items)
		}
	}
	return t
}

func mapTypes(list []types.Type, translate func(types.Type) types.Type) (mapped []types.Type, changed bool) {
	if len(list) == 0 {
		return nil, false
	}
	mapped = make([]types.Type, len(list))
	for i, t := range list {
		mapped[i] = translate(t)
		changed = changed || mapped[i] != t
	}
	return mapped, changed
}

// Instantiate puts args for the first few of vars in each of a list of types.
// The caller must not change the result.
func Instantiate(vars []*types.Var, args, list []types.Type) []types.Type {
	var s types.Substitution
	for i, arg := range args {
		if arg != vars[i] {
			if s == nil {
				s = types.Substitution{}
			}
			s[vars[i]] = arg
		}
	}
	if s == nil {
		return list
	}
	return s.ApplyAll(list)
}

// TypeArgs gives type variables as the arguments that leave code as it is.
func TypeArgs(vars []*types.Var) []types.Type {
	var args []types.Type
	for _, v := range vars {
		args = append(args, v)
	}
	return args
}

// TypeOf is the type of a well-typed atom.
func TypeOf(a Atom) types.Type {
	switch a := a.(type) {
	case *Var:
		return a.Type
	case Const:
		return a.Value.Type()
	case *Nullary:
		return types.NewNamed(a.Constructor.Of, a.TypeArgs...)
	case *Instance:
		code := a.Code.Type.(*types.Code)
		// The code's own variables are renamed, lest they capture the arguments'.
		rest := types.NewCode(code.Role, code.Vars[len(a.TypeArgs):], code.Params...)
		return Instantiate(code.Vars, a.TypeArgs, []types.Type{rest})[0]
	case Unit:
	}
	return types.Unit
}

// RoleOf gives the role of code, or of a package of code. Any other type is
// that of a first-class value, as a Function is.
func RoleOf(t types.Type) types.Role {
	if code := CodeOf(t); code != nil {
		return code.Role
	}
	return types.Function
}

// CodeOf is the code type that t is or packages, or nil.
func CodeOf(t types.Type) *types.Code {
	if exists, ok := t.(*types.Exists); ok {
		if pair, ok := exists.Body.(*types.Tuple); ok && len(pair.Items) == 2 && pair.Items[1] == exists.Var {
			t = pair.Items[0]
		}
	}
	code, _ := t.(*types.Code)
	return code
}

// Open is the type of the code in a package whose environment has type env.
func Open(packaged *types.Exists, env types.Type) types.Type {
	code := CodeOf(packaged)
	hides := func(t types.Type) bool { return slices.Contains(t.Free(), packaged.Var) }
	if len(code.Vars) > 0 || len(code.Params) == 0 || code.Params[0] != packaged.Var || slices.ContainsFunc(code.Params[1:], hides) {
		return types.Substitution{packaged.Var: env}.Apply(code)
	}
	// Nearly every package has this form, for which no substitution is needed.
	params := slices.Clone(code.Params)
	params[0] = env
	return types.NewCode(code.Role, nil, params...)
}
