// Words lists a language in order, one length at a time. For each length k, it first finds
// the states from which some word of exactly k symbols is accepted, by going one move back
// from those for k-1. It then spells words through such states alone, so it never enters
// a blind alley, and each word costs no more than the rows on its path.

package automata

import (
	"context"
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
		layer.Reset(dfa.Accepting()...)
		for length := State(0); len(layer.List) > 0 && len(l.words) < limit; length++ {
			l.finishers.Add(layer.Sorted())
			j.fitMemory(l.finishers.Bytes())
			l.list(length)
			layer.Reset()
			for _, s := range l.finishers.At(length) {
				for _, e := range back.Edges(s) {
					layer.Add(e.To)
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
	_, found := slices.BinarySearch(l.finishers.At(length), s)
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
		l.words = append(l.words, word)
		l.symbols += len(word) + 1
		l.fitMemory(symbolBytes * l.symbols)
		l.spend(len(word))
		wheels = turnOdometer(wheels)
		if len(wheels) == 0 {
			return
		}
		s = wheels[len(wheels)-1][0].to
	}
}

// turnOdometer turns the last wheel that has another symbol, and drops those after it.
func turnOdometer(wheels [][]choice) [][]choice {
	for last := len(wheels) - 1; last >= 0; last-- {
		wheels[last] = turn(wheels[last])
		if len(wheels[last]) > 0 {
			return wheels[:last+1]
		}
	}
	return nil
}

// turn returns the choices that are left of a wheel after its current symbol.
func turn(choices []choice) []choice {
	r, isChar := choices[0].next.Char()
	if !isChar || r == choices[0].last {
		return choices[1:]
	}
	// A name may sort between two characters of one range.
	choices[0].next = alphabet.Symbol(r + 1)
	for i := 1; i < len(choices) && choices[i].next < choices[i-1].next; i++ {
		choices[i-1], choices[i] = choices[i], choices[i-1]
	}
	return choices
}
