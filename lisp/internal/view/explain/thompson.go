package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"falisp/automata"
	"falisp/automata/draw"
	"falisp/automata/regex"
	"falisp/lisp/internal/view"
)

// polish returns a rule's token in the reverse Polish form of a regex.
func polish(rule automata.RuleApplied, style regex.Style) string {
	if rule.Op == regex.OpSymbol {
		return regex.Symbol(rule.Class).String()
	}
	return operatorSign(rule.Op, style)
}

// thompsonRules states each book's rules, where they are not the paper's.
var thompsonRules = map[automata.Book]string{
	automata.Dragon: "Each rule makes an NFA with one start and one accepting state. Concatenation makes the " +
		"accepting state of R and the start of S one state. States are numbered from left to right",
	automata.Sipser: "Union adds a start. Concatenation joins each accepting state of R to the start of S. " +
		"Star adds a start that accepts, and joins each accepting state to the old start",
}

func ruleName(op regex.Op, style regex.Style) string {
	switch op {
	case regex.OpEmptySet:
		return "empty set"
	case regex.OpEmptyWord:
		return "empty word"
	case regex.OpSymbol:
		return "symbol"
	case regex.OpUnion, regex.OpConcat:
		return "R" + operatorSign(op, style) + "S"
	}
	return "R" + operatorSign(op, style)
}

// rowsText writes moves as the paper's rows.
func rowsText(m *automata.Machine, moves []automata.Move) (rows []string) {
	for i, move := range moves {
		label := "@"
		if move.Label != automata.Epsilon {
			label = labelText(m, move.Label)
		}
		if i == 0 || move.From != moves[i-1].From {
			rows = append(rows, "("+name(m, move.From)+")")
		}
		last := &rows[len(rows)-1]
		*last = fmt.Sprintf("%s (%s %s))", strings.TrimSuffix(*last, ")"), label, name(m, move.To))
	}
	return rows
}

// Thompson explains the construction of nfa from r, which filled log.
func Thompson(
	r *regex.Regex, nfa *automata.Machine, book automata.Book, style regex.Style, log *automata.Log,
) *view.Document {
	const usual = "Each rule makes an NFA with one start and one accepting state"
	rules, omitted := firstOf[automata.RuleApplied](log, maxRows)
	work := view.Section{
		Heading: "The rules, in that order",
		Before:  text(cmp.Or(thompsonRules[book], usual) + "; @ is the empty move."),
		Table:   view.NewTable("rule", "builds", "start", "accept", "rows added"),
		After:   leftOut(omitted, "rule"),
	}
	var tokens []string
	var stack []*regex.Regex
	for i, rule := range rules {
		stack = rule.Apply(stack)
		ruleName := ruleName(rule.Op, style)
		built, from := brief(regexText(stack[len(stack)-1], style)), len(work.Table.Rows)
		rows := rowsText(nfa, rule.Moves)
		if rows == nil {
			rows = []string{"none"}
		}
		work.Table.Add(ruleName, built, name(nfa, rule.Start), oneOrSet(nfa, rule.Accepts), rows[0])
		for _, row := range rows[1:] {
			work.Table.Add("", "", "", "", row)
		}
		tokens = append(tokens, brief(polish(rule, style)))
		about := fmt.Sprintf("The %s rule builds %s from the tokens so far: %s", ruleName, built,
			strings.Join(tokens, " "))
		work.Reveal(from, about, picture(nfa, func(g *draw.Graph) { showBuilt(g, rules[:i+1]) })...)
	}
	if omitted > 0 {
		tokens = append(tokens, "…")
	}
	d := newExplanation("Thompson's construction for " + brief(regexText(r, style)))
	d.Add(view.Section{
		Heading: "Reverse Polish form",
		Before:  text("Each operator comes after its operands:", "  "+strings.Join(tokens, " ")),
		Figures: picture(nfa, func(g *draw.Graph) { markAll(g, draw.Dimmed) }),
	})
	d.Add(work)
	d.Add(view.Section{
		Heading: "The NFA",
		Before: text(fmt.Sprintf("It has %s, starts at %s and accepts at %s.",
			Count(nfa.NumStates(), "state"), name(nfa, nfa.Starts()[0]), oneOrSet(nfa, nfa.Accepting()))),
		Figures: picture(nfa, nil),
	})
	return d
}

func oneOrSet(m *automata.Machine, states []automata.State) string {
	if len(states) == 1 {
		return name(m, states[0])
	}
	return set(m, states)
}

// showBuilt shows what some rules have built, and highlights the last one's part.
func showBuilt(g *draw.Graph, rules []automata.RuleApplied) {
	markAll(g, draw.Hidden)
	last := rules[len(rules)-1]
	for i, rule := range rules {
		how := draw.Plain
		if i == len(rules)-1 {
			how = draw.Highlighted
		}
		mark(g, how, append([]automata.State{rule.Start}, rule.Accepts...))
		for _, move := range rule.Moves {
			g.MarkEdge(int(move.From), int(move.To), how)
		}
	}
	for s := range g.Nodes {
		g.Nodes[s].Accept = slices.Contains(last.Accepts, automata.State(s))
	}
}
