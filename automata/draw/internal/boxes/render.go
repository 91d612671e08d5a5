package boxes

import (
	"image"
	"slices"
	"strings"
)

// glyph returns the character for a line that has two arms.
func (w Weight) glyph(a arms) string {
	set := []rune([...]string{Light: "─│╭╮╰╯", Heavy: "━┃┏┓┗┛", Dashed: "╌╎╭╮╰╯"}[w])
	for i, shape := range [...]arms{
		east.arms(), south.arms(), 1<<east | 1<<south, 1<<west | 1<<south, 1<<east | 1<<north, 1<<west | 1<<north,
	} {
		if a == shape {
			return string(set[i])
		}
	}
	return " "
}

// frame returns the characters of a state's border: level, upright, the four
// corners in reading order, and where a wire leaves along each heading.
func (s State) frame() []rune {
	switch {
	case s.Accept && s.Weight == Heavy:
		return []rune("═┃┏┓┗┛┠╤┨╧") // there are no heavy double lines
	case s.Accept && s.Weight == Dashed:
		return []rune("═╎╒╕╘╛├╤┤╧")
	case s.Accept:
		return []rune("═║╔╗╚╝╟╤╢╧")
	case s.Weight == Heavy:
		return []rune("━┃┏┓┗┛┠┯┨┷")
	case s.Weight == Dashed:
		return []rune("╌╎╭╮╰╯├┬┤┴")
	}
	return []rune("─│╭╮╰╯├┬┤┴")
}

const firstCorner, firstPort = 2, 6 // in a frame

func arrowhead(h heading) string {
	return [...]string{east: "▶", south: "▼", west: "◀", north: "▲"}[h]
}

// A canvas holds what each cell shows. A text is all in its first cell, and the
// others that it covers hold "".
type canvas map[image.Point]string

func (c canvas) write(at image.Point, text string) {
	for i := range Width(text) {
		c[at.Add(image.Pt(i, 0))], text = text, ""
	}
}

// render returns the text. If that is taller than a screen, it leaves out the rows that only make wires longer.
func (s *sheet) render() string {
	c := make(canvas)
	for v, state := range s.States {
		if !state.Hidden {
			c.box(state, s.boxes[v])
		}
	}
	for e, w := range s.wires {
		c.wire(w, s.Edges[e], s.States[s.Edges[e].From])
	}
	var used image.Rectangle
	for p := range c {
		used = used.Union(image.Rectangle{p, p.Add(image.Pt(1, 1))})
	}
	var lines, needed []string
	for y := used.Min.Y; y < used.Max.Y; y++ {
		var line strings.Builder
		for x := used.Min.X; x < used.Max.X; x++ {
			text, ok := c[image.Pt(x, y)]
			if !ok {
				text = " "
			}
			line.WriteString(text)
		}
		text := strings.TrimRight(line.String(), " ") + "\n"
		lines = append(lines, text)
		inBox := slices.ContainsFunc(s.boxes, func(box image.Rectangle) bool { return box.Min.Y <= y && y < box.Max.Y })
		if inBox || strings.Trim(text, " │┃╎\n") != "" {
			needed = append(needed, text)
		}
	}
	if len(lines) > screenRows {
		lines = needed
	}
	return strings.Join(lines, "")
}

func (c canvas) box(s State, box image.Rectangle) {
	frame, last := s.frame(), box.Max.Sub(image.Pt(1, 1))
	for p := range cellsOf(box) {
		if p.Y == box.Min.Y || p.Y == last.Y {
			c[p] = string(frame[0])
		} else if p.X == box.Min.X || p.X == last.X {
			c[p] = string(frame[1])
		}
	}
	for i, corner := range [...]image.Point{box.Min, {last.X, box.Min.Y}, {box.Min.X, last.Y}, last} {
		c[corner] = string(frame[firstCorner+i])
	}
	for i, line := range s.Lines {
		c.write(box.Min.Add(image.Pt((box.Dx()-Width(line))/2, 1+i)), line)
	}
	if s.Start {
		at := entry(box).Min
		c[at], c[at.Add(east.step())] = s.Weight.glyph(east.arms()), arrowhead(east)
	}
}

func (c canvas) wire(w wire, e Edge, from State) {
	head := len(w.path) - 2
	c[w.path[0]] = string(from.frame()[firstPort+headingOf(w.path[0], w.path[1])])
	for i := 1; i < head; i++ {
		glyph := e.Weight.glyph(w.arms(i))
		if under, ok := c[w.path[i]]; ok {
			glyph = cross(under + glyph)
		}
		c[w.path[i]] = glyph
	}
	c[w.path[head]] = arrowhead(headingOf(w.path[head], w.path[head+1]))
	c.write(w.label.Min.Add(east.step()), e.Label)
}

// cross returns the character for a level line and an upright one together.
func cross(lines string) string {
	switch level, upright := strings.Contains(lines, "━"), strings.Contains(lines, "┃"); {
	case level && upright:
		return "╋"
	case level:
		return "┿"
	case upright:
		return "╂"
	}
	return "┼"
}
