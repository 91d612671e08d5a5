// No one way of searching is best. A pair of machines that takes a minute forwards may take
// a millisecond when both are turned round, and a simulation may settle everything or nothing.
// So a Race runs them all in turns, and costs a small multiple of the best.
//
// Each runner is a coroutine that pauses when it has spent its turn. Turns are counted in work
// and not in time, so the same question always meets the same limits.

package antichain

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"falisp/automata/internal/flat"
	"falisp/automata/internal/subsets"
	"falisp/automata/internal/tuning"
)

// A Machine is an NFA, and the same turned round. Its atoms are numbered alphabetically.
type Machine struct{ Forward, Backward *subsets.NFA }

// A Question asks for a word that First accepts and Second does not.
type Question struct {
	First, Second Machine
	EitherWay     bool // a word that only Second accepts will do too
	FirstWord     bool // it must be the first of the shortest
}

// A Counterexample is a word that just one machine accepts.
type Counterexample struct {
	Atoms   []int32
	InFirst bool // whether the first machine is the one
}

// Limits bound a Race. A runner that would pass one leaves it.
type Limits struct {
	Words int // that one search may keep
	Bytes int // of all runners together
}

// A Race answers one Question. Its owner must call Stop.
type Race struct {
	question Question
	limits   Limits
	outer    flat.Budget
	ways     []*way
	runners  []*runner // the next to run is first
	bytes    int
	workLeft int64

	best *Counterexample
	// ordering is set once there is known to be a counterexample, and the first is wanted.
	ordering  bool
	maxLength int
}

// A way is one of the two inclusions that make up an equivalence.
type way struct {
	forward, backward inclusion
	inFirst           bool
	settled           bool
}

// NewRace returns a race that has not begun. It spends all its work from outer too.
func NewRace(q Question, limits Limits, outer flat.Budget) *Race {
	// Each new set is compared with the old ones, so a search could run for days within
	// its limit of words. That limit therefore bounds the work as well.
	const workPerWord = 200
	r := &Race{question: q, limits: limits, outer: outer, maxLength: math.MaxInt}
	r.workLeft = workPerWord * int64(limits.Words)
	r.addWay(q.First, q.Second, true)
	if q.EitherWay {
		r.addWay(q.Second, q.First, false)
	}
	return r
}

func (r *Race) addWay(left, right Machine, inFirst bool) {
	w := &way{
		forward:  inclusion{left: left.Forward, right: right.Forward},
		backward: inclusion{left: left.Backward, right: right.Backward},
		inFirst:  inFirst,
	}
	r.ways = append(r.ways, w)
	r.startSearches(w)
	if bytes := simulationBytes(&w.forward); tuning.Current.Simulate && bytes <= r.limits.Bytes/8 {
		r.bytes += 2 * bytes
		r.start(w, false, func(b budget) { w.forward.simulators = findSimulators(&w.backward, b) })
		r.start(w, false, func(b budget) { w.backward.simulators = findSimulators(&w.forward, b) })
	}
}

func (r *Race) startSearches(w *way) {
	if tuning.Current.SearchForwards {
		r.start(w, true, func(b budget) { r.search(w, &w.forward, b) })
	}
	if tuning.Current.SearchBackwards {
		r.start(w, true, func(b budget) { r.search(w, &w.backward, b) })
	}
}

// search settles a way, in one of its directions.
func (r *Race) search(w *way, in *inclusion, b budget) {
	var maxLength *int
	if r.ordering {
		maxLength = &r.maxLength
	}
	s := newSearch(in, maxLength, b)
	atoms, found := s.fromStart()
	if !found {
		w.settled = true
		return
	}
	r.maxLength = min(r.maxLength, len(atoms))
	switch {
	case r.ordering && in == &w.forward:
		atoms = s.firstAfterForward(atoms)
	case r.ordering:
		atoms = s.firstAfterBackward(&w.forward, len(atoms))
	case in == &w.backward:
		slices.Reverse(atoms)
	}
	if r.best == nil || cmp.Or(len(atoms)-len(r.best.Atoms), slices.Compare(atoms, r.best.Atoms)) < 0 {
		r.best = &Counterexample{atoms, w.inFirst}
	}
	w.settled = r.ordering
}

// Answer returns the counterexample, or nil if there is none, once that is known.
func (r *Race) Answer() (c *Counterexample, known bool) {
	anyWillDo := r.best != nil && !r.question.FirstWord
	if anyWillDo || !slices.ContainsFunc(r.ways, func(w *way) bool { return !w.settled }) {
		return r.best, true
	}
	return nil, false
}

// Turn lets the next runner run, and reports whether more turns could help.
func (r *Race) Turn() (goesOn bool) {
	if len(r.runners) > 0 {
		next := r.runners[0]
		r.runners = append(slices.Delete(r.runners, 0, 1), next)
		next.resume()
	}
	r.stopIf(func(run *runner) bool { return run.finished || run.way.settled })
	if r.best != nil && r.question.FirstWord && !r.ordering {
		r.ordering = true
		r.stopIf(func(run *runner) bool { return run.searches })
		for _, w := range r.ways {
			if !w.settled {
				r.startSearches(w)
			}
		}
	}
	_, known := r.Answer()
	return !known && r.workLeft > 0 && slices.ContainsFunc(r.runners, func(run *runner) bool { return run.searches })
}

// Stop ends all runners.
func (r *Race) Stop() { r.stopIf(func(*runner) bool { return true }) }

func (r *Race) stopIf(unwanted func(*runner) bool) {
	r.runners = slices.DeleteFunc(r.runners, func(run *runner) bool {
		if !unwanted(run) {
			return false
		}
		run.stop()
		r.bytes -= run.bytes
		return true
	})
}

// A runner is one search or one simulation.
type runner struct {
	race     *Race
	way      *way
	searches bool
	finished bool
	work     int // in this turn
	bytes    int

	resume func() (struct{}, bool)
	pause  func(struct{}) bool
	stop   func()
}

// A budget is a runner as its own algorithm sees it.
type budget struct{ *runner }

// leave is the panic by which a runner leaves the race.
type leave struct{}

func (r *Race) start(w *way, searches bool, algorithm func(budget)) {
	run := &runner{race: r, way: w, searches: searches}
	run.resume, run.stop = iter.Pull(func(pause func(struct{}) bool) {
		defer func() {
			run.finished = true
			if failure := recover(); failure != nil && failure != (leave{}) {
				panic(failure)
			}
		}()
		run.pause = pause
		algorithm(budget{run})
	})
	r.runners = append(r.runners, run)
}

// Spend ends the runner's turn when it is used up.
func (b budget) Spend(work int) {
	b.work += work
	if b.work >= tuning.Current.TurnWork {
		b.endTurn()
	}
}

// endTurn waits for the next turn. Work that ran over is paid for by missing some.
func (b budget) endTurn() {
	turn := tuning.Current.TurnWork
	for ; b.work >= turn; b.work -= turn {
		b.race.workLeft -= int64(turn)
		b.race.outer.Spend(turn)
		if !b.pause(struct{}{}) {
			panic(leave{})
		}
	}
}

// FitMemory checks memory that is needed for a moment.
func (b budget) FitMemory(bytes int) {
	if b.race.bytes+bytes > b.race.limits.Bytes {
		panic(leave{})
	}
}

// fit checks all that a search holds.
func (b budget) fit(words, bytes int) {
	b.race.bytes += bytes - b.bytes
	b.bytes = bytes
	b.FitMemory(0)
	if words > b.race.limits.Words {
		panic(leave{})
	}
}
