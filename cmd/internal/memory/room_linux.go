package memory

import (
	"fmt"
	"os"
	"syscall"
)

// addressRoom is how many more bytes the process may map, under ulimit -v.
func addressRoom() int64 {
	var limit syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_AS, &limit); err != nil || limit.Cur > unbounded {
		return unbounded
	}
	var pages int64
	if sizes, err := os.ReadFile("/proc/self/statm"); err == nil {
		_, _ = fmt.Sscan(string(sizes), &pages) // failing that, none is counted
	}
	return int64(limit.Cur) - pages*int64(os.Getpagesize())
}
