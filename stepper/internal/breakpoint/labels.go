package breakpoint

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/source"
)

// addressPattern is LABEL[+LINE].
var addressPattern = regexp.MustCompile(`^(.+?)(?:\+(\d+))?$`)

// labelled lists the machines whose code has labels. A label belongs to the
// last of them, unless it names another.
func (r *resolver) labelled() []*machine.Description {
	return r.subject.About().Able(func(can machine.Abilities) bool { return can.Label })
}

// address takes apart [MACHINE:]LABEL[+LINE]. The machine is nil if none has labels.
func (r *resolver) address(where string) (kind *machine.Description, label, line string) {
	for _, kind = range r.labelled() {
		if rest, ok := strings.CutPrefix(where, kind.Name+":"); ok && rest != "" {
			where = rest
			break
		}
	}
	parts := addressPattern.FindStringSubmatch(where)
	if parts == nil {
		return kind, where, ""
	}
	return kind, parts[1], parts[2]
}

// blocks gives the length of each block of a machine's code. A program that
// does not compile has none.
func (r *resolver) blocks(kind *machine.Description) map[string]int {
	if blocks, known := r.labels[kind]; known || kind == nil {
		return blocks
	}
	r.labels[kind] = nil
	if m, err := r.subject.Start(kind.Name, machine.Options{}); err == nil {
		defer m.Close()
		r.labels[kind] = m.(machine.Labelled).Blocks()
	}
	return r.labels[kind]
}

// inCode finds the entry to a block of compiled code, or a line of it.
func (r *resolver) inCode(t Target, kind *machine.Description, label, lineText string) (Target, error) {
	t.Kind, t.Name, t.machines = Label, label, []*machine.Description{kind}
	blocks := r.blocks(kind)
	length, ok := blocks[label]
	if !ok {
		return t, source.Unknown("label "+strconv.Quote(label)+" in "+kind.Name, label, slices.Collect(maps.Keys(blocks)))
	}
	if lineText == "" {
		return t, nil
	}
	line, err := strconv.Atoi(lineText)
	if err != nil || line < 1 || line > length {
		return t, source.Misuse("there is no line %s in %s: it has lines 1 to %d", lineText, label, length)
	}
	t.Kind, t.Name = Address, label+"+"+strconv.Itoa(line)
	return t, nil
}
