package layout

import (
	"iter"
	"math"
	"slices"

	"falisp/automata/draw/internal/geom"
)

const tileSize = 96

// An index finds things by where they are. The zero index is empty.
type index[T comparable] struct{ tiles map[tile][]T }

type tile struct{ x, y int32 }

func tilesUnder(r geom.Rect) iter.Seq[tile] {
	number := func(x float64) int32 { return int32(math.Floor(x / tileSize)) }
	return func(yield func(tile) bool) {
		for x := number(r.Min.X); x <= number(r.Max.X); x++ {
			for y := number(r.Min.Y); y <= number(r.Max.Y); y++ {
				if !yield(tile{x, y}) {
					return
				}
			}
		}
	}
}

func (x *index[T]) add(bounds geom.Rect, item T) {
	if x.tiles == nil {
		x.tiles = make(map[tile][]T)
	}
	for t := range tilesUnder(bounds) {
		x.tiles[t] = append(x.tiles[t], item)
	}
}

// remove undoes add.
func (x *index[T]) remove(bounds geom.Rect, item T) {
	for t := range tilesUnder(bounds) {
		x.tiles[t] = slices.DeleteFunc(x.tiles[t], func(other T) bool { return other == item })
	}
}

// has reports whether an item near r passes a test. The test sees every item
// that touches r, perhaps more than once, and some that do not.
func (x *index[T]) has(r geom.Rect, test func(T) bool) bool {
	for t := range tilesUnder(r) {
		if slices.ContainsFunc(x.tiles[t], test) {
			return true
		}
	}
	return false
}
