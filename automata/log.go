package automata

// A Step is one thing that an algorithm did. The types that implement it are
// declared beside their algorithms.
type Step interface {
	// about returns the step's type, and how many items it holds.
	about() (kind stepKind, items int)
}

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
	items  int // in the steps kept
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
	kind, _ := zero.about()
	return steps, l.counts[kind] - len(steps)
}

// record counts a step, and makes it if there is a log with room for it.
func record[T Step](j *job, step func() T) {
	if j.Log == nil {
		return
	}
	var zero T
	kind, _ := zero.about()
	if j.Log.counts[kind]++; j.Log.Limit == 0 || j.Log.counts[kind] <= j.Log.Limit {
		const bytesPerItem, itemsPerStep = 8, 16
		made := step()
		_, items := made.about()
		j.Log.Steps, j.Log.items = append(j.Log.Steps, made), j.Log.items+itemsPerStep+items
		j.fitMemory(bytesPerItem * j.Log.items)
		j.spend(itemsPerStep + items)
	}
}
