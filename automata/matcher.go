// A Matcher is a minimal DFA as a table, with a row for each state and a column for each
// atom, so matching takes linear time. Each look-up must wait for the one before it. So if
// the table stays small, it also has columns for every two and every four atoms, and one
// look-up reads that many ASCII characters. That number is the stride.

package automata

import (
	"context"
	"unicode/utf8"

	"falisp/automata/alphabet"
	"falisp/automata/internal/tuning"
)

// A Matcher tells whether a machine accepts a whole UTF-8 text, with at most one
// table look-up for each character. As in Go's regexp, an invalid byte is U+FFFD.
// A Matcher is safe for concurrent use.
type Matcher struct {
	partition *alphabet.Partition
	// A state is the offset of its row in table, and the dead state is 0. A row has
	// a cell for each column: 0 for symbols outside the alphabet, and a+1 for atom a.
	// For longer strides, it goes on with a cell for each two columns, and then each four.
	table   []uint32
	rowSize uint32
	stride  int // the most characters that one look-up reads
	start   uint32
	accepts []bool // by row
	// columns[k][c] is what the ASCII byte c adds to a state to find the cell, as the
	// kth character of a stride. single is the same for a character read alone.
	columns [4][256]uint32
	single  [256]uint32
}

// NewMatcher returns the Matcher of m's minimal DFA.
func NewMatcher(ctx context.Context, m *Machine, opts Options) (*Matcher, error) {
	return perform(ctx, opts, func(j *job) *Matcher { return j.newMatcher(j.quiet().minimize(m, Hopcroft)) })
}

func (j *job) newMatcher(dfa *Machine) *Matcher {
	rows, width := dfa.NumStates()+1, len(dfa.labels)+1
	x := &Matcher{partition: dfa.Partition(), stride: 1, accepts: make([]bool, rows)}
	sections := []section{{0, width}}
	longest := sections[0]
	maxCells := tuning.Current.MatcherCells
	for x.stride < len(x.columns) && longest.size < maxCells && rows*longest.size*longest.size <= maxCells {
		x.stride *= 2
		longest = section{longest.end(), longest.size * longest.size}
		sections = append(sections, longest)
	}
	j.fitMemory(4 * rows * longest.end())
	x.rowSize = uint32(longest.end())
	x.table = make([]uint32, rows*longest.end())
	x.start = x.rowOf(dfa.starts[0])
	for s := range dfa.States() {
		for _, e := range dfa.Edges(s) {
			x.table[x.rowOf(s)+uint32(e.Label)+1] = x.rowOf(e.To)
		}
		x.accepts[s+1] = dfa.IsAccepting(s)
		j.spend(width)
	}
	for _, shorter := range sections[:len(sections)-1] {
		x.fillAfter(shorter)
	}
	x.fillColumns(width, longest)
	return x
}

// A section is the cells of each row that serve one stride.
type section struct{ start, size int }

func (s section) end() int { return s.start + s.size }

func (x *Matcher) rowOf(s State) uint32 { return uint32(s+1) * x.rowSize }

// fillAfter fills the section after s, each of whose cells is two steps of s.
func (x *Matcher) fillAfter(s section) {
	for row := 0; row < len(x.table); row += int(x.rowSize) {
		for firstStep, middle := range x.table[row+s.start:][:s.size] {
			secondSteps := x.table[int(middle)+s.start:][:s.size]
			copy(x.table[row+s.end()+firstStep*s.size:], secondSteps)
		}
	}
}

// fillColumns treats the characters of a stride as the digits of a number in base width.
func (x *Matcher) fillColumns(width int, longest section) {
	for c := range rune(utf8.RuneSelf) {
		x.single[c] = uint32(x.partition.FindChar(c) + 1)
		weight := uint32(1)
		for k := x.stride - 1; k >= 0; k-- {
			x.columns[k][c] = x.single[c] * weight
			weight *= uint32(width)
		}
		x.columns[0][c] += uint32(longest.start)
	}
}

// Match reports whether the machine accepts text.
func (x *Matcher) Match(text []byte) bool { return match(x, text, utf8.DecodeRune) }

// MatchString reports whether the machine accepts text.
func (x *Matcher) MatchString(text string) bool { return match(x, text, utf8.DecodeRuneInString) }

func match[T string | []byte](x *Matcher, text T, decode func(T) (rune, int)) bool {
	table, columns, state := x.table, &x.columns, x.start
	for len(text) > 0 && state != 0 {
		for len(text) >= 4 && state != 0 {
			a, b, c, d := text[0], text[1], text[2], text[3]
			if a|b|c|d >= utf8.RuneSelf { // one of them is not ASCII
				break
			}
			text = text[4:]
			switch x.stride {
			case 4:
				state = table[state+(columns[0][a]+columns[1][b]+columns[2][c]+columns[3][d])]
			case 2:
				state = table[state+(columns[0][a]+columns[1][b])]
				state = table[state+(columns[0][c]+columns[1][d])]
			default:
				state = table[table[state+x.single[a]]+x.single[b]]
				state = table[table[state+x.single[c]]+x.single[d]]
			}
		}
		if len(text) > 0 {
			r, size := decode(text)
			state = table[state+uint32(x.partition.FindChar(r)+1)]
			text = text[size:]
		}
	}
	return x.accepts[state/x.rowSize]
}
