package automata

import (
	"cmp"
	"container/heap"
	"context"
	"fmt"
	"maps"
	"slices"

	"falisp/automata/alphabet"
	"falisp/automata/regex"
)

// An Arc is a move that reads any word of a regex.
type Arc struct {
	From, To State
	Regex    *regex.Regex
}

// EliminationBegun opens the work for one accepting state of the Trimmed
// machine or, if Shared, the work that serves all of them.
type EliminationBegun struct {
	Shared bool
	Accept State
	Arcs   []Arc
}

// StateEliminated is the removal of a state whose loop is Q.
type StateEliminated struct {
	State    State
	Q        *regex.Regex
	Rewrites []Rewrite
	Arcs     []Arc // all that are left
}

// A Rewrite replaces the label S of an arc by S + P Q* R, where P leads into
// the eliminated state and R out of it.
type Rewrite struct {
	Arc
	S, P, R *regex.Regex
}

// RegexReadOff is the last step for an accepting state. R is the start state's
// loop, S leads to Accept, U is its loop and T leads back; the Regex is
// (R + S U* T)* S U*. If Accept is the start state, only R is set, and it is R*.
type RegexReadOff struct {
	Accept     State
	R, S, U, T *regex.Regex
	Regex      *regex.Regex
}

func (s EliminationBegun) size() int { return len(s.Arcs) }
func (s StateEliminated) size() int {
	return len(s.Arcs) + len(s.Rewrites)
}
func (RegexReadOff) size() int { return 0 }

// ToRegex returns a regex for m's language, by state elimination. The states in
// order go first, and then at each turn the one that adds least to the labels.
// The start state is never eliminated, nor an accepting state for its own sake.
func ToRegex(ctx context.Context, m *Machine, order []State, opts Options) (*regex.Regex, error) {
	return perform(ctx, opts, func(j *job) *regex.Regex {
		trimmed := j.stage(Trimmed, j.trim(m).WithOneStart())
		var kept []State
		for _, s := range order {
			if s < 0 || int(s) >= m.NumStates() {
				j.fail(fmt.Errorf("the order names state %d of a machine with %d", s, m.NumStates()))
			}
			if s, ok := trimmed.Lookup(m.Name(s)); ok {
				kept = append(kept, s)
			}
		}
		return j.toRegex(trimmed, kept)
	})
}

func (j *job) toRegex(m *Machine, order []State) *regex.Regex {
	start, accepts := m.starts[0], m.Accepting()
	g := j.newArcGraph(m)
	if len(accepts) > 1 {
		record(j, func() EliminationBegun { return EliminationBegun{Shared: true, Arcs: g.arcs()} })
		spared := func(s State) bool { return s == start || m.IsAccepting(s) }
		shared := slices.IndexFunc(order, func(s State) bool { return s != start && m.IsAccepting(s) })
		if shared >= 0 {
			g.eliminateInOrder(order[:shared], spared)
		} else {
			g.eliminateInOrder(order, spared)
			g.eliminateRest(spared)
		}
	}
	var results []*regex.Regex
	size := 0
	for _, accept := range accepts {
		g := g.clone()
		record(j, func() EliminationBegun { return EliminationBegun{Accept: accept, Arcs: g.arcs()} })
		spared := func(s State) bool { return s == start || s == accept }
		g.eliminateInOrder(order, spared)
		g.eliminateRest(spared)
		step := g.readOff(start, accept)
		record(j, func() RegexReadOff { return step })
		results, size = append(results, step.Regex), size+step.Regex.Size()
		j.fitRegex(size)
	}
	return j.shallow(regex.SimpleUnion(results...))
}

func (j *job) shallow(r *regex.Regex) *regex.Regex {
	if r.Height() > regex.MaxNesting {
		j.fail(errRegexTooDeep)
	}
	return r
}

// An arcGraph is a machine whose moves read regexes. Arcs come and go, so
// unlike a Machine it has maps.
type arcGraph struct {
	*job
	nodes map[State]*arcNode
	size  int // of all labels together
}

type arcNode struct {
	loop            *regex.Regex
	in, out         map[State]*regex.Regex // by the arc's other end
	inSize, outSize int
}

func (j *job) newArcGraph(m *Machine) *arcGraph {
	const bytesPerMove = 400
	j.fitMemory(bytesPerMove * (m.NumStates() + m.NumMoves()))
	g := &arcGraph{job: j, nodes: map[State]*arcNode{}}
	for s := range m.States() {
		g.nodes[s] = &arcNode{loop: regex.EmptySet(), in: map[State]*regex.Regex{}, out: map[State]*regex.Regex{}}
		j.spend(10)
	}
	for s := range m.States() {
		parallel := map[State][]Label{}
		for _, e := range m.Edges(s) {
			parallel[e.To] = append(parallel[e.To], e.Label)
		}
		for to, labels := range parallel {
			g.set(s, to, m.regexOf(labels))
		}
	}
	return g
}

// regexOf returns the union of the labels of parallel moves. Determinising splits
// [a-z] into pieces such as f and [a-eg-z], so where a label has several characters,
// all the characters become one class again. Lone letters stay apart, as in a|b.
func (m *Machine) regexOf(labels []Label) *regex.Regex {
	var characters []alphabet.Range
	joining := false
	for _, label := range labels {
		if label != Epsilon {
			characters = append(characters, m.labels[label].Ranges()...)
			joining = joining || m.labels[label].Size() > 1
		}
	}
	joined := regex.Symbol(alphabet.Chars(characters...))
	alternatives := make([]*regex.Regex, len(labels))
	for i, label := range labels {
		switch {
		case label == Epsilon:
			alternatives[i] = regex.EmptyWord()
		case joining && !m.labels[label].IsName():
			alternatives[i] = joined // the union keeps only the first copy
		default:
			alternatives[i] = regex.Symbol(m.labels[label])
		}
	}
	return regex.SimpleUnion(alternatives...)
}

