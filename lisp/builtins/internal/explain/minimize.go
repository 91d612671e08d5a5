package explain

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"falisp/automata"
	"falisp/automata/draw"
)

// Minimize explains how method made minimal of m, which filled log. Hopcroft's
// method records no steps of its own, so only its outcome is shown.
func Minimize(m, minimal *automata.Machine, method automata.Method, log *automata.Log) *Explanation {
	how := map[automata.Method]string{automata.Partition: "by splitting groups", automata.PairTable: "by the table of pairs",
		automata.Brzozowski: "by Brzozowski's method", automata.Hopcroft: "by Hopcroft's method"}[method]
	e := &Explanation{title: "Minimising " + Summary(m) + ", " + how}
	if method == automata.Brzozowski {
		e.brzozowski(m, log)
		return e
	}
	dfa := e.preparation(log)
	switch method {
	case automata.Partition:
		e.rounds(dfa, log)
	case automata.PairTable:
		e.pairs(dfa, log)
	default:
		e.add(section{heading: "Splitting", figures: []figure{{machine: dfa}}, before: []string{"Hopcroft's method splits the same groups " +
			"as the partition method, in an order chosen for speed. To see rounds, explain the method partition or table."}})
	}
	var merges []string
	for s := range minimal.States() {
		if members := minimal.Members(s); len(members) > 1 {
			merges = append(merges, braces(members)+" becomes "+name(minimal, s))
		}
	}
	text := "No two states merge"
	if len(merges) > maxRounds {
		text = Count(len(merges), "group") + " merge"
	} else if merges != nil {
		text = strings.Join(merges, "; ")
	}
	last := result("The minimal DFA", minimal, fmt.Sprintf("%s, which leaves %s.", text, Count(minimal.NumStates(), "state")))
	last.figures[0].change = func(g *draw.Graph) { NoteMembers(g, minimal) }
	e.add(last)
	return e
}

// preparation tells what was done to the machine first, and returns the Trimmed one.
func (e *Explanation) preparation(log *automata.Log) (trimmed *automata.Machine) {
	for _, step := range log.Steps {
		switch step := step.(type) {
		case automata.StageReached:
			if trimmed = step.Machine; step.Stage == automata.Determinized {
				e.add(result("First, a DFA", step.Machine, "The subset construction gives "+Summary(step.Machine)+"."))
			}
		case automata.StatesDropped:
			s := section{heading: "Useless states", figures: []figure{{machine: step.Machine, change: func(g *draw.Graph) {
				mark(g, draw.Dimmed, slices.Concat(step.Unreachable, step.Dead))
				for i, edge := range g.Edges {
					g.Edges[i].Mark = max(g.Nodes[edge.From].Mark, g.Nodes[edge.To].Mark)
				}
			}}}}
			if step.Unreachable != nil {
				s.before = append(s.before, "Drop the unreachable "+set(step.Machine, step.Unreachable)+": no word leads there.")
			}
			if step.Dead != nil {
				s.before = append(s.before, "Drop the dead "+set(step.Machine, step.Dead)+": no word leads from there to acceptance.")
			}
			e.add(s)
		}
	}
	return trimmed
}

func (e *Explanation) brzozowski(m *automata.Machine, log *automata.Log) {
	e.add(result("The machine", m, "Determinising the reverse of a DFA whose states are all reachable gives a minimal DFA. So do that twice."))
	stages, _ := automata.StepsOf[automata.StageReached](log)
	for i, stage := range stages {
		heading, text := "Reverse", "Turn every move round, and swap the start and the accepting states."
		if stage.Stage == automata.Determinized {
			heading, text = "Determinise", "Apply the subset construction."
		}
		s := result(fmt.Sprintf("Stage %d: %s", i+1, heading), stage.Machine, text+" This gives "+Summary(stage.Machine)+".")
		if stage.Stage == automata.Determinized && s.table != nil {
			s.table.Header = append(s.table.Header, "set")
			for state := range stage.Machine.States() {
				s.table.Rows[state] = append(s.table.Rows[state], braces(stage.Machine.Members(state)))
			}
		}
		e.add(s)
	}
}

func groupName(g automata.State) string { return "G" + strconv.Itoa(int(g)+1) }

// GroupLists lists the states of each group, given each state's group.
func GroupLists(groups []automata.State) (lists [][]automata.State) {
	for s, g := range groups {
		if int(g) == len(lists) {
			lists = append(lists, nil)
		}
		lists[g] = append(lists[g], automata.State(s))
	}
	return lists
}

