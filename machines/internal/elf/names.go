package elf

import (
	"fmt"
	"strings"
	"unicode"

	"lockstep/internal/ir/core"
)

// names gives each variable an identifier of its own. The names that the file
// makes up have a /, a - or a # in them, which no variable of Mini-ML has.
type names struct {
	chosen map[*core.Var]string
	taken  map[string]int // how many have asked for each
}

func newNames() *names {
	n := &names{chosen: map[*core.Var]string{}, taken: map[string]int{"type": 1}}
	for line := range strings.Lines(signature) {
		if words := strings.Fields(line); len(words) > 1 && words[1] == ":" {
			n.taken[words[0]] = 1
		}
	}
	return n
}

func (n *names) of(v *core.Var) string {
	if n.chosen[v] == "" {
		name := escape(v.Name)
		n.taken[name]++
		if n.taken[name] > 1 {
			name = fmt.Sprintf("%s-%d", name, n.taken[name])
		}
		n.chosen[v] = name
	}
	return n.chosen[v]
}

// escape writes a name in ASCII, and so that it starts as a constant's does:
// Twelf takes a capital or an underscore for a variable to reconstruct.
func escape(name string) string {
	var out strings.Builder
	if name == "" || name[0] < 'a' || name[0] > 'z' {
		out.WriteString("v/")
	}
	for _, r := range name {
		if r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '\'') {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, "#%x;", r)
		}
	}
	return out.String()
}