func (g *arcGraph) clone() *arcGraph {
	twin := &arcGraph{job: g.job, nodes: make(map[State]*arcNode, len(g.nodes)), size: g.size}
	for s, n := range g.nodes {
		twin.nodes[s] = &arcNode{n.loop, maps.Clone(n.in), maps.Clone(n.out), n.inSize, n.outSize}
		g.spend(10)
	}
	return twin
}

func (g *arcGraph) get(from, to State) *regex.Regex {
	if from == to {
		return g.nodes[from].loop
	}
	return cmp.Or(g.nodes[from].out[to], regex.EmptySet())
}

// set labels an arc; the empty set removes it.
func (g *arcGraph) set(from, to State, r *regex.Regex) {
	growth := labelSize(g.shallow(r)) - labelSize(g.get(from, to))
	g.size += growth
	g.fitRegex(g.size)
	g.spend(10 + len(r.Operands()))
	source, target := g.nodes[from], g.nodes[to]
	if from == to {
		source.loop = r
		return
	}
	source.outSize, target.inSize = source.outSize+growth, target.inSize+growth
	if source.out[to], target.in[from] = r, r; r == regex.EmptySet() {
		delete(source.out, to)
		delete(target.in, from)
	}
}

func labelSize(r *regex.Regex) int {
	if r == regex.EmptySet() {
		return 0
	}
	return r.Size()
}

func (g *arcGraph) arcs() []Arc {
	var arcs []Arc
	for _, from := range slices.Sorted(maps.Keys(g.nodes)) {
		for _, to := range append(slices.Sorted(maps.Keys(g.nodes[from].out)), from) {
			if r := g.get(from, to); r != regex.EmptySet() {
				arcs = append(arcs, Arc{from, to, r})
			}
		}
	}
	return arcs
}

// eliminate removes s, and returns its neighbours.
func (g *arcGraph) eliminate(s State) []State {
	n := g.nodes[s]
	sources, targets := slices.Sorted(maps.Keys(n.in)), slices.Sorted(maps.Keys(n.out))
	step, loops := StateEliminated{State: s, Q: n.loop}, regex.SimpleStar(n.loop)
	for _, from := range sources {
		for _, to := range targets {
			direct := g.get(from, to)
			label := regex.SimpleUnion(direct, regex.SimpleConcat(n.in[from], loops, n.out[to]))
			if g.set(from, to, label); g.Log != nil {
				step.Rewrites = append(step.Rewrites, Rewrite{Arc{from, to, label}, direct, n.in[from], n.out[to]})
			}
		}
		g.set(from, s, regex.EmptySet())
	}
	for _, to := range append(targets, s) {
		g.set(s, to, regex.EmptySet())
	}
	delete(g.nodes, s)
	record(g.job, func() StateEliminated {
		step.Arcs = g.arcs()
		return step
	})
	return append(sources, targets...)
}

func (g *arcGraph) eliminateInOrder(order []State, spared func(State) bool) {
	for _, s := range order {
		if g.nodes[s] != nil && !spared(s) {
			g.eliminate(s)
		}
	}
}

// eliminateRest removes all states but those spared, the cheapest first.
func (g *arcGraph) eliminateRest(spared func(State) bool) {
	var queue candidates
	offer := func(s State) {
		if !spared(s) {
			heap.Push(&queue, g.candidate(s))
		}
	}
	for s := range g.nodes {
		offer(s)
	}
	for len(queue) > 0 {
		// An offer is stale if its state's arcs have changed since.
		if c := heap.Pop(&queue).(candidate); g.nodes[c.state] != nil && c == g.candidate(c.state) {
			for _, neighbour := range g.eliminate(c.state) {
				offer(neighbour)
			}
		}
	}
}

// A candidate is a state with the cost of eliminating it: how much the labels
// would grow, then how long its own are, which merges a chain by halves.
type candidate struct {
	growth, size int
	state        State
}

func (g *arcGraph) candidate(s State) candidate {
	n := g.nodes[s]
	ins, outs := len(n.in), len(n.out)
	return candidate{n.inSize*(outs-1) + n.outSize*(ins-1) + labelSize(n.loop)*(ins*outs-1), n.inSize + n.outSize, s}
}

// candidates is a heap, cheapest first.
type candidates []candidate

func (c candidates) Len() int      { return len(c) }
func (c candidates) Swap(i, k int) { c[i], c[k] = c[k], c[i] }
func (c *candidates) Push(x any)   { *c = append(*c, x.(candidate)) }

func (c candidates) Less(i, k int) bool {
	return cmp.Or(c[i].growth-c[k].growth, c[i].size-c[k].size, int(c[i].state-c[k].state)) < 0
}

func (c *candidates) Pop() any {
	last := (*c)[len(*c)-1]
	*c = (*c)[:len(*c)-1]
	return last
}

func (g *arcGraph) readOff(start, accept State) RegexReadOff {
	step := RegexReadOff{Accept: accept, R: g.get(start, start)}
	if start == accept {
		step.Regex = regex.SimpleStar(step.R)
		return step
	}
	step.S, step.U, step.T = g.get(start, accept), g.get(accept, accept), g.get(accept, start)
	arrive := regex.SimpleConcat(step.S, regex.SimpleStar(step.U))
	step.Regex = regex.SimpleConcat(regex.SimpleStar(regex.SimpleUnion(step.R, regex.SimpleConcat(arrive, step.T))), arrive)
	return step
}
