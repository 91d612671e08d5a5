// Package flat is what the engines under automata/internal know of a machine: its
// rows of edges in flat arrays, without names or symbols. It also has the containers
// that they share with package automata. None of these holds a pointer for the
// garbage collector to follow.
package flat

// A State is an index into a Graph's rows.
type State int32

// A Label is an index into an alphabet, or Epsilon.
type Label int32

const (
	// NoState stands for the dead state that a partial DFA leaves out.
	NoState State = -1
	// Epsilon labels an empty move.
	Epsilon Label = -1
)

// An Edge is a move out of a known state.
type Edge struct {
	Label Label
	To    State
}

// A Rank tells whether a state accepts, and as which kind.
type Rank int32

// The ranks. Those of further kinds follow Accepting.
const (
	Rejecting Rank = iota
	Accepting      // the rank of the first kind, and of a machine without kinds
)

// Merge returns the rank of a state that is made of two: the lower accepting rank.
func (r Rank) Merge(other Rank) Rank {
	// One less than Rejecting is the greatest unsigned number, so it loses without a branch.
	return Rank(min(uint32(r-1), uint32(other-1)) + 1)
}

// A Graph is a machine's states and moves. It is read-only.
type Graph struct {
	First  []int32 // the row of s is Edges[First[s]:First[s+1]]
	Edges  []Edge
	Starts []State
	Ranks  []Rank
}

// NumStates returns the number of states.
func (g *Graph) NumStates() int { return len(g.Ranks) }

// Row returns the edges out of s.
func (g *Graph) Row(s State) []Edge { return g.Edges[g.First[s]:g.First[s+1]] }

// A Budget is the limits of one operation, for use on its own goroutine. Either
// method may stop the operation by panicking, so engines return no errors.
type Budget interface {
	// Spend counts work, in moves looked at.
	Spend(work int)
	// FitMemory checks the bytes that the caller holds.
	FitMemory(bytes int)
}
