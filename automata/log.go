package automata

// A Step is one thing that an algorithm did. The types that implement it are
// declared beside their algorithms.
type Step interface{ stepKind() stepKind }

type stepKind uint8

const (
	ruleApplied stepKind = iota
	closureFound
	subsetExpanded
	stageReached
	statesDropped
	groupsSplit
	pairCrossed
	eliminationBegun
	stateEliminated
	regexReadOff
	symbolRead
	numStepKinds
)

// A Log is an algorithm's own record of its work. Put one in Options to have
// it filled; an algorithm that has none does not make its steps.
type Log struct {
	// Limit, unless it is 0, is the most steps of each type to keep.
	Limit int
	// Steps are the steps that were kept, in the order in which they happened.
	Steps []Step

	counts [numStepKinds]int
}

// Omitted returns the number of steps that were not kept.
func (l *Log) Omitted() int {
	total := 0
	for _, count := range l.counts {
		total += count
	}
	return total - len(l.Steps)
}

// StepsOf returns the kept steps of one type, and how many more there were.
func StepsOf[T Step](l *Log) (steps []T, omitted int) {
	for _, step := range l.Steps {
		if step, ok := step.(T); ok {
			steps = append(steps, step)
		}
	}
	var zero T
	return steps, l.counts[zero.stepKind()] - len(steps)
}

// record counts a step, and makes it if there is a log with room for it.
func record[T Step](j *job, step func() T) {
	if j.Log == nil {
		return
	}
	var zero T
	count := &j.Log.counts[zero.stepKind()]
	if *count++; j.Log.Limit == 0 || *count <= j.Log.Limit {
		j.Log.Steps = append(j.Log.Steps, step())
		j.poll()
	}
}
