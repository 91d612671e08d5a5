package refine

import "falisp/automata/internal/flat"

// A Partition holds states in numbered groups, and splits them in time proportional
// to the states that it is given. Each group is a stretch of one array, and a split
// moves the given states to the front of their stretch. This is the refinable partition
// of Valmari and Lehtinen, "Efficient minimization of DFAs with partial transition
// functions" (2008).
type Partition[S ~int32] struct {
	states  []S
	places  []place // by state
	groups  []stretch
	touched []int32 // the groups that have marked states
}

type place struct{ group, index int32 }

// A stretch is states[start:end]. Those before unmarked are marked.
type stretch struct{ start, unmarked, end int32 }

func (s stretch) size() int32 { return s.end - s.start }

// NewPartition returns the partition that has each state s in groups[s], of count groups.
func NewPartition[S ~int32](groups []S, count int) *Partition[S] {
	lists := flat.ListGroups(groups, count)
	p := &Partition[S]{
		states: lists.States,
		places: make([]place, len(groups)),
		groups: make([]stretch, count, len(groups)),
	}
	for g := range count {
		p.groups[g] = stretch{lists.Ends[g], lists.Ends[g], lists.Ends[g+1]}
	}
	for i, s := range p.states {
		p.places[s] = place{int32(groups[s]), int32(i)}
	}
	return p
}

// Count returns the number of groups.
func (p *Partition[S]) Count() int { return len(p.groups) }

// Members returns the states of a group, in no order. The list holds until the next Split.
func (p *Partition[S]) Members(group int) []S {
	g := p.groups[group]
	return p.states[g.start:g.end]
}

// GroupOf returns the group of s.
func (p *Partition[S]) GroupOf(s S) S { return S(p.places[s].group) }

// IsAlone reports whether s is the only state of its group.
func (p *Partition[S]) IsAlone(s S) bool { return p.groups[p.places[s].group].size() == 1 }

// Split parts some states, given without repeats, from the rest of their groups. The
// larger part of a group keeps its number, and the smaller becomes a new last group.
func (p *Partition[S]) Split(states []S) {
	for _, s := range states {
		p.mark(s)
	}
	for _, group := range p.touched {
		g := p.groups[group]
		larger, smaller := stretch{g.start, g.start, g.unmarked}, stretch{g.unmarked, g.unmarked, g.end}
		if larger.size() < smaller.size() {
			larger, smaller = smaller, larger
		}
		p.groups[group] = larger
		if smaller.size() == 0 {
			continue
		}
		for _, s := range p.states[smaller.start:smaller.end] {
			p.places[s].group = int32(len(p.groups))
		}
		p.groups = append(p.groups, smaller)
	}
	p.touched = p.touched[:0]
}

// mark swaps s with the first unmarked state of its group.
func (p *Partition[S]) mark(s S) {
	at := &p.places[s]
	g := &p.groups[at.group]
	if g.size() == 1 {
		return
	}
	if g.unmarked == g.start {
		p.touched = append(p.touched, at.group)
	}
	other := p.states[g.unmarked]
	p.states[at.index], p.states[g.unmarked] = other, s
	p.places[other].index = at.index
	at.index = g.unmarked
	g.unmarked++
}
