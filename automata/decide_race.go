// The plain walk of decide.go is exponential for some NFAs that internal/antichain settles at
// once. For others it is the faster, because it only hashes sets, and never compares them.
// So the walk starts alone. If it takes long, the antichains join in on a second goroutine,
// and the first to have the answer stops the other. Both give the same answer, and each has
// limits of its own, so the outcome does not depend on which is quicker.

package automata

import (
	"errors"
	"runtime"
	"slices"
	"sync/atomic"

	"falisp/automata/alphabet"
	"falisp/automata/internal/abandon"
	"falisp/automata/internal/antichain"
	"falisp/automata/internal/subsets"
	"falisp/automata/internal/tuning"
)

// errOvertaken stops the walk when the antichains have the answer.
var errOvertaken = errors.New("overtaken")

// A contest is the walk and the antichains at work on one question.
type contest struct {
	*job
	question
	walker    job
	headStart int    // the work that is left of it
	rival     *rival // nil until the antichains join in
}

// A rival is the goroutine of the antichains.
type rival struct {
	unwanted atomic.Bool
	ended    chan struct{}
	answered atomic.Bool
	// These may be read once it has ended.
	witness *Witness
	failure any // what it panicked with
}

// decide returns a word that answers q, or nil if there is none.
func (j *job) decide(q question) *Witness {
	if j.Log != nil {
		return j.search(q)
	}
	c := &contest{job: j, question: q, walker: *j}
	c.headStart = tuning.Current.HeadStart * (q.a.NumMoves() + q.b.NumMoves())
	c.walker.Progress = c.lookAtRival
	defer c.dismissRival()
	var stopped error
	if tuning.Current.HeadStart >= 0 {
		var witness *Witness
		witness, stopped = c.walk()
		if stopped == nil {
			return witness
		}
	}
	c.startRival()
	if c.rival != nil {
		<-c.rival.ended
		if c.rival.failure != nil {
			panic(c.rival.failure)
		}
		if c.rival.answered.Load() {
			return c.rival.witness
		}
	}
	if passed, ok := stopped.(*LimitError); ok && (passed.Limit != MemoryLimit || passed.Max == j.MaxMemory) {
		j.fail(passed)
	}
	return j.search(q) // this time with all the memory
}

// walk returns the answer of the walk, or else errOvertaken or the limit that it passed.
func (c *contest) walk() (witness *Witness, stopped error) {
	defer func() {
		failure := recover()
		reason, _ := failure.(abandon.Reason)
		stopped = reason.Err
		if _, isLimit := stopped.(*LimitError); failure != nil && !isLimit && stopped != errOvertaken {
			panic(failure)
		}
	}()
	return c.walker.search(c.question), nil
}

// lookAtRival is called by the walk after each pollInterval of its work.
func (c *contest) lookAtRival(states int) {
	if c.Progress != nil {
		c.Progress(states)
	}
	if c.headStart > pollInterval {
		c.headStart -= pollInterval
		return
	}
	c.startRival()
	if c.rival == nil {
		return
	}
	runtime.Gosched() // for a computer with one core, and for WebAssembly
	if c.rival.answered.Load() {
		c.fail(errOvertaken)
	}
}

// startRival starts the antichains, with half of the memory, unless they have begun or could not help.
func (c *contest) startRival() {
	if c.rival != nil || c.a.IsDeterministic() && c.b.IsDeterministic() {
		return
	}
	c.walker.MaxMemory = c.MaxMemory / 2
	r := &rival{ended: make(chan struct{})}
	c.rival = r
	own := &job{Options: Options{MaxStates: c.MaxStates, MaxMemory: c.MaxMemory / 2}, ctx: c.ctx}
	go func() {
		defer close(r.ended)
		defer func() { r.failure = recover() }()
		r.run(own, c.question)
	}()
}

func (c *contest) dismissRival() {
	if c.rival != nil {
		c.rival.unwanted.Store(true)
		<-c.rival.ended
	}
}

func (r *rival) run(j *job, q question) {
	partition := j.split(slices.Concat(q.a.labels, q.b.labels))
	symbols, atomsOf := alphabetically(partition)
	race := antichain.NewRace(antichain.Question{
		First:     j.bothDirections(q.a, atomsOf[:len(q.a.labels)], len(symbols)),
		Second:    j.bothDirections(q.b, atomsOf[len(q.a.labels):], len(symbols)),
		EitherWay: q.eitherWay,
		FirstWord: q.firstWord,
	}, antichain.Limits{Words: j.MaxStates, Bytes: j.MaxMemory}, budget{j})
	defer race.Stop()
	for !r.unwanted.Load() && race.Turn() {
		runtime.Gosched()
	}
	found, known := race.Answer()
	if found != nil {
		r.witness = &Witness{InFirst: found.InFirst}
		for _, atom := range found.Atoms {
			r.witness.Word = append(r.witness.Word, symbols[atom])
		}
	}
	r.answered.Store(known)
}

// alphabetically numbers a partition's atoms in the order of their examples. It returns
// those, and the new numbers of the atoms in each class.
func alphabetically(partition *alphabet.Partition) (examples []alphabet.Symbol, atomsOf [][]int32) {
	tree := newWordTree(partition.Atoms())
	examples = slices.Sorted(slices.Values(tree.examples))
	renamed := make([]int32, len(examples))
	for atom, example := range tree.examples {
		place, _ := slices.BinarySearch(examples, example)
		renamed[atom] = int32(place)
	}
	for _, atoms := range partition.Parts() {
		list := make([]int32, len(atoms))
		for i, atom := range atoms {
			list[i] = renamed[atom]
		}
		atomsOf = append(atomsOf, list)
	}
	return examples, atomsOf
}

// bothDirections prepares m to be searched forwards and backwards.
func (j *job) bothDirections(m *Machine, atomsOf [][]int32, numAtoms int) antichain.Machine {
	m = j.trim(m)
	back := j.transpose(m)
	back.starts, back.ranks = m.Accepting(), make([]rank, m.NumStates())
	for _, s := range m.starts {
		back.ranks[s] = accepting
	}
	return antichain.Machine{
		Forward:  subsets.Prepare(m.graph(), atomsOf, numAtoms, budget{j}),
		Backward: subsets.Prepare(back.graph(), atomsOf, numAtoms, budget{j}),
	}
}
