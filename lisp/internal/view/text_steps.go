package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"
)

// TextSteps returns the steps of a document as text, each to be shown on a screen of
// some size. A growing table leaves out its oldest rows where it would not fit, and a
// step that is still too long is divided into several.
func (d *Document) TextSteps(width, height int) (steps []string) {
	above := "\n"
	if d.Title != "" {
		above = paragraphs([]string{d.Title}, width) + "\n"
	}
	for _, s := range d.Sections {
		parts := (&Document{Sections: []Section{s}}).Steps()
		parts[0].Before = introduced(s.Before, parts[0].Before)
		for _, part := range parts {
			on := screen{width: width, height: height}
			if part.Heading != "" {
				on.heading = paragraphs([]string{"== " + part.Heading + " (continued)"}, width)
			}
			steps = append(steps, on.divide(part.passagesOn(on, above))...)
			above = "\n"
		}
	}
	return steps
}

// introduced puts a section's own opening before that of its first step, and says nothing twice.
func introduced(opening, first []string) []string {
	isSaid := func(text string) bool { return strings.Contains(strings.Join(opening, " "), text) }
	return slices.Concat(opening, slices.DeleteFunc(slices.Clone(first), isSaid))
}

// passagesOn returns a step under some lines. It leaves out only rows that an earlier step has shown.
func (s Section) passagesOn(on screen, above string) []passage {
	under := func(passages []passage) []passage {
		if len(passages) > 0 {
			passages[0].apart = false
		}
		return slices.Insert(passages, 0, passage{text: above})
	}
	passages := under(s.passages(on.width))
	if s.Table == nil {
		return passages
	}
	whole := *s.Table
	for omitted := 2; omitted <= whole.CurrentFrom && !on.holds(joinPassages(passages)); omitted++ {
		shorter := NewTable(whole.Header...)
		shorter.Add("…")
		shorter.Rows = append(shorter.Rows, whole.Rows[omitted:]...)
		s.Table = shorter
		remark := fmt.Sprintf("(The first %d rows are not repeated.)\n", omitted)
		passages = append(under(s.passages(on.width)), passage{text: remark})
	}
	return passages
}

// A screen is the room for one step. A width of 0 has no limit.
type screen struct {
	width, height int
	heading       string // of each part of a divided step but the first
}

// rowsOf counts the rows that some lines take. The terminal breaks a line that is too long.
func (on screen) rowsOf(text string) (rows int) {
	for line := range strings.Lines(text) {
		rows++
		if on.width > 0 {
			rows += max(runewidth.StringWidth(line)-1, 0) / on.width
		}
	}
	return rows
}

func (on screen) holds(text string) bool { return on.rowsOf(text) <= on.height }

// continuing returns the text of a later part that starts with a passage.
func (on screen) continuing(p passage) string { return "\n" + on.heading + p.opening + p.text }

// divide returns as few parts as fit the screen, and makes them about equally long.
func (on screen) divide(passages []passage) []string {
	if whole := joinPassages(passages); on.holds(whole) {
		return []string{whole}
	}
	passages = on.cutTall(passages)
	parts := on.fill(passages)
	for lower := on; lower.height > 1; {
		lower.height--
		shorter := lower.fill(passages)
		if len(shorter) > len(parts) {
			break
		}
		parts = shorter
	}
	return parts
}

// cutTall makes a passage of each line of those that no screen can hold.
func (on screen) cutTall(passages []passage) (cut []passage) {
	for _, p := range passages {
		if on.holds(on.continuing(p)) {
			cut = append(cut, p)
			continue
		}
		apart := p.apart
		for line := range strings.Lines(p.text) {
			cut = append(cut, passage{text: line, apart: apart})
			apart = false
		}
	}
	return cut
}

// fill puts as many passages in each part as the screen holds, and at least one.
func (on screen) fill(passages []passage) []string {
	parts := []string{passages[0].text}
	for _, p := range passages[1:] {
		last := len(parts) - 1
		longer := joinPassages([]passage{{text: parts[last]}, p})
		if on.holds(longer) || parts[last] == "\n" {
			parts[last] = longer
		} else {
			parts = append(parts, on.continuing(p))
		}
	}
	return parts
}
