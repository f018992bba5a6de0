// Package memory fits Go's stack, heap and collector to Lockstep's work, and
// to the limits that the user and the system set.
package memory

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Tune prepares the process. It is called once, before any work.
func Tune() {
	// Passes recurse over syntax, and a file at the size limit is a long chain of declarations.
	debug.SetMaxStack(2_000_000_000)
	preferHugePages()
	paceCollector()
}

// paceCollector lets the heap grow by at least headroom between collections.
// Machines allocate fast and keep little, so at Go's usual pace, which is in
// proportion to what is kept, they would spend most of their time collecting.
func paceCollector() {
	const (
		headroom     = 32 << 20
		smallestHeap = 4 << 20 // Go's own floor, which it also scales by the percentage
	)
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(max(100, 100*headroom/max(live[0].Value.Uint64(), smallestHeap))))
	// The next collection frees this object, and so brings us back here.
	runtime.AddCleanup(new([32]byte), func(struct{}) { paceCollector() }, struct{}{})
}
