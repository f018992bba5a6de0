package memory

import (
	"runtime/metrics"
	"time"
)

// Within does some work that has no steps at which to check its memory. It
// gives false, and does not wait for the work, once more than limit bytes are
// live. A limit of 0 is none.
func Within(limit int64, work func()) (finished bool) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	ticker := time.NewTicker(20 * time.Millisecond)
	defer ticker.Stop()
	used := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	for {
		select {
		case <-done:
			return true
		case <-ticker.C:
			metrics.Read(used)
		}
		if limit > 0 && used[0].Value.Uint64()+used[1].Value.Uint64() > uint64(limit) {
			return false
		}
	}
}
