package world

import (
	"path/filepath"
	"slices"
	"strings"
)

// Change is a way in which a run would have left the world different.
type Change struct {
	Kind ChangeKind
	// Name is a path, relative to the folder that the run started in if it lies
	// there. A folder's ends in a separator. For NotRun it is the command.
	Name    string
	From    string // the path that a file had, if it has been renamed
	Content []byte // of a file that has been written, and otherwise nil; the caller must not change it
}

// ChangeKind is a kind of Change.
type ChangeKind string

// The kinds of change.
const (
	Created ChangeKind = "created"
	Written ChangeKind = "written" // of a file that is on the disk
	Renamed ChangeKind = "renamed"
	Removed ChangeKind = "removed"
	NotRun  ChangeKind = "not run"
)

// Changes lists what differs from the disk, by path, and then the commands
// that were not started, in order.
func (o Overlay) Changes() []Change {
	s := o.state
	if s == nil {
		return nil
	}
	paths := s.locator()
	var changes, commands []Change
	for n := range s.nodes.all() {
		if _, moved := paths.moved[n.id]; n.written && !moved {
			changes = s.addChange(changes, Written, paths.of(n.id), n)
		}
	}
	for f := range s.folders.all() {
		for e := range f.entries.all() {
			changes = s.addEntry(changes, paths, f, e)
		}
	}
	slices.SortFunc(changes, func(a, b Change) int { return strings.Compare(a.Name, b.Name) })
	for c := s.commands; c != nil; c = c.earlier {
		commands = append(commands, Change{Kind: NotRun, Name: c.text})
	}
	slices.Reverse(commands)
	return append(changes, commands...)
}

func (s *state) addEntry(changes []Change, paths locator, f folder, e entry) []Change {
	parent := paths.of(f.id)
	if parent == "" {
		return changes
	}
	path, original := filepath.Join(parent, e.name), node{}
	if s.node(f.id).onDisk {
		original, _ = s.journal.entry(filepath.Join(f.id, e.name)) // a missing one has no id
	}
	_, moved := paths.moved[original.id]
	switch {
	case e.id == "" && (original.id == "" || moved):
		return changes
	case e.id == "":
		return s.addChange(changes, Removed, path, original)
	}
	switch n := s.node(e.id); {
	case n.onDisk && n.id != original.id:
		return s.addChange(changes, Renamed, path, n)
	case original.id == "" || n.kind != original.kind:
		return s.addChange(changes, Created, path, n)
	case n.written:
		return s.addChange(changes, Written, path, n)
	}
	return changes
}

func (s *state) addChange(changes []Change, kind ChangeKind, path string, n node) []Change {
	if path == "" {
		return changes
	}
	change := Change{Kind: kind, Name: s.brief(path), Content: slices.Clip(n.content.bytes)}
	if n.written && change.Content == nil {
		change.Content = []byte{}
	}
	if n.kind.IsDir() {
		change.Name += string(filepath.Separator)
	}
	if kind == Renamed {
		change.From = s.brief(n.id)
	}
	return append(changes, change)
}

func (s *state) brief(path string) string {
	start, _ := s.journal.workingFolder() // without one, paths stay absolute
	if relative, err := filepath.Rel(start, path); err == nil && filepath.IsLocal(relative) {
		return relative
	}
	return path
}

// locator finds the paths that nodes have now.
type locator struct {
	*state
	moved map[string]location // by id, those that the run has made or renamed
}

type location struct{ parent, name string }

func (s *state) locator() locator {
	l := locator{s, map[string]location{}}
	for f := range s.folders.all() {
		for e := range f.entries.all() {
			if e.id != "" {
				l.moved[e.id] = location{f.id, e.name}
			}
		}
	}
	return l
}

// of is the path of a node, or empty if it has been removed.
func (l locator) of(id string) string {
	at, moved := l.moved[id]
	if !moved {
		at = location{filepath.Dir(id), filepath.Base(id)}
		changed, _ := l.folders.get(at.parent)
		_, replaced := changed.entries.get(at.name)
		switch {
		case replaced || !l.node(id).onDisk:
			return ""
		case at.parent == id:
			return id
		}
	}
	parent := l.of(at.parent)
	if parent == "" {
		return ""
	}
	return filepath.Join(parent, at.name)
}