func tinted(dfa *automata.Machine, groups []automata.State) []figure {
	return []figure{{machine: dfa, change: func(g *draw.Graph) {
		for s, group := range groups {
			g.Nodes[s].Group, g.Nodes[s].Note = int(group)+1, groupName(group)
		}
	}}}
}

func (e *Explanation) rounds(dfa *automata.Machine, log *automata.Log) {
	rounds, omitted := firstOf[automata.GroupsSplit](log, maxRounds)
	first := section{heading: "The first groups", figures: tinted(dfa, rounds[0].Before), before: []string{"Part the states by whether they accept:"}}
	for g, members := range GroupLists(rounds[0].Before) {
		about := "does not accept"
		if dfa.IsAccepting(members[0]) {
			about = strings.TrimSpace("accepts " + visible(dfa.Kind(members[0])))
		}
		first.before = append(first.before, fmt.Sprintf("  %s = %s %s", groupName(automata.State(g)), set(dfa, members), about))
	}
	e.add(first)
	for i, round := range rounds {
		if i > 0 && dfa.NumStates() > maxRows {
			omitted += len(rounds) - i
			break
		}
		e.add(roundSection(dfa, round))
	}
	last := &e.sections[len(e.sections)-1]
	last.after = append(last.after, leftOut(omitted, "round")...)
}

// targetGroups returns the group that each of the first symbols takes s to.
func targetGroups(dfa *automata.Machine, s automata.State, groups []automata.State) []string {
	cells := slices.Repeat([]string{"-"}, len(dfa.Alphabet()))
	for _, e := range dfa.Edges(s) {
		cells[e.Label] = groupName(groups[e.To])
	}
	return cells
}

func roundSection(dfa *automata.Machine, round automata.GroupsSplit) section {
	s := section{heading: "Round " + strconv.Itoa(round.Round), figures: tinted(dfa, round.Before), table: &Table{Header: []string{"group", "state"}},
		before: []string{"The group that each symbol leads to:"}}
	shown := min(len(dfa.Alphabet()), maxRows)
	for _, class := range dfa.Alphabet()[:shown] {
		s.table.Header = append(s.table.Header, classText(class))
	}
	after, splits := GroupLists(round.After), 0
	for g, members := range GroupLists(round.Before) {
		var parts [][]automata.State
		for i, state := range members {
			if part := after[round.After[state]]; part[0] == state {
				parts = append(parts, part)
			}
			if label := ""; len(s.table.Rows) < maxRows {
				if i == 0 {
					label = groupName(automata.State(g))
				}
				s.table.add(append([]string{label, name(dfa, state)}, targetGroups(dfa, state, round.Before)[:shown]...)...)
			}
		}
		if len(parts) > 1 {
			if splits++; splits <= maxRounds {
				s.after = append(s.after, whySplit(dfa, groupName(automata.State(g)), parts, round.Before))
			}
		}
	}
	s.after = slices.Concat(leftOut(dfa.NumStates()-maxRows, "state"), leftOut(len(dfa.Alphabet())-shown, "symbol"), s.after, leftOut(splits-maxRounds, "split"))
	if splits == 0 {
		s.after = append(s.after, "Within each group the rows agree, so nothing splits.")
	}
	return s
}

// whySplit names, for each part after the first, a symbol that tells it from the first.
func whySplit(dfa *automata.Machine, group string, parts [][]automata.State, groups []automata.State) string {
	const maxParts = 6
	goes := func(s automata.State, target string) string {
		if target == "-" {
			return name(dfa, s) + " has no move"
		}
		return name(dfa, s) + " goes to " + target
	}
	first := targetGroups(dfa, parts[0][0], groups)
	sets, reasons := []string{set(dfa, parts[0])}, []string(nil)
	for _, part := range parts[1:min(len(parts), maxParts)] {
		other, label := targetGroups(dfa, part[0], groups), automata.Label(0)
		for other[label] == first[label] {
			label++
		}
		sets = append(sets, set(dfa, part))
		reasons = append(reasons, fmt.Sprintf("on %s, %s but %s", labelText(dfa, label), goes(parts[0][0], first[label]), goes(part[0], other[label])))
	}
	if len(parts) > maxParts {
		sets = append(sets, Count(len(parts)-maxParts, "more part"))
	}
	return fmt.Sprintf("%s splits into %s: %s.", group, strings.Join(sets, " and "), strings.Join(reasons, "; "))
}
