package view

import (
	"context"
	"fmt"
	"html"
	"strings"
)

// noMath keeps a notebook from typesetting users' dollar signs.
const noMath = "tex2jax_ignore mathjax_ignore"

// HTML returns the document as an element for a notebook. It needs nothing from outside.
func (d *Document) HTML(ctx context.Context) (string, error) {
	if d.Stepped {
		return d.player(ctx)
	}
	return d.element(ctx, "falisp-document", d.Sections)
}

// Page returns the document as a whole HTML file.
func (d *Document) Page(ctx context.Context) (string, error) {
	body, err := d.HTML(ctx)
	if err != nil {
		return "", err
	}
	return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n" +
		`<meta name="viewport" content="width=device-width, initial-scale=1">` + "\n" +
		`<meta name="color-scheme" content="light dark">` + "\n" +
		"<title>" + html.EscapeString(d.Title) + "</title>\n</head>\n" +
		`<body style="font-family:system-ui,sans-serif;margin:1em 2em">` + "\n" + body + "</body>\n</html>\n", nil
}

// element writes the title and some sections.
func (d *Document) element(ctx context.Context, class string, sections []Section) (string, error) {
	pictures, err := layOut(ctx, sections)
	if err != nil {
		return "", err
	}
	var b strings.Builder
	fmt.Fprintf(&b, "<div class=\"%s %s\">\n", class, noMath)
	writeTag(&b, "h3", d.Title)
	for i, s := range sections {
		s.writeHTML(&b, pictures[i])
	}
	return b.String() + "</div>\n", nil
}

// writeTag writes nothing for empty text.
func writeTag(b *strings.Builder, tag, text string) {
	if text != "" {
		fmt.Fprintf(b, "<%s style=\"overflow-wrap:anywhere\">%s</%[1]s>\n", tag, html.EscapeString(text))
	}
}

func (s Section) writeHTML(b *strings.Builder, pictures []picture) {
	b.WriteString("<section class=\"falisp-step\">\n")
	writeTag(b, "h4", s.Heading)
	b.WriteString(`<div style="display:flex;flex-wrap:wrap;gap:1em 2em;align-items:flex-start">` + "\n")
	// The pictures come first, so that a growing table never moves them.
	if len(pictures) > 0 {
		fmt.Fprintf(b, "<div style=\"flex:3 1 %s;min-width:0;max-width:max-content\">\n", pictureColumn(pictures))
		for i, p := range pictures {
			if p == nil {
				writeTag(b, "p", "(This picture is too big to read, so it is left out.)")
				continue
			}
			svg := strings.Replace(p.SVG(), "<svg ", `<svg style="max-width:100%;height:auto" `, 1)
			fmt.Fprintf(b, "<figure style=\"margin:0 0 .5em\"><figcaption>%s</figcaption>%s</figure>\n",
				html.EscapeString(s.Figures[i].Caption), svg)
		}
		b.WriteString("</div>\n")
	}
	b.WriteString("<div style=\"flex:1 1 30em;min-width:0;overflow-x:auto\">\n")
	for _, text := range s.Before {
		writeTag(b, "p", text)
	}
	if s.Table != nil {
		s.Table.writeHTML(b)
	}
	for _, text := range s.After {
		writeTag(b, "p", text)
	}
	writeTag(b, "pre", strings.Join(s.Lines, "\n"))
	b.WriteString("</div>\n</div>\n</section>\n")
}

// pictureColumn returns the width that some pictures ask for: enough to stand beside
// the table, unless that would make them too small to read.
func pictureColumn(pictures []picture) string {
	const widestBeside = 1200
	for _, p := range pictures {
		if p == nil {
			continue
		}
		if width, _ := p.Size(); width > widestBeside {
			return "100%"
		}
	}
	return "30em"
}

func (t *Table) writeHTML(b *strings.Builder) {
	writeRow := func(tag, style string, row []string) {
		b.WriteString("<tr>")
		for _, cell := range row {
			text := strings.ReplaceAll(html.EscapeString(cell), ",", ",<wbr>") // a long set may break at a comma
			fmt.Fprintf(b, `<%s style="text-align:left;padding:.2em .6em;%s">%s</%[1]s>`, tag, style, text)
		}
		b.WriteString("</tr>\n")
	}
	b.WriteString(`<table style="border-collapse:collapse;font-family:monospace;table-layout:auto;margin:0">` + "\n")
	writeRow("th", "border-bottom:1px solid gray", t.Header)
	for i, row := range t.Rows {
		if t.CurrentFrom <= i && i < t.CurrentTo {
			writeRow("td", "background:rgba(255,165,0,.25)", row)
		} else {
			writeRow("td", "", row)
		}
	}
	b.WriteString("</table>\n")
}
