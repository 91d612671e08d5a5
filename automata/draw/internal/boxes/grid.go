package boxes

import (
	"image"
	"slices"
)

var gridSpacings = []spacing{
	{padding: 1, between: 2, apart: 3},
	{padding: 1, between: 5, apart: 4},
	{padding: 2, between: 6, apart: 5},
	{between: 1, apart: 3},
}

// placeOnGrid is the placer for Places. States that have one x share a column, and
// those that have one y share a row. Columns and rows are in order, and as near as they can be.
func (d Diagram) placeOnGrid(s spacing, columns int) (*sheet, bool) {
	if len(d.Places) != len(d.States) {
		return nil, false
	}
	d.Arrangement = nil // so that no wire follows it
	plan := d.newFloorPlan(s)
	boxes, extents := plan.boxes, plan.extents
	gap := leastGap + s.between
	for _, e := range d.Edges {
		if d.Places[e.From].X != d.Places[e.To].X {
			gap = max(gap, Width(e.Label)+leastGap+s.between)
		}
	}
	var xs, ys []float64
	for _, place := range d.Places {
		xs, ys = append(xs, place.X), append(ys, place.Y)
	}
	lefts := pack(xs, func(u, v int) int { return extents[u].Max.X + gap - extents[v].Min.X })
	tops := pack(ys, func(u, v int) int {
		if xs[u] == xs[v] {
			return extents[u].Max.Y + s.apart - extents[v].Min.Y
		}
		return boxes[u].Max.Y - boxes[v].Min.Y
	})
	for v := range d.States {
		plan.put(v, image.Pt(lefts[v], tops[v]), east)
	}
	return plan.sheet(d, columns)
}

// pack returns the least whole numbers that are equal where keys are, and at least
// room(u, v) apart where the key of u is less than that of v.
func pack(keys []float64, room func(u, v int) int) []int {
	at := make(map[float64]int)
	for _, key := range slices.Compact(slices.Sorted(slices.Values(keys))) {
		for v := range keys {
			for u := range keys {
				if keys[v] == key && keys[u] < key {
					at[key] = max(at[key], at[keys[u]]+room(u, v))
				}
			}
		}
	}
	packed := make([]int, len(keys))
	for v, key := range keys {
		packed[v] = at[key]
	}
	return packed
}
