package format

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/internal/abandon"
)

// A Zero says what the label 0 means in AT&T text.
type Zero string

// The meanings. If none is given, 0 is the empty move in OpenFst's three
// columns, and a symbol in foma's four.
const (
	ZeroIsEmpty  Zero = "empty"
	ZeroIsSymbol Zero = "symbol"
)

// ReadOptions settle what a text leaves open.
type ReadOptions struct {
	automata.Options
	// AsIntended reads JFLAP labels such as 0,1 and 0-9 as their authors most
	// likely meant them, and not as JFLAP does.
	AsIntended bool
	Zero       Zero
	// Symbols is the OpenFst symbol table that lies beside an AT&T text, if any.
	Symbols string
	// Start and Accept, if set, name the start states and the accepting states.
	// Where the text marks other states, these win, with a warning.
	Start, Accept *[]string
	// Handwork reads a table as a student's DFA, right or wrong. Each cell is one
	// state, which need not have a row. If no start is marked, the first row starts.
	// In a JFLAP file, labels such as 0,1,3 then name the states.
	Handwork bool
}

// Read returns the machine that text describes, and warnings about it.
func Read(ctx context.Context, text string, format Format, opts ReadOptions) (
	m *automata.Machine, warnings []Remark, err error,
) {
	defer abandon.Recover(&err)
	opts.Options = opts.WithDefaults()
	opts.Log = nil
	r := &reader{ctx: ctx, opts: opts}
	r.limitLines(text, codecOf(format).longestLine)
	codecOf(format).read(r, strings.TrimPrefix(text, "\uFEFF"))
	m = r.finish()
	return m, r.warnings, nil
}

// A reader builds a machine, or is given a finished one.
type reader struct {
	builder  automata.Builder
	machine  *automata.Machine
	ctx      context.Context
	opts     ReadOptions
	line     int
	bytes    int // an estimate of the memory in use
	ticks    int
	warnings []Remark
	labels   map[string]automata.Label
	hasRow   []bool // by state

	starts, accepting []automata.State // as the text marks them
	// find is set by a format in which a state's name has several spellings.
	find func(name string) (automata.State, bool)
}

func (r *reader) fail(message string) { abandon.If(&Remark{r.line, message}) }
func (r *reader) warn(message string) { r.warnings = append(r.warnings, Remark{r.line, message}) }

func (r *reader) failf(layout string, args ...any) { r.fail(fmt.Sprintf(layout, args...)) }
func (r *reader) warnf(layout string, args ...any) { r.warn(fmt.Sprintf(layout, args...)) }

// spend counts some bytes of memory, and checks the limits and now and then the context.
func (r *reader) spend(bytes int) {
	const pollInterval = 1 << 12
	r.bytes += bytes
	r.ticks++
	if r.builder.NumStates() > r.opts.MaxStates {
		abandon.If(&automata.LimitError{Limit: automata.StateLimit, Max: r.opts.MaxStates})
	}
	if r.bytes > r.opts.MaxMemory {
		abandon.If(&automata.LimitError{Limit: automata.MemoryLimit, Max: r.opts.MaxMemory})
	}
	if r.ticks%pollInterval == 0 {
		abandon.If(r.ctx.Err())
	}
}

func (r *reader) state(name string) automata.State { return r.builder.State(name) }
func (r *reader) start(s automata.State)           { r.starts = append(r.starts, s) }
func (r *reader) accept(s automata.State)          { r.accepting = append(r.accepting, s) }

// row declares that the text lists the moves of s next, so that views keep its order.
func (r *reader) row(s automata.State) {
	if missing := int(s) + 1 - len(r.hasRow); missing > 0 {
		r.hasRow = append(r.hasRow, make([]bool, missing)...)
	}
	if !r.hasRow[s] {
		r.hasRow[s] = true
		r.builder.Row(s)
	}
}

