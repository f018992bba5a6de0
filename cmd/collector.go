package cmd

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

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
