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

// readTable finds the header, which a title or two may precede: it is the first
// row under which the rest makes a table.
func readTable(r *reader, text string) {
	const maxTitleRows = 10
	rows := r.splitRows(text)
	if len(rows) < 2 {
		r.fail("a table needs a header of symbols, and then a row for each state")
	}
	var likeliest error
	widest := 0
	for i := 0; i < len(rows)-1 && i <= maxTitleRows; i++ {
		attempt := &reader{ctx: r.ctx, opts: r.opts}
		err := attempt.tryTable(rows[i], rows[i+1:])
		if err == nil {
			*r = *attempt
			return
		}
		if _, isRemark := err.(*Remark); !isRemark {
			check(err)
		}
		if len(rows[i].cells) > widest || likeliest == nil {
			likeliest, widest = err, len(rows[i].cells)
		}
		// A row that holds a mark is a state's, so no row from there on is the header.
		if next := parseStateCell(rows[i+1].first()); next.start || next.accept {
			break
		}
	}
	check(likeliest)
}

func (r *reader) tryTable(header tableRow, rows []tableRow) (err error) {
	defer recoverFailure(&err)
	// Empty columns before the table, or one for the marks, join the states' column.
	first := len(rows[0].cells)
	for _, row := range rows {
		if i := slices.IndexFunc(row.cells, func(cell string) bool { return parseStateCell(cell).name != "" }); i >= 0 {
			first = min(first, i)
		}
	}
	r.line = header.line
	columns := r.tableColumns(header.cells[min(first+1, len(header.cells)):])
	states, starts := map[string]automata.State{}, 0 // row i is state i
	for i, row := range rows {
		r.line = row.line
		cell := parseStateCell(strings.Join(row.cells[:min(first+1, len(row.cells))], " "))
		if cell.name == "" {
			r.fail(fmt.Sprintf("this row has no state in column %d, where the states go", first+1))
		}
		s := r.State(literal(cell.name))
		if _, seen := states[stateKey(cell.name)]; seen || int(s) != i {
			r.fail("each row needs a state of its own, and this one has " + quote(cell.name))
		}
		if states[stateKey(cell.name)] = s; cell.start {
			r.Start(s)
			starts++
		}
		if r.tick(); cell.accept {
			r.Accept(s)
		}
	}
	targeted := make([]bool, len(rows))
	for i, row := range rows {
		r.line = row.line
		for k, cell := range row.cells[min(first+1, len(row.cells)):] {
			for _, to := range r.tableTargets(cell, states) {
				if k >= len(columns) || columns[k] == nil {
					r.fail(fmt.Sprintf("%s is in column %d, which has no symbol in the header", quote(cell), first+k+2))
				}
				targeted[to] = true
				for _, label := range columns[k] {
					r.move(automata.State(i), label, to)
				}
			}
		}
	}
	for i, row := range rows {
		if cell := parseStateCell(strings.Join(row.cells, " ")); len(row.cells) <= first+1 && !targeted[i] && !cell.start && !cell.accept {
			r.line = row.line
			r.warn(quote(cell.name) + " is read as a state, but no move enters or leaves it")
		}
	}
	if r.line = header.line; starts == 0 {
		r.fail("there is no start state; put → or -> before its name")
	}
	return nil
}

func isEpsilonHeading(text string) bool {
	return slices.Contains([]string{"ε", "ϵ", "λ", "@", "eps", "epsilon", "lambda", "*epsilon*"}, strings.ToLower(text))
}

// tableColumns returns the labels of each column; "a, b" has two.
func (r *reader) tableColumns(headings []string) [][]automata.Label {
	columns := make([][]automata.Label, len(headings))
	for i, heading := range headings {
		parts := []string{heading}
		if len(heading) > 2 && heading[0] != '[' || heading == "" {
			parts = splitNames(heading, ",")
		}
		for _, part := range parts {
			label := automata.Epsilon
			if class, isRange := parseRange(part); isRange && sameSort(part) {
				label = r.Label(class)
			} else if len(part) > 2 && part[0] == '[' {
				class, err := alphabet.ParseClass(part)
				if err != nil || class.Size() == 0 {
					r.fail("the heading " + quote(part) + " is no class of characters; a name with a [ is written <like this>")
				}
				label = r.Label(class)
			} else if !isEpsilonHeading(part) {
				label = r.symbol(literal(part))
				r.doubtHeading(part)
			}
			columns[i] = append(columns[i], label)
		}
	}
	return columns
}

// doubtHeading warns of a symbol that a keyboard or an encoding may have changed.
func (r *reader) doubtHeading(heading string) {
	switch {
	case heading == "?" || heading == "å" || heading == "ë":
		r.warn("the heading " + heading + " is read as a symbol; if it was ε or λ, the file's encoding has lost that, so save it as UTF-8 or write eps")
	case strings.ContainsFunc(heading, func(c rune) bool { return '！' <= c && c <= '～' }):
		r.warn("the heading " + heading + " has full-width characters, which are other symbols than the plain ones")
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
