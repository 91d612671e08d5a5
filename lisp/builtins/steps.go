package builtins

import (
	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/regex"
	"falisp/lisp"
	"falisp/lisp/builtins/internal/explain"
)

func step(kind lisp.Symbol, fields ...field) lisp.Value {
	return &lisp.Pair{Car: kind, Cdr: plist(fields...)}
}

func thompsonSteps(c lisp.Call, nfa *automata.Machine, log *automata.Log) lisp.Value {
	rules, _ := automata.StepsOf[automata.RuleApplied](log)
	labels := labelValues(nfa)
	operator := func(rule automata.RuleApplied) lisp.Value {
		switch rule.Op {
		case regex.OpSymbol:
			return classValue(rule.Class)
		case regex.OpEmptyWord:
			return emptyMove
		case regex.OpEmptySet:
			return lisp.Keyword("empty-set")
		}
		return lisp.Keyword(sexpOperators[rule.Op])
	}
	return &lisp.Pair{Car: step("polish", field{"form", listOf(c, rules, operator)}), Cdr: listOf(c, rules, func(rule automata.RuleApplied) lisp.Value {
		var rows []lisp.Value
		for moves := rule.Moves; len(moves) > 0; {
			var edges []automata.Edge
			from := moves[0].From
			for ; len(moves) > 0 && moves[0].From == from; moves = moves[1:] {
				edges = append(edges, automata.Edge{Label: moves[0].Label, To: moves[0].To})
			}
			rows = append(rows, rowValue(nfa, labels, from, edges))
		}
		return step("rule", field{"for", operator(rule)}, field{"start", stateValue(nfa, rule.Start)},
			field{"accept", stateValue(nfa, rule.Accept)}, field{"rows", lisp.List(rows...)})
	})}
}

func subsetSteps(c lisp.Call, nfa, dfa *automata.Machine, log *automata.Log) lisp.Value {
	labels := labelValues(dfa)[1:]
	members := func(s automata.State) lisp.Value { return listOf(c, dfa.Members(s), nameValue) }
	return listOf(c, log.Steps, func(s automata.Step) lisp.Value {
		if row, ok := s.(automata.ClosureFound); ok {
			var gotos lisp.ListBuilder
			for label, targets := range row.Goto {
				gotos.Add(lisp.List(labels[label], statesValue(c, nfa, targets)))
			}
			return step("closure", field{"state", stateValue(nfa, row.State)}, field{"set", statesValue(c, nfa, row.Closure)}, field{"goto", gotos.Onto(nil)})
		}
		row := s.(automata.SubsetExpanded)
		known := automata.State(row.Known)
		return step("subset", field{"state", stateValue(dfa, row.State)}, field{"set", members(row.State)}, field{"reachable", lisp.Bool(row.Reachable)},
			field{"moves", listOf(c, row.Edges, func(e automata.Edge) lisp.Value {
				status := lisp.Symbol("seen")
				if e.To >= known {
					known, status = e.To+1, "new"
				}
				return lisp.List(labels[e.Label], members(e.To), stateValue(dfa, e.To), status)
			})})
	})
}

// stagedSteps lists the steps of minimize or to-regex, which speak of the
// machine of the last stage reached.
func stagedSteps(c lisp.Call, log *automata.Log) lisp.Value {
	var m *automata.Machine
	groups := func(groups []automata.State) lisp.Value {
		return listOf(c, explain.GroupLists(groups), func(states []automata.State) lisp.Value { return statesValue(c, m, states) })
	}
	arcs := func(arcs []automata.Arc) lisp.Value {
		return listOf(c, arcs, func(a automata.Arc) lisp.Value {
			return lisp.List(stateValue(m, a.From), stateValue(m, a.To), expression{a.Regex})
		})
	}
	return listOf(c, log.Steps, func(s automata.Step) lisp.Value {
		switch s := s.(type) {
		case automata.StageReached:
			m = s.Machine
			return step("stage", field{"name", lisp.Symbol(s.Stage)}, field{"automaton", machine{m}})
		case automata.StatesDropped:
			return step("drop", field{"unreachable", statesValue(c, s.Machine, s.Unreachable)}, field{"dead", statesValue(c, s.Machine, s.Dead)})
		case automata.GroupsSplit:
			return step("round", field{"number", lisp.Int(s.Round)}, field{"before", groups(s.Before)}, field{"after", groups(s.After)})
		case automata.PairCrossed:
			return step("cross", field{"pair", stateList(m, []automata.State{s.First, s.Second})}, field{"round", lisp.Int(s.Round)}, field{"suffix", wordValue(s.Suffix)})
		case automata.EliminationBegun:
			var accept lisp.Value
			if !s.Shared {
				accept = stateValue(m, s.Accept)
			}
			return step("begin", field{"accept", accept}, field{"arcs", arcs(s.Arcs)})
		case automata.StateEliminated:
			return step("eliminate", field{"state", stateValue(m, s.State)}, field{"q", expression{s.Q}}, field{"rewrites", listOf(c, s.Rewrites, func(r automata.Rewrite) lisp.Value {
				return plist(field{"from", stateValue(m, r.From)}, field{"to", stateValue(m, r.To)},
					field{"s", expression{r.S}}, field{"p", expression{r.P}}, field{"r", expression{r.R}}, field{"label", expression{r.Regex}})
			})})
		}
		last := s.(automata.RegexReadOff)
		fields := []field{{"accept", stateValue(m, last.Accept)}, {"r", expression{last.R}}}
		if last.S != nil {
			fields = append(fields, field{"s", expression{last.S}}, field{"u", expression{last.U}}, field{"t", expression{last.T}})
		}
		return step("read-off", append(fields, field{"regex", expression{last.Regex}})...)
	})
}

func runSteps(c lisp.Call, m *automata.Machine, word alphabet.Word, outcome automata.Outcome, path automata.Path, log *automata.Log) lisp.Value {
	var steps lisp.ListBuilder
	steps.Add(step("start", field{"states", statesValue(c, m, m.EpsilonClosure(m.Starts()))}))
	reads, _ := automata.StepsOf[automata.SymbolRead](log)
	for _, read := range reads {
		steps.Add(step("read", field{"symbol", letterValue(read.Symbol)}, field{"from", statesValue(c, m, read.From)}, field{"to", statesValue(c, m, read.To)}))
	}
	if outcome.Read < len(word) {
		steps.Add(step("stuck", field{"symbol", letterValue(word[outcome.Read])}, field{"from", statesValue(c, m, outcome.Live)}))
	}
	if labels := labelValues(m); outcome.Accepted {
		steps.Add(step("path", field{"start", stateValue(m, path.Start)}, field{"moves", listOf(c, path.Moves, func(move automata.Move) lisp.Value {
			return lisp.List(labels[move.Label+1], stateValue(m, move.To))
		})}))
	}
	return steps.Onto(nil)
}
