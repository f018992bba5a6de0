package signature

import "lockstep/internal/lf/unify"

// Subordination says which families' objects can occur in which (Virga, 1999).
// The zero value relates each family only to itself.
type Subordination struct {
	direct  map[*unify.Const]map[*unify.Const]bool // for a family, those whose objects can be arguments in it
	closure map[*unify.Const]map[*unify.Const]bool // the same at any depth, for the families asked about
}

// AddConstant takes account of a constant's type or kind.
func (s *Subordination) AddConstant(c *unify.Const) {
	family := unify.Family(c.Class)
	if family == nil {
		family = c
	}
	s.add(c.Class, family)
	if family == c && c.Definition != nil {
		body := c.Definition
		for lam, ok := body.(*unify.Lam); ok; lam, ok = body.(*unify.Lam) {
			body = lam.Body
		}
		s.AddType(body)
	}
}

// AddType takes account of the type of a variable.
func (s *Subordination) AddType(a unify.Term) { s.add(a, unify.Family(a)) }

func (s *Subordination) add(class unify.Term, family *unify.Const) {
	for pi, ok := unify.Expose(class).(*unify.Pi); ok; pi, ok = unify.Expose(pi.Body).(*unify.Pi) {
		argument := unify.Family(pi.Type)
		s.add(pi.Type, argument)
		s.Add(argument, family)
	}
}

// Add lets the objects of one family occur in those of another.
func (s *Subordination) Add(argument, family *unify.Const) {
	if s.direct == nil {
		s.direct = map[*unify.Const]map[*unify.Const]bool{}
	}
	if s.direct[family] == nil {
		s.direct[family] = map[*unify.Const]bool{}
	}
	if !s.direct[family][argument] {
		s.direct[family][argument], s.closure = true, nil
	}
}

// Below is the set of families whose objects can occur in an object of some family, or in its indices.
func (s *Subordination) Below(family *unify.Const) map[*unify.Const]bool {
	below := s.closure[family]
	if below != nil {
		return below
	}
	below = map[*unify.Const]bool{family: true}
	for pending := []*unify.Const{family}; len(pending) > 0; pending = pending[1:] {
		for argument := range s.direct[pending[0]] {
			if !below[argument] {
				below[argument] = true
				pending = append(pending, argument)
			}
		}
	}
	if s.closure == nil {
		s.closure = map[*unify.Const]map[*unify.Const]bool{}
	}
	s.closure[family] = below
	return below
}
