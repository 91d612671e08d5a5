// The table method finds the pairs of states that some word tells apart.
//
// Round 0 crosses out the pairs of which only one state accepts. Each later round
// crosses out the pairs that a symbol takes to a pair of the round before. The pairs
// that are never crossed out are equivalent.
//
// Source: the table-filling algorithm of Hopcroft, Motwani and Ullman. Cost: O(kn²)
// time and O(n²) memory for n states and k symbols, because each pair is followed
// backwards once, where the book scans the whole table in every round.

package automata

import (
	"slices"

	"falisp/automata/alphabet"
	"falisp/automata/internal/flat"
)

// crossOutPairs groups the equivalent states of a trimmed DFA.
func (j *job) crossOutPairs(dfa *Machine) []State {
	t := j.newPairTable(dfa)
	for high := range t.dfa.States() {
		for low := range high {
			if t.dfa.ranks[low] != t.dfa.ranks[high] {
				t.cross(statePair{low, high}, 0)
			}
		}
	}
	for round := 1; len(t.justCrossed) > 0; round++ {
		previous := t.justCrossed
		t.justCrossed = nil
		for _, p := range previous {
			t.crossSources(p, round)
		}
	}
	// A state's group is the first state that it is equivalent to.
	groups := make([]State, dfa.NumStates())
	for s := range dfa.States() {
		for groups[s] < s && t.isCrossed(statePair{groups[s], s}) {
			groups[s]++
		}
		j.spend(int(s))
	}
	return groups
}

// A statePair has its lower state first.
type statePair struct{ low, high State }

func pairOf(s, t State) statePair { return statePair{min(s, t), max(s, t)} }

// A pairTable is a triangle over the states of a complete DFA.
type pairTable struct {
	*job
	dfa         *Machine
	dead        State    // the state that completing adds, if it adds one
	back        *Machine // the moves turned round, with each row sorted by label
	cells       []int32  // one more than the round that crossed out each pair, or 0
	justCrossed []statePair
}

func (j *job) newPairTable(dfa *Machine) *pairTable {
	const bytesPerPair = 12
	n := dfa.NumStates()
	pairs := n * (n + 1) / 2
	j.fitMemory(bytesPerPair * pairs)
	t := &pairTable{job: j, dfa: j.complete(dfa, nil), dead: State(n), cells: make([]int32, pairs)}
	t.back = j.transpose(t.dfa)
	for s := range t.back.States() {
		slices.SortStableFunc(t.back.Edges(s), byLabel)
	}
	return t
}

func (t *pairTable) cell(p statePair) *int32 {
	return &t.cells[int(p.high)*int(p.high-1)/2+int(p.low)]
}

func (t *pairTable) isCrossed(p statePair) bool { return *t.cell(p) != 0 }

// round returns the round that crossed out p, or -1.
func (t *pairTable) round(p statePair) int { return int(*t.cell(p)) - 1 }

func (t *pairTable) cross(p statePair, round int) {
	t.spend(1)
	if t.isCrossed(p) {
		return
	}
	*t.cell(p) = int32(round + 1)
	t.justCrossed = flat.Push(t.justCrossed, p)
	if p.high != t.dead {
		record(t.job, func() PairCrossed { return PairCrossed{p.low, p.high, round, t.suffix(p)} })
	}
}

// crossSources crosses out every pair that one symbol takes to p.
func (t *pairTable) crossSources(p statePair, round int) {
	others := t.back.Edges(p.high)
	for _, e := range t.back.Edges(p.low) {
		for len(others) > 0 && others[0].Label < e.Label {
			others = others[1:]
		}
		for i := 0; i < len(others) && others[i].Label == e.Label; i++ {
			t.cross(pairOf(e.To, others[i].To), round)
		}
	}
}

// suffix follows a crossed-out pair down through the rounds.
func (t *pairTable) suffix(p statePair) alphabet.Word {
	var word alphabet.Word
	for t.round(p) > 0 {
		for label := range Label(len(t.dfa.labels)) {
			next := pairOf(t.dfa.target(p.low, label), t.dfa.target(p.high, label))
			if next.low != next.high && t.round(next) == t.round(p)-1 {
				word = append(word, t.dfa.labels[label].Example())
				p = next
				break
			}
		}
	}
	return word
}

// PairCrossed is one mark of the PairTable method on the Trimmed machine. Suffix
// is a shortest word that tells the two states apart, and Round is its length.
type PairCrossed struct {
	First, Second State // First < Second
	Round         int
	Suffix        alphabet.Word
}

func (s PairCrossed) size() int { return len(s.Suffix) }
