package elaborate

import (
	"maps"

	"lockstep/compiler/internal/sml/project"
	"lockstep/compiler/internal/sml/syntax"
	"lockstep/internal/source"
)

// mlBasis is what some declarations of an ML Basis file declare.
type mlBasis struct {
	entries  []entry
	fixities syntax.Directives
	bases    bases
}

// bases are those that have names.
type bases map[string]*mlBasis

// basisFile gives what an ML Basis file declares. It is elaborated once, and
// sees nothing of the file that names it.
func (t *topLevel) basisFile(file *source.File, at source.Span) *mlBasis {
	if t.bases[file] == nil {
		project.CheckCycle(t.reading, file, at, "path", "names")
		scope, fixities := t.scope, t.fixities
		t.scope, t.fixities, t.reading = newScope(), fixities.Afresh(), append(t.reading, file)
		t.bases[file] = t.basisOf(bases{}, project.ParseMLB(file)...)
		t.scope, t.fixities, t.reading = scope, fixities, t.reading[:len(t.reading)-1]
	}
	return t.bases[file]
}

// basisOf gives what some declarations declare, and leaves the scope as it was.
func (t *topLevel) basisOf(visible bases, decls ...project.Decl) *mlBasis {
	mark, fixities := t.scope.mark(), t.fixities.Mark()
	visible, declared := maps.Clone(visible), bases{}
	for _, d := range decls {
		named := t.basisDeclaration(visible, d)
		maps.Copy(visible, named)
		maps.Copy(declared, named)
	}
	return &mlBasis{newStructure(t.scope.take(mark)).entries, t.fixities.Take(fixities), declared}
}

// openBasis binds what a basis has, but gives back its bases.
func (t *topLevel) openBasis(b *mlBasis) bases {
	t.export(b.entries)
	t.Spend(len(b.fixities) + len(b.bases))
	t.fixities.Apply(b.fixities)
	return b.bases
}

// basisDeclaration binds what d declares, but gives back its bases.
func (t *topLevel) basisDeclaration(visible bases, d project.Decl) bases {
	declared := bases{}
	t.Spend(len(visible) / 16)
	switch d := d.(type) {
	case *project.Path:
		return t.basisPath(d)
	case *project.Local:
		mark, fixities := t.scope.mark(), t.fixities.Mark()
		inner := maps.Clone(visible)
		maps.Copy(inner, t.openBasis(t.basisOf(visible, d.Hidden...)))
		body := t.basisOf(inner, d.Body...)
		t.scope.undo(mark)
		t.fixities.Take(fixities)
		return t.openBasis(body)
	case *project.Open:
		for _, name := range d.Names {
			t.Place = name.Span
			if visible[name.Text] == nil {
				panic(fault(name.Span, "the basis %s is not declared", name.Text))
			}
			maps.Copy(declared, t.openBasis(visible[name.Text]))
		}
	case *project.Bases:
		for _, binding := range d.Bindings {
			declared[binding.Name] = t.basisOf(visible, binding.To)
		}
	case *project.Modules:
		t.scope.bindAll(t.renamed(d))
	}
	return declared
}

func (t *topLevel) basisPath(path *project.Path) bases {
	t.Place = path.Span
	if path.InLibrary {
		t.Link(path.Text, path.Span)
		return nil
	}
	given := project.Beside(path.Span, path.Text)
	paths := project.Generated(given, "", path.Span)
	if paths == nil {
		paths = []string{given}
	}
	for _, onDisk := range paths {
		file := t.Load(onDisk, path.Span)
		if project.IsMLB(onDisk) {
			return t.openBasis(t.basisFile(file, path.Span))
		}
		project.CheckCycle(t.reading, file, path.Span, "path", "names")
		t.read(file)
	}
	return nil
}

// renamed gives the bindings of structure A = B, or of the same for another kind of module.
func (t *topLevel) renamed(d *project.Modules) (entries []entry) {
	for _, binding := range d.Bindings {
		k := key{binding.Space, binding.To.Text}
		m := t.find(k)
		if m == nil {
			panic(t.unbound(&syntax.Name{At: syntax.At{Span: binding.To.Span}, Text: k.name}, k))
		}
		entries = append(entries, entry{binding.Name, m})
	}
	return entries
}
