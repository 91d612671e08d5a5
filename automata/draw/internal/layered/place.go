// Coordinates come from a system of springs. Vertices that must be level are joined
// into a block. Springs pull linked blocks together, contacts keep the neighbours of a
// column apart, and small steps bring the system near to rest. A step costs time in
// proportion to the springs and contacts, and there are fewer steps in a large system.

package layered

import (
	"context"
	"math"
	"slices"
)

// A Slot is the room that a vertex needs above and below its coordinate.
type Slot struct{ Above, Below float64 }

// A Tie draws together a vertex and one in the next column.
type Tie struct {
	Left, Right int
	Weight      float64
	// Level asks for the two to have the very same coordinate. It is granted
	// unless it conflicts with an earlier tie's.
	Level bool
}

// How hard the steps of a link pull. Long links are slack, so that they bend
// around the nodes rather than drag them out of line.
const (
	ShortWeight = 1
	LongWeight  = 0.04
)

const (
	tiesPerCheck   = 4096 // for cancellation
	maxRelaxations = 1500
	minRelaxations = 30
	relaxationWork = 3_000_000 // springs × relaxations
	contactWeight  = 0.25      // the penalty parameter of the method of multipliers
	gravity        = 0.0005    // keeps parts that no tie joins from drifting apart
)

// Place returns a coordinate for each vertex, such that the slots of a column
// are in order and do not overlap, and the weighted squares of the ties'
// differences have a small sum.
func Place(ctx context.Context, columns [][]int, slots []Slot, ties []Tie) ([]float64, error) {
	block, blocks, err := levelBlocks(ctx, columns, len(slots), ties)
	if err != nil {
		return nil, err
	}
	s := system{y: make([]float64, blocks)}
	for _, t := range ties {
		if a, b := block[t.Left], block[t.Right]; a != b {
			s.springs = append(s.springs, spring{a, b, t.Weight})
		}
	}
	known := make(map[[2]int]int)
	for _, column := range columns {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for i := 1; i < len(column); i++ {
			u, v := column[i-1], column[i]
			pair := [2]int{block[u], block[v]}
			if _, ok := known[pair]; !ok {
				known[pair] = len(s.contacts)
				s.contacts = append(s.contacts, contact{upper: block[u], lower: block[v]})
			}
			c := &s.contacts[known[pair]]
			c.gap = max(c.gap, slots[u].Below+slots[v].Above)
		}
	}
	s.sortContacts()
	s.separate()
	if err := s.relax(ctx); err != nil {
		return nil, err
	}
	s.separate()
	y := make([]float64, len(slots))
	for v := range y {
		y[v] = s.y[block[v]]
	}
	return y, nil
}

// levelBlocks numbers the runs of vertices that level ties join. No two granted
// ties cross or share an end, so "is above" has no cycle among the blocks.
func levelBlocks(ctx context.Context, columns [][]int, vertices int, ties []Tie) ([]int, int, error) {
	column, position := make([]int, vertices), make([]int, vertices)
	for c, members := range columns {
		for i, v := range members {
			column[v], position[v] = c, i
		}
	}
	granted := make([][][2]int, len(columns)) // the positions of both ends, in order
	for k, t := range ties {
		if k%tiesPerCheck == 0 && ctx.Err() != nil {
			return nil, 0, ctx.Err()
		}
		if !t.Level {
			continue
		}
		ends, others := [2]int{position[t.Left], position[t.Right]}, granted[column[t.Left]]
		i, taken := slices.BinarySearchFunc(others, ends, func(a, b [2]int) int { return a[0] - b[0] })
		if !taken && (i == 0 || others[i-1][1] < ends[1]) && (i == len(others) || others[i][1] > ends[1]) {
			granted[column[t.Left]] = slices.Insert(others, i, ends)
		}
	}
	block, blocks := slices.Repeat([]int{None}, vertices), 0
	for c, members := range columns {
		for _, v := range members {
			if block[v] == None {
				block[v] = blocks
				blocks++
			}
		}
		for _, ends := range granted[c] {
			block[columns[c+1][ends[1]]] = block[members[ends[0]]]
		}
	}
	return block, blocks, nil
}

// A system is blocks that springs pull together and contacts hold apart.
type system struct {
	y        []float64
	springs  []spring
	contacts []contact
}

type spring struct {
	a, b   int
	weight float64
}

// A contact keeps the lower block at least gap below the upper one.
type contact struct {
	upper, lower int
	gap          float64
	pressure     float64 // its scaled Lagrange multiplier, never positive
}

// sortContacts puts each contact after all those that press on its upper block.
func (s *system) sortContacts() {
	below, waiting := make([][]contact, len(s.y)), make([]int, len(s.y))
	for _, c := range s.contacts {
		below[c.upper] = append(below[c.upper], c)
		waiting[c.lower]++
	}
	sorted := s.contacts[:0]
	for b, count := range waiting {
		if count == 0 {
			sorted = append(sorted, below[b]...)
		}
	}
	for i := 0; i < len(sorted); i++ {
		b := sorted[i].lower
		waiting[b]--
		if waiting[b] == 0 {
			sorted = append(sorted, below[b]...)
		}
	}
}

// separate makes every contact hold. Pushing blocks down does that, and so does
// pushing them up; the mean of the two does too, and favours neither side.
func (s *system) separate() {
	down, up := slices.Clone(s.y), slices.Clone(s.y)
	for _, c := range s.contacts {
		down[c.lower] = max(down[c.lower], down[c.upper]+c.gap)
	}
	for _, c := range slices.Backward(s.contacts) {
		up[c.upper] = min(up[c.upper], up[c.lower]-c.gap)
	}
	for b := range s.y {
		s.y[b] = (down[b] + up[b]) / 2
	}
}

// relax moves the blocks toward least energy, by a linearised method of
// multipliers. Contacts may be left a little short.
func (s *system) relax(ctx context.Context) error {
	// Twice the weights on a block bound its stiffness, so these steps never overshoot.
	stiffness := slices.Repeat([]float64{gravity}, len(s.y))
	for _, p := range s.springs {
		stiffness[p.a] += 2 * p.weight
		stiffness[p.b] += 2 * p.weight
	}
	for _, c := range s.contacts {
		stiffness[c.upper] += 2 * contactWeight
		stiffness[c.lower] += 2 * contactWeight
	}
	force := make([]float64, len(s.y))
	for range min(max(relaxationWork/(1+len(s.springs)+len(s.contacts)), minRelaxations), maxRelaxations) {
		if err := ctx.Err(); err != nil {
			return err
		}
		for b, y := range s.y {
			force[b] = -gravity * y
		}
		for _, p := range s.springs {
			pull := p.weight * (s.y[p.b] - s.y[p.a])
			force[p.a] += pull
			force[p.b] -= pull
		}
		for i := range s.contacts {
			c := &s.contacts[i]
			slack := s.y[c.lower] - s.y[c.upper] - c.gap
			c.pressure = min(c.pressure+slack, 0)
			push := contactWeight * min(c.pressure+slack, 0)
			force[c.upper] += push
			force[c.lower] -= push
		}
		strain := 0.0
		for b := range s.y {
			s.y[b] += force[b] / stiffness[b]
			strain += math.Abs(force[b])
		}
		if strain < gravity {
			break
		}
	}
	return nil
}
