package view

import (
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
