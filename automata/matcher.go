package automata

import (
	"context"
	"unicode/utf8"

	"falisp/automata/alphabet"
)

// A Matcher tells whether a machine accepts a whole UTF-8 text, with at most one
// table look-up for each character. As in Go's regexp, an invalid byte is U+FFFD.
// A Matcher is safe for concurrent use.
type Matcher struct {
	partition *alphabet.Partition
	// A state is the offset of its row in table, and the dead state is 0. A row has
	// a cell for each column: 0 for symbols outside the alphabet, and a+1 for atom a.
	// Each look-up must wait for the last, so if the table stays small, a row goes
	// on with a cell for each two columns in a row, and then for each four.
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
	return perform(ctx, opts, func(j *job) *Matcher {
		const smallTable = 1 << 18
		dfa := j.quiet().minimize(m, Hopcroft)
		rows, width := dfa.NumStates()+1, len(dfa.labels)+1
		x := &Matcher{partition: dfa.Partition(), stride: 1, accepts: make([]bool, rows)}
		// The cells for the longest stride are the last size of a row, from offset.
		offset, size := 0, width
		for x.stride < len(x.columns) && size < smallTable && rows*size*size <= smallTable {
			x.stride, offset, size = 2*x.stride, offset+size, size*size
		}
		j.fitMemory(4 * rows * (offset + size))
		x.rowSize, x.table = uint32(offset+size), make([]uint32, rows*(offset+size))
		x.start = uint32(dfa.starts[0]+1) * x.rowSize
		for s := range dfa.States() {
			for _, e := range dfa.Edges(s) {
				x.table[uint32(s+1)*x.rowSize+uint32(e.Label)+1] = uint32(e.To+1) * x.rowSize
			}
			x.accepts[s+1] = dfa.IsAccepting(s)
			j.spend(width)
		}
		for from, size := 0, width; from < offset; from, size = from+size, size*size {
			x.square(from, size)
		}
		for c := range rune(utf8.RuneSelf) {
			x.single[c] = uint32(x.partition.FindChar(c) + 1)
			for k, weight := x.stride-1, uint32(1); k >= 0; k, weight = k-1, weight*uint32(width) {
				x.columns[k][c] = x.single[c] * weight
			}
			x.columns[0][c] += uint32(offset)
		}
		return x
	})
}

// square fills the cells after some in each row with two of their steps in a row.
func (x *Matcher) square(from, size int) {
	for row := 0; row < len(x.table); row += int(x.rowSize) {
		for first, middle := range x.table[row+from:][:size] {
			copy(x.table[row+from+size+first*size:], x.table[int(middle)+from:][:size])
		}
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
			if a|b|c|d >= utf8.RuneSelf {
				break
			}
			switch text = text[4:]; x.stride {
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
			state, text = table[state+uint32(x.partition.FindChar(r)+1)], text[size:]
		}
	}
	return x.accepts[state/x.rowSize]
}
