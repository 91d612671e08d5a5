// Package boxes draws a state diagram in box-drawing characters.
//
// States stand where a layered arrangement puts them, and each edge is the
// cheapest way through the cells that are left. Several spacings are tried, and
// the one with the fewest crossings is kept.
package boxes

import (
	"github.com/mattn/go-runewidth"

	"falisp/automata/draw/internal/layered"
)

// Beyond these limits, a table is easier to read.
const (
	maxStates        = 40
	maxEdges         = 64
	maxRows          = 120
	maxColumns       = 400
	freeCrossings    = 2 // and one more for every edgesPerCrossing
	edgesPerCrossing = 3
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

// A Diagram is what to draw. Its Arrangement must have a link for each of its
// edges but the loops, and may have more. Its text must all be printable.
type Diagram struct {
	States      []State
	Edges       []Edge
	Arrangement *layered.Arrangement
}

// Width returns the number of columns that text takes in a terminal. Characters
// of ambiguous width count as one in every locale, as the lines themselves must.
func Width(text string) int {
	return (&runewidth.Condition{StrictEmojiNeutral: true}).StringWidth(text)
}

// Draw returns the diagram, or false if it is not readable within columns.
func (d Diagram) Draw(columns int) (string, bool) {
	if len(d.States) > maxStates || len(d.Edges) > maxEdges {
		return "", false
	}
	var best *sheet
	fewest := freeCrossings + len(d.Edges)/edgesPerCrossing + 1
	for _, downward := range [...]bool{false, true} {
		for _, s := range spacings(downward) {
			attempt, ok := d.place(s, min(columns, maxColumns))
			if !ok || !attempt.routeAll() {
				continue
			}
			if crossings := attempt.crossings(); crossings < fewest {
				best, fewest = attempt, crossings
			}
			if best != nil && fewest == 0 {
				break
			}
		}
		if best != nil {
			return best.render(), true
		}
	}
	return "", false
}
