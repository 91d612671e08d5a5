// Package layered arranges a directed graph in layers, in the manner of
// Sugiyama, Tagawa and Toda: Arrange gives each node a layer and a place in its
// order, and Place turns orders into coordinates. It knows nothing of shapes.
package layered

import (
	"context"
	"slices"
)

// An Arc leads from one node to another, or to the same.
type Arc struct{ From, To int }

// None stands for an arc that is not there.
const None = -1

// A Link is the arcs between two different nodes, which travel together.
type Link struct {
	// Path holds one vertex of each layer, from the left node to the right one.
	Path []int
	// Forward indexes the arc that leads right, and Backward the one that leads
	// left. One of them may be None.
	Forward, Backward int
}

// Left returns the node in the earlier layer.
func (l Link) Left() int { return l.Path[0] }

// Right returns the node in the later layer.
func (l Link) Right() int { return l.Path[len(l.Path)-1] }

// IsShort reports whether l joins layers that are neighbours.
func (l Link) IsShort() bool { return len(l.Path) == 2 }

// An Arrangement is a graph in layers. Its vertices are the nodes, and then one
// for each layer that a link passes through. No link stays within a layer.
type Arrangement struct {
	Layers [][]int // the vertices of each layer, from the top
	Layer  []int   // of each vertex
	Links  []Link
}

// What makes one arrangement worse than another, against a cost of 1 for each
// layer that a link spans.
const (
	crossingCost = 3
	backwardCost = 1
)

// Arrange puts the nodes 0 to n−1 in layers, with the first of starts leftmost.
// No two arcs may be equal. Loops are left out.
func Arrange(ctx context.Context, n int, starts []int, arcs []Arc) (*Arrangement, error) {
	var candidates []*Arrangement
	for _, order := range nodeOrders(n, starts, arcs) {
		a := link(order, arcs)
		if !slices.ContainsFunc(candidates, func(b *Arrangement) bool { return slices.Equal(a.Layer, b.Layer) }) {
			candidates = append(candidates, a)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(candidates, func(a, b *Arrangement) int { return a.length() - b.length() })
	var best *Arrangement
	bestCost := 0
	for _, a := range candidates {
		// Ordering is the slow part, and a far longer arrangement seldom wins.
		if best != nil && (a.length() >= bestCost || 2*a.length() > 3*candidates[0].length()) {
			break
		}
		a.subdivide()
		crossings, err := a.untangle(ctx)
		if err != nil {
			return nil, err
		}
		if cost := a.length() + crossingCost*crossings; best == nil || cost < bestCost {
			best, bestCost = a, cost
		}
	}
	return best, nil
}

// link returns the arrangement in which every link leads from a node to one that
// is later in order. Its links hold only their ends, and it has no Layers yet.
func link(order []int, arcs []Arc) *Arrangement {
	position := make([]int, len(order))
	for i, v := range order {
		position[v] = i
	}
	a := new(Arrangement)
	known := make(map[Arc]int)
	for i, arc := range arcs {
		if arc.From == arc.To {
			continue
		}
		ends := arc
		if position[arc.From] > position[arc.To] {
			ends = Arc{arc.To, arc.From}
		}
		if _, ok := known[ends]; !ok {
			known[ends] = len(a.Links)
			a.Links = append(a.Links, Link{Path: []int{ends.From, ends.To}, Forward: None, Backward: None})
		}
		if l := &a.Links[known[ends]]; ends == arc {
			l.Forward = i
		} else {
			l.Backward = i
		}
	}
	a.Layer = assignLayers(order, a.Links)
	return a
}

// length is the cost of a, crossings apart.
func (a *Arrangement) length() int {
	total := 0
	for _, l := range a.Links {
		total += a.Layer[l.Right()] - a.Layer[l.Left()]
		if l.Forward == None {
			total += backwardCost
		}
	}
	return total
}

// subdivide gives each link a vertex in every layer that it passes through.
func (a *Arrangement) subdivide() {
	for i, l := range a.Links {
		path := []int{l.Left()}
		for layer := a.Layer[l.Left()] + 1; layer < a.Layer[l.Right()]; layer++ {
			path = append(path, len(a.Layer))
			a.Layer = append(a.Layer, layer)
		}
		a.Links[i].Path = append(path, l.Right())
	}
}

// Spine reports, for each link, whether it is the only short link on its side of
// both its nodes. Such links make the lines along which a reader's eye runs.
func (a *Arrangement) Spine() []bool {
	leaving, arriving := make(map[int]int), make(map[int]int)
	for _, l := range a.Links {
		if l.IsShort() {
			leaving[l.Left()]++
			arriving[l.Right()]++
		}
	}
	spine := make([]bool, len(a.Links))
	for i, l := range a.Links {
		spine[i] = l.IsShort() && leaving[l.Left()] == 1 && arriving[l.Right()] == 1
	}
	return spine
}
