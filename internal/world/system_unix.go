//go:build unix

package world

import (
	"fmt"
	"io/fs"
	"syscall"
	"time"
)

var shell = []string{"/bin/sh", "-c"}

// identity is the same for all the names of one file.
func identity(_ string, info fs.FileInfo) string {
	stat := info.Sys().(*syscall.Stat_t)
	return fmt.Sprintf("%d:%d", stat.Dev, stat.Ino)
}

func access(path string, wanted permissions) error { return syscall.Access(path, uint32(wanted)) }

func processorTime(time.Time) (user, system time.Duration) {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only for a bad argument
	return time.Duration(usage.Utime.Nano()), time.Duration(usage.Stime.Nano())
}

// rename is the system's own, which unlike Go's can replace an empty folder.
var rename = syscall.Rename
