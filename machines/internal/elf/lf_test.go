package elf_test

import (
	"fmt"
	"regexp"
	"slices"
	"unicode"
)

// This is a type checker for as much of Twelf as the files use. It knows
// nothing of Mini-ML, and shares no code with the writer.

// syntax is a parsed term: a name, an application, or a binder.
type syntax struct {
	kind        rune // 'n', '@', '[' or '{'
	name        string
	left, right *syntax // a function and its argument, or a binder's type and body
}

// object is a term in normal form, whose binders are Go functions.
type object struct {
	head   *head
	spine  []*object
	pi     *object // the domain, if it is a function type
	binder func(*object) *object
}

// head is a constant, a parameter or an implicit argument.
type head struct {
	name     string
	implicit bool
	solution *object
}

type meaning struct{ value, typ *object }

// scope is the parameters in scope, over the implicit arguments of one use of a constant.
type scope struct {
	name string
	meaning
	outer    *scope
	implicit map[string]*object
}

func (s *scope) with(name string, value, typ *object) *scope {
	return &scope{name, meaning{value, typ}, s, s.implicit}
}

type constant struct {
	typ   *syntax
	value *object
}

type checker struct {
	tokens    []string
	constants map[string]constant
}

var (
	ignored = regexp.MustCompile(`(?m)%[% ].*$|%name [^.]*\.|%abbrev`)
	token   = regexp.MustCompile(`[:.()\[\]{}]|[^\s:.()\[\]{}]+`)
	legal   = regexp.MustCompile(`^[!#$&-~]+$`)
)

// checkLF checks a file, and gives the number of its definitions.
func checkLF(text string) (definitions int, err error) {
	defer func() {
		if problem := recover(); problem != nil {
			err = fmt.Errorf("%v", problem)
		}
	}()
	c := &checker{token.FindAllString(ignored.ReplaceAllString(text, ""), -1), map[string]constant{}}
	kind := parameter("type")
	c.constants["type"] = constant{&syntax{kind: 'n', name: "type"}, kind}
	for len(c.tokens) > 0 {
		name := c.next()
		if _, declared := c.constants[name]; declared || !legal.MatchString(name) || isImplicit(name) {
			panic("cannot declare " + name)
		}
		c.expect(":")
		declared := constant{c.term(), parameter(name)}
		if c.tokens[0] == "=" {
			c.next()
			body, closed := c.term(), &scope{}
			c.check(declared.typ, kind, closed)
			c.check(body, c.eval(declared.typ, closed), closed)
			declared.value = c.eval(body, closed)
			definitions++
		}
		c.expect(".")
		c.constants[name] = declared
	}
	return definitions, nil
}

func isImplicit(name string) bool { return unicode.IsUpper(rune(name[0])) || name[0] == '_' }

func parameter(name string) *object { return &object{head: &head{name: name}} }

func (c *checker) next() (first string) {
	first, c.tokens = c.tokens[0], c.tokens[1:]
	return first
}

func (c *checker) expect(want string) {
	if got := c.next(); got != want {
		panic("expected " + want + ", found " + got)
	}
}

func (c *checker) term() *syntax {
	t := c.application()
	if c.tokens[0] == "->" {
		c.next()
		return &syntax{kind: '{', left: t, right: c.term()}
	}
	for c.tokens[0] == "<-" {
		c.next()
		t = &syntax{kind: '{', left: c.application(), right: t}
	}
	return t
}

func (c *checker) application() *syntax {
	t := c.atom()
	for !slices.Contains([]string{".", ")", "]", "}", "=", "->", "<-"}, c.tokens[0]) {
		t = &syntax{kind: '@', left: t, right: c.atom()}
	}
	return t
}

