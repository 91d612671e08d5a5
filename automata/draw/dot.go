package draw

import (
	"fmt"
	"strings"
)

// DOT returns g in the language of Graphviz. It needs no layout, so g may be of
// any size. An edge with an end that is not a node is left out.
func (g Graph) DOT() string {
	var b strings.Builder
	b.WriteString("digraph automaton {\n" +
		"  rankdir=LR;\n" +
		"  node [shape=circle, fontname=Helvetica];\n" +
		"  edge [fontname=Helvetica];\n")
	for v, n := range g.Nodes {
		c := captionOf(n)
		fmt.Fprintf(&b, "  n%d [label=%s", v, dotString(append(c.name, c.note...)))
		if radiusFor(c.measure()) > maxRadius {
			b.WriteString(", shape=ellipse")
		}
		if n.Accept {
			b.WriteString(", peripheries=2")
		}
		if fill := n.fill(); fill != paper && n.Mark != Hidden {
			fmt.Fprintf(&b, `, style=filled, fillcolor="#%s"`, fill)
		}
		fmt.Fprintf(&b, "%s];\n", n.Mark.dotAttributes())
		if n.Start {
			fmt.Fprintf(&b, "  start%d [shape=point, style=invis];\n", v)
			fmt.Fprintf(&b, "  start%d -> n%[1]d [label=\"\"%s];\n", v, n.Mark.dotAttributes())
		}
	}
	for _, e := range g.Edges {
		if g.holds(e) {
			label := dotString(labelFont.wrap(e.Label))
			fmt.Fprintf(&b, "  n%d -> n%d [label=%s%s];\n", e.From, e.To, label, g.markOf(e).dotAttributes())
		}
	}
	b.WriteString("}\n")
	return b.String()
}

func (m Mark) dotAttributes() string {
	switch pen := m.pen(); m {
	case Hidden:
		return ", style=invis"
	case Highlighted, Dimmed:
		return fmt.Sprintf(`, color="#%s", fontcolor="#%s", penwidth=%s`, pen.line, pen.text, px(pen.width))
	}
	return ""
}

// dotString quotes lines. Graphviz reads HTML entities even in plain strings.
func dotString(lines []string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range strings.Join(lines, "\n") {
		switch r {
		case '\n':
			b.WriteString(`\n`)
		case '&':
			b.WriteString("&amp;")
		case '"', '\\':
			b.WriteString(`\` + string(r))
		default:
			b.WriteRune(r)
		}
	}
	return b.String() + `"`
}
