package elaborate

import (
	"strings"

	"lockstep/compiler/internal/sml/basis"
)

// lackedThrough gives the standard name that a missing one stands for, when it
// is sought among names that come from a structure of the Basis, by open or
// under an alias. It gives "" unless Lockstep lacks that standard name.
func (l *library) lackedThrough(names map[key]meaning, missing string) string {
	for _, file := range l.files {
		if found := lackedWithin(l.declared[file], "", names, missing); found != "" {
			return found
		}
	}
	return ""
}

func lackedWithin(outer *structure, outerPath string, names map[key]meaning, missing string) string {
	for _, item := range outer.entries {
		s, ok := item.meaning.(*structure)
		if !ok {
			continue
		}
		path := qualify(outerPath, item.name)
		if basis.LacksComponent(path, missing) && s.isMostlyIn(names) {
			return qualify(path, missing)
		}
		if found := lackedWithin(s, path, names, missing); found != "" {
			return found
		}
	}
	return ""
}

// isMostlyIn reports whether most of a structure's components are among some
// names. The rest may have been shadowed.
func (s *structure) isMostlyIn(names map[key]meaning) bool {
	shared := 0
	for k, m := range s.meanings {
		if names[k] == m {
			shared++
		}
	}
	return 2*shared > len(s.meanings)
}

// after gives the rest of a qualified name, after a path that starts it.
func after(name, path string) string { return strings.TrimPrefix(name, path+".") }
