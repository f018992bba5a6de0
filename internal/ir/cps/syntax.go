// Package cps is the syntax of the three languages at the back of the
// pipeline, λK, λC and λH in Guillemette and Monnier's "A Type-Preserving
// Compiler in Haskell". Nothing returns: a term binds values one at a time,
// and ends by calling a function or a continuation.
//
// A source function takes its arguments, then its Return continuation k, and
// then, if the program handles exceptions at all, its Handler continuation h.
//
// After CPS conversion (Converted), functions nest and have free variables.
//
// After closure conversion (Closed), every function is closed but for globals
// and the names of other functions. A function value is a package
//
//	∃β. code(β, params…) * β
//
// of code and the environment that it takes as its first parameter. Code
// abstracts over the type variables that were free in it, and an Instance
// supplies them. A Join gets its free variables as extra leading parameters.
//
// After hoisting (Hoisted), all functions are in Program.Blocks and no Fix is left.
//
// # Frames
//
// From closure conversion on, continuations follow a discipline that lets the
// backend keep them on a stack. Call the k and h that a source function
// received its own; the main term's own k halts, and its own h is Uncaught.
//
//   - A Return or Handler package is made only directly before the Call that
//     passes it, from a Frame environment, and has no other use. If the call
//     passes a new Handler it passes a new Return too, over the same Frame.
//   - Every other variable of a continuation type holds the own k or h of the
//     source function that the block belongs to.
//
// So the backend erases those variables: k is the frame on top of the stack,
// and h is the nearest frame with handler code.
package cps

