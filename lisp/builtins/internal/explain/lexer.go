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
)

// Lexer explains the stages by which l was built.
func Lexer(l *lexer.Lexer) *Explanation {
	e := &Explanation{title: "A lexer from " + Count(len(l.Rules()), "rule")}
	rules := section{heading: "The rules", table: &Table{Header: []string{"", "kind", "regex", ""}}, after: leftOut(len(l.Rules())-maxRows, "rule"),
		before: []string{"The longest match wins, and then the earliest rule."}}
	for i, rule := range l.Rules()[:min(len(l.Rules()), maxRows)] {
		rules.table.add(strconv.Itoa(i+1), visible(rule.Kind), brief(rule.Regex.String()))
		if slices.Contains(l.Skipped(), rule.Kind) {
			rules.table.Rows[i][3] = "skipped"
		}
	}
	e.add(rules)
	nfa, subsets := l.Stages()
	stages := section{heading: "The stages", table: &Table{Header: []string{"stage", "states", "moves", "how"}}}
	for i, stage := range []struct {
		name, how string
		machine   *automata.Machine
	}{
		{"NFA", "Thompson's NFA of each rule, under one start", nfa},
		{"DFA", "subsets; each takes its earliest rule's kind", subsets},
		{"minimal DFA", "merging only states of one kind", l.Machine()},
	} {
		stages.table.add(stage.name, strconv.Itoa(stage.machine.NumStates()), strconv.Itoa(stage.machine.NumMoves()), stage.how)
		stages.slides = append(stages.slides, stages.reveal(i, i+1, "The "+stage.name+".", figure{machine: stage.machine}))
	}
	e.add(stages)
	return e
}

// Tokenize explains how l found each of matches. If they end in an error, it
// explains those before it, and returns the error too.
func Tokenize(l *lexer.Lexer, matches iter.Seq2[lexer.Match, error]) (_ *Explanation, err error) {
	e, m := &Explanation{title: "Scanning with " + Summary(l.Machine())}, l.Machine()
	work := section{heading: "The tokens", table: &Table{Header: []string{"at", "text", "kind", "path", ""}},
		before: []string{"From each place, run the DFA as far as it goes, and back up to the last state that accepted."}}
	omitted := 0
	for match, failure := range matches {
		if err = failure; err != nil {
			break
		}
		row := len(work.table.Rows)
		if row == maxRows {
			omitted++
			continue
		}
		end := utf8.RuneCountInString(match.Text) + 1
		path, notes := brief(strings.Join(m.Names(match.Path[:end]), " ")), []string(nil)
		if match.Overrun != "" {
			path += " (" + brief(strings.Join(m.Names(match.Path[end:]), " ")) + ")"
			notes = append(notes, "backs up over "+brief(strconv.Quote(match.Overrun)))
		}
		if match.Skipped {
			notes = append(notes, "skipped")
		}
		work.table.add(fmt.Sprintf("%d:%d", match.Line, match.Column), brief(strconv.Quote(match.Text)), visible(match.Kind), path, strings.Join(notes, "; "))
		work.slides = append(work.slides, work.reveal(row, row+1, work.before[0], figure{machine: m, change: func(g *draw.Graph) {
			mark(g, draw.Highlighted, match.Path[:end])
			for i, to := range match.Path[1:] {
				g.MarkEdge(int(match.Path[i]), int(to), draw.Highlighted)
			}
		}}))
	}
	work.after = leftOut(omitted, "token")
	e.add(work)
	return e, err
}
