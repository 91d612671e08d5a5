// Package isomorph matches the vertices of two labelled graphs.
//
// It keeps the vertices of both graphs in cells: a vertex can be matched only with
// one in its own cell, so a cell must have as many of one graph as of the other.
// Refinement splits the cells until the vertices of each have equally many arcs,
// of each label and direction, to each cell. If a cell then still has several
// vertices of each graph, the search guesses a pair, gives it a cell of its own,
// and refines again. It takes a guess back when a cell splits unevenly.
//
// This is the individualisation and refinement of McKay's "Practical graph
// isomorphism" (1981), without its pruning by automorphisms. Refinement visits
// each arc O(log n) times, and nearly always leaves no wrong guess to make. On very
// regular graphs the search may take exponential time.
package isomorph

import (
	"slices"

	"falisp/automata/internal/flat"
)

// A Graph has vertices numbered from 0, each with a colour that a match must keep.
type Graph struct {
	Colours []int32
	Arcs    []Arc // without repeats
}

// An Arc leads from one vertex to another.
type Arc struct{ From, Label, To int32 }

// A guess pairs a vertex of the first graph with one of the second.
type guess struct {
	vertex, partner int32
	cellsBefore     int
	untried         []int32 // the other partners; nil until the first has failed
}

// Match returns the vertex of b that matches each vertex of a, or nil if the
// graphs are not isomorphic. They must have equally many vertices, and at least one.
func Match(a, b Graph, budget flat.Budget) []int32 {
	p := newPartition(a, b, budget)
	if !p.splitByColour(a, b) || !p.refine(0) {
		return nil
	}
	var guesses []guess
	for vertex := int32(0); int(vertex) < len(a.Colours); vertex++ {
		partners := p.partnersOf(vertex)
		if len(partners) == 1 {
			continue
		}
		guesses = append(guesses, guess{vertex: vertex, partner: partners[0], cellsBefore: len(p.cells)})
		for !p.try(guesses[len(guesses)-1]) {
			guesses = p.nextGuess(guesses)
			if len(guesses) == 0 {
				return nil
			}
		}
		vertex = guesses[len(guesses)-1].vertex
	}
	matches := make([]int32, len(a.Colours))
	for vertex := range matches {
		matches[vertex] = p.partnersOf(int32(vertex))[0]
	}
	return matches
}

// try follows a guess up, and reports whether the cells are still even.
func (p *partition) try(g guess) bool {
	p.splitOff([]member{{side: 0, vertex: g.vertex}, {side: 1, vertex: g.partner}})
	return p.refine(g.cellsBefore)
}

// nextGuess takes back the last guess and gives it another partner. If it has none
// left, the guess before it was wrong too, and so on.
func (p *partition) nextGuess(guesses []guess) []guess {
	for len(guesses) > 0 {
		g := &guesses[len(guesses)-1]
		p.undoTo(g.cellsBefore)
		if g.untried == nil {
			all := slices.Clone(p.partnersOf(g.vertex))
			g.untried = slices.DeleteFunc(all, func(partner int32) bool { return partner == g.partner })
			p.budget.Spend(len(all))
			p.untried += len(g.untried)
			p.budget.FitMemory(4 * p.untried)
		}
		if len(g.untried) > 0 {
			g.partner, g.untried = g.untried[0], g.untried[1:]
			p.untried--
			return guesses
		}
		guesses = guesses[:len(guesses)-1]
	}
	return nil
}
