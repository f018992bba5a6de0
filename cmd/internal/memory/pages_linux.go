package memory

import (
	"runtime"
	"runtime/debug"
	"syscall"
)

// preferHugePages asks Linux to back the start of the heap with huge pages,
// which most systems give only on request. A machine that allocates fast would
// otherwise spend a third of a short run on page faults, and so would the compiler.
//
// Go has no call for this. So one large object is made, advised and freed
// untouched: it costs no memory, and later objects take its addresses.
func preferHugePages() {
	const advised = 640 << 20 // what compiling a file of 10,000 lines comes to
	// Go dies if it is refused memory, as under ulimit -v, so first see that there is room.
	trial, err := syscall.Mmap(-1, 0, 3*advised, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	if err != nil || syscall.Munmap(trial) != nil {
		return
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	_ = syscall.Madvise(make([]byte, advised), syscall.MADV_HUGEPAGE) // only advice
	runtime.GC()
}
