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

const tikzPreamble = `\documentclass{article}
\usepackage{tikz}
\usetikzlibrary{automata, arrows.meta}
`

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

// TikZ returns p as a LaTeX document of one page. Its tikzpicture holds its own
// styles, so it can be copied into any document that loads the same libraries.
//
// Greek and Latin letters and common signs work in every engine. For any other
// character, such as Japanese, pdflatex shows a box with its code point and
// gives a warning, while lualatex and xelatex set the character itself.
func (p *Picture) TikZ() string {
	w := tikzWriter{Picture: p}
	w.begin()
	for v, n := range p.graph.Nodes {
		if n.Mark != Hidden {
			w.state(v, n)
		}
	}
	for _, s := range p.strokes() {
		w.edge(s)
	}
	w.WriteString(`\end{tikzpicture}%` + "\n")
	preamble := tikzPreamble
	if w.tex.needsUnicode {
		preamble += unicodePreamble
	}
	return preamble + tikzBegin + w.String() + tikzEnd
}

type tikzWriter struct {
	strings.Builder
	*Picture
	tex texEncoder
}

func cm(pixels float64) string { return decimal(pixels/pixelsPerCm, 2) }

// point writes a coordinate, with y upward from the bottom of the picture.
func (w *tikzWriter) point(p geom.Point) string {
	return "(" + cm(p.X-w.plan.Bounds.Min.X) + "," + cm(w.plan.Bounds.Max.Y-p.Y) + ")"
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

func (w *tikzWriter) begin() {
	width, height := w.Size()
	w.WriteString(`\begin{tikzpicture}[>={Stealth[round]}, semithick, initial text=, initial distance=6mm,` + "\n")
	if scale := maxPageCm * pixelsPerCm / max(width, height); scale < 1 {
		fmt.Fprintf(w, "    x=%scm, y=%[1]scm, nodes={scale=%[1]s},\n", decimal(scale, 4))
	}
	fmt.Fprintf(w, "    every node/.append style={align=center, inner sep=0pt},\n"+
		"    every state/.style={minimum size=%scm}, accepting/.append style={double distance=1.5pt, outer sep=1.3pt},\n"+
		"    highlighted/.style={very thick, color=%s}, dimmed/.style={color=black!35}]\n", cm(w.circleSize()), Highlighted.pen().line.tikz())
	fmt.Fprintf(w, "  \\useasboundingbox (0,0) rectangle (%s,%s);\n", cm(width), cm(height))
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
	lines := w.tex.lines(c.name)
	for _, line := range w.tex.lines(c.note) {
		lines = append(lines, `\scriptsize`+line)
	}
	fmt.Fprintf(w, "  \\node[%s] (n%d) at %s {%s};\n", options, v, w.point(shape.Center()), joinTeX(lines, `\\[-2pt]`))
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
		fmt.Fprintf(w, " node%s at %s {%s}", options, w.point(s.box.Center()), joinTeX(w.tex.lines(s.lines), `\\`))
	}
	w.WriteString(";\n")
}
