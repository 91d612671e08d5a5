package automata

import (
	"slices"

	"falisp/automata/alphabet"
)

// PairCrossed is one mark of the PairTable method on the Trimmed machine. Suffix
// is a shortest word that tells the two states apart, and Round is its length.
type PairCrossed struct {
	First, Second State // First < Second
	Round         int
	Suffix        alphabet.Word
}

func (s PairCrossed) size() int { return len(s.Suffix) }

// A statePair has its lower state first.
type statePair struct{ low, high State }

func pairOf(s, t State) statePair { return statePair{min(s, t), max(s, t)} }

// A pairTable is a triangle over the states of a complete DFA.
type pairTable struct {
	dfa    *Machine
	rounds []int32 // one more than the round that crossed out each pair, or 0
}

func (t *pairTable) cell(p statePair) *int32 {
	return &t.rounds[int(p.high)*int(p.high-1)/2+int(p.low)]
}

// crossOutPairs crosses out the pairs that the empty word tells apart, then in
// each round those that a symbol takes to a pair of the round before.
func (j *job) crossOutPairs(dfa *Machine) []State {
	n := State(dfa.NumStates())
	pairs := int(n) * int(n+1) / 2
	j.fitMemory(12 * pairs)
	// The dead state, if one is added, is state n. Its pairs are not recorded.
	t := pairTable{dfa: j.complete(dfa, nil), rounds: make([]int32, pairs)}
	back := j.transpose(t.dfa)
	for s := range back.States() {
		slices.SortStableFunc(back.Edges(s), byLabel)
	}
	var crossed []statePair
	cross := func(p statePair, round int) {
		if j.spend(1); *t.cell(p) == 0 {
			*t.cell(p), crossed = int32(round+1), push(crossed, p)
			if p.high < n {
				record(j, func() PairCrossed { return PairCrossed{p.low, p.high, round, t.suffix(p)} })
			}
		}
	}
	for high := range t.dfa.States() {
		for low := range high {
			if t.dfa.ranks[low] != t.dfa.ranks[high] {
				cross(statePair{low, high}, 0)
			}
		}
	}
	for round := 1; len(crossed) > 0; round++ {
		previous := crossed
		crossed = nil
		for _, p := range previous {
			others := back.Edges(p.high)
			for _, a := range back.Edges(p.low) {
				for len(others) > 0 && others[0].Label < a.Label {
					others = others[1:]
				}
				for i := 0; i < len(others) && others[i].Label == a.Label; i++ {
					cross(pairOf(a.To, others[i].To), round)
				}
			}
		}
	}
	groups := make([]State, n)
	for s := range n {
		for groups[s] < s && *t.cell(statePair{groups[s], s}) != 0 {
			groups[s]++
		}
		j.spend(int(s))
	}
	return groups
}

// suffix follows a crossed-out pair down through the rounds.
func (t *pairTable) suffix(p statePair) alphabet.Word {
	var word alphabet.Word
	for *t.cell(p) > 1 {
		for label := range Label(len(t.dfa.labels)) {
			next := pairOf(t.dfa.target(p.low, label), t.dfa.target(p.high, label))
			if next.low != next.high && *t.cell(next) == *t.cell(p)-1 {
				word, p = append(word, t.dfa.labels[label].Example()), next
				break
			}
		}
	}
	return word
}

func byLabel(a, b Edge) int { return int(a.Label - b.Label) }
