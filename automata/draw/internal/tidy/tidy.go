// Package tidy sets out a tree from the top down, in rows of equal height.
//
// The method is that of Reingold and Tilford. Each subtree is set out alone, and is
// then known by its outline: how far it reaches left and right in each row. Sister
// subtrees are pushed together until their outlines are a gap apart, and the parent
// stands midway over the outer two. This takes time in proportion to nodes × height.
package tidy

// A Span is the part of a row from Left up to Right.
type Span struct{ Left, Right int }

// A Node is a part of a tree. Under its own rows is one for the lines to its children.
type Node struct {
	Rows     []Span // what it fills, as measured from its own X
	Children []*Node
	X, Row   int // set by Place
}

// Place sets X and Row throughout a tree, so that it fills the rectangle from 0, 0
// to width, rows.
func Place(root *Node, gap int) (width, rows int) {
	outline := arrange(root, gap)
	var whole Span
	for _, s := range outline {
		whole = Span{min(whole.Left, s.Left), max(whole.Right, s.Right)}
	}
	root.X = 0
	settle(root, -whole.Left, 0)
	return whole.Right - whole.Left, len(outline)
}

// arrange sets the X of each node under n as measured from its parent, and returns n's outline.
func arrange(n *Node, gap int) []Span {
	outline := append([]Span(nil), n.Rows...)
	if len(n.Children) == 0 {
		return outline
	}
	var forest []Span
	for _, child := range n.Children {
		next := arrange(child, gap)
		child.X = 0
		for row := range min(len(forest), len(next)) {
			child.X = max(child.X, forest[row].Right+gap-next[row].Left)
		}
		for row, s := range next {
			if row == len(forest) {
				forest = append(forest, Span{Left: child.X + s.Left})
			}
			forest[row].Right = child.X + s.Right
		}
	}
	last := n.Children[len(n.Children)-1].X
	middle := last / 2
	for _, child := range n.Children {
		child.X -= middle
	}
	outline = append(outline, Span{-middle, last - middle + 1})
	for _, s := range forest {
		outline = append(outline, Span{s.Left - middle, s.Right - middle})
	}
	return outline
}

// settle turns places measured from the parent into places in the whole.
func settle(n *Node, parentX, row int) {
	n.X += parentX
	n.Row = row
	for _, child := range n.Children {
		settle(child, n.X, row+len(n.Rows)+1)
	}
}
