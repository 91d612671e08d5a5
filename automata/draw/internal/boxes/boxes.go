// Package boxes draws a state diagram in box-drawing characters.
//
// States stand where a layered arrangement puts them (place.go), perhaps folded
// into bands (fold.go), or else in the order of given places (grid.go). Each edge is
// the cheapest way through the cells that are left (route.go). Several spacings are
// tried, and the one with the fewest crossings and bends is kept.
package boxes

import (
	"math"
	"strings"

	"github.com/mattn/go-runewidth"

	"falisp/automata/draw/internal/geom"
	"falisp/automata/draw/internal/layered"
)

// Beyond these limits, a table is easier to read.
const (
	maxStates        = 40
	maxEdges         = 64
	maxRows          = 120
	maxColumns       = 400
	freeCrossings    = 2 // and one more for every edgesPerCrossing
	edgesPerCrossing = 6
)

const (
	screenRows = 22 // what a terminal of 24 lines shows between two prompts

	rankCost     = 6   // what a spacing must save to be chosen over the one before it
	overflowCost = 100 // for each row beyond screenRows, in a folded diagram
)

// A Weight is a style of line.
type Weight uint8

// The weights.
const (
	Light Weight = iota
	Heavy
	Dashed
)

// A State is a box with lines of text in it.
type State struct {
	Lines                 []string
	Start, Accept, Hidden bool
	Weight                Weight
}

// An Edge is an arrow with one line of text on it.
type Edge struct {
	layered.Arc
	Label  string
	Weight Weight
}

// A Diagram is what to draw. Its text must all be printable. It has an Arrangement,
// Places or both. An Arrangement must have a link for each of the edges but the
// loops, and may have more.
type Diagram struct {
	States      []State
	Edges       []Edge
	Arrangement *layered.Arrangement
	Places      []geom.Point // of the states, all different
}

// Width returns the number of columns that text takes in a terminal. Characters
// of ambiguous width count as one in every locale, as the lines themselves must.
func Width(text string) int {
	return (&runewidth.Condition{StrictEmojiNeutral: true}).StringWidth(text)
}

func (d Diagram) maxCrossings() int { return freeCrossings + len(d.Edges)/edgesPerCrossing }

// Draw returns the diagram, or false if it is not readable within columns.
//
// It runs from left to right if that fits. If not, it takes the first other form
// that fits a screen, or else the one that has fewest rows.
func (d Diagram) Draw(columns int) (string, bool) {
	if len(d.States) > maxStates || len(d.Edges) > maxEdges {
		return "", false
	}
	columns = min(columns, maxColumns)
	if d.Arrangement == nil {
		return d.best(gridSpacings, d.placeOnGrid, columns)
	}
	if text, ok := d.best(rightwardSpacings, d.place, columns); ok {
		return text, true
	}
	shortest := ""
	for _, form := range []struct {
		spacings []spacing
		place    placer
	}{{foldedSpacings, d.placeFolded}, {downwardSpacings, d.place}, {gridSpacings, d.placeOnGrid}} {
		text, ok := d.best(form.spacings, form.place, columns)
		if ok && (shortest == "" || rows(text) < rows(shortest)) {
			shortest = text
		}
		if ok && rows(text) <= screenRows {
			break
		}
	}
	return shortest, shortest != ""
}

func rows(text string) int { return strings.Count(text, "\n") }

// A placer returns a sheet with the states, their entries and their loops, or false if they do not fit.
type placer func(s spacing, columns int) (*sheet, bool)

// best returns the diagram at the best of some spacings, or false if none will do.
func (d Diagram) best(spacings []spacing, place placer, columns int) (text string, ok bool) {
	least := math.MaxInt
	for rank, s := range spacings {
		if rank*rankCost >= least {
			break
		}
		attempt, fits := place(s, columns)
		if !fits {
			continue
		}
		routed := attempt.routeAll()
		if !routed {
			continue
		}
		crossings, bends := attempt.tangle()
		drawn := attempt.render()
		cost := rank*rankCost + crossings*crossCost + bends*bendCost
		if s.folded {
			cost += overflowCost * max(rows(drawn)-screenRows, 0)
		}
		if cost < least && crossings <= d.maxCrossings() {
			text, least = drawn, cost
		}
	}
	return text, least < math.MaxInt
}
