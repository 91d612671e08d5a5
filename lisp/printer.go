package lisp

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"falisp/lisp/internal/background"
)

// A Formed value prints as the call that would rebuild it.
type Formed interface {
	Value
	Form() Value
}

// A Column stands for a list inside a Formed value's form. Its items are made
// only as they are printed, and Pretty gives each its own line.
type Column struct {
	Len int
	At  func(int) Value
}

func (*Column) Type() string { return "list" }

// Quote returns (quote v), or v if that evaluates to itself.
func Quote(v Value) Value {
	switch v.(type) {
	case Symbol, *Pair, *Column:
		return List(Symbol("quote"), v)
	}
	return v
}

// Print writes v readably, on one line.
func (in *Interp) Print(w io.Writer, v Value) {
	p := new(printer)
	p.flush = func() {
		in.Poll()
		if _, err := w.Write(p.out); err != nil {
			in.Check(err)
		}
		p.out = p.out[:0]
	}
	if !p.flat(v, 0) {
		in.Fail(tooDeep)
	}
	p.flush()
}

// Brief returns v as Print writes it, cut short to fit in a message.
func Brief(v Value) string {
	const briefBytes = 70
	text, whole := flatText(v, briefBytes)
	if !whole {
		return strings.ToValidUTF8(text[:min(len(text), briefBytes)], "") + "…"
	}
	return text
}

// flatText prints v, but gives up soon after limit bytes.
func flatText(v Value, limit int) (text string, whole bool) {
	p := printer{limit: limit}
	whole = p.flat(v, 0)
	return string(p.out), whole
}

// A printer writes values on one line. It either flushes them as it goes,
// or stops at a limit. Its methods return false if they had to stop.
type printer struct {
	out   []byte
	limit int
	flush func()
}

func (p *printer) write(text string) bool {
	const flushAt = 32 << 10
	p.out = append(p.out, text...)
	if p.flush != nil && len(p.out) >= flushAt {
		p.flush()
	}
	return p.flush != nil || len(p.out) <= p.limit
}

func (p *printer) flat(v Value, depth int) bool {
	if depth > MaxNesting {
		return false
	}
	background.Yield()
	switch v := v.(type) {
	case nil:
		return p.write("nil")
	case Int:
		return p.write(strconv.FormatInt(int64(v), 10))
	case Big:
		if p.flush == nil && v.BitLen() > 1000+4*p.limit {
			p.write(fmt.Sprintf("#<integer of %d bits>", v.BitLen()))
			return false
		}
		return p.write(v.String())
	case Float:
		text := strconv.FormatFloat(float64(v), 'g', -1, 64)
		if !strings.ContainsAny(text, ".e") {
			text += ".0"
		}
		return p.write(text)
	case String:
		return p.quoted(string(v), '"')
	case Keyword:
		return p.write(":" + string(v))
	case Symbol:
		if needsBars(string(v)) {
			return p.quoted(string(v), '|')
		}
		return p.write(string(v))
	case *Pair:
		return p.list(v, depth+1)
	case *Column:
		ok := p.write("(")
		for i := 0; ok && i < v.Len; i++ {
			ok = (i == 0 || p.write(" ")) && p.flat(v.At(i), depth+1)
		}
		return ok && p.write(")")
	case Formed:
		return p.flat(v.Form(), depth)
	case fmt.Stringer:
		return p.write("#<" + v.String() + ">")
	}
	return p.write("#<" + v.Type() + ">")
}

// shorthand returns the mark and the x of a form that can be written as 'x.
func shorthand(list *Pair) (mark string, x Value, ok bool) {
	if rest, isPair := list.Cdr.(*Pair); isPair && rest.Cdr == nil {
		for _, q := range quoteMarks {
			// ,@x would read back as splicing.
			name, _ := rest.Car.(Symbol)
			if list.Car == q.name && !(q.mark == "," && strings.HasPrefix(string(name), "@")) {
				return q.mark, rest.Car, true
			}
		}
	}
	return "", nil, false
}

func (p *printer) list(list *Pair, depth int) bool {
	if mark, x, ok := shorthand(list); ok {
		return p.write(mark) && p.flat(x, depth)
	}
	before, tail := "(", Value(nil)
	for cell := range Cells(list) {
		if !p.write(before) || !p.flat(cell.Car, depth) {
			return false
		}
		before, tail = " ", cell.Cdr
	}
	return (tail == nil || p.write(" . ") && p.flat(tail, depth)) && p.write(")")
}

func needsBars(name string) bool {
	if t := Scan(name, 0); t.Kind != TokenAtom || t.End-t.Start != len(name) {
		return true
	}
	// A comma is always shown in bars, and a bare #| could start a comment.
	if strings.Contains(name, ",") || strings.HasPrefix(name, "#|") || strings.ContainsFunc(name, needsEscape) {
		return true
	}
	v, _ := parseAtom(name)
	_, isSymbol := v.(Symbol)
	return !isSymbol
}

func needsEscape(r rune) bool {
	const joiner = '\u200D' // part of emoji
	return !unicode.IsGraphic(r) && r != joiner
}

// quoted writes text so that the reader gives it back. A backslash is doubled
// only where it would start an escape.
func (p *printer) quoted(text string, quote rune) bool {
	ok := p.write(string(quote))
	for i, r := range text {
		piece := string(r)
		next, size := utf8.DecodeRuneInString(text[min(i+1, len(text)):])
		startsEscape := r == '\\' &&
			(size == 0 || next == quote || needsEscape(next) || strings.ContainsRune(`ntru\"`, next))
		switch {
		case r == quote || startsEscape:
			piece = `\` + piece
		case r == '\n' || r == '\t' || r == '\r':
			piece = strings.Trim(strconv.QuoteRune(r), "'")
		case needsEscape(r):
			piece = fmt.Sprintf(`\u{%X}`, r)
		}
		if !ok || !p.write(piece) {
			return false
		}
	}
	return p.write(string(quote))
}
