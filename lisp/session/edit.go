package session

import (
	"slices"
	"strings"

	"falisp/lisp"
)

// edit offers a name's definition for the next cell: as it was typed if that gives
// the present value, and otherwise with the value written out.
func (s *Session) edit(cell *Cell, p piece) lisp.Value {
	if p.argument == "" {
		p.fail("wanted a name after it")
	}
	name := lisp.Symbol(p.argument)
	if !slices.Contains(s.rt.OwnNames(), p.argument) {
		p.fail("you have not defined " + lisp.Brief(name) + lisp.Suggest(p.argument, slices.Values(s.rt.OwnNames())))
	}
	v, _ := s.rt.Lookup(name)
	typed, isFunction := s.lastDefinition(name), lisp.DocOfValue(v) != nil
	if typed != "" && (isFunction || standsAlone(typed, name)) {
		cell.NextInput = typed
		return lisp.Void
	}
	const width, maxLines = 72, 500
	text, whole := lisp.Pretty(lisp.List(lisp.Symbol("define"), name, lisp.Quote(v)), width, maxLines)
	if !whole {
		p.fail(lisp.Brief(name) + " is too long for the prompt; write it to a file, and edit that")
	}
	if isFunction || lisp.TypeOf(v) == "hash-table" {
		p.fail(lisp.Brief(name) + " was not defined in a cell, and its value cannot be written out")
	}
	cell.NextInput = text
	return lisp.Void
}

// lastDefinition returns the latest form of a cell that defines a name, or "".
func (s *Session) lastDefinition(name lisp.Symbol) string {
	for _, cell := range slices.Backward(s.cells[s.since:]) {
		for _, form := range slices.Backward(cell.script) {
			if defines(form, name) {
				return form
			}
		}
	}
	return ""
}

// defines reports whether a form starts as (define name or (define (name does.
func defines(form string, name lisp.Symbol) bool {
	var atoms []string
	for t := range lisp.Tokens(form) {
		if t.Kind != lisp.TokenOpen && t.Kind != lisp.TokenComment {
			atoms = append(atoms, form[t.Start:t.End])
		}
		if len(atoms) == 2 {
			definers := strings.Fields("define defun defmacro de setq set! defvar defparameter")
			return slices.Contains(definers, atoms[0]) && atoms[1] == string(name)
		}
	}
	return false
}

// standsAlone reports whether a definition uses neither the old value of its own
// name, nor that of an earlier cell.
func standsAlone(form string, name lisp.Symbol) bool {
	uses := 0
	for t := range lisp.Tokens(form) {
		if form[t.Start:t.End] == string(name) {
			uses++
		}
	}
	return uses == 1 && !looksBack(form)
}
