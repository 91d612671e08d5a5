package automata_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/internal/arbitrary"
	"falisp/automata/internal/tuning"
	"falisp/automata/regex"
)

// searches are settings under which the antichains answer before the plain walk has begun.
var searches = []struct {
	name                            string
	forwards, backwards, simulating bool
	turn                            int
	hashMask                        uint64
}{
	{"forwards", true, false, false, 1 << 14, 1<<64 - 1},
	{"backwards", false, true, false, 1 << 14, 1<<64 - 1},
	{"forwards with simulation", true, false, true, 5, 1<<64 - 1},
	{"backwards with simulation", false, true, true, 5, 1<<64 - 1},
	{"all, with colliding hashes", true, true, true, 3, 0},
}

func inEverySearch(t *testing.T, test func(*testing.T)) {
	for _, search := range searches {
		t.Run(search.name, func(t *testing.T) {
			tune(t, func(s *tuning.Settings) {
				s.SearchForwards, s.SearchBackwards, s.Simulate = search.forwards, search.backwards, search.simulating
				s.HeadStart, s.TurnWork, s.HashMask = -1, search.turn, search.hashMask
			})
			test(t)
		})
	}
}

// answers asks every question of a and b. With a log, the plain walk answers alone.
func answers(a, b *automata.Machine, opts automata.Options) string {
	return fmt.Sprint(
		must(automata.Counterexample(ctx, a, b, opts)), must(automata.Equivalent(ctx, a, b, opts)),
		must(automata.Included(ctx, a, b, opts)), must(automata.Included(ctx, b, a, opts)),
		must(automata.IsUniversal(ctx, a, nil, opts)))
}

func checkAgainstWalk(t *rapid.T, a, b *automata.Machine) {
	want := answers(a, b, automata.Options{Log: &automata.Log{Limit: 1}})
	if got := answers(a, b, defaults); got != want {
		t.Fatalf("got %s, but the walk gives %s, for\n%s\nand\n%s", got, want, a, b)
	}
}

// nearTwins draws two NFAs that differ in a few moves, and so only on longer words, if at all.
// Their symbols are not mentioned alphabetically, and their states may fill several words of bits.
func nearTwins(t *rapid.T) (a, b *automata.Machine) {
	count := rapid.IntRange(2, 12).Draw(t, "states")
	gap := rapid.SampledFrom([]int{1, 1, 23}).Draw(t, "gap")
	state := rapid.IntRange(0, count-1)
	classes := []alphabet.Class{class("c"), class("a"), class("b"), class("[a-b]")}
	var twins [2]automata.Builder
	for i := range 2 * count * gap {
		twins[i%2].State(fmt.Sprint("q", i/2))
	}
	for i := range rapid.IntRange(2*count, 5*count).Draw(t, "moves") {
		from, to := state.Draw(t, "from"), state.Draw(t, "to")
		to = min(to, from+2) // which keeps the accepting state far from the start
		if i < count-1 {
			from, to = i, i+1
		}
		kind, lacking := rapid.IntRange(0, 8).Draw(t, "label"), rapid.IntRange(-20, 1).Draw(t, "lacking")
		for side := range twins {
			label := automata.Epsilon
			if kind < 8 {
				label = twins[side].Label(classes[kind%4])
			}
			if side != lacking || i < count-1 {
				twins[side].Move(automata.State(from*gap), label, automata.State(to*gap))
			}
		}
	}
	for side := range twins {
		// The states in the gaps are of use, or they would be trimmed away.
		for s := range automata.State(count * gap) {
			if int(s)%gap != 0 {
				twins[side].Move(0, twins[side].Label(class("z")), s)
				twins[side].Accept(s)
			}
		}
		twins[side].Start(0)
		twins[side].Accept(automata.State((count - 1) * gap))
	}
	return must(twins[0].Build()), must(twins[1].Build())
}

func TestAntichainsAnswerAsTheWalkDoes(t *testing.T) {
	inEverySearch(t, rapid.MakeCheck(func(t *rapid.T) {
		checkAgainstWalk(t, arbitrary.NFA(t, 7), arbitrary.NFA(t, 7))
		for range 3 {
			a, b := nearTwins(t)
			checkAgainstWalk(t, a, b)
		}
		r, other := arbitrary.Regex(t, arbitrary.LetterClasses()), arbitrary.Regex(t, arbitrary.LetterClasses())
		thompson := func(r *regex.Regex) *automata.Machine { return must(automata.Thompson(ctx, r, defaults)) }
		checkAgainstWalk(t, thompson(regex.Star(r)), thompson(regex.Star(regex.Union(r, regex.Concat(r, other)))))
		checkAgainstWalk(t, thompson(r), minimal(thompson(r)))
	}))
}

