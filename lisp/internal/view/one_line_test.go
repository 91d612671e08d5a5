package view

import (
	"strings"
	"testing"
	"unicode"
)

func TestNoControlCharacterGetsThrough(t *testing.T) {
	for r := range rune(0xA0) {
		if !unicode.IsControl(r) {
			continue
		}
		text := "a" + string(r) + "[2Jb"
		if got := OneLine(text); got != "a?[2Jb" {
			t.Errorf("OneLine(%q) is %q", text, got)
		}
		table := NewTable(text, "x")
		table.Add("y", text)
		if got := table.CSV(); got != "a?[2Jb,x\ny,a?[2Jb\n" {
			t.Errorf("the CSV of %q is %q", text, got)
		}
		if got := table.Text(0); got != "a?[2Jb  x\n------  ------\ny       a?[2Jb\n" {
			t.Errorf("the table of %q is %q", text, got)
		}
	}
}

func TestOneLineKeepsOrdinaryText(t *testing.T) {
	const text = `naïve 字 ε {1,2} \n "q0"?`
	if got := OneLine(strings.Repeat(text+"\r\n", 2)); got != text+"??"+text+"??" {
		t.Errorf("got %q", got)
	}
}
