package draw

import (
	"fmt"
	"math"
	"strings"

	"falisp/automata/draw/internal/geom"
)

const (
	pixelsPerCm = 40  // so that a name is set at 10 points
	maxPageCm   = 480 // TeX cannot measure much over 5 m, so larger pictures are scaled down
)

// The page is cut to fit without the standalone class, which a small TeX
// installation lacks.
const (
	tikzBegin = `\begin{document}
\setbox0=\hbox{%
`
	tikzEnd = `}
% The rest makes a page of just the picture's size.
\ifdefined\pagewidth \let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight \fi
\pdfpagewidth=\wd0 \pdfpageheight=\dimexpr\ht0+\dp0\relax
\hoffset=-1in \voffset=-1in
\shipout\box0
\end{document}
`
)

// TikZ returns p as a LaTeX document of one page. Names are set by [TeXName], and
// labels by [TeXText].
func (p *Picture) TikZ() string { return tikzDocument(p.tikzPicture()) }

// TikZFragment returns p as one tikzpicture, to \input into a document that has
// the lines of [TeXPreamble]. The picture holds its own styles.
func (p *Picture) TikZFragment() string { return TeXFragment(p.tikzPicture()) }

func tikzDocument(picture string) string {
	return `\documentclass{article}` + "\n" + TeXPreamble(picture) + tikzBegin + picture + tikzEnd
}

func (p *Picture) tikzPicture() string {
	w := tikzWriter{tikzCanvas: tikzCanvas{bounds: p.plan.Bounds}, Picture: p, setName: nameSetter(p.graph.Nodes)}
	w.begin("initial text=, initial distance=6mm",
		"every state/.style={minimum size="+cm(w.circleSize())+"cm}",
		"accepting/.append style={double distance=1.5pt, outer sep=1.3pt}")
	for v, n := range p.graph.Nodes {
		if n.Mark != Hidden {
			w.state(v, n)
		}
	}
	for _, s := range p.strokes() {
		w.edge(s)
	}
	return w.end()
}

// A tikzCanvas collects one tikzpicture.
type tikzCanvas struct {
	strings.Builder
	bounds geom.Rect
}

type tikzWriter struct {
	tikzCanvas
	*Picture
	setName func(string) string
}

// nameSetter returns TeXName, unless that would make two states look alike, as it does q0 and q_0.
func nameSetter(nodes []Node) func(string) string {
	names := make(map[string]string)
	for _, n := range nodes {
		set := TeXName(n.Name)
		if other, ok := names[set]; ok && other != n.Name {
			return TeXText
		}
		names[set] = n.Name
	}
	return TeXName
}

func cm(pixels float64) string { return decimal(pixels/pixelsPerCm, 2) }

// point writes a coordinate, with y upward from the bottom of the picture.
func (w *tikzCanvas) point(p geom.Point) string {
	return "(" + cm(p.X-w.bounds.Min.X) + "," + cm(w.bounds.Max.Y-p.Y) + ")"
}

// degrees writes a direction as TikZ measures it.
func degrees(direction geom.Point) string {
	return decimal(math.Mod(360-direction.Angle()*180/math.Pi, 360), 0)
}

// tikz writes a colour that needs no \definecolor.
func (c colour) tikz() string {
	return fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", c>>16, c>>8&0xFF, c&0xFF)
}

func (m Mark) tikzOption() string {
	switch m {
	case Highlighted:
		return ", highlighted"
	case Dimmed:
		return ", dimmed"
	}
	return ""
}

// begin opens the picture, with the options of all pictures and some more.
func (w *tikzCanvas) begin(more ...string) {
	size := w.bounds.Size()
	options := []string{
		">={Stealth[round]}, semithick",
		"every node/.append style={align=center, inner sep=0pt}",
		"highlighted/.style={very thick, color=" + Highlighted.pen().line.tikz() + "}",
		"dimmed/.style={color=black!35}",
	}
	if scale := maxPageCm * pixelsPerCm / max(size.X, size.Y); scale < 1 {
		options = append(options, fmt.Sprintf("x=%scm, y=%[1]scm, nodes={scale=%[1]s}", decimal(scale, 4)))
	}
	fmt.Fprintf(w, "\\begin{tikzpicture}[%s]\n", strings.Join(append(options, more...), ",\n    "))
	fmt.Fprintf(w, "  \\useasboundingbox (0,0) rectangle (%s,%s);\n", cm(size.X), cm(size.Y))
}

