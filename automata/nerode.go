// Two theorems about a DFA's states, made concrete. By the Myhill–Nerode theorem, each
// state of a minimal DFA is a class of words that no suffix tells apart, and a breadth-first
// search finds the first word of each. By the pumping lemma, a run that is long enough comes
// to some state twice, and the part of the word in between can be repeated or left out.

package automata

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"falisp/automata/alphabet"
)

// ownOrMinimalDFA returns a deterministic m with its own states, and the
// minimal DFA of any other.
func (j *job) ownOrMinimalDFA(m *Machine) *Machine {
	if m.IsDeterministic() {
		return j.dfa(m)
	}
	return j.quiet().minimize(m, Hopcroft)
}

// An Access is a shortest word that leads to a state.
type Access struct {
	State string
	Word  alphabet.Word
}

// AccessWords returns a word for each reachable state of a DFA, shortest first
// and then alphabetically. For a minimal DFA, they stand for the Myhill–Nerode
// classes. An NFA is replaced by its minimal DFA.
func AccessWords(ctx context.Context, m *Machine, opts Options) ([]Access, error) {
	return perform(ctx, opts, func(j *job) []Access { return j.accessWords(j.ownOrMinimalDFA(m)) })
}

func (j *job) accessWords(dfa *Machine) []Access {
	tree := newWordTree(dfa.labels)
	alphabetically := func(a, b Edge) int { return tree.compare(a.Label, b.Label) }
	seen := newStateSet(dfa.NumStates()) // its list has the state of each node of the tree
	seen.Reset(dfa.starts...)
	var all []Access
	symbols := 0
	for node := State(0); int(node) < len(seen.List); node++ {
		s, word := seen.List[node], tree.word(node)
		all = append(all, Access{dfa.Name(s), word})
		symbols += len(word)
		j.fitMemory(symbolBytes * symbols)
		j.spend(len(word))
		for _, e := range slices.SortedFunc(slices.Values(dfa.Edges(s)), alphabetically) {
			if !seen.Has(e.To) {
				seen.Add(e.To)
				tree.parents = append(tree.parents, Edge{e.Label, node})
			}
		}
	}
	return all
}

// A Pumping splits a word so that X, any number of Ys, and Z is accepted.
type Pumping struct{ X, Y, Z alphabet.Word }

// Pump splits an accepted word at the first state that its run repeats, so Y is
// not empty and XY is no longer than the DFA has states. An NFA is replaced by
// its minimal DFA.
func Pump(ctx context.Context, m *Machine, word alphabet.Word, opts Options) (Pumping, error) {
	return perform(ctx, opts, func(j *job) Pumping {
		dfa := j.ownOrMinimalDFA(m)
		if !j.quiet().run(dfa, word).Accepted {
			j.fail(errors.New("the word is not accepted, so there is nothing to pump"))
		}
		s := dfa.starts[0]
		seenAfter := map[State]int{s: 0}
		for i, symbol := range word {
			s = dfa.target(s, Label(dfa.Partition().Find(symbol)))
			if before, seen := seenAfter[s]; seen {
				return Pumping{word[:before:before], word[before : i+1 : i+1], word[i+1:]}
			}
			seenAfter[s] = i + 1
		}
		j.fail(fmt.Errorf("the word's run repeats no state; that of any accepted word of %d or more symbols does",
			dfa.NumStates()))
		return Pumping{}
	})
}
