package value

import "math"

// Compact shortens the paths between the moments of one runtime that are still
// wanted. A version that nobody wants stays alive while it lies between two
// others, and each restore walks over it. So each wanted version takes in the
// changes of the unwanted ones next to it, one entry a slot, and points past them.
// Every moment can still be restored, wanted or not.
func Compact(wanted []Moment) {
	keep := make(map[*Version]bool, len(wanted))
	for _, moment := range wanted {
		keep[moment.version] = true
	}
	for v := range keep {
		// The last version before the present is still being written to.
		for next := v.toward; next != nil && !keep[next] && next.toward != nil && next.toward.toward != nil; next = v.toward {
			v.absorb(next)
		}
	}
}

// absorb makes v skip its neighbour on the way to the present. It marks slots
// with epochs that a saved store never has, which at worst makes their next
// assignments be recorded again.
func (v *Version) absorb(next *Version) {
	const unseen, seen = 0, math.MaxUint64
	for _, c := range next.changes {
		c.slot.epoch = unseen
	}
	if len(next.changes) > 0 {
		for _, c := range v.changes {
			c.slot.epoch = seen
		}
	}
	for _, c := range next.changes {
		if c.slot.epoch == unseen {
			c.slot.epoch, v.changes = seen, append(v.changes, c)
		}
	}
	v.toward = next.toward
}
