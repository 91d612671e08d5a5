// Wires are routed one at a time, the shortest first, each by an A* search over
// cells and headings (search.go). If one finds no way, all are taken up and that one
// goes first. A search costs about as much as the sheet has cells.

package boxes

import (
	"image"
	"math"
	"slices"
)

// What a wire costs. A row is about twice as tall as a column is wide.
const (
	columnCost    = 2
	rowCost       = 3
	bendCost      = 8
	crossCost     = 50
	borderCost    = 4  // for each cell beside a box
	hugCost       = 5  // for each upright step right beside another line
	offCentreCost = 3  // for each cell between an end and the middle of its side
	sidewaysCost  = 12 // for entering a state across the flow, if nothing else enters it along the flow
	uprightCost   = 6  // for a label that interrupts an upright line

	maxRestarts = 4
)

// routeAll finds a wire for every edge, the shortest first, or reports false.
func (s *sheet) routeAll() bool {
	var order []int
	for e, edge := range s.Edges {
		if edge.From != edge.To {
			order = append(order, e)
		}
	}
	length := func(e int) int {
		from, to := s.Edges[e].From, s.Edges[e].To
		length := 2 * distance(middle(s.boxes[from]), s.boxes[to])
		if s.Arrangement != nil && s.Arrangement.Layer[from] > s.Arrangement.Layer[to] {
			length += 4 * bendCost // of two opposite edges, the forward one goes straight
		}
		return length
	}
	slices.SortStableFunc(order, func(e, f int) int { return length(e) - length(f) })
	for range maxRestarts {
		stuck := -1
		for i, e := range order {
			crossings, _ := s.tangle()
			if crossings > s.maxCrossings()+freeCrossings {
				return false
			}
			routed := s.route(e)
			if !routed {
				stuck = i
				break
			}
		}
		if stuck < 0 {
			// An early wire may find a better way now that it can see the later ones.
			for _, e := range order {
				s.route(e)
			}
			return true
		}
		for _, e := range order {
			s.wires[e] = wire{}
		}
		order = slices.Concat(order[stuck:stuck+1], order[:stuck], order[stuck+1:])
	}
	return false
}

// route gives an edge the cheapest wire. If there is none, it keeps what it had.
func (s *sheet) route(e int) bool {
	old := s.wires[e]
	s.wires[e] = wire{}
	s.survey()
	w, ok := s.withLabel(s.cheapestPath(s.Edges[e]), Width(s.Edges[e].Label))
	if !ok {
		w = old
	}
	s.wires[e] = w
	return ok
}

// distance is the least that it can cost to get from p to beside a box.
func distance(p image.Point, box image.Rectangle) int {
	return columnCost*max(box.Min.X-1-p.X, p.X-box.Max.X, 0) + rowCost*max(box.Min.Y-1-p.Y, p.Y-box.Max.Y, 0)
}

// portCost returns the cost of meeting a box at p along h, or false if p is not
// in its border or is a corner.
func portCost(box image.Rectangle, p image.Point, h heading) (int, bool) {
	// Halving twice the offset gives a side of even length two middle cells.
	offset, inside := p.Mul(2).Add(image.Pt(1, 1)).Sub(box.Min).Sub(box.Max).Div(2), box.Inset(1)
	if h.isLevel() {
		return offCentreCost * max(offset.Y, -offset.Y), p.In(box) && inside.Min.Y <= p.Y && p.Y < inside.Max.Y
	}
	return offCentreCost * max(offset.X, -offset.X), p.In(box) && inside.Min.X <= p.X && p.X < inside.Max.X
}

// labelCells returns the cells of a label that follows p along h, with one more
// on each side, and how many steps there are from p to the cell beyond them.
func labelCells(p image.Point, h heading, width int) (cells image.Rectangle, steps int) {
	corner, steps := p, width+2
	switch h {
	case west:
		corner.X -= width + 1
	case south, north:
		corner, steps = p.Add(h.step()).Sub(image.Pt((width+1)/2, 0)), 2
	}
	return image.Rectangle{corner, corner.Add(image.Pt(width+2, 1))}, steps
}

