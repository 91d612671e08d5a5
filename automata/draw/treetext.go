package draw

import (
	"cmp"
	"slices"
	"strings"

	"falisp/automata/draw/internal/boxes"
	"falisp/automata/draw/internal/tidy"
)

// Text returns p in box-drawing characters, no wider than columns and with a
// newline after each line. It runs from the top down if it fits. Otherwise it is
// an outline, with one node a line and the note from below last, in parentheses.
// If that does not fit either, ok is false. A highlighted label is shown as «a».
func (p *TreePicture) Text(columns int) (text string, ok bool) {
	const gap = 3
	spots, width, rows := p.place(gap, treeNode.cellRows)
	if width <= columns {
		return p.topDown(spots, rows), true
	}
	lines := p.outline(0, "", "")
	if slices.ContainsFunc(lines, func(line string) bool { return boxes.Width(line) > columns }) {
		return "", false
	}
	return strings.Join(lines, "\n") + "\n", true
}

// head returns the label between its notes, and the column of the label's middle.
func (n treeNode) head() (text string, middle int) {
	before, after := " ", " "
	if n.mark == Highlighted {
		before, after = "«", "»"
	}
	label := cmp.Or(n.label, "·")
	middle = boxes.Width(n.left) + 1 + (boxes.Width(label)-1)/2
	return n.left + before + label + after + n.right, middle
}

func (n treeNode) cellRows() []tidy.Span {
	head, middle := n.head()
	rows := []tidy.Span{{Left: -middle, Right: boxes.Width(head) - middle}}
	if n.below != "" {
		width := boxes.Width(n.below)
		rows = append(rows, tidy.Span{Left: -(width - 1) / 2, Right: width - (width-1)/2})
	}
	return rows
}

func (p *TreePicture) topDown(spots []tidy.Node, rows int) string {
	// Preorder comes to the parts of each row from left to right.
	lines := make([]string, rows)
	write := func(row, column int, text string) {
		lines[row] += strings.Repeat(" ", max(column-boxes.Width(lines[row]), 0)) + text
	}
	for v, n := range p.nodes {
		if n.mark == Hidden {
			continue
		}
		spot := spots[v]
		head, _ := n.head()
		for i, span := range spot.Rows {
			write(spot.Row+i, spot.X+span.Left, [...]string{head, n.below}[i])
		}
		var ends []int
		for _, child := range n.children {
			if p.nodes[child].mark != Hidden {
				ends = append(ends, spots[child].X)
			}
		}
		if len(ends) > 0 {
			write(spot.Row+len(spot.Rows), min(ends[0], spot.X), fork(spot.X, ends))
		}
	}
	for row, line := range lines {
		lines[row] = strings.TrimRight(line, " ") + "\n"
	}
	return strings.Join(lines, "")
}

// fork returns the row that joins a column above it to some columns below it, which are in order.
func fork(above int, below []int) string {
	// A glyph's index is the sum of its arms: 1 up, 2 down, 4 left and 8 right.
	glyphs := []rune("   │ ╯╮┤ ╰╭├─┴┬┼")
	first, last := min(below[0], above), max(below[len(below)-1], above)
	var row []rune
	for x := first; x <= last; x++ {
		arms := 0
		for i, has := range [...]bool{x == above, slices.Contains(below, x), x > first, x < last} {
			if has {
				arms += 1 << i
			}
		}
		row = append(row, glyphs[arms])
	}
	return string(row)
}

// outline returns the lines of node v and all under it. The first starts with
// first, and the others with rest.
func (p *TreePicture) outline(v int, first, rest string) []string {
	n := p.nodes[v]
	head, _ := n.head()
	head = strings.TrimSpace(head)
	if n.below != "" {
		head += "  (" + n.below + ")"
	}
	if n.mark == Hidden {
		head = ""
	}
	lines := []string{strings.TrimRight(first+head, " ")}
	for i, child := range n.children {
		if i < len(n.children)-1 {
			lines = append(lines, p.outline(child, rest+"├ ", rest+"│ ")...)
		} else {
			lines = append(lines, p.outline(child, rest+"╰ ", rest+"  ")...)
		}
	}
	return lines
}
