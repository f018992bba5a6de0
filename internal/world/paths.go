package world

import (
	"cmp"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// place is where a path leads in an overlay: a name in a folder, which may be free.
type place struct {
	parent       node
	name         string // empty for a root, or a path that ends in . or ..
	node         node
	path         string // absolute, and without links
	mustBeFolder bool   // the path ends in a slash
}

func (p place) exists() bool { return p.node.id != "" }

// child is the node that has a name in a folder. Its id is empty if there is none.
func (s *state) child(parent node, name string) (node, error) {
	changed, _ := s.folders.get(parent.id)
	e, found := changed.entries.get(name)
	switch {
	case found && e.id != "":
		return s.node(e.id), nil
	case found || !parent.onDisk:
		return node{}, nil
	}
	n, err := s.journal.entry(filepath.Join(parent.id, name))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return node{}, nil
	case err != nil:
		return node{}, err
	}
	return s.node(n.id), nil
}

// absolute puts the working folder before a relative path.
func (s *state) absolute(path string) (string, error) {
	if filepath.IsAbs(path) {
		return path, nil
	}
	start, err := s.journal.workingFolder()
	if strings.HasPrefix(filepath.ToSlash(path), "/") { // on Windows, where that lacks a drive
		return filepath.VolumeName(start) + path, err
	}
	return cmp.Or(s.folder, start) + "/" + path, err
}

// split gives the root of an absolute path, and the names after it.
func (s *state) split(path string) (root place, names []string) {
	volume := filepath.VolumeName(path)
	root.path = volume + string(filepath.Separator)
	root.node = s.node(root.path)
	return root, arcs(path[len(volume):])
}

func arcs(path string) []string {
	return strings.FieldsFunc(filepath.ToSlash(path), func(r rune) bool { return r == '/' })
}

// resolve walks a path as the kernel does. Only its last name may be missing, and
// a link in that position is followed only if follow is set.
func (s *state) resolve(path string, follow bool) (place, error) {
	const mostLinks, longestName = 40, 255
	if path == "" {
		return place{}, syscall.ENOENT
	}
	path, err := s.absolute(path)
	if err != nil {
		return place{}, err
	}
	root, rest := s.split(path)
	trail, links, name := []place{root}, 0, ""
	for len(rest) > 0 {
		here := trail[len(trail)-1]
		name, rest = rest[0], rest[1:]
		switch {
		case !here.exists():
			return place{}, syscall.ENOENT
		case !here.node.kind.IsDir():
			return place{}, syscall.ENOTDIR
		case len(name) > longestName:
			return place{}, syscall.ENAMETOOLONG
		case name == ".":
			continue
		case name == "..":
			trail = trail[:max(len(trail)-1, 1)]
			continue
		}
		n, err := s.child(here.node, name)
		switch {
		case err != nil:
			return place{}, err
		case n.kind != fs.ModeSymlink || len(rest) == 0 && !follow:
			trail = append(trail, place{parent: here.node, name: name, node: n, path: filepath.Join(here.path, name)})
		case links == mostLinks:
			return place{}, syscall.ELOOP
		case filepath.IsAbs(n.target):
			root, names := s.split(n.target)
			trail, rest, links = []place{root}, slices.Concat(names, rest), links+1
		default:
			rest, links = slices.Concat(arcs(n.target), rest), links+1
		}
	}
	p := trail[len(trail)-1]
	if name == "." || name == ".." {
		p.name = ""
	}
	p.mustBeFolder = strings.HasSuffix(filepath.ToSlash(path), "/")
	if p.mustBeFolder && p.exists() && !p.node.kind.IsDir() {
		return place{}, syscall.ENOTDIR
	}
	return p, nil
}

// find is like resolve, for what must exist.
func (s *state) find(path string, follow bool) (place, error) {
	p, err := s.resolve(path, follow)
	if err == nil && !p.exists() {
		return p, syscall.ENOENT
	}
	return p, err
}
