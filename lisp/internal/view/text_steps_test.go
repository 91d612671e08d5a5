package view

import (
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestAGrowingTableKeepsToTheScreen(t *testing.T) {
	const rows, height = 30, 12
	section := Section{Heading: "Work", Table: NewTable("n")}
	section.Before, section.After = []string{"How it goes."}, []string{"Done."}
	for i := range rows {
		section.Table.Add("row" + strconv.Itoa(i))
		section.Reveal(i, "Next.")
	}
	end := Section{Before: []string{"The end."}}
	steps := (&Document{Title: "Title", Sections: []Section{section, end}}).TextSteps(80, height)
	if len(steps) != rows+1 || steps[0] != "Title\n\n== Work\nHow it goes.\nNext.\n\nn\n----\nrow0\n" {
		t.Fatalf("the steps are %q", steps)
	}
	if steps[rows] != "\nThe end.\n" {
		t.Errorf("the last step is %q", steps[rows])
	}
	for i, step := range steps[:rows] {
		if strings.Count(step, "\n") > height || !strings.Contains(step, "row"+strconv.Itoa(i)+"\n") {
			t.Errorf("step %d is\n%s", i, step)
		}
	}
	want := "\n== Work\nNext.\n\nn\n-----\n…\nrow28\nrow29\n\nDone.\n(The first 28 rows are not repeated.)\n"
	if steps[rows-1] != want {
		t.Errorf("the table's last step is %q", steps[rows-1])
	}
}

func TestALongStepIsDividedEvenlyAndKeepsItsHeader(t *testing.T) {
	section := Section{Heading: "Work", Table: NewTable("n"), After: []string{"Done."}}
	for i := range 6 {
		section.Table.Add(strconv.Itoa(i))
	}
	want := []string{"Title\n\n== Work\n\nn\n-\n0\n1\n2\n", "\n== Work (continued)\nn\n-\n3\n4\n5\n\nDone.\n"}
	got := (&Document{Title: "Title", Sections: []Section{section}}).TextSteps(80, 12)
	if !slices.Equal(got, want) {
		t.Errorf("the steps are %q", got)
	}
}

func TestNoStepOverflowsItsScreenOrLosesAWord(t *testing.T) {
	words := func(count int) string { return strings.Repeat("word ", count) }
	tall, wide := NewTable("a", "b"), NewTable(strings.Fields(strings.Repeat("heading ", 30))...)
	for i := range 20 {
		tall.Add("word", words(i*i))
		wide.Add(strings.Fields("name " + words(29))...)
	}
	for name, section := range map[string]Section{
		"prose":      {Before: []string{words(500), words(30)}, After: []string{words(300)}},
		"tall cells": {Table: tall},
		"bands":      {Table: wide},
		"long lines": {Lines: slices.Repeat([]string{words(20)}, 30)},
	} {
		section.Heading = "Work"
		d := &Document{Title: "Title", Sections: []Section{section}}
		for _, on := range []screen{{width: 80, height: 23}, {width: 40, height: 9}} {
			steps := d.TextSteps(on.width, on.height)
			for _, step := range steps {
				rows := 0
				for line := range strings.Lines(step) {
					rows += max((len(line)-1+on.width-1)/on.width, 1)
				}
				if rows > on.height {
					t.Errorf("%s on %v: a step has %d rows:\n%s", name, on, rows, step)
				}
			}
			got, want := strings.Count(strings.Join(steps, ""), "word"), strings.Count(d.Text(on.width), "word")
			if got != want {
				t.Errorf("%s on %v: %d words of %d are shown", name, on, got, want)
			}
		}
	}
}
