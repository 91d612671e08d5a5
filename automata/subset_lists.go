package automata

// A listSpace is the subsetSpace of a large NFA. It stores each set as an
// unsorted list; hashing and comparing do not depend on the order.
type listSpace struct {
	*expander
	table idTable
	sets  stateLists
}

// stateLists holds lists of states end to end.
type stateLists struct {
	states []State
	ends   []int32 // list i is states[ends[i]:ends[i+1]]
}

func (l *stateLists) at(i State) []State { return l.states[l.ends[i]:l.ends[i+1]] }

func (l *stateLists) add(list []State) {
	if l.ends == nil {
		l.ends = []int32{0}
	}
	l.states = push(l.states, list...)
	l.ends = push(l.ends, int32(len(l.states)))
}

func (l *stateLists) bytes() int { return 4*len(l.states) + 4*len(l.ends) }

func newListSpace(x *expander) *listSpace {
	space := &listSpace{expander: x}
	space.intern(x.nfa.starts)
	return space
}

func (space *listSpace) intern(targets []State) State {
	entries := space.entriesOf(targets)
	var hash uint64
	for _, s := range entries {
		hash += mix(uint64(s) + 1)
	}
	id, isNew := space.table.intern(hash, func(id State) bool {
		stored := space.sets.at(id)
		for _, s := range stored {
			if !space.set.has(s) {
				return false
			}
		}
		return len(stored) == len(entries)
	})
	if isNew {
		space.sets.add(entries)
	}
	return id
}

func (space *listSpace) expand(set State, row []Edge) ([]Edge, rank) {
	r := space.gather(space.sets.at(set))
	for _, atom := range space.atoms {
		row = append(row, Edge{Label(atom), space.intern(space.targets[atom])})
	}
	return row, r
}

func (space *listSpace) count() int { return space.table.count }
func (space *listSpace) bytes() int { return space.table.bytes() + space.sets.bytes() }

func (space *listSpace) seeds() func(State) []State {
	sets := space.sets
	return sets.at
}
