//go:build !linux

package memory

// addressRoom is unbounded: only Linux enforces ulimit -v.
func addressRoom() int64 { return unbounded }
