package lisp

import (
	"slices"
	"testing"
)

func TestOnlyTheFilesThatANameNeedsAreLoaded(t *testing.T) {
	for text, want := range map[string][]string{
		"(define mine 1)":   nil,
		"(define helper 1)": nil,
		"(define count 1)":  nil,
		"(alone)":           {"a"},
		"(other)":           {"a", "c"},
		"(needy)":           {"a", "b"},
	} {
		in := New()
		in.AddLibrary("a", &Source{Text: "(defun helper () \"x\")\n(setq count 0)\n(defun alone ()\n \"Help.\" 1)"})
		in.AddLibrary("b", &Source{Text: "; (defun mine () \"No.\" 1)\n(define (needy) \"Help.\" (helper))"})
		in.AddLibrary("c", &Source{Text: "(define other alone)"})
		forms, _ := ReadAll(&Source{Text: text})
		_, err := in.Run(t.Context(), func() Value { return in.Eval(forms[0]) })
		var loaded []string
		for _, file := range in.files {
			if file.loaded {
				loaded = append(loaded, file.topic)
			}
		}
		if err != nil || !slices.Equal(loaded, want) {
			t.Errorf("%s loads %v, want %v: %v", text, loaded, want, err)
		}
	}
}
