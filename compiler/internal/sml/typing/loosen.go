package typing

// Loosening puts an Unknown for each type variable of the functions around a
// place. In any one call those variables are particular types, and so the
// debugger can let an expression say which.
type Loosening map[*Type]*Type

// Loosen copies a scheme with Unknowns for the Variables that it does not bind.
func (u *Universe) Loosen(l Loosening, s Scheme) Scheme {
	var free []*Type
	u.walk(beforeAll, func(t *Type) bool {
		if t.Kind == Variable && (s.Quantifier == nil || t.quantifier != s.Quantifier) {
			free = append(free, t)
		}
		return true
	}, s.Body)
	if free == nil {
		return s
	}
	u.visit++
	for _, v := range free {
		if l[v] == nil {
			l[v] = u.Fresh()
			l[v].Equality = v.Equality
		}
		v.visit, v.copy = u.visit, l[v]
	}
	return Scheme{s.Quantifier, (&copier{Universe: u, number: u.visit, since: beforeAll}).copy(s.Body)}
}

// Narrowed reports whether any of the Unknowns has become a particular type.
func (l Loosening) Narrowed() bool {
	for _, t := range l {
		if !t.Resolve().generalizable() {
			return true
		}
	}
	return false
}
