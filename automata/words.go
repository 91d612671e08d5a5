package automata

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"falisp/automata/alphabet"
)

// symbolBytes is what a symbol of a Word costs, with room for a caller's copy.
const symbolBytes = 64

// Words returns up to limit of m's words, shortest first and then alphabetically.
func Words(ctx context.Context, m *Machine, limit int, opts Options) ([]alphabet.Word, error) {
	return perform(ctx, opts, func(j *job) []alphabet.Word {
		dfa := j.quiet().trim(j.dfa(m))
		l := lister{job: j, dfa: dfa, limit: limit}
		back, layer := j.transpose(dfa), newStateSet(dfa.NumStates())
		layer.reset(dfa.Accepting()...)
		for length := State(0); len(layer.list) > 0 && len(l.words) < limit; length++ {
			l.finishers.add(layer.sorted())
			j.fitMemory(l.finishers.bytes())
			l.list(length)
			layer.reset()
			for _, s := range l.finishers.at(length) {
				for _, e := range back.Edges(s) {
					layer.add(e.To)
				}
				j.spend(len(back.Edges(s)) + 1)
			}
		}
		return l.words
	})
}

// A lister spells out a trimmed DFA's words, and never enters a blind alley.
type lister struct {
	*job
	dfa       *Machine
	limit     int
	finishers stateLists // list k has the states that accept some word of k symbols
	words     []alphabet.Word
	symbols   int
}

// A choice is a run of symbols that lead to one state: next, and the characters
// after it up to last.
type choice struct {
	next alphabet.Symbol
	last rune
	to   State
}

func (l *lister) canFinish(s, length State) bool {
	_, found := slices.BinarySearch(l.finishers.at(length), s)
	return found
}

// choices lists, alphabetically, the ways on from s to acceptance in length symbols.
func (l *lister) choices(s, length State) []choice {
	var choices []choice
	for _, e := range l.dfa.Edges(s) {
		if class := l.dfa.labels[e.Label]; l.canFinish(e.To, length-1) {
			if class.IsName() {
				choices = append(choices, choice{next: class.First(), to: e.To})
			}
			for _, r := range class.Ranges() {
				choices = append(choices, choice{alphabet.Symbol(r.Lo), r.Hi, e.To})
			}
		}
	}
	slices.SortFunc(choices, func(a, b choice) int { return strings.Compare(string(a.next), string(b.next)) })
	l.spend(len(choices))
	return choices
}

// list adds the words of one length, counting through them like an odometer.
func (l *lister) list(length State) {
	s := l.dfa.starts[0]
	if !l.canFinish(s, length) {
		return
	}
	var wheels [][]choice // the first choice of each is the current one
	for len(l.words) < l.limit {
		for State(len(wheels)) < length {
			wheels = append(wheels, l.choices(s, length-State(len(wheels))))
			s = wheels[len(wheels)-1][0].to
		}
		word := make(alphabet.Word, length)
		for i, wheel := range wheels {
			word[i] = wheel[0].next
		}
		l.words, l.symbols = append(l.words, word), l.symbols+len(word)+1
		l.fitMemory(symbolBytes * l.symbols)
		l.spend(len(word))
		for ; len(wheels) > 0 && !turn(&wheels[len(wheels)-1]); wheels = wheels[:len(wheels)-1] {
		}
		if len(wheels) == 0 {
			return
		}
		s = wheels[len(wheels)-1][0].to
	}
}

// turn moves a wheel on to its next symbol, and reports whether it had one.
func turn(wheel *[]choice) bool {
	choices := *wheel
	r, isChar := choices[0].next.Char()
	if !isChar || r == choices[0].last {
		*wheel = choices[1:]
		return len(*wheel) > 0
	}
	// A name may sort between two characters of one range.
	choices[0].next = alphabet.Symbol(r + 1)
	for i := 1; i < len(choices) && choices[i].next < choices[i-1].next; i++ {
		choices[i-1], choices[i] = choices[i], choices[i-1]
	}
	return true
}

// CountWords returns the number of m's words that have a given length.
func CountWords(ctx context.Context, m *Machine, length int, opts Options) (*big.Int, error) {
	if length < 0 {
		return nil, fmt.Errorf("a length cannot be negative, as %d is", length)
	}
	return perform(ctx, opts, func(j *job) *big.Int {
		dfa := j.quiet().minimize(m, Hopcroft)
		sizes := make([]*big.Int, len(dfa.labels))
		for i, c := range dfa.labels {
			sizes[i] = big.NewInt(int64(c.Size()))
		}
		// counts[s] words of the length so far lead to s, if it is live.
		counts, nextCounts := make([]big.Int, dfa.NumStates()), make([]big.Int, dfa.NumStates())
		live, next := newStateSet(dfa.NumStates()), newStateSet(dfa.NumStates())
		live.add(dfa.starts[0])
		counts[dfa.starts[0]].SetInt64(1)
		var term big.Int
		for i := 0; i < length && len(live.list) > 0; i++ {
			next.reset()
			digits := 0
			for _, s := range live.list {
				for _, e := range dfa.Edges(s) {
					if !next.has(e.To) {
						next.add(e.To)
						nextCounts[e.To].SetInt64(0)
					}
					nextCounts[e.To].Add(&nextCounts[e.To], term.Mul(&counts[s], sizes[e.Label]))
					j.spend(len(term.Bits()))
				}
				digits += len(term.Bits())
				j.fitMemory(16 * digits)
			}
			live, next, counts, nextCounts = next, live, nextCounts, counts
		}
		total := new(big.Int)
		for _, s := range live.list {
			if dfa.IsAccepting(s) {
				total.Add(total, &counts[s])
			}
		}
		return total
	})
}
