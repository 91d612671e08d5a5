// Package lexer turns token rules into one minimal DFA, scans text with it, and
// writes it out as a scanner in Go or C.
//
// At each place the longest match wins, and among those the earliest rule.
//
// The construction is that of Aho, Lam, Sethi and Ullman, "Compilers", section 3.8.
// The rules' NFAs are joined under one start. In the subset construction, each set
// takes the kind of its earliest rule, and minimising merges only states of one kind.
// The cost is that of the subset construction, which real rules keep small.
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
	lines []int    // by rule, if they were read from a file
	kinds []string // in order of first mention
	skip  []bool   // by kind

	nfa, subsets, dfa *automata.Machine
	table             table
}

// New builds the lexer of rules, which drops the tokens whose kinds are in
// skip. It warns of each rule that can never win.
func New(
	ctx context.Context, rules []Rule, skip []string, opts automata.Options,
) (l *Lexer, warnings []string, err error) {
	l = &Lexer{rules: slices.Clone(rules)}
	remarks, err := l.build(ctx, skip, opts)
	if err != nil {
		return nil, nil, err
	}
	for _, remark := range remarks {
		warnings = append(warnings, remark.Message)
	}
	return l, warnings, nil
}

// build makes the machines of l's rules.
func (l *Lexer) build(ctx context.Context, skip []string, opts automata.Options) (warnings []Remark, err error) {
	opts.Log = nil
	machines, err := l.compileRules(ctx, opts)
	if err != nil {
		return nil, err
	}
	kindOfRule, kindNumbers := make([]string, len(l.rules)), map[string]int{}
	for i, rule := range l.rules {
		kindOfRule[i] = rule.Kind
		if _, seen := kindNumbers[rule.Kind]; !seen {
			kindNumbers[rule.Kind] = len(l.kinds)
			l.kinds = append(l.kinds, rule.Kind)
		}
	}
	l.skip = make([]bool, len(l.kinds))
	for _, kind := range skip {
		number, ok := kindNumbers[kind]
		if !ok {
			return nil, fmt.Errorf("%s is to be skipped, but no rule has that kind; the kinds are %s",
				kind, brief(l.kinds))
		}
		l.skip[number] = true
	}
	l.nfa, err = automata.Tagged(ctx, machines, kindOfRule, opts)
	if err != nil {
		return nil, err
	}
	l.subsets, err = automata.Subset(ctx, l.nfa, opts)
	if err != nil {
		return nil, err
	}
	l.dfa, err = automata.Minimize(ctx, l.subsets, automata.Hopcroft, opts)
	if err != nil {
		return nil, err
	}
	l.table, err = newTable(l.dfa, kindNumbers, opts)
	if err != nil {
		return nil, err
	}
	return l.findLosers(ctx, machines, opts)
}

// brief lists the first few of some names.
func brief(names []string) string {
	const most = 20
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}

func (l *Lexer) describeRule(i int) string {
	switch kind := l.rules[i].Kind; {
	case l.lines == nil:
		return fmt.Sprintf("rule %d (%s)", i+1, kind)
	case kind == kindOfLine(l.lines[i]):
		return fmt.Sprintf("the rule on line %d", l.lines[i])
	default:
		return fmt.Sprintf("the rule on line %d (%s)", l.lines[i], kind)
	}
}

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
			name := m.Alphabet()[k].Bracketed()
			return nil, fmt.Errorf("%s uses %s, which has no definition", l.describeRule(i), name)
		}
		states += m.NumStates()
		if states > limit {
			return nil, &automata.LimitError{Limit: automata.StateLimit, Max: limit}
		}
		machines = append(machines, m)
	}
	return machines, nil
}

// findLosers describes the rules that no state of the subset DFA accepts for.
func (l *Lexer) findLosers(ctx context.Context, machines []*automata.Machine, opts automata.Options) ([]Remark, error) {
	wins := make([]bool, len(l.rules))
	for _, s := range l.subsets.Accepting() {
		wins[l.subsets.Tag(s)] = true
	}
	var warnings []Remark
	for i, m := range machines {
		if wins[i] {
			continue
		}
		reason, err := l.whyItLoses(ctx, m, opts)
		if err != nil {
			return nil, err
		}
		warnings = append(warnings, Remark{l.Line(i), l.describeRule(i) + " can never win: " + reason})
	}
	return warnings, nil
}

// whyItLoses names the rule that takes the shortest text of a losing rule's machine.
func (l *Lexer) whyItLoses(ctx context.Context, m *automata.Machine, opts automata.Options) (string, error) {
	nothing, err := automata.Union(ctx, nil, opts)
	if err != nil {
		return "", err
	}
	example, err := automata.Counterexample(ctx, m, nothing, opts)
	if err != nil {
		return "", err
	}
	if example == nil {
		return "it matches no text", nil
	}
	outcome, err := automata.Run(ctx, l.subsets, example.Word, opts)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	for _, symbol := range example.Word {
		text.WriteString(string(symbol))
	}
	winner := l.describeRule(l.subsets.Tag(outcome.Live[0]))
	return fmt.Sprintf("%s comes before it, and also matches %q", winner, text.String()), nil
}

// Line returns the line on which the rule with an index was written in a flex file,
// or 0 if l was not read from one.
func (l *Lexer) Line(rule int) int {
	if l.lines == nil {
		return 0
	}
	return l.lines[rule]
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
