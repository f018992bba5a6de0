package world

import (
	"os"
	"path/filepath"
	"syscall"
	"time"
)

// What a Host and a Journal both ask of the real world.

// permissions is a set of the ways to use a file.
type permissions uint32

const (
	executable permissions = 1 << iota
	writable
	readable
)

func permissionsOf(letters string) (set permissions) {
	for _, letter := range letters {
		set |= map[rune]permissions{'r': readable, 'w': writable, 'x': executable}[letter]
	}
	return set
}

// fullPath follows links first, because they change what .. means.
func fullPath(path string) (string, error) {
	if _, err := os.Stat(path); err != nil {
		return "", err
	}
	path, err := filepath.EvalSymlinks(path)
	if err != nil || filepath.IsAbs(path) {
		return path, err
	}
	here, err := os.Getwd()
	if err != nil {
		return "", err
	}
	here, err = filepath.EvalSymlinks(here)
	return filepath.Join(here, path), err
}

func namesIn(path string) (names []string, err error) {
	entries, err := os.ReadDir(path)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names, err
}

func getEnv(name string) (string, error) {
	text, found := os.LookupEnv(name)
	if !found {
		return "", syscall.ENOENT
	}
	return text, nil
}

// reading is what the clocks say at one moment, in microseconds.
type reading struct{ now, real, user, system int64 }

func readClocks(started time.Time) reading {
	user, system := processorTime(started)
	return reading{time.Now().UnixMicro(), time.Since(started).Microseconds(), user.Microseconds(), system.Microseconds()}
}

func (r reading) of(clock string) string {
	return decimal(map[string]int64{"now": r.now, "real": r.real, "user": r.user, "system": r.system}[clock])
}
