package typing

import "slices"

// Function is a type function: what a type constructor stands for.
type Function struct {
	Params *Quantifier
	Body   *Type
}

// Vars lists the parameters.
func (f *Function) Vars() []*Type {
	if f.Params == nil {
		return nil
	}
	return f.Params.vars
}

// Arity is the number of parameters.
func (f *Function) Arity() int { return len(f.Vars()) }

// FunctionOf is the function that applies a name.
func (u *Universe) FunctionOf(name *Name) *Function {
	vars := make([]*Type, name.Arity)
	for i := range vars {
		vars[i] = u.Explicit("")
	}
	return &Function{Quantify(vars...), u.Apply(name, vars...)}
}

// Name gives the name that the function just applies, or nil if it does more.
func (f *Function) Name() *Name {
	body := f.Body.Resolve()
	if body.Kind != Applied || !slices.EqualFunc(body.Args, f.Vars(), func(arg, v *Type) bool { return arg.Resolve() == v }) {
		return nil
	}
	return body.Name
}

// Call applies a function to as many arguments as it takes.
func (u *Universe) Call(f *Function, args []*Type) *Type {
	if f.Params == nil {
		return f.Body
	}
	return u.substitution(f.Params, args).copy(f.Body)
}

// Abbreviate makes a function whose results print as text applied to their
// arguments. One that ignores a parameter prints as its body does, because an
// argument that is only shown would be hidden from the check for circularity.
func (u *Universe) Abbreviate(text string, f *Function) *Function {
	used := 0
	u.walk(0, func(t *Type) bool {
		if f.Params != nil && t.quantifier == f.Params {
			used++
		}
		return true
	}, f.Body)
	if used < f.Arity() {
		return f
	}
	return &Function{f.Params, &Type{Kind: linked, link: f.Body, Text: text, Args: f.Vars()}}
}

// SameFunction reports whether two functions of one arity are equal.
func (u *Universe) SameFunction(f, g *Function) bool {
	return u.Unify(f.Body, u.Call(g, f.Vars())) == nil
}

// Realization says what the type names of a signature stand for.
type Realization map[*Name]*Function

// Realize replaces the names in t that are in r or have a Definition.
func (u *Universe) Realize(r Realization, t *Type) *Type {
	u.visit++
	return (&copier{Universe: u, number: u.visit, since: beforeAll, realizing: true, names: r}).copy(t)
}

// RealizeFunction realises the body of a function.
func (u *Universe) RealizeFunction(r Realization, f *Function) *Function {
	return &Function{f.Params, u.Realize(r, f.Body)}
}

// Reveal turns every application of a functor's Parameter into its representation.
func (u *Universe) Reveal(name *Name) {
	for _, t := range name.uses {
		t.linkTo(u.Call(name.Representation, t.Args).Resolve())
	}
	name.uses = nil
}

// copier copies a type, replacing variables or names. It shares the parts
// that do not change, and copies a shared part once.
type copier struct {
	*Universe
	number    int
	since     Time // nothing as old as this changes
	realizing bool
	names     Realization
}

// substitution is the copier that puts args for the variables of q, where they are not nil.
func (u *Universe) substitution(q *Quantifier, args []*Type) *copier {
	u.visit++
	for i, v := range q.vars {
		if args[i] != nil {
			v.visit, v.copy = u.visit, args[i]
		}
	}
	return &copier{Universe: u, number: u.visit, since: q.since}
}

func (c *copier) copy(t *Type) *Type {
	t = t.solution()
	if t.visit == c.number {
		return t.copy
	}
	if t.Kind == Unknown || t.Kind == Variable || t.Resolve().time <= c.since {
		return t
	}
	result := c.rebuild(t)
	t.visit, t.copy = c.number, result
	return result
}

func (c *copier) rebuild(t *Type) *Type {
	args := c.all(t.Args)
	if t.Kind == linked {
		body := c.copy(t.link)
		if body == t.link.solution() {
			return t
		}
		c.Spend(1)
		return &Type{Kind: linked, link: body, Text: t.Text, Args: args}
	}
	if t.Kind == Applied && c.realizing {
		if f := c.names[t.Name]; f != nil {
			return c.Call(f, args)
		}
		if f := t.Name.Definition; f != nil {
			return c.Call(&Function{f.Params, c.copy(f.Body)}, args)
		}
	}
	if slices.EqualFunc(args, t.Args, func(made, old *Type) bool { return made == old.solution() }) {
		return t
	}
	return c.compound(Type{Kind: t.Kind, Name: t.Name, Labels: t.Labels, Args: args})
}

func (c *copier) all(list []*Type) []*Type {
	copies := make([]*Type, len(list))
	for i, t := range list {
		copies[i] = c.copy(t)
	}
	return copies
}
