package builtins

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os/exec"
	"strings"

	"falisp/automata"
	"falisp/automata/draw"
	"falisp/lisp"
	"falisp/lisp/internal/view/explain"
)

func drawBuiltins() []declaration {
	return []declaration{
		declare("draw", "M [FILE] [:highlight STATES] [:word WORD] [:members t]", "Draws M: on the screen, or into a file.\n"+
			"FILE ends in .svg, .tex (TikZ) or .dot, or, if Graphviz is installed, .png or .pdf. :word highlights a word's path, "+
			"and :members labels each state with those that it stands for.",
			`(draw (minimize "ab*"))`, drawMachine),
	}
}

func svgOf(graph func() draw.Graph) func(context.Context) (string, error) {
	return func(ctx context.Context) (string, error) {
		picture, err := draw.Layout(ctx, graph())
		if err != nil {
			return "", err
		}
		return picture.SVG(), nil
	}
}

// marking returns what c's options do to m's graph.
func marking(c call, m *automata.Machine) func(*draw.Graph) {
	highlighted, members := c.states(c.Option(":highlight"), m), c.isSet(":members")
	var path *automata.Path
	if option := c.Option(":word"); option.Given {
		word := c.wordFor(option, m)
		found := try(automata.FindPath(c.Context(), m, word, c.options())).or(c)
		if path = &found; !try(automata.Run(c.Context(), m, word, c.options())).or(c).Accepted {
			c.note("the word is rejected; the path shows how far it gets")
		}
	}
	return func(g *draw.Graph) {
		for _, s := range highlighted {
			g.Nodes[s].Mark = draw.Highlighted
		}
		if path != nil {
			explain.MarkPath(g, *path)
		}
		if members {
			explain.NoteMembers(g, m)
		}
	}
}

func drawMachine(c call) lisp.Value {
	const maxDOTMoves = 1_000_000
	m := c.machine(c.Arg(0))
	mark := marking(c, m)
	graph := func() draw.Graph {
		g := draw.FromMachine(m)
		mark(&g)
		return g
	}
	if !c.Arg(1).Given {
		return c.display(sketch(c, m, graph))
	}
	file := c.Arg(1).Text()
	if m.NumStates()+m.NumMoves() > maxDOTMoves || m.NumStates() > draw.MaxStates && extension(file) != "dot" {
		c.Fail(fmt.Sprintf("%s is too big to draw: the fixed limit is %d states, or for .dot %d states and moves", explain.Summary(m), draw.MaxStates, maxDOTMoves))
	}
	switch kind := extension(file); kind {
	case "svg":
		c.Check(c.rt.files.WriteString(file, try(svgOf(graph)(c.Context())).or(c)))
	case "tex":
		c.Check(c.rt.files.WriteString(file, try(draw.Layout(c.Context(), graph())).or(c).TikZ()))
	case "dot", "gv":
		c.Check(c.rt.files.WriteString(file, graph().DOT()))
	case "png", "pdf":
		c.Check(throughGraphviz(c, graph().DOT(), kind, file))
	default:
		c.Arg(1).Reject("a name that ends in .svg, .tex, .dot, .png or .pdf")
	}
	return lisp.Void
}

// sketch is a diagram in text or, where that would be unreadable, the table.
func sketch(c call, m *automata.Machine, graph func() draw.Graph) Display {
	const maxSketchStates, tableRows = 100, 40
	width := c.rt.width()
	d := Display{Text: func(ctx context.Context) string {
		if m.NumStates() <= maxSketchStates {
			if picture, err := draw.Layout(ctx, graph()); err == nil {
				if text, ok := picture.Text(width); ok {
					return strings.TrimRight(text, "\n") + "\n"
				}
			}
		}
		file := "m.svg"
		if m.NumStates() > draw.MaxStates {
			file = "m.dot"
		}
		return explain.TransitionTable(m, tableRows, false).Text(width) +
			c.rt.fill(fmt.Sprintf(`This is too big or tangled to draw in %d columns. For a picture, name a file: (draw M "%s").`, width, file), "", "")
	}}
	if m.NumStates() <= draw.MaxStates {
		d.MIME, d.Rich = SVG, svgOf(graph)
	}
	return d
}

func throughGraphviz(c call, source, kind, file string) error {
	ctx := c.Context()
	dot, err := exec.LookPath("dot")
	if err != nil {
		return fmt.Errorf(".%s needs Graphviz, and its dot program is not installed; .svg and .tex need nothing", kind)
	}
	return c.rt.files.Write(file, func(out io.Writer) error {
		var complaints bytes.Buffer
		cmd := exec.CommandContext(ctx, dot, "-T"+kind)
		cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(source), out, &complaints
		if err := cmd.Run(); ctx.Err() == nil && err != nil {
			return fmt.Errorf("dot failed (%w): %s", err, strings.TrimSpace(complaints.String()))
		}
		return ctx.Err()
	})
}