func (c *checker) atom() *syntax {
	switch first := c.next(); first {
	case "(":
		defer c.expect(")")
		return c.term()
	case "[", "{":
		t := &syntax{kind: rune(first[0]), name: c.next()}
		if !legal.MatchString(t.name) {
			panic("cannot bind " + t.name)
		}
		if c.tokens[0] == ":" {
			c.next()
			t.left = c.term()
		}
		c.expect(map[string]string{"[": "]", "{": "}"}[first])
		t.right = c.term()
		return t
	default:
		return &syntax{kind: 'n', name: first}
	}
}

func (c *checker) lookup(name string, in *scope) (*scope, constant) {
	for ; in != nil; in = in.outer {
		if in.name == name {
			return in, constant{}
		}
	}
	return nil, c.constants[name]
}

func (c *checker) eval(t *syntax, in *scope) *object {
	switch t.kind {
	case '@':
		return apply(c.eval(t.left, in), c.eval(t.right, in))
	case '[', '{':
		o := &object{binder: func(x *object) *object { return c.eval(t.right, in.with(t.name, x, nil)) }}
		if t.kind == '{' {
			o.pi = c.eval(t.left, in)
		}
		return o
	}
	switch bound, declared := c.lookup(t.name, in); {
	case bound != nil:
		return bound.value
	case declared.value != nil:
		return declared.value
	case !isImplicit(t.name) || in.implicit == nil:
		panic("undeclared: " + t.name)
	case in.implicit[t.name] == nil:
		in.implicit[t.name] = &object{head: &head{name: t.name, implicit: true}}
	}
	return in.implicit[t.name]
}

func apply(f, x *object) *object {
	f = force(f)
	if f.binder != nil {
		return f.binder(x)
	}
	return &object{head: f.head, spine: append(slices.Clip(f.spine), x)}
}

func force(o *object) *object {
	if o.head == nil || o.head.solution == nil {
		return o
	}
	forced := o.head.solution
	for _, x := range o.spine {
		forced = apply(forced, x)
	}
	return force(forced)
}

func unify(a, b *object) {
	a, b = force(a), force(b)
	unsolved := func(o *object) bool { return o.head != nil && o.head.implicit && len(o.spine) == 0 }
	switch {
	case a == b:
	case unsolved(a):
		a.head.solution = b
	case unsolved(b):
		b.head.solution = a
	case a.binder != nil && b.binder != nil && (a.pi == nil) == (b.pi == nil):
		if a.pi != nil {
			unify(a.pi, b.pi)
		}
		x := parameter("x")
		unify(a.binder(x), b.binder(x))
	case a.head == nil || a.head != b.head || len(a.spine) != len(b.spine):
		panic(fmt.Sprintf("%v is not %v", a.head, b.head))
	default:
		for i := range a.spine {
			unify(a.spine[i], b.spine[i])
		}
	}
}

// check takes the result type first and then the arguments from the last, so
// that an implicit function is known by the time that it is applied.
func (c *checker) check(t *syntax, want *object, in *scope) {
	want = force(want)
	if t.kind == '[' {
		if want.pi == nil {
			panic("an unexpected function of " + t.name)
		}
		if t.left != nil {
			unify(c.eval(t.left, in), want.pi)
		}
		x := parameter(t.name)
		c.check(t.right, want.binder(x), in.with(t.name, x, want.pi))
		return
	}
	var args []*syntax // last first
	for ; t.kind == '@'; t = t.left {
		args = append(args, t.right)
	}
	var typ *object
	switch bound, declared := c.lookup(t.name, in); {
	case bound != nil:
		typ = bound.typ
	case declared.typ != nil:
		typ = c.eval(declared.typ, &scope{implicit: map[string]*object{}})
	default:
		panic("undeclared: " + t.name)
	}
	domains := make([]*object, len(args))
	for i, arg := range slices.Backward(args) {
		typ = force(typ)
		if typ.pi == nil {
			panic("too many arguments for " + t.name)
		}
		domains[i], typ = typ.pi, typ.binder(c.eval(arg, in))
	}
	unify(typ, want)
	for i, arg := range args {
		c.check(arg, domains[i], in)
	}
}
