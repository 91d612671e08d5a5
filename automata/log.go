package automata

import "reflect"

// A Step is one thing that an algorithm did. The types that implement it are
// declared beside their algorithms.
type Step interface {
	// size returns how many items the step holds. They count towards the memory limit.
	size() int
}

// A Log is an algorithm's own record of its work. Put one in Options to have
// it filled; an algorithm that has none does not make its steps.
type Log struct {
	// Limit, unless it is 0, is the most steps of each type to keep.
	Limit int
	// Steps are the steps that were kept, in the order in which they happened.
	Steps []Step

	tallies []tally
	items   int // in the steps kept
}

// A tally counts the steps of one type, kept or not.
type tally struct {
	stepType reflect.Type
	count    int
}

// Omitted returns the number of steps that were not kept.
func (l *Log) Omitted() int {
	total := 0
	for _, t := range l.tallies {
		total += t.count
	}
	return total - len(l.Steps)
}

// StepsOf returns the kept steps of one type, and how many more there were.
// StepsOf[Step] returns the steps of all types.
func StepsOf[T Step](l *Log) (steps []T, omitted int) {
	for _, step := range l.Steps {
		if step, ok := step.(T); ok {
			steps = append(steps, step)
		}
	}
	total := 0
	for _, t := range l.tallies {
		if t.stepType.AssignableTo(reflect.TypeFor[T]()) {
			total += t.count
		}
	}
	return steps, total - len(steps)
}

// count notes one more step of a type, and returns how many there have been.
func (l *Log) count(stepType reflect.Type) int {
	for i := range l.tallies {
		if l.tallies[i].stepType == stepType {
			l.tallies[i].count++
			return l.tallies[i].count
		}
	}
	l.tallies = append(l.tallies, tally{stepType, 1})
	return 1
}

// record counts a step, and makes it if there is a log with room for it.
func record[T Step](j *job, makeStep func() T) {
	const bytesPerItem, itemsPerStep = 8, 16
	log := j.Log
	if log == nil {
		return
	}
	count := log.count(reflect.TypeFor[T]())
	if log.Limit != 0 && count > log.Limit {
		return
	}
	step := makeStep()
	items := itemsPerStep + step.size()
	log.Steps = append(log.Steps, step)
	log.items += items
	j.fitMemory(bytesPerItem * log.items)
	j.spend(items)
}
