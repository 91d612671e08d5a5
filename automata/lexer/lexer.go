// Package lexer turns token rules into one minimal DFA, scans text with it, and
// writes it out as a scanner in Go or C.
//
// At each place the longest match wins, and among those the earliest rule.
package lexer

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/regex"
)

// A Rule says that what Regex matches is a token of some Kind. Several rules
// may have one kind.
type Rule struct {
	Kind  string
	Regex *regex.Regex
}

// A Lexer is immutable, and safe for concurrent use.
type Lexer struct {
	rules []Rule
	kinds []string // in order of first mention
	skip  []bool   // by kind

	nfa, subsets, dfa *automata.Machine
	table             table
}

// New builds the lexer of rules, which drops the tokens whose kinds are in
// skip. It warns of each rule that can never win.
func New(ctx context.Context, rules []Rule, skip []string, opts automata.Options) (l *Lexer, warnings []string, err error) {
	opts.Log = nil
	l = &Lexer{rules: slices.Clone(rules)}
	machines, err := l.compileRules(ctx, opts)
	if err != nil {
		return nil, nil, err
	}
	kindOfRule, kindNumbers := make([]string, len(rules)), map[string]int{}
	for i, rule := range rules {
		kindOfRule[i] = rule.Kind
		if _, seen := kindNumbers[rule.Kind]; !seen {
			kindNumbers[rule.Kind], l.kinds = len(l.kinds), append(l.kinds, rule.Kind)
		}
	}
	l.skip = make([]bool, len(l.kinds))
	for _, kind := range skip {
		number, ok := kindNumbers[kind]
		if !ok {
			return nil, nil, fmt.Errorf("%s is to be skipped, but no rule has that kind", kind)
		}
		l.skip[number] = true
	}
	if l.nfa, err = automata.Tagged(ctx, machines, kindOfRule, opts); err != nil {
		return nil, nil, err
	}
	if l.subsets, err = automata.Subset(ctx, l.nfa, opts); err != nil {
		return nil, nil, err
	}
	if l.dfa, err = automata.Minimize(ctx, l.subsets, automata.Hopcroft, opts); err != nil {
		return nil, nil, err
	}
	if l.table, err = newTable(l.dfa, kindNumbers, opts); err != nil {
		return nil, nil, err
	}
	if warnings, err = l.findLosers(ctx, machines, opts); err != nil {
		return nil, nil, err
	}
	return l, warnings, nil
}

func (l *Lexer) describeRule(i int) string { return fmt.Sprintf("rule %d (%s)", i+1, l.rules[i].Kind) }

func (l *Lexer) compileRules(ctx context.Context, opts automata.Options) ([]*automata.Machine, error) {
	if len(l.rules) == 0 {
		return nil, errors.New("a lexer needs at least one rule")
	}
	var machines []*automata.Machine
	states, limit := 0, opts.WithDefaults().MaxStates
	for i, rule := range l.rules {
		if rule.Kind == "" || rule.Regex == nil {
			return nil, fmt.Errorf("rule %d needs a kind and a regex", i+1)
		}
		if rule.Regex.Nullable() {
			return nil, fmt.Errorf("%s matches the empty word, so the scanner would never move on", l.describeRule(i))
		}
		m, err := automata.Thompson(ctx, rule.Regex, opts)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", l.describeRule(i), err)
		}
		if k := slices.IndexFunc(m.Alphabet(), alphabet.Class.IsName); k >= 0 {
			return nil, fmt.Errorf("%s uses %s, which has no definition", l.describeRule(i), m.Alphabet()[k].Bracketed())
		}
		if states += m.NumStates(); states > limit {
			return nil, &automata.LimitError{Limit: automata.StateLimit, Max: limit}
		}
		machines = append(machines, m)
	}
	return machines, nil
}

// findLosers describes the rules that no state of the subset DFA accepts for.
func (l *Lexer) findLosers(ctx context.Context, machines []*automata.Machine, opts automata.Options) (warnings []string, err error) {
	wins := make([]bool, len(l.rules))
	for _, s := range l.subsets.Accepting() {
		wins[l.subsets.Tag(s)] = true
	}
	nothing, err := automata.Union(ctx, nil, opts)
	if err != nil {
		return nil, err
	}
	for i, m := range machines {
		if wins[i] {
			continue
		}
		example, err := automata.Counterexample(ctx, m, nothing, opts)
		if err != nil {
			return nil, err
		}
		if example == nil {
			warnings = append(warnings, l.describeRule(i)+" can never win: it matches no text")
			continue
		}
		outcome, err := automata.Run(ctx, l.subsets, example.Word, opts)
		if err != nil {
			return nil, err
		}
		var text strings.Builder
		for _, symbol := range example.Word {
			text.WriteString(string(symbol))
		}
		warnings = append(warnings, fmt.Sprintf("%s can never win: %s comes before it, and also matches %q",
			l.describeRule(i), l.describeRule(l.subsets.Tag(outcome.Live[0])), text.String()))
	}
	return warnings, nil
}

// Rules returns the rules, in order. The slice is read-only.
func (l *Lexer) Rules() []Rule { return l.rules }

// Skipped returns the kinds that Tokenize drops.
func (l *Lexer) Skipped() (kinds []string) {
	for i, kind := range l.kinds {
		if l.skip[i] {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// Machine returns the minimal DFA, whose accepting states have kinds.
func (l *Lexer) Machine() *automata.Machine { return l.dfa }

// Stages returns the machines that came before it: the rules' NFAs joined, and
// that NFA's subset DFA.
func (l *Lexer) Stages() (nfa, subsets *automata.Machine) { return l.nfa, l.subsets }
