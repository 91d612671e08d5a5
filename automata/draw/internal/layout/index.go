package layout

import (
	"math"
	"slices"

	"falisp/automata/draw/internal/geom"
)

// An index finds things by the square tiles on which they lie.
type index[T comparable] struct {
	tileSize float64
	tiles    map[tile][]T
	scratch  []tile
}

func newIndex[T comparable](tileSize float64) index[T] {
	return index[T]{tileSize: tileSize, tiles: make(map[tile][]T)}
}

type tile struct{ x, y int32 }

// tilesUnder returns the tiles that r touches. The result is valid until the
// next call, so a test must not search the index that is calling it.
func (x *index[T]) tilesUnder(r geom.Rect) []tile {
	number := func(length float64) int32 { return int32(math.Floor(length / x.tileSize)) }
	first, last := tile{number(r.Min.X), number(r.Min.Y)}, tile{number(r.Max.X), number(r.Max.Y)}
	x.scratch = x.scratch[:0]
	for t := first; t.x <= last.x; t.x++ {
		for t.y = first.y; t.y <= last.y; t.y++ {
			x.scratch = append(x.scratch, t)
		}
	}
	return x.scratch
}

func (x *index[T]) add(bounds geom.Rect, item T) {
	for _, t := range x.tilesUnder(bounds) {
		x.tiles[t] = append(x.tiles[t], item)
	}
}

// remove undoes add.
func (x *index[T]) remove(bounds geom.Rect, item T) {
	for _, t := range x.tilesUnder(bounds) {
		x.tiles[t] = slices.DeleteFunc(x.tiles[t], func(other T) bool { return other == item })
	}
}

// filter returns the items near r that pass a test, some perhaps more than once.
func (x *index[T]) filter(r geom.Rect, test func(T) bool) []T { return x.collect(nil, r, test) }

// collect is filter, but appends to some items.
func (x *index[T]) collect(items []T, r geom.Rect, test func(T) bool) []T {
	for _, t := range x.tilesUnder(r) {
		for _, item := range x.tiles[t] {
			if test(item) {
				items = append(items, item)
			}
		}
	}
	return items
}

// has reports whether an item near r passes a test. The test sees every item
// that touches r, perhaps more than once, and some that do not.
func (x *index[T]) has(r geom.Rect, test func(T) bool) bool {
	for _, t := range x.tilesUnder(r) {
		if slices.ContainsFunc(x.tiles[t], test) {
			return true
		}
	}
	return false
}
