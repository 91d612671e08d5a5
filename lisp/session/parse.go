package session

import (
	"io"
	"strings"

	"falisp/lisp"
)

// A piece is a form, or a magic with the rest of its line or its form.
type piece struct {
	form     lisp.Form // a magic has at least the Pos
	magic    *magic
	argument string
}

// magicAt returns the line that a token starts, if that is with % or ?.
func magicAt(text string, t lisp.Token) (line string, ok bool) {
	before := strings.TrimRight(text[:t.Start], " \t\u3000")
	if t.Kind != lisp.TokenAtom || before != "" && !strings.HasSuffix(before, "\n") {
		return "", false
	}
	line, _, _ = strings.Cut(text[t.Start:], "\n")
	return line, line[0] == '%' || line[0] == '?'
}

func firstToken(text string, offset int) lisp.Token {
	for {
		t := lisp.Scan(text, offset)
		if t.Kind != lisp.TokenComment || t.Unclosed {
			return t
		}
		offset = t.End
	}
}

// parse splits a cell into its pieces.
func (s *Session) parse(source *lisp.Source) (pieces []piece) {
	for reader := s.rt.Reader(source); ; {
		var p piece
		t := firstToken(source.Readable(), reader.Offset())
		line, isMagic := magicAt(source.Readable(), t)
		if isMagic {
			p.form.Pos = lisp.Pos{Source: source, Offset: t.Start}
			name := source.Text[t.Start:t.End]
			if line[0] == '?' {
				name = "?"
			}
			p.magic, p.argument = findMagic(name, p.form.Pos), strings.TrimSpace(line[len(name):])
			if !p.magic.takesForm {
				reader.Skip(t.Start + len(line))
				pieces = append(pieces, p)
				continue
			}
			reader.Skip(t.End)
		}
		form, err := reader.Read()
		if err == io.EOF && isMagic {
			p.fail("wanted a form after it")
		} else if err == io.EOF {
			return pieces
		}
		s.rt.Check(err)
		p.form = form
		pieces = append(pieces, p)
	}
}

func (p piece) fail(message string) {
	panic(&lisp.Error{Pos: p.form.Pos, Message: p.magic.name + ": " + message})
}

// Forms splits a source so that each part has one top-level form or magic, and
// keeps its place. Whatever cannot be read is one last part.
func Forms(source *lisp.Source) (parts []*lisp.Source) {
	for reader := lisp.NewReader(source); ; {
		t, part := firstToken(source.Text, reader.Offset()), *source
		part.Start = t.Start
		if line, ok := magicAt(source.Text, t); ok && !strings.HasPrefix(line, timeMagic) {
			reader.Skip(t.Start + len(line))
		} else if t.Kind == lisp.TokenEnd {
			return parts
		} else {
			if ok {
				reader.Skip(t.End)
			}
			if _, err := reader.Read(); err != nil {
				return append(parts, &part)
			}
		}
		part.End = reader.Offset()
		parts = append(parts, &part)
	}
}
