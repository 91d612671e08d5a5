package explain

import (
	"fmt"
	"slices"
	"strconv"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/draw"
	"falisp/automata/regex"
	"falisp/lisp/internal/view"
)

// FollowPos explains the DFA that was made directly from r, which filled log.
func FollowPos(r *regex.Regex, dfa *automata.Machine, style regex.Style, log *automata.Log) *view.Document {
	d := newExplanation("A DFA directly from " + regexText(r, style) + ", by followpos")
	addPositions(d, "End the regex with a marker #, and number its symbols from 1.", style, log)
	rows, omitted := firstOf[automata.SubsetExpanded](log, maxRows)
	start := "Start from firstpos of the whole tree, " + name(dfa, 0) + "."
	work := view.Section{
		Heading: "The states",
		Before: text(start + " From a set, a symbol leads to the followpos of all its positions that have that " +
			"symbol. A set accepts if it holds the position of #."),
		Table: view.NewTable("state", "symbol", "goes to", ""),
		After: leftOut(omitted, "set"),
	}
	work.Reveal(0, start, picture(dfa, func(g *draw.Graph) { showRows(g, dfa, 0) })...)
	for i, row := range rows {
		from := len(work.Table.Rows)
		addWorkRows(work.Table, dfa, row)
		work.Reveal(from, "Take "+name(dfa, row.State)+", and try each symbol.",
			picture(dfa, func(g *draw.Graph) { showRows(g, dfa, i+1) })...)
	}
	d.Add(work)
	d.Add(machineSection("The DFA", dfa, "It has "+Count(dfa.NumStates(), "state")+"."))
	return d
}

// Glushkov explains the position automaton of r, which filled log.
func Glushkov(r *regex.Regex, nfa *automata.Machine, style regex.Style, log *automata.Log) *view.Document {
	d := newExplanation("Glushkov's position automaton for " + regexText(r, style))
	addPositions(d, "Number the symbols of the regex from 1.", style, log)
	about := "State 0 starts, and has a move to each position in firstpos of the whole tree. Each position has a " +
		"move to each in its followpos. A move reads the symbol of its target. The positions in lastpos of the " +
		"whole tree accept"
	if r.Nullable() {
		about += ", and so does 0, because the regex is nullable"
	}
	d.Add(machineSection("The NFA", nfa, about+"."))
	return d
}

func positionSet(positions []int) string {
	names := make([]string, len(positions))
	for i, position := range positions {
		names[i] = strconv.Itoa(position)
	}
	return braces(names)
}

func positionSymbol(c alphabet.Class) string {
	if c == (alphabet.Class{}) {
		return "#"
	} else if c == alphabet.Of("#") {
		return c.Bracketed()
	}
	return classText(c)
}

func addPositions(d *view.Document, numbering string, style regex.Style, log *automata.Log) {
	nodes, omitted := firstOf[automata.NodeAnnotated](log, LogLimit)
	s := view.Section{Heading: "The syntax tree", Before: text(numbering + " These are its positions. " +
		"A node is nullable if it matches the empty word. Its firstpos, on its left, holds the positions that " +
		"its words can start with. Its lastpos, on its right, holds those that they can end with.")}
	if omitted > 0 {
		s.After = text("The tree has " + Count(len(nodes)+omitted, "node") + ", which is too many to draw.")
	} else {
		s.Figures = []view.Figure{{Tree: new(syntaxTree(nodes, style))}}
	}
	d.Add(s)

	followers, omitted := firstOf[automata.FollowersFound](log, maxRows)
	t := view.NewTable("position", "symbol", "followpos")
	for _, row := range followers {
		t.Add(strconv.Itoa(row.Position), positionSymbol(row.Class), positionSet(row.Followers))
	}
	d.Add(view.Section{
		Heading: "What can follow each position",
		Before: text("At a concatenation, firstpos of the right side follows each position in lastpos of the left " +
			"side. At a star or a plus, its firstpos follows each position in its own lastpos."),
		Table: t,
		After: leftOut(omitted, "position"),
	})
}

// syntaxTree builds the tree that some nodes spell in reverse Polish form.
func syntaxTree(nodes []automata.NodeAnnotated, style regex.Style) draw.Tree {
	var stack []draw.Tree
	for _, node := range nodes {
		tree := draw.Tree{Label: operatorSign(node.Op, style), Left: positionSet(node.First),
			Right: positionSet(node.Last)}
		if node.Op == regex.OpSymbol {
			tree.Label, tree.Below = positionSymbol(node.Class), fmt.Sprint(node.First[0])
		} else if node.Nullable {
			tree.Below = "nullable"
		}
		rest := len(stack) - operandCount(node.Op)
		tree.Children = slices.Clone(stack[rest:])
		stack = append(stack[:rest], tree)
	}
	return stack[0]
}

func operandCount(op regex.Op) int {
	switch op {
	case regex.OpUnion, regex.OpConcat:
		return 2
	case regex.OpStar, regex.OpPlus, regex.OpOptional:
		return 1
	}
	return 0
}
