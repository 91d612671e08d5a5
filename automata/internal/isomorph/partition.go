package isomorph

import (
	"cmp"
	"iter"
	"slices"

	"falisp/automata/internal/flat"
)

// A partition holds the vertices of two graphs in cells. Splits can be undone,
// the last one first.
type partition struct {
	budget  flat.Budget
	sides   [2]side
	cells   []cell
	untried int // partners that the guesses still hold
}

// A side is one of the two graphs.
type side struct {
	links  [][]link // by vertex
	order  []int32  // the vertices, cell by cell
	index  []int32  // of each vertex in order
	cellOf []int32
}

// A link is an arc as one of its ends sees it. Its kind tells the label and the direction.
type link struct{ kind, other int32 }

// A cell is order[start:end] of both sides. It was split from parent.
type cell struct{ start, end, parent int32 }

// A member is a vertex of either graph, with the key by which it is being sorted.
type member struct{ key, side, vertex int32 }

func newPartition(a, b Graph, budget flat.Budget) *partition {
	n := len(a.Colours)
	p := &partition{budget: budget, cells: []cell{{end: int32(n)}}}
	for i, g := range [2]Graph{a, b} {
		s := side{links: make([][]link, n), cellOf: make([]int32, n)}
		for vertex := range int32(n) {
			s.order = append(s.order, vertex)
		}
		s.index = slices.Clone(s.order)
		for _, arc := range g.Arcs {
			s.links[arc.From] = append(s.links[arc.From], link{2 * arc.Label, arc.To})
			s.links[arc.To] = append(s.links[arc.To], link{2*arc.Label + 1, arc.From})
			budget.Spend(2)
		}
		p.sides[i] = s
	}
	return p
}

func (p *partition) cellOf(m member) int32 { return p.sides[m.side].cellOf[m.vertex] }

// partnersOf returns the vertices of the second graph in the cell of one of the first.
func (p *partition) partnersOf(vertex int32) []int32 {
	c := p.cells[p.sides[0].cellOf[vertex]]
	return p.sides[1].order[c.start:c.end]
}

func (p *partition) splitByColour(a, b Graph) (even bool) {
	var members []member
	for i, g := range [2]Graph{a, b} {
		for vertex, colour := range g.Colours {
			members = append(members, member{colour, int32(i), int32(vertex)})
		}
	}
	return p.splitByKey(members)
}

// refine splits by the arcs of each cell from first on. As in Hopcroft's algorithm,
// a split appends only its smaller half, so those cells are the whole work list.
func (p *partition) refine(first int) (even bool) {
	var neighbours, counted []member
	for splitter := first; splitter < len(p.cells); splitter++ {
		neighbours = p.appendNeighbours(neighbours[:0], p.cells[splitter])
		for ofOneKind := range runs(neighbours, func(a, b member) bool { return a.key == b.key }) {
			counted = counted[:0]
			for repeats := range runs(ofOneKind, func(a, b member) bool { return a == b }) {
				counted = append(counted, member{int32(len(repeats)), repeats[0].side, repeats[0].vertex})
			}
			if !p.splitByKey(counted) {
				return false
			}
		}
	}
	return true
}

// appendNeighbours lists the other end of each link of a cell, sorted, with the link's kind as its key.
func (p *partition) appendNeighbours(neighbours []member, c cell) []member {
	for i := range p.sides {
		s := &p.sides[i]
		for _, vertex := range s.order[c.start:c.end] {
			for _, l := range s.links[vertex] {
				neighbours = append(neighbours, member{l.kind, int32(i), l.other})
			}
			p.budget.Spend(1 + len(s.links[vertex]))
		}
	}
	slices.SortFunc(neighbours, func(a, b member) int {
		return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.side, b.side), cmp.Compare(a.vertex, b.vertex))
	})
	return neighbours
}

// splitByKey parts members from the rest of their cells, and from those with other keys.
func (p *partition) splitByKey(members []member) (even bool) {
	compare := func(a, b member) int { return cmp.Or(cmp.Compare(p.cellOf(a), p.cellOf(b)), cmp.Compare(a.key, b.key)) }
	slices.SortFunc(members, compare)
	p.budget.Spend(len(members))
	for group := range runs(members, func(a, b member) bool { return compare(a, b) == 0 }) {
		inSecond := 0
		for _, m := range group {
			inSecond += int(m.side)
		}
		if 2*inSecond != len(group) {
			return false
		}
		p.splitOff(group)
	}
	return true
}

// splitOff parts a group from the rest of its cell. Half of it must be of each graph.
func (p *partition) splitOff(group []member) {
	id := p.cellOf(group[0])
	whole := p.cells[id]
	middle := whole.start + int32(len(group)/2)
	if middle == whole.end {
		return
	}
	next := [2]int32{whole.start, whole.start}
	for _, m := range group {
		p.sides[m.side].moveTo(m.vertex, next[m.side])
		next[m.side]++
	}
	smaller := cell{whole.start, middle, id}
	if middle-whole.start <= whole.end-middle {
		p.cells[id].start = middle
	} else {
		smaller = cell{middle, whole.end, id}
		p.cells[id].end = middle
	}
	p.assign(smaller, int32(len(p.cells)))
	p.cells = append(p.cells, smaller)
}

// undoTo merges cells with their parents until count are left.
func (p *partition) undoTo(count int) {
	for _, c := range slices.Backward(p.cells[count:]) {
		parent := &p.cells[c.parent]
		parent.start = min(parent.start, c.start)
		parent.end = max(parent.end, c.end)
		p.assign(c, c.parent)
	}
	p.cells = p.cells[:count]
}

func (p *partition) assign(c cell, id int32) {
	for i := range p.sides {
		s := &p.sides[i]
		for _, vertex := range s.order[c.start:c.end] {
			s.cellOf[vertex] = id
		}
	}
}

// moveTo swaps a vertex with the one at an index.
func (s *side) moveTo(vertex, index int32) {
	other, from := s.order[index], s.index[vertex]
	s.order[index], s.order[from] = vertex, other
	s.index[vertex], s.index[other] = index, from
}

// runs yields the longest stretches of members that are the same as their first.
func runs(members []member, same func(a, b member) bool) iter.Seq[[]member] {
	return func(yield func([]member) bool) {
		for rest := members; len(rest) > 0; {
			end := 1
			for end < len(rest) && same(rest[0], rest[end]) {
				end++
			}
			if !yield(rest[:end]) {
				return
			}
			rest = rest[end:]
		}
	}
}
