package automata

import "slices"

// hopcroft groups the equivalent states of a trimmed DFA. Hashing finds a first
// partition, which for most machines is already the last.
func (j *job) hopcroft(dfa *Machine) []State {
	groups, count := j.groupByFuture(dfa)
	if j.isStable(dfa, groups, count) {
		return groups
	}
	return j.refine(dfa, groups, count)
}

// refine splits groups until they are stable, by Hopcroft's algorithm. The DFA
// is partial, so no first group can be left off the work list.
func (j *job) refine(dfa *Machine, groups []State, count int) []State {
	p := newRefinement(groups, count)
	// A state that is alone in its group cannot be split off, so its moves are left out.
	back := j.transposeRows(dfa, func(yield func(State) bool) {
		for s, at := range p.places {
			if b := p.blocks[at.block]; b.end-b.start > 1 && !yield(State(s)) {
				return
			}
		}
	})
	sources := make([][]State, len(dfa.labels))
	var labels []Label
	// A split leaves the larger half under the old number and appends the
	// smaller, so the blocks not yet passed are exactly the work list.
	for splitter := 0; splitter < len(p.blocks); splitter++ {
		b := p.blocks[splitter]
		for _, s := range p.states[b.start:b.end] {
			for _, e := range back.Edges(s) {
				if len(sources[e.Label]) == 0 {
					labels = append(labels, e.Label)
				}
				sources[e.Label] = append(sources[e.Label], e.To)
			}
			j.spend(1)
		}
		for _, label := range labels {
			for _, s := range sources[label] {
				p.mark(s)
				j.spend(1)
			}
			p.split()
			sources[label] = sources[label][:0]
		}
		labels = labels[:0]
	}
	for s, place := range p.places {
		groups[s] = place.block
	}
	return groups
}

// A refinement is a partition that can be split in time proportional to the
// states marked. Each block is a stretch of states, with its marked ones first.
type refinement struct {
	states  []State
	places  []place // by state
	blocks  []block
	touched []State // the blocks that have marks
}

type place struct {
	block State
	index int32
}

type block struct{ start, unmarked, end int32 }

func newRefinement(groups []State, count int) *refinement {
	lists := listGroups(groups, count)
	p := &refinement{states: lists.states, places: make([]place, len(groups)), blocks: make([]block, 0, len(groups))}
	for g := range count {
		p.blocks = append(p.blocks, block{lists.ends[g], lists.ends[g], lists.ends[g+1]})
	}
	for i, s := range p.states {
		p.places[s] = place{groups[s], int32(i)}
	}
	return p
}

// mark marks a state that is not yet marked.
func (p *refinement) mark(s State) {
	at := &p.places[s]
	b := &p.blocks[at.block]
	if b.end-b.start == 1 {
		return
	}
	if b.unmarked == b.start {
		p.touched = append(p.touched, at.block)
	}
	other := p.states[b.unmarked]
	p.states[at.index], p.states[b.unmarked] = other, s
	p.places[other].index, at.index = at.index, b.unmarked
	b.unmarked++
}

// split parts each block's marked states from the rest, and clears the marks.
func (p *refinement) split() {
	for _, id := range p.touched {
		b := p.blocks[id]
		larger, smaller := block{b.start, b.start, b.unmarked}, block{b.unmarked, b.unmarked, b.end}
		if larger.end-larger.start < smaller.end-smaller.start {
			larger, smaller = smaller, larger
		}
		if p.blocks[id] = larger; smaller.start < smaller.end {
			for _, s := range p.states[smaller.start:smaller.end] {
				p.places[s].block = State(len(p.blocks))
			}
			p.blocks = append(p.blocks, smaller)
		}
	}
	p.touched = p.touched[:0]
}

// isStable reports whether every state moves as the first of its group does.
func (j *job) isStable(dfa *Machine, groups []State, count int) bool {
	firsts := slices.Repeat([]State{noState}, count)
	for s := range dfa.States() {
		if first := &firsts[groups[s]]; *first == noState {
			*first = s
		} else if !dfa.movesAlike(*first, s, groups) {
			return false
		}
		j.spend(1)
	}
	return true
}
