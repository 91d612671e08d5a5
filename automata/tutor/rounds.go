package tutor

// Courses treat a missing move in two ways. For some, it differs from every present move. For
// others, it leads to a dead state, which starts among the rejecting states and is split off in
// its turn. The rounds differ, so an answer is checked in both ways, and the kinder one counts.

import (
	"fmt"
	"slices"
	"strconv"

	"falisp/automata"
)

func (z *minimizing) checkRounds(rounds []Grouping) Report {
	if len(rounds) == 0 {
		return Report{Slip: &Slip{Kind: Unfinished,
			Text: "There is no round. Begin with the accepting and the other states."}}
	}
	report, right := z.checkRoundsWith(rounds, false)
	other, otherRight := z.checkRoundsWith(rounds, true)
	if report.Slip != nil && (other.Slip == nil || otherRight > right) {
		report, right = other, otherRight
	}
	switch {
	case report.Slip == nil:
		report.Right = []string{"Every round is right."}
	case right == 1:
		report.Right = []string{"The first groups are right."}
	case right > 1:
		report.Right = []string{fmt.Sprintf("Everything up to round %d is right.", right-1)}
	}
	if report.Slip != nil && z.checkGroups(rounds[len(rounds)-1]).Slip == nil {
		report.Right = append(report.Right, "Your last groups are right.")
	}
	return report
}

// checkRoundsWith also returns how many groupings are right before the first slip.
func (z *minimizing) checkRoundsWith(rounds []Grouping, withDeadState bool) (report Report, right int) {
	var before partition
	for round, groups := range rounds {
		p, slip := z.read(groups)
		if slip != nil {
			report.add(slip)
			return report, right
		}
		want := z.wantAfter(before)
		report.add(z.checkRound(round, before, p, want))
		if report.Slip == nil {
			right++
		}
		p[z.missing] = len(groups)
		twin := slices.IndexFunc(z.dfa.ViewOrder(), func(s automata.State) bool {
			return p[s] != absent && want[s] == want[z.missing]
		})
		if withDeadState && twin >= 0 {
			p[z.missing] = p[z.dfa.ViewOrder()[twin]]
		}
		before = p
	}
	if report.Slip == nil {
		if final := z.checkGroups(rounds[len(rounds)-1]).Slip; final != nil {
			report.add(stoppedEarly(len(rounds), final))
		}
	}
	return report, right
}

// wantAfter returns what should follow a partition, or for nil the first groups.
func (z *minimizing) wantAfter(before partition) partition {
	if before == nil {
		return z.byAcceptance()
	}
	return z.refined(before)
}

// stoppedEarly words the slip of right rounds that stop too soon.
func stoppedEarly(round int, final *Slip) *Slip {
	if final.Kind == WrongMerge {
		final.Kind = Unfinished
		final.Text = fmt.Sprintf("You stop after round %d, but a group can still be split. %s", round-1, final.Text)
	}
	return final
}

// checkRound compares a partition with the one that should follow from before.
func (z *minimizing) checkRound(round int, before, have, want partition) *Slip {
	s, t, differ := z.pairWhere(have, func(s, t automata.State) bool {
		return (have[s] == have[t]) != (want[s] == want[t])
	})
	if !differ {
		return nil
	}
	kind, together := WrongSplit, have[s] == have[t]
	if together {
		kind = WrongMerge
	}
	var text, reason string
	switch {
	case before == nil && together:
		text = "The first groups have $1 and $2 together, but only one of them accepts."
	case before == nil:
		text = "The first groups have $1 and $2 apart, but at first only acceptance tells states apart."
	case together && before[s] != before[t]:
		text = "In round $3, $1 and $2 are together again, but groups only ever split."
	case together:
		text, reason = "In round $3, $1 and $2 are still together, but $4.", z.whyApart(before, s, t)
	default:
		text = "In round $3, you separate $1 from $2, " +
			"but on every symbol they go to the same group of the round before."
	}
	slip := newSlip(kind, z.dfa.Name(s), text, z.dfa.Name(s), z.dfa.Name(t), strconv.Itoa(round), reason)
	if together && z.classes[s] != z.classes[t] {
		slip.Word = z.wrongMerge(s, t).Word
	}
	return slip
}

// whyApart names a symbol that takes two states to different groups.
func (z *minimizing) whyApart(p partition, s, t automata.State) string {
	goes := func(from automata.State, i int) string {
		to := z.next[from][i]
		if to == z.missing {
			return z.dfa.Name(from) + " has no move"
		} else if p[to] == absent {
			return z.dfa.Name(from) + " goes to the dead state " + z.dfa.Name(to)
		}
		return z.dfa.Name(from) + " goes to " + z.dfa.Name(to) + " in " + z.groupText(p, p[to])
	}
	i := 0
	for z.groupOf(p, z.next[s][i]) == z.groupOf(p, z.next[t][i]) {
		i++
	}
	return fmt.Sprintf("on %s, %s, and %s", symbolText(z.symbols[i]), goes(s, i), goes(t, i))
}
