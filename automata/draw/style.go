package draw

import (
	"fmt"
	"math"
	"strconv"
)

// A colour is 0xRRGGBB.
type colour uint32

func (c colour) String() string { return fmt.Sprintf("%06X", uint32(c)) }

// A picture brings its own paper, and so reads the same on any background.
const paper colour = 0xFFFFFF

// A pen is how something with a mark is drawn.
type pen struct {
	line, text, fill colour
	width            float64 // in pixels
}

func (m Mark) pen() pen {
	switch m {
	case Highlighted:
		return pen{line: 0xD9480F, text: 0xB03000, fill: 0xFFEBD9, width: 2.4}
	case Dimmed:
		return pen{line: 0xC2C7CE, text: 0x969DA6, fill: paper, width: 1.1}
	}
	return pen{line: 0x2B313A, text: 0x14181D, fill: paper, width: 1.3}
}

// fill returns the colour inside n.
func (n Node) fill() colour {
	if n.Group == 0 {
		return n.Mark.pen().fill
	}
	// Hues a golden angle apart differ as much as they can, however many there are.
	const goldenTurn, firstHue = 0.381966, 0.58
	hue := firstHue + goldenTurn*float64(n.Group%1000-1)
	depth := 26 + 16*float64(n.Group/5%2)
	channel := func(peak float64) colour { return 255 - colour(depth*(1-math.Cos(2*math.Pi*(hue-peak)))) }
	return channel(0)<<16 | channel(1.0/3)<<8 | channel(2.0/3)
}

// decimal writes x with at most some digits after the point.
func decimal(x float64, digits int) string {
	scale := math.Pow10(digits)
	return strconv.FormatFloat(math.Round(x*scale)/scale+0, 'f', -1, 64) // adding 0 turns −0 into 0
}
