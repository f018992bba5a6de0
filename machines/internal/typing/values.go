package typing

import (
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
	"lockstep/internal/value"
	"lockstep/machines/internal/heap"
)

// Value is the type of a value. Each part of the state is looked into once,
// however many hold it, and each holder gets its own instance of the type.
func (c *Checker) Value(w value.Value) types.Type {
	if literal, ok := w.(prim.Literal); ok {
		return literal.Type()
	}
	if c.values[w] == nil {
		c.budget--
		if c.budget < 0 {
			return c.fresh()
		}
		c.values[w] = c.infer(w)
	}
	return c.instance(c.values[w])
}

func (c *Checker) infer(w value.Value) types.Type {
	switch w := w.(type) {
	case *value.Tuple:
		items := make([]types.Type, len(w.Items))
		for i, item := range w.Items {
			items[i] = c.Value(item)
		}
		if w.Record != nil {
			return types.NewRecord(w.Record.Labels, items)
		}
		return types.NewTuple(items...)
	case *value.Data:
		return c.data(w)
	case *heap.Closure:
		// A recursive function is assumed to have its type while it is looked into.
		c.values[w] = c.Instance().Type(w.Term)
		return c.Term(w.Term, w.Env, 0)
	case *value.Ref:
		return c.container(w, types.RefName, 1, func(int) value.Value { return w.Get() })
	case *value.Array:
		return c.container(w, types.ArrayName, len(w.Slots), func(i int) value.Value { return w.Slots[i].Get() })
	case *value.Vector:
		return c.container(w, types.VectorName, len(w.Items), func(i int) value.Value { return w.Items[i] })
	case *value.Tag:
		return c.container(w, types.TagName, 0, nil)
	case *value.Exception:
		argument := w.Arg
		if argument == nil {
			argument = value.Unit
		}
		c.Expect(c.Value(w.Tag), types.NewNamed(types.TagName, c.Value(argument)), source.Span{})
		return types.Exn
	}
	c.Fail(source.Span{}, "it has something that is not a value where one is needed")
	return nil
}

func (c *Checker) data(w *value.Data) types.Type {
	in, of := c.Instance(), w.Constructor.Of
	args := make([]types.Type, len(of.Params))
	for i, param := range of.Params {
		args[i] = in.of(param)
	}
	t := types.NewNamed(of, args...)
	// A list is followed in a loop, since it may be very long.
	for {
		fields := w.Constructor.Fields()
		if len(fields) != len(w.Fields) {
			c.Fail(source.Span{}, "%s has %d fields", w.Constructor.Name, len(w.Fields))
		}
		var tail *value.Data
		for i, field := range fields {
			if rest, ok := w.Fields[i].(*value.Data); ok && of == types.ListName && i == 1 && rest.Constructor.Of == of && c.values[rest] == nil {
				tail = rest
			} else {
				c.Expect(c.Value(w.Fields[i]), in.of(field), source.Span{})
			}
		}
		c.budget--
		if tail == nil || c.budget < 0 {
			return t
		}
		w = tail
	}
}

// container types a value whose items all have one type. Unless it is a
// vector, that type is the same for all who hold it.
func (c *Checker) container(w value.Value, name *types.Name, count int, item func(int) value.Value) types.Type {
	element := c.fresh()
	c.unknowns[element].stored = name != types.VectorName
	c.values[w] = types.NewNamed(name, element)
	for i := 0; i < count && c.budget > 0; i++ {
		c.budget--
		c.Expect(c.Value(item(i)), element, source.Span{})
	}
	return c.values[w]
}

// Shape is the type of a value, and in that type the types of its parts: the
// items of a tuple, or the argument of a constructor or of s.
func (c *Checker) Shape(w value.Value) (whole types.Type, parts []types.Type) {
	whole = c.Value(w)
	switch t := whole.(type) { // partial
	case *types.Tuple:
		return whole, t.Items
	case *types.Named:
		if data, ok := w.(*value.Data); ok && data.Constructor.Arg != nil {
			return whole, []types.Type{types.Bind(t.Name.Params, t.Args).Apply(data.Constructor.Arg)}
		}
	case *types.Var: // there was no time to look into it
		if tuple, ok := w.(*value.Tuple); ok {
			for range tuple.Items {
				parts = append(parts, c.fresh())
			}
			return whole, parts
		}
		return whole, []types.Type{c.fresh()}
	}
	return whole, []types.Type{whole}
}
