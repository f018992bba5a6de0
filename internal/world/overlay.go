package world

import (
	"cmp"
	"io/fs"
	"os"
	"syscall"
)

// Overlay is all that a run has done to the world, held in memory. Nothing that
// it points to is ever changed, so a copy is a snapshot. The zero Overlay has done nothing.
type Overlay struct{ state *state }

type state struct {
	journal  *Journal
	nodes    *table[node]     // those that differ from the disk, by id
	folders  *table[folder]   // likewise
	files    *table[openFile] // by descriptor
	commands *command         // the latest
	folder   string           // the working folder, once it has been changed
	made     int64            // counts ids and descriptors
	readings int              // of the clocks
	slept    int64            // microseconds, which pass at once
}

// node is a file, a folder or a link.
type node struct {
	id       string // its path on the disk, or a number if the run made it
	onDisk   bool
	kind     fs.FileMode
	allows   permissions
	size     int64
	modified int64
	identity string
	target   string // of a link

	written bool // content has taken the place of the disk's
	content content
}

// folder holds a folder's entries that differ from the disk's.
type folder struct {
	id      string
	entries *table[entry]
}

// entry is a name in a folder. Its id is empty if the name has been removed.
type entry struct{ name, id string }

type openFile struct {
	id       string // empty once it is closed
	position int64
	appends  bool
}

type command struct {
	text    string
	earlier *command
}

// Answer gives the reply to a call, and the overlay after it.
func (o Overlay) Answer(journal *Journal, c Call) (string, Overlay) {
	if !c.wellFormed() {
		return reply("", syscall.EINVAL), o
	}
	next := *cmp.Or(o.state, &state{})
	next.journal = journal
	result, err := next.perform(c)
	if err != nil {
		return reply("", err), o
	}
	return reply(result, nil), Overlay{&next}
}

func (s *state) perform(c Call) (string, error) {
	switch c.Op {
	case Open:
		return s.open(c.A, c.B)
	case Read, Write, Flush, Seek, Tell, Size, Close:
		return s.useFile(c)
	case Stat, FullPath, Access, List, ChDir, SetTime:
		return s.useNode(c)
	case ReadLink:
		return s.readLink(c.A)
	case MkDir:
		return "", s.makeFolder(c.A)
	case RmDir:
		return "", s.removeFolder(c.A)
	case Remove:
		return "", s.removeFile(c.A)
	case Rename:
		return "", s.rename(c.A, c.B)
	case TmpName:
		return s.temporaryFile()
	case GetEnv:
		return s.journal.variable(c.A)
	case Arguments:
		return commandLine(s.journal.arguments), nil
	case System:
		s.commands = &command{c.A, s.commands}
		return failureStatus, nil
	case Sleep:
		s.slept += max(number(c.A), 0)
		return "", nil
	case Clock:
		return s.readClocks().of(c.A), nil
	}
	return "", syscall.ENOTSUP
}

func (s *state) readClocks() reading {
	r := s.journal.reading(s.readings)
	s.readings++
	r.now, r.real = r.now+s.slept, r.real+s.slept
	return r
}

func (s *state) newNumber() string {
	s.made++
	return decimal(s.made)
}

// node is the present state of one that is known to exist.
func (s *state) node(id string) node {
	n, changed := s.nodes.get(id)
	if !changed {
		n, _ = s.journal.entry(id)
	}
	return n
}

func (s *state) contentOf(n node) (content, error) {
	if n.written {
		return n.content, nil
	}
	return s.journal.content(n)
}

func (s *state) setContent(n node, c content) {
	if n.id != os.DevNull {
		n.written, n.content, n.size = true, c, c.size()
		s.nodes = s.nodes.with(n.id, n)
	}
}

// touch dates a file when it is opened for writing. To date each write would
// make the journal of the clock as long as the output.
func (s *state) touch(n node) node {
	n.modified = s.readClocks().now
	return n
}

func (s *state) open(path, mode string) (string, error) {
	p, err := s.resolve(path, true)
	if err != nil {
		return "", err
	}
	if mode == "r" {
		err = s.prepareToRead(p)
	} else {
		p.node, err = s.prepareToWrite(p, mode)
	}
	if err != nil {
		return "", err
	}
	file, descriptor := openFile{id: p.node.id, appends: mode == "a"}, s.newNumber()
	if file.appends {
		file.position = s.node(file.id).size
	}
	s.files = s.files.with(descriptor, file)
	return descriptor, nil
}

func (s *state) prepareToRead(p place) error {
	switch {
	case !p.exists():
		return syscall.ENOENT
	case p.node.allows&readable == 0:
		return syscall.EACCES
	case p.node.kind.IsDir():
		return nil // the first read fails
	}
	_, err := s.contentOf(p.node)
	return err
}

func (s *state) prepareToWrite(p place, mode string) (n node, err error) {
	var kept content
	switch n = p.node; {
	case n.kind.IsDir() || p.mustBeFolder:
		return n, syscall.EISDIR
	case !p.exists():
		return s.create(p, 0)
	case n.allows&writable == 0:
		return n, syscall.EACCES
	case mode == "a" && (n.written || n.kind.IsRegular()):
		kept, err = s.contentOf(n)
	}
	s.setContent(s.touch(n), kept)
	return n, err
}

func (s *state) useFile(c Call) (result string, err error) {
	file, _ := s.files.get(c.A)
	if file.id == "" {
		return "", syscall.EBADF
	}
	n := s.node(file.id)
	switch c.Op { // partial
	case Read:
		if n.kind.IsDir() {
			return "", syscall.EISDIR
		}
		bytes, _ := s.contentOf(n) // it was read when the file was opened
		result = bytes.read(file.position, readCount(c.B))
		file.position += int64(len(result))
	case Write:
		if file.appends {
			file.position = n.size
		}
		if file.position > largestFile {
			return "", syscall.EFBIG
		}
		s.setContent(n, n.content.write(file.position, c.B))
		file.position += int64(len(c.B))
	case Seek:
		file.position = number(c.B)
		if file.position < 0 {
			return "", syscall.EINVAL
		}
	case Tell:
		result = decimal(file.position)
	case Size:
		result = decimal(n.size)
	case Close:
		file = openFile{}
	}
	s.files = s.files.with(c.A, file)
	return result, nil
}
