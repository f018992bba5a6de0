//go:build !linux

package cmd

// addressRoom is unbounded: only Linux enforces ulimit -v.
func addressRoom() int64 { return unbounded }