import (
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// MaxNesting bounds how deep functions and continuations nest, since every
// pass recurses on that. Each call but a tail call nests all that follows it.
const MaxNesting = 300_000

// TooDeep is the error for passing MaxNesting.
func TooDeep(at source.Span) *source.Diagnostic {
	return source.Errorf(source.Limit, at, "nesting limit reached: more than %d calls follow one another", MaxNesting)
}

// Stage says which of the three languages a program is in.
type Stage uint8

// The stages.
const (
	Converted Stage = iota
	Closed
	Hoisted
)

// Program is a whole program.
type Program struct {
	Stage     Stage
	Source    *core.Program // before match compilation
	Handlers  bool          // functions take a handler continuation
	Optimized bool          // its events need not be the source's
	Blocks    []*Func       // when Hoisted
	Main      Term
	Vars      int // how many variables NewVar has made
}

// Continuations is how many continuations a function takes, after its arguments.
func (p *Program) Continuations() int {
	if p.Handlers {
		return 2
	}
	return 1
}

// NewVar makes a variable of this program.
func (p *Program) NewVar(name string, t types.Type) *Var {
	p.Vars++
	return &Var{Name: name, Type: t, ID: p.Vars - 1}
}

// CopyVar makes a variable that is like v but for its type.
func (p *Program) CopyVar(v *Var, t types.Type) *Var {
	like := p.NewVar(v.Name, t)
	like.Source, like.Global, like.stem = v.Source, v.Global, v.stem
	return like
}

// Next starts the program that a pass makes from p. It has no code yet.
func (p *Program) Next(stage Stage) *Program {
	return &Program{Stage: stage, Source: p.Source, Handlers: p.Handlers, Optimized: p.Optimized}
}

// Atom is an operand, which takes no work: a *Var, Const, Unit, *Nullary or *Instance.
//
//sumtype:decl
type Atom interface{ isAtom() }

// Var is a variable. Its identity is its address, and it has one binder.
type Var struct {
	Name string // no other variable in scope with it has this name
	Type types.Type
	// Source is the user's variable whose value this holds, if there is one.
	Source *core.Var
	// Global is set on a variable that is bound at most once in a run, by a
	// Let, or when Converted also by a Fix. Closures do not capture it, and
	// any block may use it.
	Global bool
	// Func is the function that this variable names, if a Fix or Blocks binds it.
	Func *Func
	// ID is below Program.Vars and unique in the program, so it can index a table.
	ID int

	stem string // its name before Name added a number, if that did
}

type (
	// Const is a constant.
	Const struct{ Value prim.Literal }

	// Unit is the empty tuple, and the environment of a closed function.
	Unit struct{}

	// Nullary is a constructor that takes no argument.
	Nullary struct {
		Constructor *types.Constructor
		TypeArgs    []types.Type
	}

	// Instance is closed code applied to the first few of its type parameters.
	Instance struct {
		Code     *Var
		TypeArgs []types.Type
	}
)

// Func is a function or a continuation. Its role is in the type of its Name.
type Func struct {
	Name     *Var
	TypeVars []*types.Var
	// Env is the first parameter of code that may be packed or takes an
	// environment; nil otherwise. It is not repeated in Params.
	Env    *Var
	Params []*Var
	Body   Term
	Span   source.Span
	// Source is the user's function, or explicit type abstraction, that this
	// stands for as a value: a *core.Lam or a *core.TypeLam. Otherwise it is nil.
	Source core.Expr
	// Announces is set if entering it is a call event, whose argument is Params[0].
	Announces bool
	// Within is the user's function whose code this is part of; nil at top level.
	Within *core.Lam
	// Opaque is set on a function that exists to keep closures small, and so
	// must not be inlined.
	Opaque bool
}

// Role says what the function is for.
func (f *Func) Role() types.Role { return f.Name.Type.(*types.Code).Role }

// Retype gives the function's name the type that its parameters call for.
func (f *Func) Retype(role types.Role) {
	params := make([]types.Type, 0, len(f.Params)+1)
	if f.Env != nil {
		params = append(params, f.Env.Type)
	}
	for _, param := range f.Params {
		params = append(params, param.Type)
	}
	f.Name.Type, f.Name.Func = types.NewCode(role, f.TypeVars, params...), f
}

// Term is a computation. Its span is that of the source expression whose work
// its first instruction does.
//
//sumtype:decl
type Term interface {
	Where() source.Span
	isTerm()
}

type (
	// Let binds the result of an operation.
	Let struct {
		core.At
		Var   *Var
		Value Operation
		Body  Term
	}

	// Fix binds functions that may call each other.
	Fix struct {
		core.At
		Funcs []*Func
		Body  Term
	}

	// Unpack opens a closure into a hidden type, code, and an environment of that type.
	Unpack struct {
		core.At
		Hidden    *types.Var
		Code, Env *Var
		Package   Atom
		Body      Term
	}

	// Switch makes one test of a value.
	Switch struct {
		core.At
		Subject Atom
		Arms    []Arm
		Default Term // nil if the arms cover every value
	}

	// Chosen emits the branch event of the case at its span. Directly under a
	// Switch it is part of that step. Optimised code has none.
	Chosen struct {
		core.At
		Arm  int
		Body Term
	}

	// Call jumps to a function or a continuation. If the callee has an Env,
	// that is Args[0].
	Call struct {
		core.At
		Fn       Atom
		TypeArgs []types.Type
		Args     []Atom
		From     source.Span // see Blame
	}

	// Raise notes its span as the place of the raise, emits an effect event and
	// goes to a handler. If Again is set it only goes to the handler.
	Raise struct {
		core.At
		Exception Atom
		To        Target
		Again     bool
		From      source.Span // see Blame
	}

	// Halt ends the program with its result.
	Halt struct {
		core.At
		Result Atom
	}

	// Uncaught ends the program with an exception.
	Uncaught struct {
		core.At
		Exception Atom
	}
)

// Target is where an exception goes. Handler is a continuation, a package of
// one, or a Join that takes Saved and then the exception. If it is nil, the
// exception is uncaught.
type Target struct {
	Handler Atom
	Saved   []Atom
}

// Arm is one outcome of a Switch. One of its first four fields is set.
type Arm struct {
	Constant    prim.Literal
	Succ        bool               // any nat but z; binds the predecessor
	Constructor *types.Constructor // binds each of its Fields
	Tag         Atom               // an exception; binds its argument, if it takes one
	Binds       []*Var
	Body        Term
}

// Operation is what a Let computes. The Let's variable gives its type.
//
//sumtype:decl
type Operation interface{ isOperation() }

type (
	// Move gives an atom another name.
	Move struct{ From Atom }

	// Tuple builds a tuple or a record.
	Tuple struct{ Items []Atom }

	// Environment builds the tuple of variables that closures capture.
	Environment struct {
		Items []Atom
		Frame bool // it is for continuations, and so can live on the stack
	}

	// Project selects an item of a Tuple.
	Project struct {
		From  Atom
		Index int
	}

	// Captured selects an item of an Environment.
	Captured struct {
		From  *Var
		Index int
	}

	// Succ adds one to a nat.
	Succ struct{ Arg Atom }

	// Construct applies a constructor to its Fields.
	Construct struct {
		Constructor *types.Constructor
		TypeArgs    []types.Type
		Fields      []Atom
	}

	// Prim applies a primitive. If that fails, it raises as Raise would.
	Prim struct {
		Op       prim.Op
		TypeArgs []types.Type
		Args     []Atom
		OnRaise  Target
		From     source.Span // see Blame
		Silent   bool        // as in the core
	}

	// Contents reads a reference for a pattern, and emits no event.
	Contents struct{ Ref Atom }

	// NewTag makes an exception tag unlike any other.
	NewTag struct {
		Name string
		Arg  types.Type // the core type of its argument, for printing; nil if it takes none
		// Source is the declaration, for the debugger.
		Source *core.NewTag
	}

	// Exception makes a value of type exn.
	Exception struct {
		Tag Atom
		Arg Atom // nil if it takes none
	}

	// Pack makes a closure, hiding the type of Env.
	Pack struct {
		Code Atom // the name of a function, or an Instance of one
		Env  Atom // an Environment, or Unit
	}
)

func (*Var) isAtom()      {}
func (Const) isAtom()     {}
func (Unit) isAtom()      {}
func (*Nullary) isAtom()  {}
func (*Instance) isAtom() {}

func (*Let) isTerm()      {}
func (*Fix) isTerm()      {}
func (*Unpack) isTerm()   {}
func (*Switch) isTerm()   {}
func (*Chosen) isTerm()   {}
func (*Call) isTerm()     {}
func (*Raise) isTerm()    {}
func (*Halt) isTerm()     {}
func (*Uncaught) isTerm() {}

func (*Move) isOperation()        {}
func (*Tuple) isOperation()       {}
func (*Environment) isOperation() {}
func (*Project) isOperation()     {}
func (*Captured) isOperation()    {}
func (*Succ) isOperation()        {}
func (*Construct) isOperation()   {}
func (*Prim) isOperation()        {}
func (*Contents) isOperation()    {}
func (*NewTag) isOperation()      {}
func (*Exception) isOperation()   {}
func (*Pack) isOperation()        {}
