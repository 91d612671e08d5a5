package boxes

import (
	"context"
	"image"
	"math"
	"slices"

	"falisp/automata/draw/internal/layered"
)

// A spacing is one way to set out the boxes.
type spacing struct {
	downward bool // whether layers are rows and not columns
	folded   bool // whether the layers run to and fro in bands
	tall     bool // whether a box has a row for each of two opposite edges
	padding  int  // columns on each side of a state's text
	between  int  // cells between layers, beyond what an edge and its label need
	apart    int  // cells between the boxes of a layer
}

// The spacings to try, the best-looking first.
var (
	rightwardSpacings = []spacing{
		{padding: 1, between: 2, apart: 1},
		{padding: 1, apart: 1},
		{padding: 1, between: 2, apart: 3},
		{between: 1, apart: 1},
		{apart: 1},
		{apart: 3},
		{padding: 2, between: 4, apart: 3},
		{tall: true, padding: 1, between: 2, apart: 2},
	}
	downwardSpacings = []spacing{
		{downward: true, padding: 1, apart: 4},
		{downward: true, padding: 1, between: 2, apart: 8},
		{downward: true, between: 1, apart: 2},
	}
)

const (
	entryWidth = 2 // ─▶
	loopRows   = 3 // above a box: the label, ╭─╮ and │ ▼
	loopWidth  = 3 // beside a box, before the label: ─╮ and a space
	leastGap   = 3 // a line, a label and an arrowhead
	sideMargin = 12
	rowMargin  = 4
)

// place is the placer for layers in one run.
func (d Diagram) place(s spacing, columns int) (*sheet, bool) {
	plan := d.newFloorPlan(s)
	middles, ok := d.middles(s, plan.extents, d.Arrangement.Layers)
	if !ok {
		return nil, false
	}
	flow := east
	if s.downward {
		flow = south
	}
	gaps, position := d.gaps(s), 0
	for i := range d.Arrangement.Layers {
		reach := d.reach(i, plan.extents)
		position -= s.turned(reach.Min).X
		for _, v := range d.statesOf(i) {
			plan.put(v, s.turned(image.Pt(position, middles[v])), flow)
		}
		position += s.turned(reach.Max).X + gaps[i]
	}
	return plan.sheet(d, columns)
}

// turned exchanges x and y if the layers run downward, so that x is along them and y across.
func (s spacing) turned(p image.Point) image.Point {
	if s.downward {
		return image.Pt(p.Y, p.X)
	}
	return p
}

// middles returns the place of each vertex across the layers.
func (d Diagram) middles(s spacing, extents []image.Rectangle, layers [][]int) ([]int, bool) {
	lane := float64(s.turned(image.Pt(2, 1)).Y) / 2
	slots := slices.Repeat([]layered.Slot{{Above: lane, Below: lane}}, len(d.Arrangement.Layer))
	for v, extent := range extents {
		above, below := -s.turned(extent.Min).Y, s.turned(extent.Max).Y+s.apart
		slots[v] = layered.Slot{Above: float64(above), Below: float64(below)}
	}
	// The size of a diagram is limited, so this is too brief to need cancelling.
	exact, err := layered.Place(context.Background(), layers, slots, ties(d.Arrangement))
	middles := make([]int, len(exact))
	for v, y := range exact {
		middles[v] = int(math.Floor(y + 0.4871)) // the odd offset keeps two boxes from being rounded toward each other
	}
	return middles, err == nil
}

// statesOf returns the vertices of a layer that are states.
func (d Diagram) statesOf(layer int) []int {
	return slices.DeleteFunc(slices.Clone(d.Arrangement.Layers[layer]), func(v int) bool { return v >= len(d.States) })
}

// reach returns the union of the extents in a layer.
func (d Diagram) reach(layer int, extents []image.Rectangle) image.Rectangle {
	var reach image.Rectangle
	for _, v := range d.statesOf(layer) {
		reach = reach.Union(extents[v])
	}
	return reach
}

// A floorPlan collects the boxes as they are put down.
type floorPlan struct {
	boxes, extents []image.Rectangle // each around the origin until it is put down
	flows          []heading
	bounds         image.Rectangle
}

func (d Diagram) newFloorPlan(s spacing) *floorPlan {
	boxes, extents := d.measure(s)
	return &floorPlan{boxes: boxes, extents: extents, flows: make([]heading, len(boxes))}
}

// put moves a state's box to its centre. The layers there follow each other along flow.
func (p *floorPlan) put(v int, centre image.Point, flow heading) {
	p.boxes[v], p.flows[v] = p.boxes[v].Add(centre), flow
	p.bounds = p.bounds.Union(p.extents[v].Add(centre))
}

