package explain

import (
	"cmp"
	"slices"
	"strconv"

	"falisp/automata"
	"falisp/automata/draw"
)

// maxTriangleStates have at most LogLimit pairs.
const maxTriangleStates = 16

func (e *Explanation) pairs(dfa *automata.Machine, log *automata.Log) {
	pairs, omitted := firstOf[automata.PairCrossed](log, LogLimit)
	slices.SortFunc(pairs, func(a, b automata.PairCrossed) int {
		return cmp.Or(a.Round-b.Round, int(a.First-b.First), int(a.Second-b.Second))
	})
	const rule = "Round 0 crosses out each pair in which just one state accepts. Each later round crosses out the pairs that " +
		"a symbol takes to a pair of the round before. A missing move leads to a dead state, which is not shown."
	work := section{heading: "Crossing out pairs", before: []string{rule}, after: leftOut(omitted, "pair"), figures: []figure{{machine: dfa}},
		table: &Table{Header: []string{"round", "pair", "told apart by"}}}
	drawn := dfa.NumStates() > 1 && dfa.NumStates() <= maxTriangleStates
	for i, from := 0, 0; i < len(pairs); i++ {
		p := pairs[i]
		work.table.add(strconv.Itoa(p.Round), name(dfa, p.First)+", "+name(dfa, p.Second), brief(p.Suffix.String()))
		if !drawn || i+1 < len(pairs) && pairs[i+1].Round == p.Round {
			continue
		}
		slide := section{heading: "Round " + strconv.Itoa(p.Round), before: []string{rule}, table: triangle(dfa, pairs[:i+1], ""),
			figures: []figure{{machine: dfa, change: func(g *draw.Graph) { tintUncrossed(g, pairs[:i+1]) }}}}
		for _, row := range work.table.Rows[from:] {
			slide.after = append(slide.after, row[1]+": told apart by "+row[2])
		}
		work.slides, from = append(work.slides, slide), i+1
	}
	e.add(work)
	if drawn {
		e.add(section{heading: "The table of pairs", table: triangle(dfa, pairs, "="),
			before:  []string{"×N marks a pair crossed out in round N. No word tells apart a pair marked =."},
			figures: []figure{{machine: dfa, change: func(g *draw.Graph) { tintUncrossed(g, pairs) }}}})
	}
}

// triangle returns the table of pairs, with open in those not crossed out.
func triangle(dfa *automata.Machine, crossed []automata.PairCrossed, open string) *Table {
	t := &Table{Header: []string{""}}
	for s := range automata.State(dfa.NumStates() - 1) {
		t.Header = append(t.Header, name(dfa, s))
	}
	for s := 1; s < dfa.NumStates(); s++ {
		t.add(append([]string{name(dfa, automata.State(s))}, slices.Repeat([]string{cmp.Or(open, "·")}, s)...)...)
	}
	for _, p := range crossed {
		t.Rows[p.Second-1][p.First+1] = "×" + strconv.Itoa(p.Round)
	}
	return t
}

// tintUncrossed gives one tint to states that nothing has told apart yet.
func tintUncrossed(g *draw.Graph, crossed []automata.PairCrossed) {
	for s := range g.Nodes {
		twin := 0
		for slices.ContainsFunc(crossed, func(p automata.PairCrossed) bool { return int(p.First) == twin && int(p.Second) == s }) {
			twin++
		}
		g.Nodes[s].Group = twin + 1
	}
}
