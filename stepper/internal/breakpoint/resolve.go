package breakpoint

import (
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/subject"
)

// resolver finds what a WHERE means in a subject.
type resolver struct {
	subject subject.Subject
	labels  map[*machine.Description]map[string]int // the blocks of each machine that has been asked about
}

func newResolver(s subject.Subject) resolver {
	return resolver{s, map[*machine.Description]map[string]int{}}
}

var (
	linePattern   = regexp.MustCompile(`^(?:(.*?[^\d:].*?):)??(\d+)(?::(\d+))?$`)
	prefixPattern = regexp.MustCompile(`^(function|label|raise)\s+(\S+)$`)
)

// NamedKinds are the kinds of breakpoint that a name may mean, in order of precedence.
var NamedKinds = []Kind{Raise, Instruction, Rule, Function, Label, Primitive}

// find gives the target of a breakpoint. The condition may be nil.
func (r *resolver) find(where string, condition subject.Condition) (Target, error) {
	t := Target{Where: where, Name: where}
	if parts := linePattern.FindStringSubmatch(where); parts != nil {
		return r.inSource(t, parts[1], parts[2], parts[3])
	}
	if kind, label, line := r.address(where); kind != nil && label != where {
		return r.inCode(t, kind, label, line)
	}
	kinds, what := NamedKinds, "instruction, rule, function or label"
	if parts := prefixPattern.FindStringSubmatch(where); parts != nil {
		kinds, what, t.Name = []Kind{Kind(parts[1])}, parts[1], parts[2]
		if kinds[0] == Raise {
			return r.exception(t)
		}
		if kinds[0] == Function {
			kinds = append(kinds, Primitive)
		}
	}
	var valid []string
	for _, t.Kind = range kinds {
		if found, ok := r.named(t, condition); ok {
			return found, nil
		}
		valid = append(valid, r.Names(t.Kind)...)
	}
	unknown := source.Unknown(what+" "+strconv.Quote(t.Name), t.Name, valid)
	if strings.Contains(t.Name, ".") {
		unknown.Note("A breakpoint on a library function that the program does not use would never stop.")
	}
	return t, unknown
}

// exception completes the target of the raises of one exception.
func (r *resolver) exception(t Target) (Target, error) {
	picks, found := r.subject.Exception(t.Name)
	if !found {
		return t, source.Unknown("exception "+strconv.Quote(t.Name)+" that the program can raise", t.Name, r.subject.Exceptions())
	}
	t.Kind, t.picks = Raise, picks
	return t, nil
}

// named completes a target that has a kind and a name, if there is such a thing.
func (r *resolver) named(t Target, condition subject.Condition) (_ Target, found bool) {
	switch t.Kind { // partial
	case Function:
		t.site, found = r.subject.Function(t.Name, condition)
		t.Span = t.site.Span
		return t, found
	case Primitive:
		t.site, found = r.subject.Primitive(t.Name)
		return t, found
	case Label:
		kind, _, _ := r.address("")
		t.machines = []*machine.Description{kind}
	default:
		for _, kind := range r.subject.About().Machines {
			if slices.ContainsFunc(kind.Rules, t.isOn) {
				t.machines = append(t.machines, kind)
			}
		}
	}
	return t, slices.Contains(r.Names(t.Kind), t.Name)
}

// watch gives the target of a watch.
func (r *resolver) watch(name string) (Target, error) {
	binds, err := r.subject.Binder(name)
	return Target{Kind: Watch, Where: name, Name: name, binds: binds}, err
}

// Names lists what a breakpoint of some kind can be on.
func (r *resolver) Names(kind Kind) (names []string) {
	switch kind { // partial
	case Raise:
		if !r.subject.About().Relational {
			names = []string{"raise"}
		}
	case Primitive: // the subject knows one when it is named
	case Function:
		names, _ = r.subject.Names()
	case Watch:
		_, names = r.subject.Names()
	case Label:
		labelled, _, _ := r.address("")
		names = slices.Collect(maps.Keys(r.blocks(labelled)))
	default:
		for _, m := range r.subject.About().Machines {
			for _, rule := range m.Rules {
				if kind == Rule {
					names = append(names, rule.Name)
				} else if rule.Instruction != "" {
					names = append(names, rule.Instruction)
				}
			}
		}
	}
	return names
}

// inSource finds a line, or a position if it has a column.
func (r *resolver) inSource(t Target, name, lineText, columnText string) (Target, error) {
	file, err := r.file(name)
	if err != nil {
		return t, err
	}
	line, err := strconv.Atoi(lineText)
	if err != nil || line < 1 || line > file.Lines() {
		return t, r.inOtherFiles(source.Misuse("there is no line %s: %s has lines 1 to %d", lineText, file.Name, file.Lines()))
	}
	if columnText == "" {
		site, found := r.subject.Line(file, line)
		if !found {
			return t, r.inOtherFiles(source.Misuse("there is no code to run on line %d of %s or after it", line, file.Name))
		}
		t.Kind, t.Span, t.site = Line, site.Span, site
		return t, nil
	}
	characters := []rune(file.Line(line))
	column, err := strconv.Atoi(columnText)
	if err != nil || column < 1 || column > len(characters) {
		return t, source.Misuse("there is no column %s: line %d has %d characters", columnText, line, len(characters))
	}
	site, found := r.subject.Expression(file, file.LineStart(line)+len(string(characters[:column-1])))
	if !found {
		return t, source.Misuse("there is no expression at %s:%d:%d", file.Name, line, column)
	}
	t.Kind, t.Span, t.site = Position, site.Span, site
	return t, nil
}

// inOtherFiles adds how to name a line of another file, if the user has one.
func (r *resolver) inOtherFiles(refusal *source.Diagnostic) error {
	if slices.ContainsFunc(r.subject.About().Files[1:], func(file *source.File) bool { return !file.Library }) {
		return refusal.Note("Write FILE:LINE for a line of another of the program's files.")
	}
	return refusal
}

// file finds a file by its name or the last part of that. No name is the main file.
func (r *resolver) file(name string) (*source.File, error) {
	files := r.subject.About().Files
	if name == "" {
		return files[0], nil
	}
	name = strings.Trim(name, `"`)
	var names []string
	for _, file := range files {
		names = append(names, file.Name)
	}
	found := slices.Index(names, name)
	if found < 0 {
		found = slices.IndexFunc(names, func(full string) bool { return filepath.Base(full) == filepath.Base(name) })
	}
	if found < 0 {
		return nil, source.Unknown("file "+strconv.Quote(name)+" in the program", name, names)
	}
	return files[found], nil
}
