package explain

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"falisp/automata"
	"falisp/automata/draw"
	"falisp/automata/lexer"
	"falisp/lisp/internal/view"
)

// Lexer explains the stages by which l was built.
func Lexer(l *lexer.Lexer) *view.Document {
	d := newExplanation("A lexer from " + Count(len(l.Rules()), "rule"))
	label, number := "", func(rule int) int { return rule + 1 }
	if fromFile := l.Line(0) > 0; fromFile {
		label, number = "line", l.Line
	}
	rules := view.Section{
		Heading: "The rules",
		Before:  text("The longest match wins, and then the earliest rule."),
		Table:   view.NewTable(label, "kind", "regex", ""),
		After:   leftOut(len(l.Rules())-maxRows, "rule"),
	}
	for i, rule := range first(l.Rules(), maxRows) {
		remark := ""
		if slices.Contains(l.Skipped(), rule.Kind) {
			remark = "skipped"
		}
		rules.Table.Add(strconv.Itoa(number(i)), visible(rule.Kind), brief(rule.Regex.String()), remark)
	}
	d.Add(rules)

	stages := view.Section{Heading: "The stages", Table: view.NewTable("stage", "states", "moves", "how")}
	addStage := func(name string, m *automata.Machine, how string) {
		stages.Table.Add(name, strconv.Itoa(m.NumStates()), strconv.Itoa(m.NumMoves()), how)
		stages.Reveal(len(stages.Slides), "The "+name+".", picture(m, nil)...)
	}
	nfa, subsets := l.Stages()
	addStage("NFA", nfa, "Thompson's NFA of each rule, under one start")
	addStage("DFA", subsets, "subsets; each takes its earliest rule's kind")
	addStage("minimal DFA", l.Machine(), "merging only states of one kind")
	d.Add(stages)
	return d
}

// Tokenize explains how l found each of matches, unless they end in an error.
func Tokenize(l *lexer.Lexer, matches iter.Seq2[lexer.Match, error]) (*view.Document, error) {
	const rule = "From each place, run the DFA as far as it goes, and back up to the last state that accepted."
	m := l.Machine()
	work := view.Section{
		Heading: "The tokens",
		Before:  text(rule),
		Table:   view.NewTable("at", "text", "kind", "path", ""),
	}
	count := 0
	for match, err := range matches {
		if err != nil {
			return nil, err
		}
		count++
		if count > maxRows {
			continue
		}
		end := utf8.RuneCountInString(match.Text) + 1
		path := brief(strings.Join(m.Names(match.Path[:end]), " "))
		var remarks []string
		if match.Overrun != "" {
			path += " (" + brief(strings.Join(m.Names(match.Path[end:]), " ")) + ")"
			remarks = append(remarks, "backs up over "+brief(strconv.Quote(match.Overrun)))
		}
		if match.Skipped {
			remarks = append(remarks, "skipped")
		}
		place := fmt.Sprintf("%d:%d", match.Line, match.Column)
		work.Table.Add(place, brief(strconv.Quote(match.Text)), visible(match.Kind), path, strings.Join(remarks, "; "))
		work.Reveal(count-1, rule, picture(m, func(g *draw.Graph) {
			mark(g, draw.Highlighted, match.Path[:end])
			for i, to := range match.Path[1:] {
				g.MarkEdge(int(match.Path[i]), int(to), draw.Highlighted)
			}
		})...)
	}
	work.After = leftOut(count-maxRows, "token")
	d := newExplanation("Scanning with " + Summary(m))
	d.Add(work)
	return d, nil
}
