package syntax

import "fmt"

// This file has SML/NJ's lazy declarations. They are derived forms, over the
// library's structure Susp'.

// noteLazy follows Control.lazysml := true, which makes lazy a keyword. The name has just been read.
func (p *Parser) noteLazy(name *Name) {
	if name.Text == "lazysml" && len(name.Path) > 0 && p.token.text == ":=" {
		p.fixities.lazy = p.peek().text == "true"
	}
}

func (p *Parser) acceptLazy() bool {
	found := p.fixities.lazy && p.token.kind == identifier && p.token.text == "lazy"
	if found {
		p.advance()
	}
	return found
}

// Susp names a component of Susp'.
func Susp(at At, text string) *Name { return &Name{At: at, Path: []string{"Susp'"}, Text: text} }

// Lambda is fn pattern => body.
func Lambda(at At, pattern Pattern, body Expr) *Fn {
	return &Fn{at, []Rule{{At: at, Patterns: []Pattern{pattern}, Body: body}}}
}

func forced(x Expr) Expr {
	at := At{x.Where()}
	return &Apply{At: at, Fn: Susp(at, "force"), Arg: x}
}

// deferred is a suspension that, when forced, evaluates and forces another.
func deferred(x Expr) Expr {
	at := At{x.Where()}
	return &Apply{At: at, Fn: Susp(at, "delay"), Arg: Lambda(at, &TuplePattern{At: at}, forced(x))}
}

// recursiveSuspension is what val rec lazy binds.
func recursiveSuspension(pattern Pattern, x Expr) Expr {
	at := At{x.Where()}
	return &Apply{At: at, Fn: Susp(at, "fix"), Arg: Lambda(at, pattern, forced(x))}
}

// lazyClause gives the one clause of a fun lazy, which puts off even the matching of its arguments.
func lazyClause(clauses []Rule) Rule {
	at := At{clauses[0].Span.To(clauses[len(clauses)-1].Span)}
	whole, args := Rule{At: at}, &Tuple{At: at}
	for i, pattern := range clauses[0].Patterns {
		arg := &Name{At: At{pattern.Where()}, Text: fmt.Sprintf("arg#%d", i+1)} // which no program can spell
		whole.Patterns, args.Items = append(whole.Patterns, arg), append(args.Items, arg)
	}
	match := &Case{At: at, Subject: args}
	if len(args.Items) == 1 {
		match.Subject = args.Items[0]
	}
	for _, clause := range clauses {
		rule := Rule{At: clause.At, Patterns: clause.Patterns, Body: clause.Body}
		if last := len(clause.Patterns) - 1; last > 0 {
			span := clause.Patterns[0].Where().To(clause.Patterns[last].Where())
			rule.Patterns = []Pattern{&TuplePattern{At{span}, clause.Patterns}}
		}
		if clause.Result != nil {
			rule.Body = &Typed{At{clause.Body.Where()}, clause.Body, clause.Result}
		}
		match.Rules = append(match.Rules, rule)
	}
	whole.Body = deferred(match)
	return whole
}

// Strict gives the name of a lazy datatype or constructor without its suspension, as SML/NJ spells it.
func Strict(name *Name) *Name { return &Name{At: name.At, Path: name.Path, Text: name.Text + "!"} }

// addLazy adds datatype lazy t = C of …, as datatype t! = C! of … withtype t = t! susp.
func (d *Datatypes) addLazy(head TypeBinding, constructors []Constructor) {
	strict := &NamedType{At: head.Name.At, Name: Strict(head.Name)}
	for _, param := range head.Params {
		strict.Args = append(strict.Args, param)
	}
	head.Type = &NamedType{strict.At, []Type{strict}, Susp(strict.At, "susp")}
	binding := DatatypeBinding{Params: head.Params, Name: strict.Name}
	for _, c := range constructors {
		d.Lazy = append(d.Lazy, c)
		c.Name = Strict(c.Name)
		binding.Constructors = append(binding.Constructors, c)
	}
	d.Bindings, d.With = append(d.Bindings, binding), append(d.With, head)
}
