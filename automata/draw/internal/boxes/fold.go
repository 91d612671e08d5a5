// Layers that are too wide for the terminal are folded into bands, which run to the
// right and to the left in turn. Dynamic programming chooses the cuts, as it does the
// line breaks of a paragraph, so that the bands are low and few links are cut. It
// takes time in proportion to layers² × the vertices in a layer.

package boxes

import (
	"image"
	"math"
	"slices"

	"falisp/automata/draw/internal/layered"
)

var foldedSpacings = []spacing{
	{folded: true, padding: 1, between: 1, apart: 1},
	{folded: true, padding: 1, apart: 1},
	{folded: true, apart: 1},
	{folded: true},
	{folded: true, padding: 1, apart: 2},
}

const (
	turnWidth   = 3 // beside a band, for each link that turns into the next
	cutLinkCost = 5 // in rows
	maxCutLinks = 4
)

// A folder knows the room that each layer takes.
type folder struct {
	Diagram
	extents []image.Rectangle
	gaps    []int
	passing []int // the links from each layer to the next
	turns   []int // and the columns that they need if it is the end of a band
}

// A band is the layers from first up to end.
type band struct{ first, end int }

// placeFolded is the placer for layers in bands.
func (d Diagram) placeFolded(s spacing, columns int) (*sheet, bool) {
	plan := d.newFloorPlan(s)
	f := d.newFolder(s, plan.extents)
	upsideDown := make([][]int, len(d.Arrangement.Layers))
	for i, layer := range d.Arrangement.Layers {
		upsideDown[i] = slices.Clone(layer)
		slices.Reverse(upsideDown[i])
	}
	middles, ok := d.middles(s, plan.extents, d.Arrangement.Layers)
	otherMiddles, otherOK := d.middles(s, plan.extents, upsideDown)
	bands := f.bands(middles, columns)
	if !ok || !otherOK || len(bands) < 2 {
		return nil, false
	}
	var room image.Rectangle // of the last band, with its turns
	flow := east
	for _, b := range bands {
		// A band begins under the end of the one before, if it fits there.
		rows, width := f.rowsOf(b, middles), f.width(b)
		left := room.Min.X
		if flow == west {
			left = room.Max.X - width
		}
		left = max(min(left, columns-width), 0)
		room = image.Rect(left, room.Max.Y, left+width, room.Max.Y+rows.Dy())
		plan.bounds = plan.bounds.Union(room)
		along := f.turnBefore(b.first)
		for layer := b.first; layer < b.end; layer++ {
			reach := d.reach(layer, plan.extents)
			x := room.Min.X + along - reach.Min.X
			if flow == west {
				x = room.Max.X - along - reach.Max.X
			}
			for _, v := range d.statesOf(layer) {
				plan.put(v, image.Pt(x, room.Min.Y+middles[v]-rows.Min.Y), flow)
			}
			along += reach.Dx() + f.gaps[layer]
		}
		if f.passing[b.end-1] > 1 {
			middles, otherMiddles = otherMiddles, middles // so that the links turn one inside another
		}
		room.Max.Y += max(s.apart-1, 0)
		flow = flow.turn(2)
	}
	return plan.sheet(d, columns)
}

func (d Diagram) newFolder(s spacing, extents []image.Rectangle) folder {
	a := d.Arrangement
	f := folder{d, extents, d.gaps(s), make([]int, len(a.Layers)), make([]int, len(a.Layers))}
	for _, l := range a.Links {
		for layer := a.Layer[l.Left()]; layer < a.Layer[l.Right()]; layer++ {
			f.passing[layer]++
			f.turns[layer] += turnWidth
			if l.Forward != layered.None && l.Backward != layered.None {
				f.turns[layer] += turnWidth
			}
		}
	}
	return f
}

// turnBefore returns the columns for the links that turn into a band that begins at a layer.
func (f folder) turnBefore(layer int) int {
	if layer == 0 {
		return 0
	}
	return f.turns[layer-1]
}

// width returns that of a band, with its turns.
func (f folder) width(b band) int {
	width := f.turnBefore(b.first) + f.turnBefore(b.end) - f.gaps[b.end-1]
	for layer := b.first; layer < b.end; layer++ {
		width += f.reach(layer, f.extents).Dx() + f.gaps[layer]
	}
	return width
}

// rowsOf returns a rectangle with the rows of a band, its lanes included.
func (f folder) rowsOf(b band, middles []int) image.Rectangle {
	var rows image.Rectangle
	for _, v := range slices.Concat(f.Arrangement.Layers[b.first:b.end]...) {
		extent := image.Rect(0, 0, 1, 1)
		if v < len(f.States) {
			extent = f.extents[v]
		}
		rows = rows.Union(extent.Add(image.Pt(0, middles[v])))
	}
	return rows
}

// bands returns the best bands, or nil if none fit.
func (f folder) bands(middles []int, columns int) []band {
	layers := len(f.Arrangement.Layers)
	// least[i] is the cost of the layers from i on, which begin with best[i].
	least, best := make([]int, layers+1), make([]band, layers)
	for first := layers - 1; first >= 0; first-- {
		least[first] = math.MaxInt
		for end := first + 1; end <= layers; end++ {
			b := band{first, end}
			if f.width(b) > columns || f.passing[end-1] > maxCutLinks || least[end] == math.MaxInt {
				continue
			}
			cost := f.rowsOf(b, middles).Dy() + cutLinkCost*f.passing[end-1] + least[end]
			if cost <= least[first] {
				least[first], best[first] = cost, b
			}
		}
	}
	if least[0] == math.MaxInt {
		return nil
	}
	var bands []band
	for first := 0; first < layers; first = best[first].end {
		bands = append(bands, best[first])
	}
	return bands
}
