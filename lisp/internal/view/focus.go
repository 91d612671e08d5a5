package view

import (
	"fmt"

	"falisp/automata/draw"
)

// focus returns the box round the centres of a figure's highlighted states, or "" if it has none. It gives
// the box's middle and then its size, as fractions of the picture's width and height. A picture that is
// larger than the window keeps this box in view.
func (f Figure) focus(p picture) string {
	diagram, ok := p.(*draw.Picture)
	if !ok || f.Machine == nil {
		return ""
	}
	width, height := p.Size()
	left, top, right, bottom := 1.0, 1.0, 0.0, 0.0
	for i, node := range f.graph().Nodes {
		if node.Mark == draw.Highlighted {
			x, y := diagram.Center(i)
			left, right = min(left, x/width), max(right, x/width)
			top, bottom = min(top, y/height), max(bottom, y/height)
		}
	}
	if right < left {
		return ""
	}
	return fmt.Sprintf("%.3f %.3f %.3f %.3f", (left+right)/2, (top+bottom)/2, right-left, bottom-top)
}
