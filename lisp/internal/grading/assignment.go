package grading

// This file marks the answers to an assignment's questions.

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"falisp/automata"
	"falisp/automata/draw"
	"falisp/automata/tutor"
	"falisp/lisp/internal/view"
	"falisp/lisp/internal/view/explain"
)

// Points are counted in hundredths, so that totals are exact.
type Points int64

// PointsOf returns the nearest Points to a number.
func PointsOf(number float64) Points { return Points(math.Round(100 * number)) }

// Number is the inverse of PointsOf.
func (p Points) Number() float64 { return float64(p) / 100 }

func (p Points) String() string { return strconv.FormatFloat(p.Number(), 'f', -1, 64) }

// share rounds down, so that only a score of 1 earns all of p.
func (p Points) share(score float64) Points { return p * Points(math.Round(score*1e4)) / 1e4 }

// A Question is one part of an assignment.
type Question struct {
	Name    string
	Key     *automata.Machine // a minimal DFA
	KeyFile string            // or "" if the key is written out
	Points  Points
	Require []Requirement
}

// An Answer is one file, marked as the answer to a question.
type Answer struct {
	Marks
	Earned Points
	// Unmet is the verdict of a requirement that is not met, even if the language is wrong too.
	Unmet Verdict
	// IsProse tells that the file has words where a regex was expected.
	IsProse bool

	isTrivial, isRegex bool
	figures            []view.Figure
	// hints holds the paragraphs of each degree of hint, from the first.
	hints [][]string
}

// Mark judges and scores the machine in a's file. written is the regex that it was
// made from, or "".
func (a *Answer) Mark(
	ctx context.Context, m *automata.Machine, written string, q Question, opts automata.Options,
) error {
	err := a.Judge(ctx, m, q.Key, q.Require, opts)
	if err != nil {
		return err
	}
	if !a.HasWord() && a.Verdict != Correct {
		a.Unmet = a.Verdict
	}
	score := tutor.Score{Value: 1}
	if a.HasWord() {
		a.Unmet, err = unmetForm(ctx, m, q.Key, q.Require, opts)
		if err != nil {
			return err
		}
		score, err = tutor.ScoreAnswer(ctx, m, q.Key, opts)
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		a.Warnings = append(a.Warnings, "its partial credit could not be worked out, so it has none: "+err.Error())
	}
	if score.GaveUp {
		a.Warnings = append(a.Warnings, "the search for a repair gave up, so its partial credit may be too low")
	}
	if a.Unmet != "" {
		score.Value /= 2
	}
	a.Earned, a.isTrivial = q.Points.share(score.Value), score.Trivial
	if written == "" {
		a.describeMachine(m, score.Repair)
	} else {
		a.describeRegex(written)
	}
	return nil
}

// describeMachine keeps what feedback needs. It lets go of a machine that is too big to draw.
func (a *Answer) describeMachine(m *automata.Machine, repair tutor.Repair) {
	const maxStates = 64
	figure := view.Figure{Caption: "Your machine", Machine: m}
	if repair.Wrong != nil {
		figure.Caption += ", with the path of the wrong word"
		figure.Change = func(g *draw.Graph) { explain.MarkPath(g, repair.Path) }
		for _, hint := range explain.Hints(m, repair) {
			a.hints = append(a.hints, hint.Before)
		}
	}
	if m.NumStates() <= maxStates {
		a.figures = []view.Figure{figure}
	}
}

// describeRegex gives no path and no repair, since the student has never seen the states.
func (a *Answer) describeRegex(written string) {
	a.isRegex = true
	a.hints = [][]string{{"Your regular expression is:", " " + view.OneLine(written)}}
}

// A Result is one student's outcome for one question.
type Result struct {
	// Answers has one item for each file. The first is the one that counts.
	Answers []Answer
}

// NewResult puts the lowest answer first, so that sending several gains nothing.
// One that cannot be read counts only if none can.
func NewResult(answers []Answer) Result {
	rank := func(a Answer) Points {
		if a.Verdict == Broken {
			return math.MaxInt64
		}
		return a.Earned
	}
	slices.SortStableFunc(answers, func(a, b Answer) int { return cmp.Compare(rank(a), rank(b)) })
	return Result{answers}
}

// Earned returns the points that count.
func (r Result) Earned() Points {
	if len(r.Answers) == 0 {
		return 0
	}
	return r.Answers[0].Earned
}

// Verdict returns that of the only answer, or else Missing or Doubled.
func (r Result) Verdict() Verdict {
	switch len(r.Answers) {
	case 0:
		return Missing
	case 1:
		return r.Answers[0].Verdict
	}
	return Doubled
}

// Total returns the points that s has earned.
func (s *Student) Total() (total Points) {
	for _, r := range s.Results {
		total += r.Earned()
	}
	return total
}

// Worth returns the points of all questions.
func (c *Class) Worth() (total Points) {
	for _, q := range c.Questions {
		total += q.Points
	}
	return total
}
