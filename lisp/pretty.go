package lisp

import (
	"strings"

	"github.com/mattn/go-runewidth"
)

// Pretty returns v broken into lines that fit a width where they can. If that
// takes more than maxLines, it returns the first of them and false.
func Pretty(v Value, width, maxLines int) (text string, whole bool) {
	p := prettyPrinter{width: max(width, 20), linesLeft: maxLines}
	whole = p.value(v, 0)
	if !whole {
		p.out.WriteString(" …")
	}
	return p.out.String(), whole
}

// A prettyPrinter's methods return false once they run out of lines.
type prettyPrinter struct {
	out       strings.Builder
	width     int
	column    int
	linesLeft int
}

func (p *prettyPrinter) write(text string) bool {
	p.out.WriteString(text)
	p.column += runewidth.StringWidth(text)
	return true
}

func (p *prettyPrinter) newline(indent int) bool {
	p.linesLeft--
	if p.linesLeft <= 0 {
		return false
	}
	p.out.WriteByte('\n')
	p.column = 0
	return p.write(strings.Repeat(" ", indent))
}

// fitting returns v on one line, if it fits with some columns left over.
func (p *prettyPrinter) fitting(v Value, reserve int) (string, bool) {
	room := p.width - p.column - reserve
	text, whole := flatText(v, 4*room)
	return text, whole && runewidth.StringWidth(text) <= room && !hasColumn(v)
}

// hasColumn reports whether a value, known to be short, must break all the same.
func hasColumn(v Value) bool {
	switch v := v.(type) {
	case *Column:
		return v.Len > 1
	case Formed:
		return hasColumn(v.Form())
	case *Pair:
		return hasColumn(v.Car) || hasColumn(v.Cdr)
	}
	return false
}

// value writes v, which closers brackets will follow.
func (p *prettyPrinter) value(v Value, closers int) bool {
	if text, ok := p.fitting(v, closers); ok {
		return p.write(text)
	}
	if closers < p.width {
		switch v := v.(type) {
		case Formed:
			return p.value(v.Form(), closers)
		case *Column:
			return p.rows(v, closers)
		case *Pair:
			if mark, x, ok := shorthand(v); ok && p.column < 2*p.width {
				return p.write(mark) && p.value(x, closers)
			}
			return p.list(v, closers)
		}
	}
	// What cannot be broken wraps, and uses up lines that way.
	room := p.linesLeft * p.width
	text, whole := flatText(v, room)
	p.linesLeft -= len(text) / p.width
	return p.write(strings.ToValidUTF8(text[:min(len(text), room)], "")) && whole
}

func (p *prettyPrinter) rows(c *Column, closers int) bool {
	p.write("(")
	indent := p.column
	for i := range c.Len {
		if i > 0 && !p.newline(indent) || !p.value(c.At(i), closers+1) {
			return false
		}
	}
	return p.write(")")
}

// list fills lines with items, but starts a new one after an item that took
// several and before a long sublist. After a leading name, the items line up
// under the first of them, and a keyword stays with its value.
func (p *prettyPrinter) list(list *Pair, closers int) bool {
	p.write("(")
	indent, lines := p.column, p.linesLeft
	var previous, tail Value
	for cell := range Cells(list) {
		if cell != list {
			_, afterKeyword := previous.(Keyword)
			_, afterName := previous.(Symbol)
			_, isList := cell.Car.(*Pair)
			hangs := cell == list.Cdr && afterName && isList && p.column < p.width/2
			if hangs {
				indent = p.column + 1
			}
			if hangs || afterKeyword || lines == p.linesLeft && p.sharesLine(cell, closers) {
				p.write(" ")
			} else if !p.newline(indent) {
				return false
			}
		}
		lines = p.linesLeft
		if !p.value(cell.Car, closers+1) {
			return false
		}
		previous, tail = cell.Car, cell.Cdr
	}
	return (tail == nil || p.write(" . ") && p.value(tail, closers+1)) && p.write(")")
}

// sharesLine reports whether an item can go on the current line.
func (p *prettyPrinter) sharesLine(cell *Pair, closers int) bool {
	item := cell.Car
	if list, ok := item.(*Pair); ok {
		if _, _, quoted := shorthand(list); !quoted && hasSublist(list) {
			return false
		}
	} else if rest, ok := cell.Cdr.(*Pair); ok && TypeOf(item) == "keyword" {
		item = List(item, rest.Car)
	}
	_, fits := p.fitting(item, closers+2)
	return fits
}

func hasSublist(list *Pair) bool {
	for cell := range Cells(list) {
		if _, ok := cell.Car.(*Pair); ok {
			return true
		}
	}
	return false
}
