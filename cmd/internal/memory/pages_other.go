//go:build !linux

package memory

// preferHugePages has nothing to ask of other systems.
func preferHugePages() {}
