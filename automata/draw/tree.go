package draw

import (
	"context"
	"fmt"
	"math"

	"falisp/automata/draw/internal/geom"
	"falisp/automata/draw/internal/tidy"
)

// MaxTreeNodes is the most that LayoutTree takes.
const MaxTreeNodes = 1000

// A Tree is a node of an annotated tree, such as a syntax tree, and all that is under it.
type Tree struct {
	Label              string
	Left, Right, Below string // notes around the label; any may be empty
	Mark               Mark   // a Hidden node hides its notes and its lines, but not its children
	Children           []Tree
}

// A TreePicture is a tree with a place for everything. It is immutable, and safe
// for concurrent use. Marks move nothing, so trees that differ only in them line up.
type TreePicture struct {
	nodes  []treeNode // in preorder
	bounds geom.Rect
}

// A treeNode has one visible line for each text of a Tree.
type treeNode struct {
	label, left, right, below string
	mark                      Mark
	children                  []int
	shape                     geom.Shape
}

const (
	treeRow     = 28 // the height of a row, and of a label's shape
	treeGap     = 16 // between subtrees
	treeNoteGap = 4  // between a label's shape and a note
	treeMargin  = 12
)

var treeNoteFont = font{size: 13}

// LayoutTree arranges t from the top down.
func LayoutTree(ctx context.Context, t Tree) (*TreePicture, error) {
	p := new(TreePicture)
	if err := p.add(ctx, t); err != nil {
		return nil, err
	}
	spots, width, rows := p.place(treeGap, treeNode.pixelRows)
	for v, spot := range spots {
		centre := geom.Point{X: float64(spot.X), Y: (float64(spot.Row) + 0.5) * treeRow}
		p.nodes[v].shape = geom.Shape{Rect: geom.Around(centre, p.nodes[v].size()), Radius: treeRow / 2}
	}
	p.bounds = geom.Rect{Max: geom.Point{X: float64(width), Y: float64(rows) * treeRow}}.Grow(treeMargin)
	return p, nil
}

