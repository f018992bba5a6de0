package compiled

// framePool holds the latest frame at each depth, if no snapshot can hold it.
// Continuations are used once and in order, so that frame is finished with by
// the time the next is made there, and serves again.
type framePool struct {
	atDepth   []*environment
	low, high int // all are nil but atDepth[low:high]
}

// forget empties the pool, in time that the steps which filled it have paid for.
func (p *framePool) forget() {
	clear(p.atDepth[p.low:p.high])
	p.low, p.high = 0, 0
}

// add makes a frame, and keeps it.
func (p *framePool) add(depth, size int) *environment {
	frame, items := allocate[environment, word](size)
	frame.items, frame.depth = items, int32(depth)
	for depth >= len(p.atDepth) {
		p.atDepth = append(p.atDepth, nil)
	}
	if p.high == 0 {
		p.low = depth
	}
	p.atDepth[depth], p.low, p.high = frame, min(p.low, depth), max(p.high, depth+1)
	return frame
}

// newFrame makes the environment of a continuation, on top of the current one.
// Its code is nil if it is yet to be packed.
func (m *interpreter) newFrame(code *block, operands []*word) *environment {
	var frame *environment
	depth, size := m.Nesting()+1, len(operands)
	if depth < len(m.frames.atDepth) {
		frame = m.frames.atDepth[depth]
	}
	if frame == nil || cap(frame.items) < size {
		frame = m.frames.add(depth, size)
	}
	frame.code, frame.below, frame.caller = code, m.top, m.caller
	frame.items = frame.items[:size]
	gather(frame.items, operands)
	return frame
}
