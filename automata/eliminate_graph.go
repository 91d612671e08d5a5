package automata

import (
	"cmp"
	"maps"
	"slices"

	"falisp/automata/alphabet"
	"falisp/automata/regex"
)

// An arcGraph is a machine whose moves read regexes. Arcs come and go, so
// unlike a Machine it has maps.
type arcGraph struct {
	*job
	nodes map[State]*arcNode
	size  int // of all labels together
	// detourFirst writes the way through a removed state before the direct way.
	detourFirst bool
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
	growth := labelSize(g.withinNesting(r)) - labelSize(g.get(from, to))
	g.size += growth
	g.fitRegex(g.size)
	g.spend(10 + len(r.Operands()))
	source, target := g.nodes[from], g.nodes[to]
	if from == to {
		source.loop = r
		return
	}
	source.outSize += growth
	target.inSize += growth
	if r == regex.EmptySet() {
		delete(source.out, to)
		delete(target.in, from)
	} else {
		source.out[to] = r
		target.in[from] = r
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

// A candidate is a state with the cost of eliminating it: how much the labels
// would grow, then how long its own are, which merges a chain by halves.
type candidate struct {
	growth, size int
	state        State
}

func (g *arcGraph) candidate(s State) candidate {
	n := g.nodes[s]
	ins, outs := len(n.in), len(n.out)
	// Each label in is copied once for each arc out, and the other way round.
	growth := n.inSize*(outs-1) + n.outSize*(ins-1) + labelSize(n.loop)*(ins*outs-1)
	return candidate{growth, n.inSize + n.outSize, s}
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
