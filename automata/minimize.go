// Two states of a DFA are equivalent if they accept the same words. Without its useless
// states, and with each group of equivalent states merged into one, a DFA is the smallest
// for its language. By the Myhill–Nerode theorem, there is only one such DFA.
//
// So minimising has four steps: determinise, trim, find the groups, and merge them.
// Trimming and merging take linear time. The methods differ in how they find the groups,
// and each has its own file. Brzozowski's alone goes another way.

package automata

import (
	"context"
	"fmt"
	"slices"

	"falisp/automata/internal/flat"
)

// A Method is a way to minimise. All give the same machine, but Brzozowski's
// names and orders its states afresh.
type Method string

// The methods.
const (
	Hopcroft   Method = "hopcroft"   // the fastest: O(m log n) for m moves
	Partition  Method = "partition"  // the paper's: split groups in rounds
	PairTable  Method = "table"      // cross out pairs of states
	Brzozowski Method = "brzozowski" // reverse and determinise, twice
)

// Minimize returns the smallest DFA for m's language, determinising m first if
// it must. A merged state takes the name of its first member, and states of
// different kinds are never merged. The empty language gives one rejecting state.
// A book that keeps useless states in the work also keeps a dead state that is reached.
func Minimize(ctx context.Context, m *Machine, method Method, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine { return j.minimize(j.arrange(m), method) })
}

func (j *job) minimize(m *Machine, method Method) *Machine {
	var findGroups func(*Machine) []State
	switch method {
	case Brzozowski:
		return j.brzozowski(m)
	case Hopcroft:
		findGroups = j.hopcroft
	case Partition:
		findGroups = j.splitInRounds
	case PairTable:
		findGroups = j.crossOutPairs
	default:
		j.fail(fmt.Errorf("there is no minimisation method %q", string(method)))
	}
	dfa := j.bookDFA(m).withOneRankForEachKind()
	if j.book.keepUseless {
		return j.minimizeUntrimmed(dfa, method, findGroups)
	}
	// With no dead state left, a missing move differs from every present one.
	dfa = j.stage(Trimmed, j.trim(dfa).declareNormal())
	return j.merge(dfa, findGroups(dfa))
}

// minimizeUntrimmed finds the groups among all states, and then drops the groups that
// no word leads to.
func (j *job) minimizeUntrimmed(dfa *Machine, method Method, findGroups func(*Machine) []State) *Machine {
	// A missing move must count as one to a dead state. The table sees to that itself.
	whole := dfa
	if method != PairTable {
		whole = j.complete(dfa, nil)
	}
	groups := findGroups(j.stage(Untrimmed, whole.declareNormal()))
	renumberGroups(groups)
	merged := j.merge(dfa, groups[:dfa.NumStates()])
	reached := j.reachable(merged)
	var kept, unreachable []State
	for s := range merged.States() {
		if reached[s] {
			kept = append(kept, s)
		} else {
			unreachable = append(unreachable, s)
		}
	}
	if unreachable != nil {
		record(j, func() StatesDropped { return StatesDropped{Machine: merged, Unreachable: unreachable} })
	}
	return j.restrict(merged, kept).declareNormal()
}

// withOneRankForEachKind lets the states of rules that share a kind merge.
func (m *Machine) withOneRankForEachKind() *Machine {
	if m.kinds == nil {
		return m
	}
	first := map[string]rank{}
	for i, kind := range slices.Backward(m.kinds) {
		first[kind] = accepting + rank(i)
	}
	out := m.derive()
	out.ranks = make([]rank, len(m.ranks))
	for _, s := range m.Accepting() {
		out.ranks[s] = first[m.Kind(s)]
	}
	return out
}

// renumberGroups numbers groups in order of their first members, which it
// returns. Group numbers must be below len(groups).
func renumberGroups(groups []State) (firsts []State) {
	renamed := slices.Repeat([]State{noState}, len(groups))
	firsts = make([]State, 0, slices.Max(groups)+1)
	for s, g := range groups {
		if renamed[g] == noState {
			renamed[g] = State(len(firsts))
			firsts = flat.Push(firsts, State(s))
		}
		groups[s] = renamed[g]
	}
	return firsts
}

// merge makes one state of each group of dfa's states.
func (j *job) merge(dfa *Machine, groups []State) *Machine {
	merged := dfa.derive()
	firsts := renumberGroups(groups)
	if len(firsts) < dfa.NumStates() {
		merged = j.project(dfa, firsts, groups)
	}
	merged.origin = originOfGroups(dfa.names, groups, merged.NumStates())
	return merged.declareNormal()
}

// A Stage names a machine that is made on the way to a result.
type Stage string

// The stages.
const (
	Determinized Stage = "determinized" // by the subset construction
	Trimmed      Stage = "trimmed"      // the machine that later steps speak of
	Reversed     Stage = "reversed"
	Untrimmed    Stage = "untrimmed"   // in the place of Trimmed, with its useless states
	Completed    Stage = "completed"   // with a move for every state and symbol
	Generalized  Stage = "generalized" // with a new accepting state, and maybe a new start
	Numbered     Stage = "numbered"    // in the order of Kleene's numbers
)

// StageReached reports a machine that was made on the way to a result.
type StageReached struct {
	Stage   Stage
	Machine *Machine
}

func (StageReached) size() int { return 0 }

func (j *job) stage(stage Stage, m *Machine) *Machine {
	record(j, func() StageReached { return StageReached{stage, m} })
	return m
}
