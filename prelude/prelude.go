// Package prelude holds the part of falisp that is written in Lisp.
//
// To add to it, put a .lisp file in this folder, with a line such as
//
//	;;; Help topic: Lists
//
// Start each definition in the first column. Users see the functions that have a
// docstring; the rest are the prelude's own, and all its files share them. A file
// is evaluated when one of its names is first needed. options.lisp shows how a
// function takes options.
package prelude

import (
	"embed"
	"io"
	"slices"
	"strings"
	"sync"
)

// The topics of the help that the prelude shares with built-ins.
const (
	ListsTopic   = "Lists"
	NumbersTopic = "Numbers"
	DialectTopic = "The paper's dialect and menu"
)

//go:embed *.lisp
var folder embed.FS

// A File is one source of the prelude.
type File struct{ Name, Topic, Text string }

// Files returns the sources, sorted by name.
func Files() []File { return slices.Clone(files()) }

var files = sync.OnceValue(func() (all []File) {
	entries, _ := folder.ReadDir(".") // reading what is embedded cannot fail
	// This runs at every start, so the texts are copied just once, into one string.
	var texts strings.Builder
	size := 0
	for _, entry := range entries {
		info, _ := entry.Info()
		size += int(info.Size())
	}
	texts.Grow(size)
	buffer := make([]byte, 1<<10)
	for _, entry := range entries {
		start := texts.Len()
		source, _ := folder.Open(entry.Name())
		_, _ = io.CopyBuffer(&texts, source, buffer)
		file := File{Name: strings.TrimSuffix(entry.Name(), ".lisp"), Text: texts.String()[start:]}
		_, rest, _ := strings.Cut(file.Text, ";;; Help topic:")
		topic, _, _ := strings.Cut(rest, "\n")
		file.Topic = strings.TrimSpace(topic)
		all = append(all, file)
	}
	return all
})
