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
	tall     bool // whether a box has a row for each of two opposite edges
	padding  int  // columns on each side of a state's text
	between  int  // cells between layers, beyond what an edge and its label need
	apart    int  // cells between the boxes of a layer
}

// spacings returns those to try, the best-looking first.
func spacings(downward bool) []spacing {
	if downward {
		return []spacing{
			{downward: true, padding: 1, apart: 4},
			{downward: true, padding: 1, between: 2, apart: 8},
			{downward: true, between: 1, apart: 2},
		}
	}
	return []spacing{
		{padding: 1, between: 2, apart: 1},
		{padding: 1, apart: 1},
		{padding: 1, between: 2, apart: 3},
		{between: 1, apart: 1},
		{apart: 1},
		{apart: 3},
		{padding: 2, between: 4, apart: 3},
		{tall: true, padding: 1, between: 2, apart: 2},
	}
}

const (
	entryWidth = 2 // ─▶
	loopRows   = 3 // above a box: the label, ╭─╮ and │ ▼
	loopWidth  = 3 // beside a box, before the label: ─╮ and a space
	sideMargin = 12
	rowMargin  = 4
)

// place returns a sheet with the states, their entries and their loops, or false
// if they do not fit.
func (d Diagram) place(s spacing, columns int) (*sheet, bool) {
	boxes, extents := d.measure(s)
	along, across := func(p image.Point) int { return p.X }, func(p image.Point) int { return p.Y }
	if s.downward {
		along, across = across, along
	}
	a := d.Arrangement
	lane := float64(across(image.Pt(2, 1))) / 2
	slots := slices.Repeat([]layered.Slot{{Above: lane, Below: lane}}, len(a.Layer))
	for v, extent := range extents {
		slots[v] = layered.Slot{Above: float64(-across(extent.Min)), Below: float64(across(extent.Max) + s.apart)}
	}
	// The size of a diagram is limited, so this is too brief to need cancelling.
	middles, err := layered.Place(context.Background(), a.Layers, slots, ties(a))
	if err != nil {
		return nil, false
	}
	var bounds image.Rectangle
	gaps, position := d.gaps(s), 0
	for i, layer := range a.Layers {
		var reach image.Rectangle
		states := slices.DeleteFunc(slices.Clone(layer), func(v int) bool { return v >= len(d.States) })
		for _, v := range states {
			reach = reach.Union(extents[v])
		}
		position -= along(reach.Min)
		for _, v := range states {
			// The odd offset keeps two boxes from being rounded toward each other.
			at := image.Pt(position, int(math.Floor(middles[v]+0.4871)))
			if s.downward {
				at.X, at.Y = at.Y, at.X
			}
			boxes[v] = boxes[v].Add(at)
			bounds = bounds.Union(extents[v].Add(at))
		}
		position += along(reach.Max) + gaps[i]
	}
	if bounds.Dx() > columns || bounds.Dy() > maxRows {
		return nil, false
	}
	spare := min(columns-bounds.Dx(), 2*sideMargin)
	bounds.Min = bounds.Min.Sub(image.Pt(spare/2, rowMargin))
	bounds.Max = bounds.Max.Add(image.Pt(spare-spare/2, rowMargin))
	return newSheet(d, bounds, boxes, s.downward), true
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
	const leastGap = 3 // a line, a label and an arrowhead
	layer := d.Arrangement.Layer
	gaps := slices.Repeat([]int{leastGap + s.between}, len(d.Arrangement.Layers))
	for _, e := range d.Edges {
		if left, right := min(layer[e.From], layer[e.To]), max(layer[e.From], layer[e.To]); right == left+1 && !s.downward {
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
			short = append(short, layered.Tie{Left: l.Left(), Right: l.Right(), Weight: layered.ShortWeight, Level: level})
			continue
		}
		for k, v := range l.Path[1:] {
			long = append(long, layered.Tie{Left: l.Path[k], Right: v, Weight: layered.LongWeight / 4, Level: k > 0 && v != l.Right()})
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
