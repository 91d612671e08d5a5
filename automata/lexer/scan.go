package lexer

// The scanner runs the DFA as far as it goes, and backs up to where it last accepted.
// Done plainly, that can read the same text again for every token. So, as in Reps,
// "Maximal-munch tokenization in linear time" (1998), it remembers the states and places
// from which nothing was accepted; to save memory, only one place in every stretch.

import (
	"context"
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"

	"falisp/automata"
)

// A Token is a piece of the text. Lines and columns count from 1, columns in
// characters.
type Token struct {
	Kind         string
	Text         string
	Line, Column int
}

// A Match is the scanner's record of how it found one token.
type Match struct {
	Token
	Skipped bool
	// Overrun is what the scanner read beyond the token, in the hope of a longer
	// one, before it backed up.
	Overrun string
	// Path holds the start state, and the state after each character of Text and
	// Overrun.
	Path []automata.State
}

// A ScanError is a place at which no token starts.
type ScanError struct {
	Offset       int // in bytes
	Line, Column int
	Invalid      bool // the text is not UTF-8 there
}

func (e *ScanError) Error() string {
	if e.Invalid {
		return fmt.Sprintf("invalid UTF-8 at line %d, column %d", e.Line, e.Column)
	}
	return fmt.Sprintf("no rule matches at line %d, column %d", e.Line, e.Column)
}

// Tokenize yields the tokens of text that are not skipped, in time linear in the
// text. It ends with an error, which is a *ScanError or the context's, if it
// cannot reach the end.
func (l *Lexer) Tokenize(ctx context.Context, text string) iter.Seq2[Token, error] {
	return func(yield func(Token, error) bool) {
		for match, err := range l.scan(ctx, text, false) {
			if !match.Skipped && !yield(match.Token, err) {
				return
			}
		}
	}
}

// Trace is Tokenize with the record of every token, skipped or not.
func (l *Lexer) Trace(ctx context.Context, text string) iter.Seq2[Match, error] {
	return l.scan(ctx, text, true)
}

func (l *Lexer) scan(ctx context.Context, text string, trace bool) iter.Seq2[Match, error] {
	return func(yield func(Match, error) bool) {
		s := scanner{Lexer: l, ctx: ctx, text: text, line: 1, column: 1, trace: trace}
		s.hopeless = map[checkpoint]bool{}
		for s.offset < len(text) {
			match, err := s.next()
			if !yield(match, err) || err != nil {
				return
			}
		}
	}
}

type scanner struct {
	*Lexer
	ctx                  context.Context
	text                 string
	offset, line, column int
	trace                bool

	// hopeless holds the checkpoints from which a try has reached no accepting
	// state. A later try stops at one, so no stretch is read again and again.
	hopeless map[checkpoint]bool
	passed   []checkpoint // since the current try last accepted
	steps    int
}

// A checkpoint is the scanner's row as it enters a new stretch of the text.
type checkpoint struct {
	offset int
	row    int32
}

// stretch is the bytes between checkpoints: the most that a try reads in vain
// after one that an earlier try has shown to be hopeless.
const stretch = 32

// next finds the longest match at the scanner's place, and moves past it.
func (s *scanner) next() (match Match, err error) {
	row, kind, end, at, invalid := s.table.start, int32(noKind), s.offset, s.offset, false
	s.passed = s.passed[:0]
	for {
		s.steps++
		if s.steps%(1<<16) == 0 && s.ctx.Err() != nil {
			return Match{}, s.ctx.Err()
		}
		if s.trace {
			match.Path = append(match.Path, automata.State(row-1))
		}
		r, size := utf8.DecodeRuneInString(s.text[at:])
		invalid = r == utf8.RuneError && size == 1
		row = s.table.row(row)[s.table.column(r)]
		if size == 0 || invalid || row == 0 {
			break
		}
		at += size
		if s.table.kindOf[row] != noKind {
			kind, end, s.passed = s.table.kindOf[row], at, s.passed[:0]
		} else if at%stretch < size {
			// A try with no token yet runs on, to learn why it fails.
			if kind != noKind && s.hopeless[checkpoint{at, row}] {
				at -= size
				break
			}
			s.passed = append(s.passed, checkpoint{at, row})
		}
	}
	if kind == noKind {
		if invalid {
			s.advance(at)
		}
		return Match{}, &ScanError{s.offset, s.line, s.column, invalid}
	}
	for _, passed := range s.passed {
		s.hopeless[passed] = true
	}
	match.Token = Token{s.kinds[kind], s.text[s.offset:end], s.line, s.column}
	match.Skipped, match.Overrun = s.skip[kind], s.text[end:at]
	s.advance(end)
	return match, nil
}

func (s *scanner) advance(to int) {
	passed := s.text[s.offset:to]
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		s.line, s.column, passed = s.line+strings.Count(passed, "\n"), 1, passed[last+1:]
	}
	s.offset, s.column = to, s.column+utf8.RuneCountInString(passed)
}