// cheapestPath returns the path of an edge that has room for its label, or nil.
func (s *sheet) cheapestPath(e Edge) []image.Point {
	from, to, width := s.boxes[e.From], s.boxes[e.To], Width(e.Label)
	s.search.reset(len(s.cells))
	advance := func(previous int32, cost int, next pose) {
		c := s.at(next.at)
		switch {
		case c.solid || c.arms != 0 && c.arms != next.heading.turn(1).arms():
			return
		case c.arms != 0:
			cost += crossCost
		}
		if c.border {
			cost += borderCost
		}
		if next.heading.isLevel() {
			cost += columnCost
		} else {
			cost += rowCost
			if (s.at(next.at.Add(east.step())).arms|s.at(next.at.Add(west.step())).arms)&south.arms() != 0 {
				cost += hugCost
			}
		}
		s.search.offer(s.number(next), previous, cost, distance(next.at, to))
	}
	for p := range cellsOf(from) {
		for h := range north + 1 {
			if cost, ok := portCost(from, p, h); ok {
				advance(noPose, cost, pose{p.Add(h.step()), h, width == 0})
			}
		}
	}
	best, least, leads := noPose, math.MaxInt, s.isOnlyWayIn(e)
	for n, cost := range s.search.cheapestFirst() {
		now := s.pose(n)
		if cost+distance(now.at, to) >= least {
			break
		}
		advance(n, cost, pose{now.at.Add(now.heading.step()), now.heading, now.labelled})
		if s.at(now.at).arms != 0 {
			continue // a wire can only go straight over another
		}
		extra, arrives := portCost(to, now.at.Add(now.heading.step()), now.heading)
		if leads && now.heading != s.flows[e.To] {
			extra += sidewaysCost
		}
		if arrives && now.labelled && cost+extra < least {
			best, least = n, cost+extra
		}
		for _, h := range [...]heading{now.heading.turn(1), now.heading.turn(3)} {
			advance(n, cost+bendCost, pose{now.at.Add(h.step()), h, now.labelled})
		}
		if cells, steps := labelCells(now.at, now.heading, width); !now.labelled && s.isEmpty(cells) {
			extra := columnCost * (steps - 1)
			if !now.heading.isLevel() {
				extra = rowCost + uprightCost
			}
			advance(n, cost+extra, pose{now.at.Add(now.heading.step().Mul(steps)), now.heading, true})
		}
	}
	return s.pathTo(best)
}

// isOnlyWayIn reports whether e is the one edge to its state from the layer before.
func (s *sheet) isOnlyWayIn(e Edge) bool {
	if s.Arrangement == nil {
		return false
	}
	layer := s.Arrangement.Layer
	leadsIn := func(f Edge) bool { return f.To == e.To && layer[f.From]+1 == layer[f.To] }
	return leadsIn(e) && !slices.ContainsFunc(s.Edges, func(f Edge) bool { return f != e && leadsIn(f) })
}

// pathTo returns the cells that the search passed on its way to a pose, from
// border to border.
func (s *sheet) pathTo(n int32) []image.Point {
	if n == noPose {
		return nil
	}
	now := s.pose(n)
	points := []image.Point{now.at.Add(now.heading.step())}
	for ; n != noPose; n = s.search.previous[n] {
		now = s.pose(n)
		points = append(points, now.at)
	}
	points = append(points, now.at.Sub(now.heading.step()))
	slices.Reverse(points)
	return join(points)
}

// withLabel returns the wire that has its label nearest the middle of a path,
// and on a level run if it can. The search does not know where a path has been,
// so this fails if the path runs into itself or its label.
func (s *sheet) withLabel(path []image.Point, width int) (w wire, ok bool) {
	place := make(map[image.Point]int)
	for i, p := range path {
		place[p] = i
	}
	if len(path) == 0 || len(place) < len(path) {
		return wire{}, false
	}
	w.path = path
	least := math.MaxInt
	for i := 1; i < len(path)-2 && width > 0; i++ {
		h := headingOf(path[i-1], path[i])
		cells, steps := labelCells(path[i], h, width)
		fits := i+steps < len(path)-1 && path[i+steps] == path[i].Add(h.step().Mul(steps)) && s.isEmpty(cells)
		for p := range cellsOf(cells) {
			if k, used := place[p]; used && (k < i || k >= i+steps) {
				fits = false
			}
		}
		cost := max(2*i+steps-len(path), len(path)-2*i-steps)
		if !h.isLevel() {
			cost += 2 * len(path)
		}
		if fits && cost < least {
			w.label, least = cells, cost
		}
	}
	return w, width == 0 || !w.label.Empty()
}
