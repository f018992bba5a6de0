package cgen

import (
	"maps"
	"slices"
)

// A C compiler takes more than linear time in the size of a function, and
// refuses deep nesting. Code beyond these bounds is cut off into a function of
// its own, which a tail call reaches.
const (
	largestBlock   = 500 // instructions
	deepestNesting = 40
)

// liveSet is the locals that the rest of a block needs.
type liveSet map[*operand]struct{}

func (s liveSet) has(o *operand) bool {
	_, found := s[o]
	return found
}

func (s liveSet) sorted() []*operand {
	return slices.SortedFunc(maps.Keys(s), func(a, b *operand) int { return a.number - b.number })
}

// transfer changes the set from what is needed after an instruction to what is needed before it.
func (s liveSet) transfer(in *instruction) {
	for _, result := range in.results {
		delete(s, result)
	}
	for _, arg := range in.args {
		if arg.storage == local {
			s[arg] = struct{}{}
		}
	}
}

// extent is how much code a block has.
type extent struct{ size, depth int }

// prune removes a label's dead instructions, and cuts it down to size.
func (n *names) prune(of *label) { n.pruneBlock(of, of.body) }

func (n *names) pruneBlock(of *label, b *block) (liveSet, extent) {
	live, rest := liveSet{}, extent{}
	var kept []*instruction // last first
	for _, in := range slices.Backward(b.code) {
		if isDead(in, live) {
			continue
		}
		if rest.size > largestBlock {
			slices.Reverse(kept)
			kept, rest = []*instruction{n.extractFunction(of, kept, live)}, extent{size: 1}
		}
		if in.op != setGlobal {
			for i, result := range in.results {
				if !live.has(result) {
					in.results[i] = nil
				}
			}
		}
		for _, arm := range in.arms {
			needed, inner := n.pruneBlock(of, arm.body)
			if inner.depth >= deepestNesting || inner.size > 2 && rest.size+inner.size > largestBlock {
				arm.body.code, inner = []*instruction{n.extractFunction(of, arm.body.code, needed)}, extent{size: 1}
			}
			maps.Copy(live, needed)
			rest = extent{rest.size + inner.size, max(rest.depth, inner.depth+1)}
		}
		live.transfer(in)
		kept = append(kept, in)
		rest.size++
	}
	slices.Reverse(kept)
	b.code = kept
	return live, rest
}

func isDead(in *instruction, live liveSet) bool {
	switch in.op { // partial
	case compute, load, allocate:
		return !live.has(in.results[0])
	case setGlobal:
		return !in.results[0].read
	}
	return false
}

// extractFunction makes some code a function of the locals that it needs, and gives the jump there.
func (n *names) extractFunction(of *label, code []*instruction, needed liveSet) *instruction {
	params := needed.sorted()
	rest := &label{name: n.fresh(of.name), span: code[0].span, params: params, body: &block{code}, entry: true}
	return &instruction{op: jump, span: rest.span, target: rest, args: params}
}

// unpolled says that nothing has checked the nursery since the collector could last run.
const unpolled = -1

// placePolls puts a poll before the first allocation on each path, and again
// after each call that may fill the nursery. So many words have been taken
// since the last poll. It gives the most that any path takes between two.
func placePolls(b *block, taken int) (most int) {
	var code []*instruction
	for _, in := range b.code {
		if in.words > 0 && taken == unpolled {
			code, taken = append(code, &instruction{op: poll, span: in.span}), 0
		}
		taken += in.words
		if in.collects() {
			taken = unpolled
		}
		most = max(most, taken)
		for _, arm := range in.arms {
			most = max(most, placePolls(arm.body, taken))
		}
		code = append(code, in)
	}
	b.code = code
	return most
}

// noteLive records what must survive each instruction that may collect.
func noteLive(b *block) liveSet {
	live := liveSet{}
	for _, in := range slices.Backward(b.code) {
		for _, arm := range in.arms {
			maps.Copy(live, noteLive(arm.body))
		}
		if in.collects() {
			in.live = slices.DeleteFunc(live.sorted(), func(o *operand) bool { return slices.Contains(in.results, o) })
		}
		live.transfer(in)
	}
	return live
}
