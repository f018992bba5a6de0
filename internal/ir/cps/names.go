package cps

import (
	"cmp"
	"strconv"
	"strings"
)

// Name makes the names of a program's variables distinct wherever their scopes
// overlap, by adding numbers. A variable that the compiler made up never gets
// a name that the user's program has, in scope or not. From closure
// conversion on, functions and globals are in scope everywhere.
func Name(p *Program) {
	n := &namer{program: p, names: map[string]*name{}}
	var everywhere []*Var
	Walk(p.Main, func(t Term) bool {
		Binders(t, func(v *Var) {
			if v.Source != nil {
				n.lookUp(v.Source.Name).users = true
			}
			if n.everywhere(v) {
				everywhere = append(everywhere, v)
			}
		})
		return true
	})
	for _, v := range everywhere {
		n.choose(v)
	}
	n.scope(p.Main)
	for i := 0; i < len(n.closed); i++ {
		f := n.closed[i]
		n.scope(f.Body, append([]*Var{f.Env}, f.Params...)...)
	}
}

type namer struct {
	program *Program
	names   map[string]*name
	chosen  []choice // what to undo as scopes end
	closed  []*Func  // functions that see none of the variables around them
}

type name struct {
	text     string
	users    bool    // the user's program has it
	taken    bool    // it is in scope
	variants []*name // it with 1, 2, … after it, but for those that are the user's
	number   int     // that of the last variant
	used     int     // how many of those are known not to be free
}

// choice records that a name was taken, perhaps as a variant of a stem.
type choice struct {
	name, stem *name
	used       int // the stem's, before
}

func (n *namer) everywhere(v *Var) bool {
	return n.program.Stage != Converted && (v.Global || v.Func != nil)
}

// Stem is a variable's name without the number that Name may have added.
func (v *Var) Stem() string {
	if v.Source != nil {
		return v.Source.Name
	}
	return cmp.Or(v.stem, v.Name)
}

func (n *namer) lookUp(text string) *name {
	found := n.names[text]
	if found == nil {
		found = &name{text: text}
		n.names[text] = found
	}
	return found
}

func (n *namer) choose(v *Var) {
	// Closure conversion keeps the names that it can, so that its listing reads beside the last.
	if n.program.Stage == Converted {
		v.Name = v.Stem()
	}
	c := choice{name: n.lookUp(v.Name)}
	if c.name.taken || c.name.users && (v.Source == nil || v.Source.Name != v.Name) {
		c.stem = n.lookUp(v.Stem())
		c.used, v.stem = c.stem.used, c.stem.text
		for ok := false; !ok; ok = !c.name.taken {
			c.name = n.nextVariant(c.stem)
		}
	}
	v.Name, c.name.taken = c.name.text, true
	n.chosen = append(n.chosen, c)
}

func (n *namer) nextVariant(stem *name) *name {
	for stem.used++; stem.used > len(stem.variants); {
		prefix := stem.text
		if prefix == "" || strings.TrimRight(prefix, "0123456789") != prefix {
			prefix += "_"
		}
		stem.number++
		if variant := n.lookUp(prefix + strconv.Itoa(stem.number)); !variant.users {
			stem.variants = append(stem.variants, variant)
		}
	}
	return stem.variants[stem.used-1]
}

func (n *namer) bind(vars ...*Var) {
	for _, v := range vars {
		if v != nil && !n.everywhere(v) {
			n.choose(v)
		}
	}
}

// scope names some variables and the term that they are bound in.
func (n *namer) scope(body Term, vars ...*Var) {
	outer := len(n.chosen)
	n.bind(vars...)
	n.term(body)
	for i := len(n.chosen) - 1; i >= outer; i-- {
		c := n.chosen[i]
		c.name.taken = false
		if c.stem != nil {
			c.stem.used = c.used
		}
	}
	n.chosen = n.chosen[:outer]
}

func (n *namer) term(t Term) {
	for {
		switch t := t.(type) {
		case *Let:
			n.bind(t.Var)
		case *Unpack:
			n.bind(t.Code, t.Env)
		case *Fix:
			n.fix(t)
		case *Switch:
			for _, arm := range t.Arms {
				n.scope(arm.Body, arm.Binds...)
			}
			if t.Default != nil {
				n.scope(t.Default)
			}
		case *Chosen, *Call, *Raise, *Halt, *Uncaught:
		}
		rest := Rest(t)
		if rest == nil {
			return
		}
		t = *rest
	}
}

func (n *namer) fix(t *Fix) {
	for _, f := range t.Funcs {
		n.bind(f.Name)
	}
	for _, f := range t.Funcs {
		if n.program.Stage == Converted {
			n.scope(f.Body, f.Params...)
		} else {
			n.closed = append(n.closed, f)
		}
	}
}
