package view

import (
	"fmt"

	"falisp/automata/draw"
)

// focus returns the middle of a figure's highlighted states, as fractions of its picture's
// width and height, or "" if it has none. A picture larger than the window scrolls to there.
func (f Figure) focus(p picture) string {
	diagram, ok := p.(*draw.Picture)
	if !ok || f.Machine == nil {
		return ""
	}
	var sumX, sumY, count float64
	for i, node := range f.graph().Nodes {
		if node.Mark == draw.Highlighted {
			x, y := diagram.Center(i)
			sumX, sumY, count = sumX+x, sumY+y, count+1
		}
	}
	if count == 0 {
		return ""
	}
	width, height := p.Size()
	return fmt.Sprintf("%.2f %.2f", sumX/count/width, sumY/count/height)
}
