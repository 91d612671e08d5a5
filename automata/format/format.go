// Package format reads and writes automata in the formats that courses and
// other tools use. It works on decoded text, and knows nothing of files.
//
// Each format has a reading function and a writing function, which the list of
// codecs joins. All reading functions fill one kind of reader (reader.go), which
// counts lines, keeps to the limits and collects warnings. A reading function
// warns where a text could mean two things, and gives up with a [Remark] where
// it means nothing. A writing function gives up rather than change a language.
package format

import (
	"fmt"
	"slices"

	"falisp/automata/internal/abandon"
)

// A Format is named after its usual file extension.
type Format string

// The formats. CSV, TSV and Text are read alike: each may hold a table or a list.
const (
	JFLAP Format = "jff"
	ATT   Format = "att" // AT&T text, as OpenFst and foma write it
	Mata  Format = "mata"
	VATA  Format = "vtf"
	CSV   Format = "csv" // written as a transition table
	TSV   Format = "tsv"
	Text  Format = "txt" // written as a list of moves
	DOT   Format = "dot" // the language of Graphviz
)

// A codec is one format's reader and writer.
type codec struct {
	format Format
	read   func(*reader, string)
	write  func(*writer)
	// longestLine, in MiB, keeps one line from filling the memory as it is split.
	longestLine int
}

var codecs = []codec{
	{JFLAP, readJFLAP, writeJFLAP, 64},
	{ATT, readATT, writeATT, 1},
	{Mata, readMata, func(w *writer) { writeMata(w, Mata) }, 64},
	{VATA, readMata, func(w *writer) { writeMata(w, VATA) }, 64},
	{CSV, readSheet, func(w *writer) { writeTable(w, ',') }, 8},
	{TSV, readSheet, func(w *writer) { writeTable(w, '\t') }, 8},
	{Text, readSheet, writeList, 8},
	{DOT, readDOT, writeDOT, 64},
}

// Formats lists the formats.
func Formats() (formats []Format) {
	for _, c := range codecs {
		formats = append(formats, c.format)
	}
	return formats
}

func codecOf(format Format) codec {
	i := slices.IndexFunc(codecs, func(c codec) bool { return c.format == format })
	if i < 0 {
		abandon.If(fmt.Errorf("there is no format %q", string(format)))
	}
	return codecs[i]
}

// A Remark is something wrong or doubtful in a text. As an error, it is a *Remark.
type Remark struct {
	Line    int // from 1, or 0 if it is about the whole text
	Message string
}

func (r *Remark) Error() string {
	if r.Line == 0 {
		return r.Message
	}
	return fmt.Sprintf("line %d: %s", r.Line, r.Message)
}

// quote shows a piece of a text in a message.
func quote(text string) string { return fmt.Sprintf("%q", shortened(text)) }

func shortened(text string) string {
	const longest = 40
	if runes := []rune(text[:min(len(text), 8*longest)]); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	return text
}
