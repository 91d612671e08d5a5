package automata

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"falisp/automata/alphabet"
)

// FromStrings returns the minimal DFA that accepts just the given texts, read
// as characters. Its states are numbered breadth first from S1.
func FromStrings(ctx context.Context, texts []string, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine {
		texts := slices.Clone(texts)
		for i, text := range texts {
			if j.spend(len(text)); !utf8.ValidString(text) {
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

// A wordGraph builds a minimal acyclic DFA from sorted words, by the method of
// Daciuk, Mihov, Watson and Watson: only the last word's path is open, and a
// state that leaves it is merged with its equal among the finished ones.
type wordGraph struct {
	*job
	done  *Machine // labelled with keys
	table idTable
	open  []openState
	edges []Edge // of the open states, end to end; each one's last awaits its target
}

type openState struct {
	firstEdge int
	rank      rank
}

// fromKeys sorts texts, whose characters are keys to symbols.
func (j *job) fromKeys(texts []string, symbolOf func(rune) alphabet.Symbol) *Machine {
	j.sortStrings(texts)
	g := wordGraph{job: j, done: &Machine{}, open: []openState{{}}}
	for _, text := range texts {
		depth := 0
		for _, key := range text {
			if depth+1 >= len(g.open) || g.edges[g.open[depth+1].firstEdge-1].Label != Label(key) {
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

// sortStrings deals texts into piles by their next byte while there are many,
// which is faster than comparing them and lets the job be stopped.
func (j *job) sortStrings(texts []string) {
	const smallPile, maxDepth = 48, 64
	spare := make([]string, len(texts))
	var deal func(texts []string, depth int)
	deal = func(texts []string, depth int) {
		if j.spend(len(texts)); len(texts) <= smallPile || depth == maxDepth {
			slices.Sort(texts)
			return
		}
		pile := func(text string) int {
			if depth == len(text) {
				return 0
			}
			return int(text[depth]) + 1
		}
		var ends [1 + 256 + 1]int32
		for _, text := range texts {
			ends[pile(text)+1]++
		}
		accumulate(ends[:])
		for _, text := range texts {
			p := pile(text)
			spare[ends[p]] = text
			ends[p]++
		}
		copy(texts, spare)
		for p := 1; p <= 256; p++ {
			if ends[p]-ends[p-1] > 1 {
				deal(texts[ends[p-1]:ends[p]], depth+1)
			}
		}
	}
	deal(texts, 0)
}

// closeBelow finishes the open states that are deeper than depth.
func (g *wordGraph) closeBelow(depth int) {
	for len(g.open) > depth+1 {
		s := g.closeLast()
		g.edges[len(g.edges)-1].To = s
	}
}

func (g *wordGraph) closeLast() State {
	last := g.open[len(g.open)-1]
	row := g.edges[last.firstEdge:]
	g.open, g.edges = g.open[:len(g.open)-1], g.edges[:last.firstEdge]
	hash := uint64(last.rank)
	for _, e := range row {
		hash = mix(hash + uint64(e.Label)<<32 + uint64(e.To)<<1)
	}
	s, isNew := g.table.intern(hash, func(s State) bool { return g.done.ranks[s] == last.rank && slices.Equal(g.done.Edges(s), row) })
	if isNew {
		g.done.edges = push(g.done.edges, row...)
		g.done.endRow(last.rank)
		g.fit(g.done.NumStates(), 2*g.done.bytes()+g.table.bytes())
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
