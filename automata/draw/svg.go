package draw

import (
	"fmt"
	"html"
	"strings"

	"falisp/automata/draw/internal/geom"
)

const fontFamilies = "Helvetica, Arial, 'Liberation Sans', 'Hiragino Sans', 'Noto Sans CJK JP', sans-serif"

// SVG returns p as one svg element, which serves as a file and can be put in an
// HTML page any number of times: it has no prolog, ids or style sheet. It is
// drawn on a white card, so it can be read on a dark page too.
func (p *Picture) SVG() string {
	w := newSVG(p.plan.Bounds, "State diagram")
	strokes := p.strokes()
	for _, s := range strokes {
		w.arrow(s.route.Path, s.Mark.pen())
	}
	for v, n := range p.graph.Nodes {
		if n.Mark != Hidden {
			w.state(n, p.plan.States[v], p.plan.Entries[v])
		}
	}
	for _, s := range strokes {
		if s.route.Crossed && len(s.lines) > 0 {
			w.shape(geom.Shape{Rect: s.box, Radius: 3}, fmt.Sprintf(`fill="#%s" fill-opacity="0.85"`, paper))
		}
		w.text(s.lines, labelFont, geom.Point{X: s.box.Center().X, Y: s.box.Min.Y}, s.Mark.pen().text)
	}
	return w.end()
}

// An svgWriter collects one svg element.
type svgWriter struct {
	strings.Builder
	bounds geom.Rect
}

// newSVG opens the element, and draws the card.
func newSVG(bounds geom.Rect, title string) *svgWriter {
	w, size := &svgWriter{bounds: bounds}, bounds.Size()
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="0 0 %[1]s %[2]s" `,
		px(size.X), px(size.Y))
	fmt.Fprintf(w, `role="img" aria-label="%s" font-family="%s" text-anchor="middle">`+"\n", title, fontFamilies)
	w.shape(geom.Shape{Rect: bounds, Radius: 6}, fmt.Sprintf(`fill="#%s"`, paper))
	return w
}

// end closes the element, and returns it.
func (w *svgWriter) end() string { return w.String() + "</svg>\n" }

// local returns a point as measured from the top left corner.
func (w *svgWriter) local(p geom.Point) geom.Point { return p.Sub(w.bounds.Min) }

// outline returns the attributes of a line of some width.
func (p pen) outline(width float64) string {
	return fmt.Sprintf(`stroke="#%s" stroke-width="%s"`, p.line, px(width))
}

func px(x float64) string { return decimal(x, 1) }

func (w *svgWriter) point(p geom.Point) string {
	p = w.local(p)
	return px(p.X) + "," + px(p.Y)
}

func (w *svgWriter) state(n Node, shape geom.Shape, entry geom.Segment) {
	pen := n.Mark.pen()
	if n.Start {
		w.arrow(geom.Path{geom.Line(entry.A, entry.B)}, pen)
	}
	w.shape(shape, fmt.Sprintf(`fill="#%s" %s`, n.fill(), pen.outline(pen.width)))
	if n.Accept {
		ring := geom.Shape{Rect: shape.Grow(-ringGap), Radius: shape.Radius - ringGap}
		w.shape(ring, `fill="none" `+pen.outline(min(pen.width, Plain.pen().width)))
	}
	c := captionOf(n)
	top := shape.Center().Sub(geom.Point{Y: c.measure().Y / 2})
	w.text(c.name, nameFont, top, pen.text)
	w.text(c.note, noteFont, top.Add(geom.Point{Y: nameFont.measure(c.name).Y}), pen.text)
}

func (w *svgWriter) shape(s geom.Shape, paint string) {
	if s.IsCircle() {
		centre := w.local(s.Center())
		fmt.Fprintf(w, `<circle cx="%s" cy="%s" r="%s" %s/>`+"\n", px(centre.X), px(centre.Y), px(s.Radius), paint)
		return
	}
	corner, size := w.local(s.Min), s.Size()
	fmt.Fprintf(w, `<rect x="%s" y="%s" width="%s" height="%s" rx="%s" %s/>`+"\n",
		px(corner.X), px(corner.Y), px(size.X), px(size.Y), px(s.Radius), paint)
}

// arrow draws its own head, since a marker element would need an id.
func (w *svgWriter) arrow(path geom.Path, pen pen) {
	tip, length := path.End(), 7.5+1.3*pen.width
	path = path.Short(0.75 * length) // to the notch of the head
	w.line(path, pen)
	back := path.End().Sub(tip).Unit().Mul(length)
	base, wing := tip.Add(back), back.Left().Mul(0.4)
	fmt.Fprintf(w, `<polygon points="%s %s %s %s" fill="#%s"/>`+"\n",
		w.point(tip), w.point(base.Add(wing)), w.point(path.End()), w.point(base.Sub(wing)), pen.line)
}

func (w *svgWriter) line(path geom.Path, pen pen) {
	fmt.Fprintf(w, `<path d="M%s`, w.point(path.Start()))
	for _, c := range path {
		if c.IsStraight() {
			fmt.Fprintf(w, "L%s", w.point(c[3]))
		} else {
			fmt.Fprintf(w, "C%s %s %s", w.point(c[1]), w.point(c[2]), w.point(c[3]))
		}
	}
	fmt.Fprintf(w, `" fill="none" %s stroke-linecap="round"/>`+"\n", pen.outline(pen.width))
}

// text writes lines centred under top.
func (w *svgWriter) text(lines []string, f font, top geom.Point, ink colour) {
	top = w.local(top)
	for i, line := range lines {
		y := top.Y + f.size*((float64(i)+0.5)*lineSpacing+baseline)
		// Notebooks hand what lies between two dollar signs in one element to MathJax.
		line = strings.ReplaceAll(html.EscapeString(line), "$", "<tspan>$</tspan>")
		fmt.Fprintf(w, `<text x="%s" y="%s" font-size="%s" fill="#%s" xml:space="preserve">%s</text>`+"\n",
			px(top.X), px(y), px(f.size), ink, line)
	}
}
