//go:build !unix

package world

import (
	"io/fs"
	"os"
	"syscall"
	"time"
)

var shell = []string{"cmd", "/C"}

// identity is the same for all the names of one file, hard links apart.
func identity(path string, _ fs.FileInfo) string {
	full, _ := fullPath(path) // the file is there
	return full
}

func access(path string, wanted permissions) error {
	info, err := os.Stat(path)
	if err == nil && wanted&writable != 0 && !info.IsDir() && info.Mode()&0o200 == 0 {
		return syscall.EACCES
	}
	return err
}

// processorTime is the real time, as the Basis Library allows.
func processorTime(started time.Time) (user, system time.Duration) { return time.Since(started), 0 }

var rename = os.Rename
