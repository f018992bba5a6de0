package cps

import (
	"strconv"
	"strings"

	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
)

// Header writes the first line of a function: fun double(x, k) =.
func (p *Printer) Header(f *Func) pretty.Doc {
	keyword := [...]string{types.Function: "fun ", types.Return: "cont ", types.Handler: "handler ", types.Join: "join "}[f.Role()]
	params := f.Params
	if f.Env != nil {
		params = append([]*Var{f.Env}, params...)
	}
	return pretty.Concat(pretty.Text(keyword+f.Name.Name+p.typeArgs(TypeArgs(f.TypeVars))), p.binders(params), pretty.Text(" ="))
}

// Head writes the first instruction of a term. For a Fix that is its first Header.
func (p *Printer) Head(t Term) pretty.Doc {
	switch t := t.(type) {
	case *Let:
		keyword := "let "
		if t.Var.Global {
			keyword = "global "
		}
		return pretty.Concat(pretty.Text(keyword+p.binder(t.Var)+" = "), p.operation(t.Value))
	case *Fix:
		return p.Header(t.Funcs[0])
	case *Unpack:
		hidden := ""
		if p.Types {
			hidden = "[" + p.types.Var(t.Hidden) + "]"
		}
		return pretty.Concat(pretty.Text("unpack "+hidden), p.binders([]*Var{t.Code, t.Env}), pretty.Text(" = "+p.Atom(t.Package)))
	case *Switch:
		return pretty.Text("switch " + p.Atom(t.Subject))
	case *Chosen:
		return pretty.Text("(* arm " + strconv.Itoa(t.Arm+1) + " *)")
	case *Call:
		return p.applied(p.Atom(t.Fn)+p.typeArgs(t.TypeArgs), t.Args)
	case *Raise:
		keyword := "raise "
		if t.Again {
			keyword = "reraise "
		}
		return pretty.Concat(pretty.Text(keyword+p.Atom(t.Exception)), p.target(" to ", t.To))
	case *Halt:
		return pretty.Text("halt " + p.Atom(t.Result))
	case *Uncaught:
		return pretty.Text("uncaught " + p.Atom(t.Exception))
	}
	return nil
}

// Arm writes what an arm of a Switch tests and binds. The default is nil.
func (p *Printer) Arm(arm *Arm) pretty.Doc {
	var test pretty.Doc
	switch {
	case arm == nil:
		test = pretty.Text("_")
	case arm.Constant != nil:
		test = pretty.Text(p.Atom(Const{arm.Constant}))
	case arm.Succ:
		test = pretty.Text("s " + p.binder(arm.Binds[0]))
	case arm.Constructor == types.Cons && !p.Types:
		test = pretty.Text(arm.Binds[0].Name + " :: " + arm.Binds[1].Name)
	case arm.Constructor != nil:
		test = p.bound(arm.Constructor.Name, arm.Binds)
	default:
		test = p.bound(p.Atom(arm.Tag), arm.Binds)
	}
	return pretty.Concat(pretty.Text("| "), test, pretty.Text(" =>"))
}

// Atom writes an operand.
func (p *Printer) Atom(a Atom) string {
	switch a := a.(type) {
	case *Var:
		return a.Name
	case Const:
		if a.Value == prim.Nat(0) {
			return "z"
		}
		return a.Value.Show(p.types.Language)
	case *Nullary:
		return a.Constructor.Name + p.typeArgs(a.TypeArgs)
	case *Instance:
		return a.Code.Name + p.typeArgs(a.TypeArgs)
	case Unit:
	}
	if p.types.Language == source.MiniML {
		return "<>"
	}
	return "()"
}

func (p *Printer) operation(op Operation) pretty.Doc {
	switch op := op.(type) {
	case *Move:
		return pretty.Text(p.Atom(op.From))
	case *Tuple:
		if p.types.Language == source.MiniML {
			return p.atoms("<", op.Items, ">")
		}
		return p.atoms("(", op.Items, ")")
	case *Environment:
		if op.Frame {
			return p.atoms("frame {", op.Items, "}")
		}
		return p.atoms("{", op.Items, "}")
	case *Project:
		return pretty.Text(p.Atom(op.From) + "." + strconv.Itoa(op.Index))
	case *Captured:
		return pretty.Text(op.From.Name + "." + strconv.Itoa(op.Index))
	case *Succ:
		return pretty.Text("s " + p.Atom(op.Arg))
	case *Construct:
		if op.Constructor == types.Cons {
			return pretty.Text(p.Atom(op.Fields[0]) + " :: " + p.Atom(op.Fields[1]))
		}
		return p.applied(op.Constructor.Name+p.typeArgs(op.TypeArgs), op.Fields)
	case *Prim:
		return pretty.Concat(p.primitive(op), p.target(" else ", op.OnRaise))
	case *Contents:
		return pretty.Text("contents " + p.Atom(op.Ref))
	case *NewTag:
		return pretty.Text("exception " + op.Name)
	case *Exception:
		if op.Arg == nil {
			return p.applied("exn", []Atom{op.Tag})
		}
		return p.applied("exn", []Atom{op.Tag, op.Arg})
	case *Pack:
		return p.applied("pack ", []Atom{op.Code, op.Env})
	}
	return nil
}

func (p *Printer) primitive(op *Prim) pretty.Doc {
	info := op.Op.Info()
	if info.Infix() {
		return pretty.Text(p.Atom(op.Args[0]) + " " + info.Spelling + " " + p.Atom(op.Args[1]))
	}
	return p.applied(info.Spelling+p.typeArgs(op.TypeArgs), op.Args)
}

func (p *Printer) target(prefix string, to Target) pretty.Doc {
	switch {
	case to.Handler == nil:
		return nil
	case len(to.Saved) == 0:
		return pretty.Text(prefix + p.Atom(to.Handler))
	}
	return p.applied(prefix+p.Atom(to.Handler), to.Saved)
}

func (p *Printer) applied(head string, args []Atom) pretty.Doc { return p.atoms(head+"(", args, ")") }

func (p *Printer) atoms(opening string, atoms []Atom, closing string) pretty.Doc {
	items := make([]pretty.Doc, len(atoms))
	for i, a := range atoms {
		items[i] = pretty.Text(p.Atom(a))
	}
	return pretty.List(opening, items, closing)
}

func (p *Printer) bound(head string, vars []*Var) pretty.Doc {
	if len(vars) == 0 {
		return pretty.Text(head)
	}
	return pretty.Concat(pretty.Text(head), p.binders(vars))
}

func (p *Printer) binders(vars []*Var) pretty.Doc {
	items := make([]pretty.Doc, len(vars))
	for i, v := range vars {
		items[i] = pretty.Text(p.binder(v))
	}
	return pretty.List("(", items, ")")
}

func (p *Printer) binder(v *Var) string {
	if !p.Types {
		return v.Name
	}
	return v.Name + " : " + p.types.Show(v.Type)
}

func (p *Printer) typeArgs(args []types.Type) string {
	if !p.Types || len(args) == 0 {
		return ""
	}
	shown := make([]string, len(args))
	for i, arg := range args {
		shown[i] = p.types.Show(arg)
	}
	return "[" + strings.Join(shown, ", ") + "]"
}