// newState adds a state, and reports whether its name was free.
func (r *reader) newState(name string) (s automata.State, isNew bool) {
	known := r.builder.NumStates()
	s = r.state(name)
	r.spend(0)
	return s, r.builder.NumStates() > known
}

// A namedState is a state with the name that it was given.
type namedState struct {
	state automata.State
	name  string
}

// freshState adds a state, with a suffix on its name if that is taken.
func (r *reader) freshState(name, suffix string) namedState {
	s, name := r.builder.FreshState(name, suffix)
	r.spend(0)
	return namedState{s, name}
}

func (r *reader) move(from automata.State, label automata.Label, to automata.State) {
	const bytesPerMove = 20
	r.builder.Move(from, label, to)
	r.spend(bytesPerMove)
}

// symbol returns the label of one symbol.
func (r *reader) symbol(name string) automata.Label {
	label, ok := r.labels[name]
	if !ok {
		if r.labels == nil {
			r.labels = map[string]automata.Label{}
		}
		name = strings.Clone(name)
		label = r.builder.Label(alphabet.Of(alphabet.Symbol(name)))
		r.labels[name] = label
	}
	return label
}

// lines yields the lines of text without their ends, and counts them from 1.
func (r *reader) lines(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		r.line = 0
		for text != "" {
			var line string
			line, text, _ = strings.Cut(text, "\n")
			r.line++
			r.spend(0)
			if !yield(strings.TrimSuffix(line, "\r")) {
				return
			}
		}
	}
}

func (r *reader) limitLines(text string, mebibytes int) {
	// Each step jumps to the last newline that is within the limit.
	limit := mebibytes << 20
	for at := 0; len(text)-at > limit; {
		last := strings.LastIndexByte(text[at:at+limit], '\n')
		if last < 0 {
			r.line = strings.Count(text[:at], "\n") + 1
			r.failf("the line is longer than this format's fixed limit, %d MiB", mebibytes)
		}
		at += last + 1
	}
}

func (r *reader) lacksStart() bool     { return len(r.starts) == 0 && r.opts.Start == nil }
func (r *reader) lacksAccepting() bool { return len(r.accepting) == 0 && r.opts.Accept == nil }

// finish marks the start states and the accepting states, and builds the machine.
func (r *reader) finish() *automata.Machine {
	r.line = 0
	if r.machine != nil {
		if r.opts.Start != nil || r.opts.Accept != nil {
			r.fail("this is a regex or a grammar, so it has no states for :start and :accept to name")
		}
		return r.machine
	}
	for _, s := range r.choose(":start", r.opts.Start, r.starts) {
		r.builder.Start(s)
	}
	for _, s := range r.choose(":accept", r.opts.Accept, r.accepting) {
		r.builder.Accept(s)
	}
	m, err := r.builder.Build()
	if err != nil {
		r.fail(err.Error())
	}
	return m
}

// choose returns the states that an option names, or else those that the text marks.
func (r *reader) choose(option string, names *[]string, marked []automata.State) (chosen []automata.State) {
	if names == nil {
		return marked
	}
	for _, name := range *names {
		s, ok := r.lookup(name)
		if !ok {
			r.failf("%s names %s, but the file has no such state", option, quote(name))
		}
		chosen = append(chosen, s)
	}
	if len(marked) > 0 && !sameStates(chosen, marked) {
		r.warnf("the file marks other states than %s names; %[1]s is used in place of the file's marks", option)
	}
	return chosen
}

// lookup finds a state by name. After it has failed, the reader must give up.
func (r *reader) lookup(name string) (automata.State, bool) {
	if r.find != nil {
		return r.find(name)
	}
	s, isNew := r.newState(name)
	return s, !isNew
}

func sameStates(a, b []automata.State) bool {
	asSet := func(states []automata.State) []automata.State {
		return slices.Compact(slices.Sorted(slices.Values(states)))
	}
	return slices.Equal(asSet(a), asSet(b))
}
