package automata

import (
	"context"
	"unicode/utf8"

	"falisp/automata/alphabet"
)

// A Matcher tells whether a machine accepts a whole UTF-8 text, with one table
// look-up for each character. As in Go's regexp, an invalid byte is U+FFFD.
// A Matcher is safe for concurrent use.
type Matcher struct {
	partition *alphabet.Partition
	// A state is the offset of its row in table, and the dead state is 0. Column
	// 0 is for symbols outside the alphabet, and column a+1 for atom a.
	table   []uint32
	width   uint32
	start   uint32
	accepts []bool // by row
	columns [256]uint32
}

// NewMatcher returns the Matcher of m's minimal DFA.
func NewMatcher(ctx context.Context, m *Machine, opts Options) (*Matcher, error) {
	return perform(ctx, opts, func(j *job) *Matcher {
		dfa := j.quiet().minimize(m, Hopcroft)
		rows, width := dfa.NumStates()+1, len(dfa.labels)+1
		j.fitMemory(4 * rows * width)
		x := &Matcher{partition: dfa.Partition(), table: make([]uint32, rows*width), width: uint32(width), accepts: make([]bool, rows)}
		offset := func(s State) uint32 { return uint32(s+1) * x.width }
		for s := range dfa.States() {
			for _, e := range dfa.Edges(s) {
				x.table[offset(s)+uint32(e.Label)+1] = offset(e.To)
			}
			x.accepts[s+1] = dfa.IsAccepting(s)
			j.spend(width)
		}
		for c := range rune(utf8.RuneSelf) {
			x.columns[c] = uint32(x.partition.FindChar(c) + 1)
		}
		x.start = offset(dfa.starts[0])
		return x
	})
}

// Match reports whether the machine accepts text.
func (x *Matcher) Match(text []byte) bool { return match(x, text, utf8.DecodeRune) }

// MatchString reports whether the machine accepts text.
func (x *Matcher) MatchString(text string) bool { return match(x, text, utf8.DecodeRuneInString) }

func match[T string | []byte](x *Matcher, text T, decode func(T) (rune, int)) bool {
	table, state := x.table, x.start
	for i := 0; i < len(text) && state != 0; {
		if c := text[i]; c < utf8.RuneSelf {
			state = table[state+x.columns[c]]
			i++
			continue
		}
		r, size := decode(text[i:])
		state = table[state+uint32(x.partition.FindChar(r)+1)]
		i += size
	}
	return x.accepts[state/x.width]
}
