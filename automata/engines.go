// This file joins the algorithms to the tuned engines in internal.
//
// The engines cannot import this package, so internal/flat has its own State and
// Edge. They are laid out as ours are, which lets both sides share a machine's arrays.
// A copy would double the memory of the largest machines. This is the only use of unsafe.

package automata

import (
	"unsafe"

	"falisp/automata/internal/flat"
	"falisp/automata/internal/subsets"
)

type (
	stateSet   = flat.Set[State]
	stateLists = flat.Lists[State]
)

func newStateSet(states int) *stateSet { return flat.NewSet[State](states) }

// These conversions compile only while the types have the same size and fields.
var (
	_ = (*[unsafe.Sizeof(Edge{})]byte)((*[unsafe.Sizeof(flat.Edge{})]byte)(nil))
	_ = (*[unsafe.Offsetof(Edge{}.To)]byte)((*[unsafe.Offsetof(flat.Edge{}.To)]byte)(nil))
	_ = (*[unsafe.Sizeof(State(0))]byte)((*[unsafe.Sizeof(flat.State(0))]byte)(nil))
)

func flatEdges(edges []Edge) []flat.Edge     { return recast[flat.Edge](edges) }
func ownEdges(edges []flat.Edge) []Edge      { return recast[Edge](edges) }
func flatStates(states []State) []flat.State { return recast[flat.State](states) }
func ownStates(states []flat.State) []State  { return recast[State](states) }

func recast[To, From Edge | flat.Edge | State | flat.State](items []From) []To {
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(items))), cap(items))[:len(items)]
}

// graph returns m as the engines see it.
func (m *Machine) graph() flat.Graph {
	return flat.Graph{First: m.first, Edges: flatEdges(m.edges), Starts: flatStates(m.starts), Ranks: m.ranks}
}

// A budget is a job as the engines see it.
type budget struct{ *job }

func (b budget) Spend(work int)      { b.spend(work) }
func (b budget) FitMemory(bytes int) { b.fitMemory(bytes) }

// newSpace returns the engine for the sets of nfa, over numAtoms atoms. atomsOf
// lists those in each label.
func (j *job) newSpace(nfa *Machine, atomsOf [][]int32, numAtoms int) subsets.Space {
	return subsets.NewSpace(subsets.Prepare(nfa.graph(), atomsOf, numAtoms, budget{j}), budget{j})
}

// membersIn returns a function that lists the whole of each set that space has found.
func membersIn(space subsets.Space, nfa *Machine) func(State) []State {
	entries := space.Entries()
	return func(set State) []State { return nfa.EpsilonClosure(ownStates(entries(flat.State(set)))) }
}

// tunedSubset is the subset construction for a job that records no steps.
func (j *job) tunedSubset(nfa *Machine) *Machine {
	partition := nfa.Partition()
	space := j.newSpace(nfa, partition.Parts(), len(partition.Atoms()))
	rows := subsets.Determinize(space, budget{j}, j.fit)
	dfa := newDFA(partition.Atoms(), nfa.kinds, numbered(nfa.nextNumber()))
	dfa.first, dfa.edges, dfa.ranks = rows.First, ownEdges(rows.Edges), rows.Ranks
	dfa.origin = originIn(nfa.names, membersIn(space, nfa))
	return dfa.declareNormal()
}

// tunedSets is the setTable of an NFA of any size.
type tunedSets struct {
	space subsets.Space
	nfa   *Machine
}

func (t *tunedSets) expand(set State, row []Edge) ([]Edge, rank) {
	edges, r := t.space.Expand(flat.State(set), flatEdges(row))
	return ownEdges(edges), r
}

func (t *tunedSets) count() int                   { return t.space.Count() }
func (t *tunedSets) bytes() int                   { return t.space.Bytes() }
func (t *tunedSets) members() func(State) []State { return membersIn(t.space, t.nfa) }
