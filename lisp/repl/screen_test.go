//go:build linux

package repl

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"
)

// A grid is a model of a terminal's screen, with all the rows that have scrolled away above it.
type grid struct {
	rows        [][]string
	row, column int
	width       int
}

var codeOrCharacter = regexp.MustCompile(`(?s)\x1b\[([?0-9;]*)([A-Za-z])|.`)

// render returns what a terminal of some width shows after some output.
func render(output string, width int) *grid {
	g := &grid{rows: [][]string{nil}, width: width}
	for _, match := range codeOrCharacter.FindAllStringSubmatch(output, -1) {
		if match[2] == "" {
			g.write(match[0])
		} else {
			distance, _ := strconv.Atoi(match[1])
			g.obey(match[2], distance)
		}
	}
	return g
}

func (g *grid) obey(code string, distance int) {
	switch code {
	case "A":
		g.row = max(g.row-distance, 0)
	case "C":
		g.column += distance
	case "J":
		g.rows = g.rows[:g.row+1]
		fallthrough
	case "K":
		g.rows[g.row] = g.rows[g.row][:min(g.column, len(g.rows[g.row]))]
	}
}

func (g *grid) write(character string) {
	size := runewidth.StringWidth(character)
	switch {
	case character == "\r":
		g.column = 0
	case character == "\t":
		g.column = max(min(g.column+8-g.column%8, g.width-1), g.column)
	case character == "\n":
		g.row++
		if g.row == len(g.rows) {
			g.rows = append(g.rows, nil)
		}
	case g.column+size > g.width:
		g.write("\r")
		g.write("\n")
	case size == 0 && g.column > 0:
		g.rows[g.row][g.column-1] += character
	}
	for range size {
		g.put(character)
		character, g.column = "", g.column+1
	}
}

func (g *grid) put(text string) {
	for len(g.rows[g.row]) <= g.column {
		g.rows[g.row] = append(g.rows[g.row], " ")
	}
	g.rows[g.row][g.column] = text
}

// String returns the rows, with ▮ at the cursor.
func (g *grid) String() string {
	var lines []string
	for i, cells := range g.rows {
		line := strings.Join(cells, "")
		if i == g.row {
			at := min(g.column, len(cells))
			line = strings.Join(cells[:at], "") + strings.Repeat(" ", g.column-at) + "▮" + strings.Join(cells[at:], "")
		}
		lines = append(lines, strings.TrimRight(line, " "))
	}
	return strings.Join(lines, "\n")
}
