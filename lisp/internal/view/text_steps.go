package view

import (
	"fmt"
	"slices"
	"strings"
)

// TextSteps returns the steps of a document as text, each to be shown on a screen of
// some size. A growing table leaves out its oldest rows where it would not fit.
func (d *Document) TextSteps(width, height int) (steps []string) {
	above := ""
	if d.Title != "" {
		above = paragraphs([]string{d.Title}, width)
	}
	for _, s := range d.Sections {
		parts := (&Document{Sections: []Section{s}}).Steps()
		parts[0].Before = introduced(s.Before, parts[0].Before)
		for _, part := range parts {
			above += "\n"
			steps = append(steps, above+part.textWithin(width, height-strings.Count(above, "\n")))
			above = ""
		}
	}
	return steps
}

// introduced puts a section's own opening before that of its first step, and says nothing twice.
func introduced(opening, first []string) []string {
	isSaid := func(text string) bool { return strings.Contains(strings.Join(opening, " "), text) }
	return slices.Concat(opening, slices.DeleteFunc(slices.Clone(first), isSaid))
}

// textWithin leaves out only rows that an earlier step has shown.
func (s Section) textWithin(width, height int) string {
	text := s.Text(width)
	if s.Table == nil {
		return text
	}
	whole := *s.Table
	for omitted := 2; omitted <= whole.CurrentFrom && strings.Count(text, "\n") > height; omitted++ {
		shorter := NewTable(whole.Header...)
		shorter.Add("…")
		shorter.Rows = append(shorter.Rows, whole.Rows[omitted:]...)
		s.Table = shorter
		text = s.Text(width) + fmt.Sprintf("(The first %d rows are not repeated.)\n", omitted)
	}
	return text
}
