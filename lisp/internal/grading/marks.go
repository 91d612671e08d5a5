// Package grading finds submissions, judges them against a key, and writes reports.
// It reads no automaton itself, and evaluates nothing.
package grading

import (
	"context"
	"slices"

	"falisp/automata"
	"falisp/automata/alphabet"
)

// A Verdict is the outcome of one submission.
type Verdict string

// The verdicts.
const (
	Correct        Verdict = "correct"
	WronglyAccepts Verdict = "wrongly-accepts"
	WronglyRejects Verdict = "wrongly-rejects"
	NotDFA         Verdict = "not-dfa"
	NotMinimal     Verdict = "not-minimal"
	NotComplete    Verdict = "not-complete"
	Broken         Verdict = "error"
	Missing        Verdict = "missing" // of a question that has no file
	Doubled        Verdict = "doubled" // of one that has several
)

// A Requirement is what an answer must be, beside right. Each asks for a DFA.
type Requirement string

// The requirements.
const (
	DFA      Requirement = "dfa"
	Minimal  Requirement = "minimal"
	Complete Requirement = "complete"
)

// Marks are what grading found out about one file.
type Marks struct {
	File          string
	Verdict       Verdict
	Word          alphabet.Word // if the language is wrong
	Message       string        // if it is Broken
	States        int           // 0 if the file could not be read
	Minimum       int           // the states of the key's minimal DFA
	Deterministic bool
	Warnings      []string
}

// HasWord reports whether the verdict comes with a Word.
func (m Marks) HasWord() bool { return m.Verdict == WronglyAccepts || m.Verdict == WronglyRejects }

// Bounds lowers the limits on states and on MiB of memory to what one submission may
// use, so that one that runs away does not hold up the class.
func Bounds(key *automata.Machine, states, memory int) (int, int) {
	const submissionStates, submissionMiB, timesTheKey, statesPerMiB = 500_000, 128, 4, 4096
	states = min(states, max(submissionStates, timesTheKey*key.NumStates()))
	return states, min(memory, max(submissionMiB, states/statesPerMiB))
}

// Judge compares an answer with a key, which is a minimal DFA, and fills in m.
func (m *Marks) Judge(
	ctx context.Context, answer, key *automata.Machine, require []Requirement, opts automata.Options,
) error {
	m.States, m.Deterministic = answer.NumStates(), answer.IsDeterministic()
	witness, err := automata.Counterexample(ctx, answer, key, opts)
	if err != nil {
		return err
	}
	if witness != nil {
		m.Verdict, m.Word = WronglyRejects, witness.Word
		if witness.InFirst {
			m.Verdict = WronglyAccepts
		}
		return nil
	}
	m.Verdict, err = unmetForm(ctx, answer, key, require, opts)
	if m.Verdict != "" || err != nil {
		return err
	}
	m.Verdict = Correct
	if slices.Contains(require, Minimal) && m.States > key.NumStates() {
		allowed, err := onlyExtraIsDead(ctx, answer, key.NumStates(), opts)
		if !allowed {
			m.Verdict = NotMinimal
		}
		return err
	}
	return nil
}

// unmetForm checks the requirements that do not depend on an answer's language. It
// returns "" if they are met.
func unmetForm(
	ctx context.Context, answer, key *automata.Machine, require []Requirement, opts automata.Options,
) (Verdict, error) {
	if len(require) > 0 && !answer.IsDeterministic() {
		return NotDFA, nil
	}
	if !slices.Contains(require, Complete) {
		return "", nil
	}
	completed, err := automata.Complete(ctx, answer, key.Alphabet(), opts)
	if err != nil || completed.NumStates() == answer.NumStates() {
		return "", err
	}
	return NotComplete, nil
}

// onlyExtraIsDead reports whether a DFA has one extra state, and that is the dead
// state that courses with complete DFAs ask for.
func onlyExtraIsDead(ctx context.Context, dfa *automata.Machine, minimum int, opts automata.Options) (bool, error) {
	if dfa.NumStates() != minimum+1 {
		return false, nil
	}
	live, err := automata.Trim(ctx, dfa, opts)
	if err != nil {
		return false, err
	}
	reachable, err := automata.Subset(ctx, dfa, opts) // of a DFA, just its reachable states
	if err != nil {
		return false, err
	}
	return reachable.NumStates() == minimum+1 && live.NumStates() == minimum && len(live.Accepting()) > 0, nil
}
