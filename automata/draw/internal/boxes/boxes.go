// Package boxes draws a state diagram in box-drawing characters.
//
// States stand where a layered arrangement puts them, and each edge is the
// cheapest way through the cells that are left. Several spacings are tried, and
// the one with the fewest crossings and bends is kept.
package boxes

import (
	"math"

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
	edgesPerCrossing = 6
)

// rankCost is what a spacing must save to be chosen over the one before it.
const rankCost = 6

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

func (d Diagram) maxCrossings() int { return freeCrossings + len(d.Edges)/edgesPerCrossing }

// Draw returns the diagram, or false if it is not readable within columns.
func (d Diagram) Draw(columns int) (string, bool) {
	if len(d.States) > maxStates || len(d.Edges) > maxEdges {
		return "", false
	}
	for _, downward := range [...]bool{false, true} {
		var best *sheet
		least := math.MaxInt
		for rank, s := range spacings(downward) {
			if rank*rankCost >= least {
				break
			}
			attempt, ok := d.place(s, min(columns, maxColumns))
			if !ok || !attempt.routeAll() {
				continue
			}
			crossings, bends := attempt.tangle()
			cost := rank*rankCost + crossings*crossCost + bends*bendCost
			if cost < least && crossings <= d.maxCrossings() {
				best, least = attempt, cost
			}
		}
		if best != nil {
			return best.render(), true
		}
	}
	return "", false
}