// sheet returns the plan with a margin round it, or false if it does not fit.
func (p *floorPlan) sheet(d Diagram, columns int) (*sheet, bool) {
	bounds := p.bounds
	if bounds.Dx() > columns || bounds.Dy() > maxRows {
		return nil, false
	}
	spare := min(columns-bounds.Dx(), 2*sideMargin)
	bounds.Min = bounds.Min.Sub(image.Pt(spare/2, rowMargin))
	bounds.Max = bounds.Max.Add(image.Pt(spare-spare/2, rowMargin))
	return newSheet(d, bounds, p.boxes, p.flows), true
}

// measure returns each state's box around the origin, and its extent with its
// entry and its loop.
func (d Diagram) measure(s spacing) (boxes, extents []image.Rectangle) {
	ends := make([]int, len(d.States))
	loops := make(map[int]int) // the width of the label
	for _, e := range d.Edges {
		ends[e.From]++
		ends[e.To]++
		if e.From == e.To {
			loops[e.From] = Width(e.Label)
		}
	}
	for v, state := range d.States {
		inside := image.Pt(1, max(len(state.Lines), 1))
		for _, line := range state.Lines {
			inside.X = max(inside.X, Width(line))
		}
		inside.X += 2 * s.padding
		label, hasLoop := loops[v]
		if hasLoop && s.downward || s.tall {
			inside.Y = max(inside.Y, 2)
		} else if hasLoop {
			inside.X = max(inside.X, 2)
		}
		// Each edge needs a cell of the border to itself, and some choice of cells.
		for 2*(inside.X+inside.Y) < ends[v]*5/4+1 {
			inside.X += 2
		}
		box := image.Rectangle{Max: inside.Add(image.Pt(2, 2))}
		box = box.Sub(middle(box))
		extent := box
		if state.Start {
			extent.Min.X -= entryWidth
		}
		if hasLoop {
			extent = extent.Union(loopLabel(box, label, s.downward)).Union(loopCells(box, s.downward))
		}
		boxes, extents = append(boxes, box), append(extents, extent)
	}
	return boxes, extents
}

// gaps returns the number of cells after each layer.
func (d Diagram) gaps(s spacing) []int {
	layer := d.Arrangement.Layer
	gaps := slices.Repeat([]int{leastGap + s.between}, len(d.Arrangement.Layers))
	for _, e := range d.Edges {
		left, right := min(layer[e.From], layer[e.To]), max(layer[e.From], layer[e.To])
		if right == left+1 && !s.downward {
			gaps[left] = max(gaps[left], Width(e.Label)+leastGap+s.between)
		}
	}
	return gaps
}

// ties asks for the spine to be level, and then the middles of long links.
func ties(a *layered.Arrangement) []layered.Tie {
	var short, long []layered.Tie
	for i, level := range a.Spine() {
		l := a.Links[i]
		if l.IsShort() {
			tie := layered.Tie{Left: l.Left(), Right: l.Right(), Weight: layered.ShortWeight, Level: level}
			short = append(short, tie)
			continue
		}
		for k, v := range l.Path[1:] {
			inner := k > 0 && v != l.Right()
			long = append(long, layered.Tie{Left: l.Path[k], Right: v, Weight: layered.LongWeight / 4, Level: inner})
		}
	}
	return append(short, long...)
}

// middle returns the cell in the middle of r, or the nearest above and to the left.
func middle(r image.Rectangle) image.Point { return r.Min.Add(r.Size().Sub(image.Pt(1, 1)).Div(2)) }

// loopCells returns the cells of the loop on a box: above it, or to its right if
// the layers run downward.
func loopCells(box image.Rectangle, downward bool) image.Rectangle {
	if downward {
		return image.Rect(box.Max.X, box.Min.Y+1, box.Max.X+loopWidth-1, box.Min.Y+3)
	}
	x := middle(box).X
	return image.Rect(max(x-1, box.Min.X+1), box.Min.Y-loopRows+1, x+2, box.Min.Y)
}

// loopLabel returns the cells of a loop's label, with a blank on each side.
func loopLabel(box image.Rectangle, width int, downward bool) image.Rectangle {
	loop := loopCells(box, downward)
	corner := image.Pt(middle(loop).X-(width+1)/2, loop.Min.Y-1)
	if downward {
		corner = image.Pt(loop.Max.X, loop.Min.Y)
	}
	return image.Rectangle{corner, corner.Add(image.Pt(width+2, 1))}
}
