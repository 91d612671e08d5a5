// The minimal DFA of a list of words can be built without the larger tree of their prefixes.
// The words are added in sorted order, so only the states on the last word's path are open to
// change. When the next word leaves that path, the states behind it are finished, and each is
// merged with a finished state that has the same row, if there is one.
//
// Source: Daciuk, Mihov, Watson and Watson, "Incremental construction of minimal acyclic
// finite-state automata" (2000). Cost: linear in the words' total length, after sorting.

package automata

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"falisp/automata/alphabet"
	"falisp/automata/internal/flat"
	"falisp/automata/internal/intern"
	"falisp/automata/internal/radix"
)

// FromStrings returns the minimal DFA that accepts just the given texts, read
// as characters. Its states are numbered breadth first from S1.
func FromStrings(ctx context.Context, texts []string, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine {
		texts := slices.Clone(texts)
		for i, text := range texts {
			j.spend(len(text))
			if !utf8.ValidString(text) {
				texts[i] = string([]rune(text))
			}
		}
		return j.fromKeys(texts, func(key rune) alphabet.Symbol { return alphabet.Symbol(key) })
	})
}

// FromWords is FromStrings for words that may have named symbols.
func FromWords(ctx context.Context, words []alphabet.Word, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine {
		// Each symbol gets a character as its key, in alphabetical order.
		const firstKey = 0xE000 // past the surrogates
		keys := map[alphabet.Symbol]rune{}
		for _, word := range words {
			for _, symbol := range word {
				keys[symbol] = 0
			}
			j.spend(len(word))
		}
		symbols := slices.Sorted(maps.Keys(keys))
		if _, empty := keys[""]; empty || firstKey+len(symbols) > utf8.MaxRune {
			j.fail(errors.New("the words have an empty symbol, or over a million different ones"))
		}
		for i, symbol := range symbols {
			keys[symbol] = firstKey + rune(i)
		}
		texts := make([]string, len(words))
		for i, word := range words {
			var text strings.Builder
			for _, symbol := range word {
				text.WriteRune(keys[symbol])
			}
			texts[i] = text.String()
			j.spend(len(word))
		}
		return j.fromKeys(texts, func(key rune) alphabet.Symbol { return symbols[key-firstKey] })
	})
}

// A wordGraph is the DFA of the words so far.
type wordGraph struct {
	*job
	done  *Machine // labelled with keys
	table intern.Table[State]
	open  []openState
	edges []Edge // of the open states, end to end; each one's last awaits its target
}

type openState struct {
	firstEdge int
	rank      rank
}

// fromKeys sorts texts, whose characters are keys to symbols.
func (j *job) fromKeys(texts []string, symbolOf func(rune) alphabet.Symbol) *Machine {
	radix.Sort(texts, budget{j})
	g := wordGraph{job: j, done: newMachine(parts{}), open: []openState{{}}}
	for _, text := range texts {
		depth := 0
		for _, key := range text {
			onOpenPath := depth+1 < len(g.open) && g.edges[g.open[depth+1].firstEdge-1].Label == Label(key)
			if !onOpenPath {
				g.closeBelow(depth)
				g.edges = append(g.edges, Edge{Label: Label(key)})
				g.open = append(g.open, openState{firstEdge: len(g.edges)})
			}
			// A word's every prefix has a state of its own.
			depth++
			j.fit(max(depth, g.done.NumStates()), 48*depth)
			j.spend(1)
		}
		g.open[depth].rank = accepting
	}
	g.closeBelow(0)
	g.done.starts = []State{g.closeLast()}
	dfa := j.restrict(g.done, j.breadthFirst(g.done))
	dfa.names = numbered(1)
	dfa.labelKeys(symbolOf)
	return dfa.declareNormal()
}

// closeBelow finishes the open states that are deeper than depth.
func (g *wordGraph) closeBelow(depth int) {
	for len(g.open) > depth+1 {
		s := g.closeLast()
		g.edges[len(g.edges)-1].To = s
	}
}

// closeLast finishes the deepest open state, and returns the finished state that it became.
func (g *wordGraph) closeLast() State {
	last := g.open[len(g.open)-1]
	row := g.edges[last.firstEdge:]
	g.open = g.open[:len(g.open)-1]
	g.edges = g.edges[:last.firstEdge]
	hash := uint64(last.rank)
	for _, e := range row {
		hash = intern.Mix(hash + uint64(e.Label)<<32 + uint64(e.To)<<1)
	}
	s, isNew := g.table.Intern(hash, func(s State) bool {
		return g.done.ranks[s] == last.rank && slices.Equal(g.done.Edges(s), row)
	})
	if isNew {
		g.done.edges = flat.Push(g.done.edges, row...)
		g.done.endRow(last.rank)
		g.fit(g.done.NumStates(), 2*g.done.bytes()+g.table.Bytes())
	}
	g.spend(len(row))
	return s
}

// labelKeys gives a new machine whose labels are keys a real alphabet.
func (m *Machine) labelKeys(symbolOf func(rune) alphabet.Symbol) {
	highest := Label(0)
	for _, e := range m.edges {
		highest = max(highest, e.Label)
	}
	labels, used := make([]Label, highest+1), make([]bool, highest+1)
	for _, e := range m.edges {
		used[e.Label] = true
	}
	for key := range used {
		if used[key] {
			labels[key] = Label(len(m.labels))
			m.labels = append(m.labels, alphabet.Of(symbolOf(rune(key))))
		}
	}
	for i, e := range m.edges {
		m.edges[i].Label = labels[e.Label]
	}
}
