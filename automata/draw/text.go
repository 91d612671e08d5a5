package draw

import (
	"fmt"

	"falisp/automata/draw/internal/boxes"
	"falisp/automata/draw/internal/layered"
)

// Text returns p in box-drawing characters, no wider than columns and with a
// newline after each line. It runs from left to right if it fits. Otherwise it is
// folded or runs from top to bottom, in at most 22 lines if it can. The states of a
// picture from [LayoutAt] keep their order from left to right and from top to bottom,
// but not their distances. If p cannot fit or would be too tangled to read, ok is false.
//
// An accepting state has a double border, what is highlighted has heavy lines,
// what is dimmed has dashed ones, and a group is shown as #1. Edges never join:
// where two lines meet, each goes straight on.
func (p *Picture) Text(columns int) (text string, ok bool) {
	d := boxes.Diagram{Arrangement: p.plan.Arrangement, Places: p.plan.Places}
	for _, n := range p.graph.Nodes {
		c := captionOf(n)
		lines := append(c.name, c.note...)
		if n.Group != 0 {
			lines = append(lines, fmt.Sprintf("#%d", n.Group))
		}
		d.States = append(d.States, boxes.State{
			Lines: lines, Start: n.Start, Accept: n.Accept, Hidden: n.Mark == Hidden, Weight: n.Mark.weight(),
		})
	}
	for _, e := range p.graph.Edges {
		if p.graph.markOf(e) != Hidden {
			arc := layered.Arc{From: e.From, To: e.To}
			d.Edges = append(d.Edges, boxes.Edge{Arc: arc, Label: visible(shorten(e.Label)), Weight: e.Mark.weight()})
		}
	}
	return d.Draw(columns)
}

func (m Mark) weight() boxes.Weight {
	switch m {
	case Highlighted:
		return boxes.Heavy
	case Dimmed:
		return boxes.Dashed
	}
	return boxes.Light
}
