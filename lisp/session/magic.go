package session

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mattn/go-runewidth"

	"falisp/lisp"
	"falisp/lisp/builtins"
)

// A magic is a command to the session, at the start of a line.
type magic struct {
	name, argument, help string
	takesForm            bool
	run                  func(*Session, *Cell, piece) lisp.Value
}

const timeMagic = "%time"

func magics() []magic {
	return []magic{
		{"?", "NAME", "describes a name, as (help NAME) does", false, (*Session).helpOn},
		{"%help", "", "lists the magics", false, (*Session).listMagics},
		{"%history", "", "lists the cells so far", false, (*Session).history},
		{"%who", "", "lists the names that you have defined", false, (*Session).who},
		{"%edit", "NAME", "puts a definition back on the prompt, to be changed", false, (*Session).edit},
		{timeMagic, "FORM", "evaluates a form, and tells how long it took", true, (*Session).time},
		{"%load", "FILE", "runs a script", false, (*Session).load},
		{"%save", "[-f] FILE", "writes what succeeded as a script, or all as a notebook\n" +
			"if FILE ends in .ipynb; -f overwrites", false, (*Session).save},
		{"%reset", "", "forgets every definition and value, and what set-defaults chose", false, (*Session).reset},
	}
}

func magicNames() (names []string) {
	for _, m := range magics()[1:] {
		names = append(names, m.name)
	}
	return names
}

func findMagic(name string, pos lisp.Pos) *magic {
	for _, m := range magics() {
		if m.name == name {
			return &m
		}
	}
	panic(&lisp.Error{Pos: pos, Message: fmt.Sprintf("there is no magic %s; there are %s%s",
		lisp.Brief(lisp.Symbol(name)), strings.Join(magicNames(), " "),
		lisp.Suggest(name, slices.Values(magicNames())))})
}

func (s *Session) runMagic(cell *Cell, p piece) lisp.Value {
	if p.magic.argument == "" && p.argument != "" {
		p.fail("it takes no argument")
	}
	return p.magic.run(s, cell, p)
}

// file returns a magic's argument as a file's name, which may be in quotes.
func (s *Session) file(p piece) string {
	if p.argument == "" {
		p.fail("wanted a file's name after it")
	}
	if forms, err := lisp.ReadAll(&lisp.Source{Text: p.argument}); err == nil && len(forms) == 1 {
		if name, ok := forms[0].Value.(lisp.String); ok {
			return string(name)
		}
	}
	if home := s.files.Home(); home != "" && strings.HasPrefix(p.argument, "~/") {
		return home + p.argument[1:]
	}
	return p.argument
}

func (s *Session) helpOn(_ *Cell, p piece) lisp.Value {
	name := strings.TrimSpace(strings.TrimLeft(p.argument, "?"))
	if strings.HasPrefix(name, "%") {
		s.write(magicHelp([]magic{*findMagic(name, p.form.Pos)}))
		return lisp.Void
	}
	var args []lisp.Value
	if name != "" {
		args = append(args, lisp.Symbol(name))
	}
	return s.rt.CallAs(p.form, "help", args)
}

func (m magic) usage() string {
	if m.name == "?" {
		return m.name + m.argument
	}
	return strings.TrimSpace(m.name + " " + m.argument)
}

func magicHelp(all []magic) string {
	const usageWidth = 17
	var b strings.Builder
	for _, m := range all {
		help := strings.ReplaceAll(m.help, "\n", "\n"+strings.Repeat(" ", usageWidth))
		b.WriteString(runewidth.FillRight(m.usage(), usageWidth) + help + "\n")
	}
	return b.String()
}

func (s *Session) listMagics(*Cell, piece) lisp.Value {
	s.write(magicHelp(magics()))
	return lisp.Void
}

func (s *Session) history(current *Cell, _ piece) lisp.Value {
	for _, cell := range s.cells {
		if cell != current {
			label := fmt.Sprintf("%*d: ", len(strconv.Itoa(len(s.cells))), cell.Number)
			indent := strings.Repeat(" ", len(label))
			s.write(label + strings.ReplaceAll(strings.TrimSpace(cell.Input), "\n", "\n"+indent) + "\n")
		}
	}
	return lisp.Void
}

func (s *Session) who(*Cell, piece) lisp.Value {
	names, width := s.rt.OwnNames(), 0
	for _, name := range names {
		width = max(width, runewidth.StringWidth(name)+2)
	}
	for _, name := range names {
		v, _ := s.rt.Lookup(lisp.Symbol(name))
		s.write(runewidth.FillRight(name, width) + builtins.Summarize(v) + "\n")
	}
	if names == nil {
		s.write("You have defined nothing yet.\n")
	}
	return lisp.Void
}

func (s *Session) time(cell *Cell, p piece) lisp.Value {
	start := time.Now()
	result := s.eval(cell, p.form)
	if took := time.Since(start); took < time.Second {
		s.write(fmt.Sprintf("Time: %.2f ms\n", took.Seconds()*1000))
	} else {
		s.write(fmt.Sprintf("Time: %.2f s\n", took.Seconds()))
	}
	return result
}

func (s *Session) load(cell *Cell, p piece) lisp.Value {
	file := lisp.String(s.file(p))
	s.rt.CallAs(p.form, "load", []lisp.Value{file})
	cell.script = append(cell.script, s.printed(lisp.List(lisp.Symbol("load"), file)))
	return lisp.Void
}

func (s *Session) reset(cell *Cell, _ piece) lisp.Value {
	s.rt.Reset()
	clear(s.outs)
	for _, earlier := range s.cells {
		earlier.Value = lisp.Void // or its memory would stay in use
	}
	cell.script, s.since, s.recent = nil, max(len(s.cells)-1, 0), nil
	return lisp.Void
}
