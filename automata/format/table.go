package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"falisp/automata"
	"falisp/automata/alphabet"
)

// A transition table has a header of symbols, and then a row for each state.
// Any name or symbol may be written <like this>, which takes it literally.

func readTable(r *reader, text string) {
	header, rows, first := r.findHeader(r.splitRows(text))
	rows = r.withoutLegend(rows)
	r.line = header.line
	columns := r.tableColumns(header.cells[first+1:])
	states, cells := map[string]automata.State{}, make([]stateCell, len(rows)) // row i is state i
	for i, row := range rows {
		r.line = row.line
		// Any columns before the states' are empty, or have the marks.
		if cells[i] = parseStateCell(strings.Join(row.cells[:min(first+1, len(row.cells))], " ")); cells[i].name == "" {
			r.fail(fmt.Sprintf("this row has no state in column %d, where the states go", first+1))
		}
		s := r.state(literal(cells[i].name))
		if _, seen := states[stateKey(cells[i].name)]; seen || int(s) != i {
			r.fail("each row needs a state of its own, and this one has " + quote(cells[i].name))
		}
		r.row(s)
		if states[stateKey(cells[i].name)] = s; cells[i].start {
			r.start(s)
		}
		if r.spend(0); cells[i].accept {
			r.accept(s)
		}
	}
	used := make([]bool, len(rows))
	for i, row := range rows {
		r.line = row.line
		for k, cell := range row.cells[min(first+1, len(row.cells)):] {
			for _, to := range r.tableTargets(cell, states) {
				if k >= len(columns) || columns[k] == nil {
					r.fail(fmt.Sprintf("%s is in column %d, which has no symbol in the header", quote(cell), first+k+2))
				}
				for _, label := range columns[k] {
					r.move(automata.State(i), label, to)
				}
				used[i], used[to] = true, true
			}
		}
	}
	for i, row := range rows {
		if r.line = row.line; !used[i] && len(rows) > 1 {
			r.warn(quote(cells[i].name) + " is read as a state, but no move enters or leaves it")
		}
	}
	if r.line = header.line; !slices.ContainsFunc(cells, func(cell stateCell) bool { return cell.start }) {
		r.fail("there is no start state; put → or -> before its name")
	}
	if !slices.ContainsFunc(cells, func(cell stateCell) bool { return cell.accept }) {
		r.warn("no state accepts; a * goes before the name at the start of its row")
	}
}

// tableTargets reads a cell: a state, a set of them, or nothing.
func (r *reader) tableTargets(cell string, states map[string]automata.State) (targets []automata.State) {
	// In a DFA made of subsets, {q0,q1} or ∅ may itself be a state.
	if s, ok := states[stateKey(cell)]; ok {
		return []automata.State{s}
	}
	if slices.Contains([]string{"", "-", "–", "—", "−", "ー", "∅", "Ø", "ø", "φ", "Φ", "ϕ"}, cell) {
		return nil
	}
	if strings.HasPrefix(cell, "{") && strings.HasSuffix(cell, "}") {
		cell = cell[1 : len(cell)-1]
	}
	for _, name := range splitNames(cell, ",; 、") {
		s, ok := states[stateKey(parseStateCell(name).name)]
		if !ok {
			r.fail("the state " + quote(name) + " has no row; every state needs one, even if it has no move")
		}
		targets = append(targets, s)
	}
	return targets
}

type stateCell struct {
	name          string
	start, accept bool
}

// parseStateCell takes the marks off a state's name.
func parseStateCell(text string) (cell stateCell) {
	for cell.name = strings.TrimSpace(text); ; cell.name = strings.TrimSpace(cell.name) {
		before := cell.name
		for _, mark := range []string{"→", "->", "-->", "=>", "⇒", "⟶", ">"} {
			if rest, ok := strings.CutPrefix(cell.name, mark); ok {
				cell.name, cell.start = rest, true
			}
		}
		if rest := strings.Trim(cell.name, "*∗＊"); rest != cell.name {
			cell.name, cell.accept = rest, true
		}
		if cell.name == before {
			return cell
		}
	}
}

// literal takes off the brackets of a <name>.
func literal(text string) string {
	if strings.HasPrefix(text, "<") {
		if name, size, ok := alphabet.ScanName(text); ok && size == len(text) {
			return string(name)
		}
	}
	return text
}

// stateKey lets {q0, q1} and {q1,q0} name one state.
func stateKey(text string) string {
	if !strings.HasPrefix(text, "{") || !strings.HasSuffix(text, "}") {
		return "state " + literal(text)
	}
	return "set " + strings.Join(slices.Sorted(slices.Values(splitNames(text[1:len(text)-1], ", "))), ",")
}

// splitNames splits at any of some separators, but not inside a <name>.
func splitNames(text, separators string) (names []string) {
	for text = strings.TrimLeft(text, separators+" "); text != ""; text = strings.TrimLeft(text, separators+" ") {
		size, bracketed := 0, false
		if text[0] == '<' {
			_, size, bracketed = alphabet.ScanName(text)
		}
		if !bracketed {
			size = cmp.Or(max(strings.IndexAny(text, separators), 0), len(text))
		}
		names, text = append(names, strings.TrimSpace(text[:size])), text[size:]
	}
	return names
}
