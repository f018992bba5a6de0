//go:build !linux

package cmd

// preferHugePages has nothing to ask of other systems.
func preferHugePages() {}
