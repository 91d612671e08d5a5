package repl

import (
	"slices"
	"testing"
)

// The release wrote this file, and no flag rewrites it.
func TestTheReleasedHistoryOpensWhole(t *testing.T) {
	want := []string{"(define (f x)\n" + `(list x "a\nb" "状態"))`, `(regex "\\d\e")`, "%who"}
	if got := loadHistory("testdata/released-history").entries; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
