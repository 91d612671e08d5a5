package lisp

import (
	"fmt"
	"iter"
	"slices"
	"strings"
)

// Undefined returns the message for a name that has no value, with the nearest
// that has one, among the globals and some locals.
func (in *Interp) Undefined(name Symbol, locals ...string) string {
	message := Brief(name) + " is not defined"
	if specialFormNamed(name) != nil {
		return fmt.Sprintf("%s is a special form, not a value: it goes first in a list", name)
	}
	if ours, ok := foreignNames[name]; ok {
		return message + "; here, use " + ours
	}
	if narrow := strings.Map(halfWidth, string(name)); narrow != string(name) {
		return message + "; it has full-width characters, where plain ones would spell " + printable(narrow[:min(len(narrow), 200)])
	}
	if asked, ok := strings.CutSuffix(string(name), "?"); ok && in.DocOf(Symbol(asked)) != nil {
		return message + "; for help on " + asked + ", type ?" + asked
	}
	if stem := strings.TrimRight(string(name), "0123456789"); stem == "" || stem == "q" || stem == "S" {
		return message + "; a state or a symbol, or a list of them, needs a ' before it"
	}
	return message + Suggest(string(name), slices.Values(append(locals, in.Names()...)))
}

// foreignNames translates what people bring from other Lisps and other tools.
var foreignNames = map[Symbol]string{
	"#t": "t", "true": "t", "T": "t", "#f": "nil", "false": "nil", "NIL": "nil",
	"set!": "setq", "setf": "setq", "seta": "setq", "begin": "progn", "mapcar": "map", "quit": "exit",
	"null?": "null", "equal?": "equal", "eq?": "eq", "princ": "display", "defvar": "define", "defparameter": "define",
	"first": "car", "second": "cadr", "third": "caddr", "rest": "cdr", "1+": "(+ N 1)", "1-": "(- N 1)", "incf": "setq", "/=": "(not (= A B))",
	"case": "cond", "letrec": "define, in a body", "labels": "define, in a body", "do": "while", "loop": "while", "go": "while", "terpri": "newline",
	"determinize": "subset", "determinise": "subset", "minimise": "minimize", "intersection": "intersect",
}

// Suggest returns "; did you mean X?" for the candidate nearest to a misspelt
// name, or "" if none is near.
func Suggest(name string, candidates iter.Seq[string]) string {
	const longestName = 60
	folded := []rune(strings.ToLower(strings.Map(halfWidth, name)))
	if len(folded) > longestName {
		return ""
	}
	best, bestDistance := "", min(len(folded)/3, 3)
	for candidate := range candidates {
		if len(candidate) > 4*longestName || candidate == name {
			continue
		}
		d := editDistance(folded, []rune(strings.ToLower(candidate)))
		if d < bestDistance || d == bestDistance && (best == "" || candidate < best) {
			best, bestDistance = candidate, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}

// halfWidth maps a full-width form of an ASCII character to the character.
func halfWidth(r rune) rune {
	if '！' <= r && r <= '～' {
		return r - '！' + '!'
	}
	return r
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b []rune) int {
	older, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, above, row = above, row, older
		row[0] = i + 1
		for j := range b {
			if row[j+1] = above[j]; a[i] != b[j] {
				row[j+1] = 1 + min(above[j], above[j+1], row[j])
			}
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
