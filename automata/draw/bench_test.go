package draw

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"falisp/automata/draw/internal/quality"
	"falisp/automata/regex"
)

// ladder is the worst case: a chain in which many edges lead nearly all the way back.
func ladder(states, backEdges int) Graph {
	g := Graph{Nodes: randomDFA(states, 0).Nodes}
	for v := 1; v < states; v++ {
		g.Edges = append(g.Edges, Edge{From: v - 1, To: v, Label: "a"})
		for k := range min(backEdges, v/8) {
			g.Edges = append(g.Edges, Edge{From: v, To: v%4 + 4*k, Label: "b"})
		}
	}
	return g
}

func BenchmarkLayout(b *testing.B) {
	const block = "(a|b)*(ab|c*)(b|c)"
	for _, c := range []struct {
		name  string
		graph Graph
	}{
		{"paper", gallery()[0].frames[0]},
		{"eight-states", eightStates()},
		{"dfa-16x2", randomDFA(16, 2)},
		{"thompson-100", FromMachine(thompson(strings.Repeat(block, 4)+"ab", regex.Paper))},
		{"dfa-100x2", randomDFA(100, 2)},
		{"dfa-100x4", randomDFA(100, 4)},
		{"ladder-100", ladder(100, 2)},
		{"thompson-480", FromMachine(thompson(strings.Repeat(block, 20), regex.Paper))},
		{"dfa-500x3", randomDFA(MaxStates, 3)},
		{"complete-38", randomDFA(38, 38)},
		{"ladder-500", ladder(MaxStates, 2)},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				must(Layout(b.Context(), c.graph))
			}
		})
	}
}

func BenchmarkLayoutAt(b *testing.B) {
	for _, g := range []Graph{eightStates(), randomDFA(40, 2), randomDFA(38, 38), randomDFA(MaxStates, 3)} {
		side := int(math.Sqrt(float64(len(g.Nodes))))
		var places []Place
		for v := range g.Nodes {
			places = append(places, Place{X: float64(v / side), Y: float64(v % side)})
		}
		b.Run(fmt.Sprintf("%d-states", len(g.Nodes)), func(b *testing.B) {
			for b.Loop() {
				must(LayoutAt(b.Context(), g, places))
			}
		})
	}
}

// BenchmarkTangled draws what a class hands in: small DFAs with a few wrong moves.
func BenchmarkTangled(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	var graphs []Graph
	for _, key := range []string{"(0|1)*001(0|1)*", "(0|1)*1(0|1)(0|1)", "((0|1){10})*", "(0|1)*1(0|1){3}"} {
		for range 20 {
			g := FromMachine(minimal(thompson(key, regex.Paper)))
			for range random.IntN(6) {
				e, to := &g.Edges[random.IntN(len(g.Edges))], random.IntN(len(g.Nodes))
				isTwin := func(other Edge) bool { return other.From == e.From && other.To == to }
				if !slices.ContainsFunc(g.Edges, isTwin) {
					e.To = to
				}
			}
			graphs = append(graphs, g)
		}
	}
	var total quality.Faults
	for b.Loop() {
		total = quality.Faults{}
		for _, g := range graphs {
			f := faultsOf(must(Layout(b.Context(), g)))
			total.Crossings += f.Crossings
			total.Ambiguous += f.Ambiguous
		}
	}
	b.ReportMetric(float64(total.Crossings), "crossings")
	b.ReportMetric(float64(total.Ambiguous), "ambiguous")
}