func (p *TreePicture) add(ctx context.Context, t Tree) error {
	v := len(p.nodes)
	if v == MaxTreeNodes {
		return fmt.Errorf("cannot lay out a tree of more than %d nodes", MaxTreeNodes)
	}
	line := func(text string) string { return visible(shorten(text)) }
	p.nodes = append(p.nodes, treeNode{
		label: line(t.Label), left: line(t.Left), right: line(t.Right), below: line(t.Below), mark: t.Mark,
	})
	for _, child := range t.Children {
		p.nodes[v].children = append(p.nodes[v].children, len(p.nodes))
		if err := p.add(ctx, child); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// place returns where each node goes, given the rows that each fills.
func (p *TreePicture) place(gap int, rowsOf func(treeNode) []tidy.Span) (spots []tidy.Node, width, rows int) {
	spots = make([]tidy.Node, len(p.nodes))
	for v, n := range p.nodes {
		spots[v].Rows = rowsOf(n)
		for _, child := range n.children {
			spots[v].Children = append(spots[v].Children, &spots[child])
		}
	}
	width, rows = tidy.Place(&spots[0], gap)
	return spots, width, rows
}

// size returns that of the shape around the label.
func (n treeNode) size() geom.Point {
	width := nameFont.measure([]string{n.label}).X + 2*statePadding
	return geom.Point{X: max(width, treeRow), Y: treeRow}
}

func (n treeNode) pixelRows() []tidy.Span {
	n.shape.Rect = geom.Around(geom.Point{}, n.size())
	span := func(r geom.Rect) tidy.Span { return tidy.Span{Left: int(r.Min.X), Right: int(math.Ceil(r.Max.X))} }
	notes := n.notes()
	rows := []tidy.Span{span(notes[0].box.Union(notes[1].box))}
	if n.below != "" {
		rows = append(rows, span(notes[2].box))
	}
	return rows
}

// A treeNote is a text beside a node.
type treeNote struct {
	text string
	box  geom.Rect
}

// notes returns those at the left, at the right and below.
func (n treeNode) notes() [3]treeNote {
	note := func(text string, side geom.Point) treeNote {
		size := treeNoteFont.measure([]string{text})
		reach := n.shape.Size().Add(size).Mul(0.5).Add(geom.Point{X: treeNoteGap, Y: treeNoteGap})
		centre := n.shape.Center().Add(geom.Point{X: side.X * reach.X, Y: side.Y * reach.Y})
		return treeNote{text, geom.Around(centre, size)}
	}
	return [3]treeNote{
		note(n.left, geom.Point{X: -1}), note(n.right, geom.Point{X: 1}), note(n.below, geom.Point{Y: 1}),
	}
}

// branches returns the lines from parents to children that are not hidden.
func (p *TreePicture) branches() []geom.Segment {
	// A line ends under or over a shape, and so stays clear of the notes beside it.
	end := func(n treeNode, sideways, upward float64) geom.Point {
		const lean = 0.8
		return n.shape.Border(geom.Point{X: min(max(sideways/(2*treeRow), -lean), lean), Y: upward})
	}
	var lines []geom.Segment
	for _, parent := range p.nodes {
		for _, v := range parent.children {
			child := p.nodes[v]
			if parent.mark == Hidden || child.mark == Hidden {
				continue
			}
			sideways := child.shape.Center().X - parent.shape.Center().X
			from := end(parent, sideways, 1)
			if parent.below != "" {
				from = geom.Point{X: parent.shape.Center().X, Y: parent.notes()[2].box.Max.Y + treeNoteGap}
			}
			lines = append(lines, geom.Segment{A: from, B: end(child, -sideways, -1)})
		}
	}
	return lines
}

// Size returns the width and height of p in CSS pixels.
func (p *TreePicture) Size() (width, height float64) {
	size := p.bounds.Size()
	return size.X, size.Y
}

// SVG returns p as one svg element, like that of [Picture.SVG].
func (p *TreePicture) SVG() string {
	w := newSVG(p.bounds, "Tree")
	for _, line := range p.branches() {
		w.line(geom.Path{geom.Line(line.A, line.B)}, Plain.pen())
	}
	for _, n := range p.nodes {
		if n.mark == Hidden {
			continue
		}
		pen := n.mark.pen()
		write := func(text string, f font, centre geom.Point) {
			if text != "" {
				w.text([]string{text}, f, centre.Sub(geom.Point{Y: f.size * lineSpacing / 2}), pen.text)
			}
		}
		w.shape(n.shape, fmt.Sprintf(`fill="#%s" %s`, pen.fill, pen.outline(pen.width)))
		write(n.label, nameFont, n.shape.Center())
		for _, note := range n.notes() {
			write(note.text, treeNoteFont, note.box.Center())
		}
	}
	return w.end()
}

// TikZ returns p as a LaTeX document of one page.
func (p *TreePicture) TikZ() string { return tikzDocument(p.tikzPicture()) }

// TikZFragment returns p as one tikzpicture, like that of [Picture.TikZFragment].
func (p *TreePicture) TikZFragment() string { return TeXFragment(p.tikzPicture()) }

func (p *TreePicture) tikzPicture() string {
	w := &tikzCanvas{bounds: p.bounds}
	w.begin(fmt.Sprintf("vertex/.style={draw, rounded corners=%scm, minimum height=%scm}", cm(treeRow/2), cm(treeRow)))
	for _, line := range p.branches() {
		fmt.Fprintf(w, "  \\draw %s -- %s;\n", w.point(line.A), w.point(line.B))
	}
	for _, n := range p.nodes {
		if n.mark == Hidden {
			continue
		}
		fmt.Fprintf(w, "  \\node[vertex, minimum width=%scm%s] at %s {%s};\n",
			cm(n.shape.Size().X), n.mark.tikzOption(), w.point(n.shape.Center()), TeXText(n.label))
		for _, note := range n.notes() {
			if note.text != "" {
				fmt.Fprintf(w, "  \\node[font=\\footnotesize%s] at %s {%s};\n",
					n.mark.tikzOption(), w.point(note.box.Center()), TeXText(note.text))
			}
		}
	}
	return w.end()
}
