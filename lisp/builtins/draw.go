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
	"falisp/lisp/builtins/internal/explain"
	"falisp/lisp/internal/textfile"
)

func (rt *Runtime) drawBuiltins() []lisp.Builtin {
	return []lisp.Builtin{
		Declare("draw", "M [FILE] [:highlight STATES] [:word WORD] [:members t]", "Draws M: on the screen, or into a file.\n"+
			"FILE ends in .svg, .tex (TikZ) or .dot, or, if Graphviz is installed, .png or .pdf. :word highlights a word's path, "+
			"and :members labels each state with those that it stands for.",
			`(draw (minimize "ab*"))`, rt.draw),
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
func (rt *Runtime) marking(c lisp.Call, m *automata.Machine) func(*draw.Graph) {
	highlighted, members := statesArg(c, c.Option(":highlight"), m), c.Option(":members").Value != nil
	var path *automata.Path
	if option := c.Option(":word"); option.Given {
		word := wordFor(c, option, m)
		found := try(automata.FindPath(c.Context(), m, word, rt.options())).or(c)
		if path = &found; !try(automata.Run(c.Context(), m, word, rt.options())).or(c).Accepted {
			rt.note("the word is rejected; the path shows how far it gets")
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

func (rt *Runtime) draw(c lisp.Call) lisp.Value {
	const maxDOTMoves = 1_000_000
	m := rt.machineArg(c, c.Arg(0))
	mark := rt.marking(c, m)
	graph := func() draw.Graph {
		g := draw.FromMachine(m)
		mark(&g)
		return g
	}
	if !c.Arg(1).Given {
		return rt.display(c, rt.sketch(m, graph))
	}
	file := c.Arg(1).Text()
	if m.NumStates()+m.NumMoves() > maxDOTMoves || m.NumStates() > draw.MaxStates && extension(file) != "dot" {
		c.Fail(fmt.Sprintf("%s is too big to draw: the fixed limit is %d states, or for .dot %d states and moves", explain.Summary(m), draw.MaxStates, maxDOTMoves))
	}
	switch kind := extension(file); kind {
	case "svg":
		c.Check(textfile.WriteString(file, try(svgOf(graph)(c.Context())).or(c)))
	case "tex":
		c.Check(textfile.WriteString(file, try(draw.Layout(c.Context(), graph())).or(c).TikZ()))
	case "dot", "gv":
		c.Check(textfile.WriteString(file, graph().DOT()))
	case "png", "pdf":
		c.Check(throughGraphviz(c.Context(), graph().DOT(), kind, file))
	default:
		c.Arg(1).Reject("a name that ends in .svg, .tex, .dot, .png or .pdf")
	}
	return lisp.Void
}

// sketch is a diagram in text or, where that would be unreadable, the table.
func (rt *Runtime) sketch(m *automata.Machine, graph func() draw.Graph) Display {
	const maxSketchStates, tableRows = 100, 40
	width := rt.width()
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
		return transitionTable(m, tableRows).Text(width) +
			rt.fill(fmt.Sprintf(`This is too big or tangled to draw in %d columns. For a picture, name a file: (draw M "%s").`, width, file), "", "")
	}}
	if m.NumStates() <= draw.MaxStates {
		d.MIME, d.Rich = SVG, svgOf(graph)
	}
	return d
}

func throughGraphviz(ctx context.Context, source, kind, file string) error {
	dot, err := exec.LookPath("dot")
	if err != nil {
		return fmt.Errorf(".%s needs Graphviz, and its dot program is not installed; .svg and .tex need nothing", kind)
	}
	return textfile.Write(file, func(out io.Writer) error {
		var complaints bytes.Buffer
		cmd := exec.CommandContext(ctx, dot, "-T"+kind)
		cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(source), out, &complaints
		if err := cmd.Run(); ctx.Err() == nil && err != nil {
			return fmt.Errorf("dot failed (%w): %s", err, strings.TrimSpace(complaints.String()))
		}
		return ctx.Err()
	})
}