// few are limits that no DFA of the machines below fits in.
var few = automata.Options{MaxStates: 50_000}

func TestQuestionsNeedNoExponentialDFA(t *testing.T) {
	const late, twice = "(a|b)*a(a|b){60}", "(a|b)*(a(a|b){60}a|b(a|b){60}b)(a|b)*"
	as, bs := strings.Repeat("a", 60), strings.Repeat("b", 60)
	for _, c := range []struct{ a, b, want string }{
		{late, late, "none"},
		{late, "(b*a)+[ab]{30}(b|a){30}", "none"},
		{late, late + "|b{90}", "false " + strings.Repeat("b", 90)},
		{late + "|(b|ab)b{70}", late, "true " + strings.Repeat("b", 71)},
		{late, "(a|b)*a(a|b){61}", "true a" + as},
		{"(a|b)*", "(a|b)*|" + late, "none"},
		{"(a|b)*", "(a|b){0,60}|" + late, "true b" + as},
		{"(a|b)*", "(a|b){0,60}|(a|b){60}a(a|b)*", "true " + as + "b"},
		{twice, "[ab]*(b[ab]{60}b|a[ab]{60}a)[ab]*", "none"},
		{twice, twice + "|b{61}a{61}b{60}", "false b" + bs + "a" + as + bs},
	} {
		a, b := nfaOf(c.a), nfaOf(c.b)
		got := "none"
		if witness := must(automata.Counterexample(ctx, a, b, few)); witness != nil {
			got = fmt.Sprint(witness.InFirst, " ", text(witness.Word))
		}
		expect(t, got, c.want)
		expect(t, must(automata.Equivalent(ctx, a, b, few)), c.want == "none")
	}
	expect(t, must(automata.Included(ctx, nfaOf(late), nfaOf(late+"|b{90}"), few)), true)
	expect(t, must(automata.IsUniversal(ctx, nfaOf("(a|b)*|"+late), nil, few)), true)
	expect(t, must(automata.IsUniversal(ctx, nfaOf("(a|b){0,60}|"+late), nil, few)), false)
}

// hard returns a universal NFA whose sets are exponentially many in both directions, and none
// within another. No state of it simulates that of (a|b)*.
func hard(n int) *automata.Machine {
	const pattern = "[ab]*(a[ab]{%d}a|b[ab]{%[1]d}b|a[ab]{%[1]d}b|b[ab]{%[1]d}a)[ab]*|[ab]{0,%d}"
	return nfaOf(fmt.Sprintf(pattern, n, n+1))
}

func TestAHardQuestionStopsAtTheLimits(t *testing.T) {
	before := runtime.NumGoroutine()
	for _, c := range []struct {
		opts automata.Options
		want automata.LimitError
	}{
		{automata.Options{MaxStates: 5000}, automata.LimitError{Limit: automata.StateLimit, Max: 5000}},
		{automata.Options{MaxMemory: 1 << 20}, automata.LimitError{Limit: automata.MemoryLimit, Max: 1 << 20}},
	} {
		_, err := automata.IsUniversal(ctx, hard(40), nil, c.opts)
		expect(t, fmt.Sprint(err), c.want.Error())
	}
	// No runner is left behind, though a goroutine may not have quite returned.
	expect(t, runtime.NumGoroutine() <= before+2, true)
}

func TestTheWalkGetsAllTheMemoryWhenTheAntichainsFail(t *testing.T) {
	fits := func(opts automata.Options) bool {
		_, err := automata.IsUniversal(ctx, hard(11), nil, opts)
		return err == nil
	}
	least := 1 << 16
	for !fits(automata.Options{MaxMemory: least, Log: &automata.Log{Limit: 1}}) {
		least += least / 2
	}
	expect(t, fits(automata.Options{MaxMemory: least}), true)
}

// A countdown is a context that is cancelled once it has been looked at so many times.
type countdown struct {
	context.Context
	looks atomic.Int32
}

func (c *countdown) Err() error {
	if c.looks.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellingStopsAQuestion(t *testing.T) {
	cancels := func(t *testing.T) {
		soon := &countdown{Context: ctx}
		soon.looks.Store(6)
		if _, err := automata.IsUniversal(soon, hard(40), nil, defaults); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
	cancels(t)
	inEverySearch(t, cancels)
}
