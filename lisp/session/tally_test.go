package session

import "testing"

type tallyingConsole struct {
	Console
	done int
}

func (c *tallyingConsole) Tally(done, _ int, _ string) { c.done = done }

func TestATallyReachesAFrontEndThatCanShowIt(t *testing.T) {
	console := new(tallyingConsole)
	(&recorder{Console: console}).Tally(3, 7, "student")
	(&recorder{Console: struct{ Console }{console}}).Tally(4, 7, "student")
	if console.done != 3 {
		t.Errorf("the console was told of %d", console.done)
	}
}
