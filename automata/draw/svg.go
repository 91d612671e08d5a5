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
	w := svgWriter{Picture: p}
	width, height := p.Size()
	fmt.Fprintf(&w, `<svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="0 0 %[1]s %[2]s" `+
		`role="img" aria-label="State diagram" font-family="%s" text-anchor="middle">`+"\n", px(width), px(height), fontFamilies)
	w.shape(geom.Shape{Rect: p.plan.Bounds, Radius: 6}, fmt.Sprintf(`fill="#%s"`, paper))
	strokes := p.strokes()
	for _, s := range strokes {
		w.arrow(s.route.Path, s.Mark.pen())
	}
	for v, n := range p.graph.Nodes {
		if n.Mark != Hidden {
			w.state(v, n)
		}
	}
	for _, s := range strokes {
		if s.route.Crossed && len(s.lines) > 0 {
			w.shape(geom.Shape{Rect: s.box, Radius: 3}, fmt.Sprintf(`fill="#%s" fill-opacity="0.85"`, paper))
		}
		w.text(s.lines, labelFont, geom.Point{X: s.box.Center().X, Y: s.box.Min.Y}, s.Mark.pen().text)
	}
	w.WriteString("</svg>\n")
	return w.String()
}

type svgWriter struct {
	strings.Builder
	*Picture
}

func px(x float64) string { return decimal(x, 1) }

func (w *svgWriter) point(p geom.Point) string {
	p = w.local(p)
	return px(p.X) + "," + px(p.Y)
}

func (w *svgWriter) state(v int, n Node) {
	shape, pen := w.plan.States[v], n.Mark.pen()
	if n.Start {
		entry := w.plan.Entries[v]
		w.arrow(geom.Path{geom.Line(entry.A, entry.B)}, pen)
	}
	outline := func(width float64) string {
		return fmt.Sprintf(`stroke="#%s" stroke-width="%s"`, pen.line, px(width))
	}
	w.shape(shape, fmt.Sprintf(`fill="#%s" %s`, n.fill(), outline(pen.width)))
	if n.Accept {
		ring := geom.Shape{Rect: shape.Grow(-ringGap), Radius: shape.Radius - ringGap}
		w.shape(ring, `fill="none" `+outline(min(pen.width, Plain.pen().width)))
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
	notch := 0.75 * length
	path = path.Reaching(geom.Shape{Rect: geom.Rect{Min: tip, Max: tip}.Grow(notch), Radius: notch})
	fmt.Fprintf(w, `<path d="M%s`, w.point(path.Start()))
	for _, c := range path {
		if c.IsStraight() {
			fmt.Fprintf(w, "L%s", w.point(c[3]))
		} else {
			fmt.Fprintf(w, "C%s %s %s", w.point(c[1]), w.point(c[2]), w.point(c[3]))
		}
	}
	fmt.Fprintf(w, `" fill="none" stroke="#%s" stroke-width="%s" stroke-linecap="round"/>`+"\n", pen.line, px(pen.width))
	back := path.End().Sub(tip).Unit().Mul(length)
	base, wing := tip.Add(back), back.Left().Mul(0.4)
	fmt.Fprintf(w, `<polygon points="%s %s %s %s" fill="#%s"/>`+"\n",
		w.point(tip), w.point(base.Add(wing)), w.point(path.End()), w.point(base.Sub(wing)), pen.line)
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
