package world

import (
	"io/fs"
	"os"
	"sync"
	"syscall"
	"time"
)

// Journal asks the real world each question once, and remembers the answer, so
// that every machine and every replay gets the same. It only ever reads.
type Journal struct {
	arguments []string
	started   time.Time

	lock      sync.Mutex
	entries   map[string]answer[node]
	contents  map[string]answer[content]
	listings  map[string]answer[[]string]
	variables map[string]answer[string]
	folders   map[string]answer[string]
	readings  []reading
}

type answer[T any] struct {
	result T
	err    error
}

// NewJournal makes the journal of a program that has these arguments.
func NewJournal(arguments []string) *Journal {
	return &Journal{arguments: arguments, started: time.Now()}
}

// Fresh is an empty journal for the same program.
func (j *Journal) Fresh() *Journal { return NewJournal(j.arguments) }

func remember[T any](j *Journal, answers *map[string]answer[T], question string, ask func(string) (T, error)) (T, error) {
	j.lock.Lock()
	defer j.lock.Unlock()
	a, known := (*answers)[question]
	if !known {
		a.result, a.err = ask(question)
		if *answers == nil {
			*answers = map[string]answer[T]{}
		}
		(*answers)[question] = a
	}
	return a.result, a.err
}

// entry is what the disk has at an absolute path that passes through no link.
func (j *Journal) entry(path string) (node, error) { return remember(j, &j.entries, path, readEntry) }

func readEntry(path string) (node, error) {
	info, err := os.Lstat(path)
	if err != nil {
		return node{}, err
	}
	n := node{id: path, onDisk: true, kind: info.Mode().Type(), size: info.Size(), modified: info.ModTime().UnixMicro(), identity: identity(path, info)}
	for _, one := range []permissions{readable, writable, executable} {
		if access(path, one) == nil {
			n.allows |= one
		}
	}
	if n.kind == fs.ModeSymlink {
		n.target, err = os.Readlink(path)
	}
	return n, err
}

// largestFile bounds a file that is held in memory.
const largestFile = 1 << 30

// content reads the whole of a file, so that it is all of one moment.
func (j *Journal) content(n node) (content, error) {
	return remember(j, &j.contents, n.id, func(path string) (content, error) {
		switch {
		case path == os.DevNull:
			return content{}, nil
		case !n.kind.IsRegular(): // to read a pipe or a device would change it, or never end
			return content{}, syscall.ENOTSUP
		case n.size > largestFile:
			return content{}, syscall.EFBIG
		}
		bytes, err := os.ReadFile(path)
		return content{bytes: bytes}, err
	})
}

func (j *Journal) listing(path string) ([]string, error) {
	return remember(j, &j.listings, path, namesIn)
}

func (j *Journal) variable(name string) (string, error) {
	return remember(j, &j.variables, name, getEnv)
}

func (j *Journal) workingFolder() (string, error) { return remember(j, &j.folders, ".", fullPath) }

// reading is what the clocks said when a run first looked at them for the nth time.
func (j *Journal) reading(n int) reading {
	j.lock.Lock()
	defer j.lock.Unlock()
	for n >= len(j.readings) {
		j.readings = append(j.readings, readClocks(j.started))
	}
	return j.readings[n]
}
