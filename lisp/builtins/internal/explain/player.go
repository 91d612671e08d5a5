package explain

import (
	"context"
	_ "embed" // for the player's script
	"fmt"
	"html"
	"strings"

	"falisp/automata"
	"falisp/automata/draw"
)

//go:embed player.js
var playerScript string

// Beyond these, a picture on every slide costs more than it shows.
const maxFigureStates, maxFigureMoves = 64, 512

// HTML returns the step player as an element for a notebook. It needs nothing
// from outside, and without its script it shows every step, one under another.
func (e *Explanation) HTML(ctx context.Context) (string, error) {
	var slides []section
	for _, s := range e.sections {
		if s.slides == nil {
			slides = append(slides, s)
		} else {
			slides = append(slides, s.slides...)
			slides[len(slides)-1].after = s.after
		}
	}
	pictures, err := layOut(ctx, slides)
	if err != nil {
		return "", err
	}
	var b strings.Builder
	fmt.Fprintf(&b, "<div class=\"falisp-steps %s\">\n<h3>%s</h3>\n", noMath, html.EscapeString(e.title))
	paragraphs := func(texts []string) {
		for _, text := range texts {
			fmt.Fprintf(&b, "<p style=\"overflow-wrap:anywhere\">%s</p>\n", html.EscapeString(text))
		}
	}
	for _, s := range slides {
		fmt.Fprintf(&b, "<section class=\"falisp-step\">\n<h4>%s</h4>\n", html.EscapeString(s.heading))
		b.WriteString(`<div style="display:flex;flex-wrap:wrap;gap:1em 2em;align-items:flex-start">` + "\n")
		// The pictures come first, so that a growing table never moves them.
		fmt.Fprintf(&b, "<div style=\"flex:3 1 %s;min-width:0;max-width:max-content\">\n", pictureColumn(s.figures, pictures))
		for _, f := range s.figures {
			if next := pictures[f.machine]; len(next) > 0 {
				svg := strings.Replace(next[0].SVG(), "<svg ", `<svg style="max-width:100%;height:auto" `, 1)
				fmt.Fprintf(&b, "<figure style=\"margin:0 0 .5em\"><figcaption>%s</figcaption>%s</figure>\n", html.EscapeString(f.caption), svg)
				pictures[f.machine] = next[1:]
			} else {
				paragraphs([]string{"(There is no picture of " + Summary(f.machine) + ": it is too big to read.)"})
			}
		}
		b.WriteString("</div>\n<div style=\"flex:1 1 30em;min-width:0;overflow-x:auto\">\n")
		paragraphs(s.before)
		if s.table != nil {
			b.WriteString(s.table.html(s.markFrom, s.markTo))
		}
		paragraphs(s.after)
		b.WriteString("</div>\n</div>\n</section>\n")
	}
	return b.String() + "</div>\n<script>\n" + playerScript + "</script>\n", nil
}

// pictureColumn returns the width that some figures ask for: enough to stand beside
// the table, unless that would make them too small to read.
func pictureColumn(figures []figure, pictures map[*automata.Machine][]*draw.Picture) string {
	const widestBeside = 1200
	for _, f := range figures {
		if next := pictures[f.machine]; len(next) > 0 {
			if width, _ := next[0].Size(); width > widestBeside {
				return "100%"
			}
		}
	}
	return "30em"
}

// Page returns the step player as a whole HTML file.
func (e *Explanation) Page(ctx context.Context) (string, error) {
	body, err := e.HTML(ctx)
	if err != nil {
		return "", err
	}
	return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n" +
		`<meta name="viewport" content="width=device-width, initial-scale=1">` + "\n" +
		`<meta name="color-scheme" content="light dark">` + "\n" +
		"<title>" + html.EscapeString(e.title) + "</title>\n</head>\n" +
		`<body style="font-family:system-ui,sans-serif;margin:1em 2em">` + "\n" + body + "</body>\n</html>\n", nil
}

// layOut returns each machine's pictures, in the order in which slides show them.
func layOut(ctx context.Context, slides []section) (map[*automata.Machine][]*draw.Picture, error) {
	frames := map[*automata.Machine][]draw.Graph{}
	for _, s := range slides {
		for _, f := range s.figures {
			if f.machine.NumStates() <= maxFigureStates && f.machine.NumMoves() <= maxFigureMoves {
				g := draw.FromMachine(f.machine)
				if f.change != nil {
					f.change(&g)
				}
				frames[f.machine] = append(frames[f.machine], g)
			}
		}
	}
	pictures := map[*automata.Machine][]*draw.Picture{}
	for m, graphs := range frames {
		// A machine that is too tangled to lay out just goes without.
		if sequence, err := draw.Sequence(ctx, graphs); err == nil {
			pictures[m] = sequence
		}
	}
	return pictures, ctx.Err()
}
