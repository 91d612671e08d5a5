// Package prelude holds the part of falisp that is written in Lisp. Users see
// the functions that have a docstring; the rest are the prelude's own.
package prelude

import _ "embed" // for the sources

// The topics of the help that the prelude shares with built-ins.
const (
	ListsTopic   = "Lists"
	NumbersTopic = "Numbers"
	DialectTopic = "The paper's dialect and menu"
)

var (
	//go:embed lists.lisp
	lists string
	//go:embed numbers.lisp
	numbers string
	//go:embed dialect.lisp
	dialect string
	//go:embed menu.lisp
	menu string
	//go:embed generator.lisp
	generator string
)

// A File is one source of the prelude.
type File struct{ Name, Topic, Text string }

// Files returns the sources, in the order in which they are loaded.
func Files() []File {
	return []File{
		{"lists", ListsTopic, lists},
		{"numbers", NumbersTopic, numbers},
		{"dialect", DialectTopic, dialect},
		{"menu", DialectTopic, menu},
		{"generator", "The generator in Lisp", generator},
	}
}
