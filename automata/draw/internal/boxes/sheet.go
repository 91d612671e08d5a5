package boxes

import (
	"image"
	"iter"
)

// A heading is one of the four directions, clockwise.
type heading uint8

const (
	east heading = iota
	south
	west
	north
)

func (h heading) step() image.Point { return [...]image.Point{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}[h] }

func (h heading) turn(quarters heading) heading { return (h + quarters) % 4 }

func (h heading) isLevel() bool { return h == east || h == west }

// arms returns the arms of a line that runs straight along h.
func (h heading) arms() arms { return 1<<h | 1<<h.turn(2) }

// headingOf returns the heading from a cell to its neighbour.
func headingOf(from, to image.Point) heading {
	h := east
	for h < north && from.Add(h.step()) != to {
		h++
	}
	return h
}

// Arms are a set of headings: those in which lines leave a cell.
type arms uint8

const crossing arms = 1<<east | 1<<south | 1<<west | 1<<north

// A cell is what the router knows of one place on the sheet.
type cell struct {
	arms   arms
	solid  bool // no other line may enter it
	border bool // it is beside a box, where a line is in the way of others' ends
}

// A wire is the course of one edge.
type wire struct {
	// path runs from a cell in the border of one box to a cell in another's. The
	// last but one holds the arrowhead.
	path []image.Point
	// label is the cells of the label and of one more on each side.
	label image.Rectangle
}

// A sheet is a diagram on a grid of cells.
type sheet struct {
	Diagram
	flows  []heading // in which the layers follow each other, at each state
	bounds image.Rectangle
	boxes  []image.Rectangle
	wires  []wire // of each edge; without a path until it is routed
	cells  []cell
	search search
}

func newSheet(d Diagram, bounds image.Rectangle, boxes []image.Rectangle, flows []heading) *sheet {
	s := &sheet{Diagram: d, flows: flows, bounds: bounds, boxes: boxes, wires: make([]wire, len(d.Edges))}
	s.cells = make([]cell, bounds.Dx()*bounds.Dy())
	for e, edge := range d.Edges {
		if edge.From == edge.To {
			s.wires[e] = loop(boxes[edge.From], Width(edge.Label), flows[edge.From] == south)
		}
	}
	return s
}

// loop returns the wire from a box to itself.
func loop(box image.Rectangle, labelWidth int, downward bool) wire {
	r := loopCells(box, downward)
	right, bottom := r.Max.X-1, r.Max.Y-1
	corners := []image.Point{{r.Min.X, r.Max.Y}, r.Min, {right, r.Min.Y}, {right, r.Max.Y}}
	if downward {
		corners = []image.Point{{r.Min.X - 1, r.Min.Y}, {right, r.Min.Y}, {right, bottom}, {r.Min.X - 1, bottom}}
	}
	return wire{path: join(corners), label: loopLabel(box, labelWidth, downward)}
}

// join returns all the cells of the straight runs between some points.
func join(points []image.Point) []image.Point {
	path := []image.Point{points[0]}
	for _, to := range points[1:] {
		at := path[len(path)-1]
		for at != to {
			at = at.Add(image.Pt(min(max(to.X-at.X, -1), 1), min(max(to.Y-at.Y, -1), 1)))
			path = append(path, at)
		}
	}
	return path
}

// entry returns the cells of the arrow into a start state.
func entry(box image.Rectangle) image.Rectangle {
	y := middle(box).Y
	return image.Rect(box.Min.X-entryWidth, y, box.Min.X, y+1)
}

// index numbers the cells within the bounds.
func (s *sheet) index(p image.Point) int {
	return (p.Y-s.bounds.Min.Y)*s.bounds.Dx() + p.X - s.bounds.Min.X
}

// at returns a cell. All outside the bounds are solid.
func (s *sheet) at(p image.Point) cell {
	if !p.In(s.bounds) {
		return cell{solid: true}
	}
	return s.cells[s.index(p)]
}

// isEmpty reports whether all of r is free.
func (s *sheet) isEmpty(r image.Rectangle) bool {
	for p := range cellsOf(r) {
		if c := s.at(p); c.solid || c.arms != 0 {
			return false
		}
	}
	return true
}

func cellsOf(r image.Rectangle) iter.Seq[image.Point] {
	return func(yield func(image.Point) bool) {
		for y := r.Min.Y; y < r.Max.Y; y++ {
			for x := r.Min.X; x < r.Max.X; x++ {
				if !yield(image.Pt(x, y)) {
					return
				}
			}
		}
	}
}

// survey works out the cells afresh from the boxes and the wires.
func (s *sheet) survey() {
	clear(s.cells)
	fill := func(r image.Rectangle) {
		for p := range cellsOf(r.Intersect(s.bounds)) {
			s.cells[s.index(p)].solid = true
		}
	}
	for v, box := range s.boxes {
		for p := range cellsOf(box.Inset(-1).Intersect(s.bounds)) {
			s.cells[s.index(p)].border = true
		}
		fill(box)
		if s.States[v].Start {
			fill(entry(box))
			fill(entry(box).Add(west.step())) // or it would seem to branch from a line
		}
	}
	for e, w := range s.wires {
		fill(w.label)
		for i := 1; i < len(w.path)-1; i++ {
			c := &s.cells[s.index(w.path[i])]
			c.arms |= w.arms(i)
			c.solid = c.solid || i == len(w.path)-2 || s.Edges[e].From == s.Edges[e].To
		}
	}
}

// arms returns those of an inner cell of the path.
func (w wire) arms(i int) arms {
	return 1<<headingOf(w.path[i], w.path[i-1]) | 1<<headingOf(w.path[i], w.path[i+1])
}

// tangle counts the crossings and the bends.
func (s *sheet) tangle() (crossings, bends int) {
	s.survey()
	for _, c := range s.cells {
		switch c.arms {
		case 0, east.arms(), south.arms():
		case crossing:
			crossings++
		default:
			bends++
		}
	}
	return crossings, bends
}
