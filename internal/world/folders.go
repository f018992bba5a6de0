package world

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// The calls that name a file or a folder, on an overlay. Each fails as it would on Linux.

func (s *state) useNode(c Call) (string, error) {
	p, err := s.find(c.A, true)
	if err != nil {
		return "", err
	}
	n := p.node
	switch c.Op { // partial
	case Stat:
		return describe(n.kind.IsDir(), n.size, n.modified, n.identity), nil
	case FullPath:
		return p.path, nil
	case Access:
		if permissionsOf(c.B)&^n.allows != 0 {
			return "", syscall.EACCES
		}
	case List:
		names, err := s.list(n)
		return terminated(names), err
	case ChDir:
		if !n.kind.IsDir() {
			return "", syscall.ENOTDIR
		}
		if n.allows&executable == 0 {
			return "", syscall.EACCES
		}
		s.folder = p.path
	case SetTime:
		n.modified = number(c.B)
		s.nodes = s.nodes.with(n.id, n)
	}
	return "", nil
}

func (s *state) readLink(path string) (string, error) {
	p, err := s.find(path, false)
	if err == nil && p.node.kind != fs.ModeSymlink {
		return "", syscall.EINVAL
	}
	return p.node.target, err
}

func (s *state) list(n node) (names []string, err error) {
	if !n.kind.IsDir() {
		return nil, syscall.ENOTDIR
	}
	var onDisk []string
	if n.onDisk {
		onDisk, err = s.journal.listing(n.id)
	}
	changed, _ := s.folders.get(n.id)
	for _, name := range onDisk {
		if _, found := changed.entries.get(name); !found {
			names = append(names, name)
		}
	}
	for e := range changed.entries.all() {
		if e.id != "" {
			names = append(names, e.name)
		}
	}
	slices.Sort(names)
	return names, err
}

// link makes the name at a place stand for a node, or with an empty id for nothing.
func (s *state) link(p place, id string) error {
	if p.parent.allows&writable == 0 {
		return syscall.EACCES
	}
	changed, _ := s.folders.get(p.parent.id)
	s.folders = s.folders.with(p.parent.id, folder{p.parent.id, changed.entries.with(p.name, entry{p.name, id})})
	return nil
}

func (s *state) create(p place, kind fs.FileMode) (node, error) {
	id := s.newNumber()
	n := s.touch(node{id: id, kind: kind, allows: readable | writable, identity: "new:" + id, written: !kind.IsDir()})
	if kind.IsDir() {
		n.allows |= executable
	}
	s.nodes = s.nodes.with(id, n)
	return n, s.link(p, id)
}

func (s *state) makeFolder(path string) error {
	p, err := s.resolve(path, false)
	switch {
	case err != nil:
		return err
	case p.exists():
		return syscall.EEXIST
	}
	_, err = s.create(p, fs.ModeDir)
	return err
}

func (s *state) temporaryFile() (string, error) {
	for {
		path := filepath.Join(os.TempDir(), "sml"+s.newNumber())
		p, err := s.resolve(path, false)
		if err != nil {
			return "", err
		}
		if !p.exists() {
			_, err = s.create(p, 0)
			return path, err
		}
	}
}

func (s *state) mustBeEmpty(n node) error {
	names, err := s.list(n)
	if len(names) > 0 {
		return syscall.ENOTEMPTY
	}
	return err
}

func (s *state) removeFolder(path string) error {
	p, err := s.find(path, false)
	switch {
	case err != nil:
		return err
	case p.name == "" && filepath.Base(path) == ".":
		return syscall.EINVAL
	case p.name == "":
		return syscall.ENOTEMPTY
	}
	return cmp.Or(s.mustBeEmpty(p.node), s.link(p, ""))
}

func (s *state) removeFile(path string) error {
	p, err := s.find(path, false)
	switch {
	case err != nil:
		return err
	case p.node.kind.IsDir():
		return syscall.EISDIR
	}
	return s.link(p, "")
}

func (s *state) rename(oldPath, newPath string) error {
	from, fromErr := s.resolve(oldPath, false)
	to, toErr := s.resolve(newPath, false)
	within := func(inner, outer place) bool {
		return strings.HasPrefix(inner.path, outer.path+string(filepath.Separator))
	}
	var err error
	switch {
	case fromErr != nil || toErr != nil:
		err = cmp.Or(fromErr, toErr)
	case from.name == "" || to.name == "":
		err = syscall.EBUSY
	case !from.exists():
		err = syscall.ENOENT
	case to.mustBeFolder && !from.node.kind.IsDir():
		err = syscall.ENOTDIR
	case from.node.identity == to.node.identity:
		return nil
	case within(to, from):
		err = syscall.EINVAL
	case within(from, to):
		err = syscall.ENOTEMPTY
	case to.exists() && from.node.kind.IsDir():
		err = s.mustBeEmpty(to.node)
	case to.node.kind.IsDir():
		err = syscall.EISDIR
	}
	if err != nil {
		return err
	}
	return cmp.Or(s.link(from, ""), s.link(to, from.node.id))
}