// end closes the picture, and returns it.
func (w *tikzCanvas) end() string { return w.String() + `\end{tikzpicture}%` + "\n" }

// texGroups sets each line as a group.
func texGroups(lines []string, set func(string) string) []string {
	var groups []string
	for _, line := range lines {
		groups = append(groups, "{"+set(line)+"}")
	}
	return groups
}

// joinTeX joins groups with a line break. A single line needs no braces.
func joinTeX(groups []string, lineBreak string) string {
	if len(groups) == 1 && strings.HasPrefix(groups[0], "{") {
		return groups[0][1 : len(groups[0])-1]
	}
	return strings.Join(groups, lineBreak)
}

// circleSize returns the diameter that all the circles share.
func (w *tikzWriter) circleSize() float64 {
	for _, s := range w.plan.States {
		if s.IsCircle() {
			return 2 * s.Radius
		}
	}
	return 2 * minRadius
}

func (w *tikzWriter) state(v int, n Node) {
	shape, entry := w.plan.States[v], w.plan.Entries[v]
	fromLeft := degrees(entry.A.Sub(entry.B)) == "180" // as the library's own arrow comes
	options := "state"
	if n.Start && fromLeft {
		options += ", initial"
	}
	if n.Accept {
		options += ", accepting"
	}
	if !shape.IsCircle() {
		options += fmt.Sprintf(", rectangle, rounded corners=%scm, minimum width=%scm, minimum height=%scm",
			cm(shape.Radius), cm(shape.Size().X), cm(shape.Size().Y))
	}
	options += n.Mark.tikzOption()
	if n.fill() != paper {
		options += ", fill=" + n.fill().tikz()
	}
	c := captionOf(n)
	lines := texGroups(c.name, w.setName)
	for _, line := range texGroups(c.note, w.setName) {
		lines = append(lines, `\scriptsize`+line)
	}
	text := joinTeX(lines, `\\[-2pt]`)
	fmt.Fprintf(w, "  \\node[%s] (n%d) at %s {%s};\n", options, v, w.point(shape.Center()), text)
	if n.Start && !fromLeft {
		fmt.Fprintf(w, "  \\draw[->%s] %s -- %s;\n", n.Mark.tikzOption(), w.point(entry.A), w.port(v, entry.B))
	}
}

// port writes a point on the border of a node: by its angle if it can, so that
// the edge follows when the node is moved.
func (w *tikzWriter) port(v int, at geom.Point) string {
	shape := w.plan.States[v]
	if !shape.IsCircle() {
		return w.point(at) // TikZ's anchors take no account of rounded corners
	}
	return fmt.Sprintf("(n%d.%s)", v, degrees(at.Sub(shape.Center())))
}

func (w *tikzWriter) edge(s stroke) {
	path := s.route.Path
	fmt.Fprintf(w, "  \\draw[->%s] %s", s.Mark.tikzOption(), w.port(s.From, path.Start()))
	for i, c := range path {
		end := w.point(c[3])
		if i == len(path)-1 {
			end = w.port(s.To, c[3])
		}
		if i > 0 {
			w.WriteString("\n   ")
		}
		if c.IsStraight() {
			fmt.Fprintf(w, " -- %s", end)
		} else {
			fmt.Fprintf(w, " .. controls %s and %s .. %s", w.point(c[1]), w.point(c[2]), end)
		}
	}
	if len(s.lines) > 0 {
		options := ""
		if s.route.Crossed {
			options = "[fill=white]"
		}
		text := joinTeX(texGroups(s.lines, TeXText), `\\`)
		fmt.Fprintf(w, " node%s at %s {%s}", options, w.point(s.box.Center()), text)
	}
	w.WriteString(";\n")
}
