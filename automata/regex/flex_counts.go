package regex

import (
	"fmt"
	"strconv"
	"strings"
)

func startsCount(text string) bool {
	return len(text) > 1 && text[0] == '{' && '0' <= text[1] && text[1] <= '9'
}

const countForms = "a count is written {2}, {2,} or {2,5}"

// count reads the {2}, {2,} or {2,5} after an operand.
func (p *flexParser) count() (least, most int) {
	open := p.at
	number := func(digits string) int {
		n, err := strconv.ParseUint(digits, 10, 64)
		if err != nil || n > MaxRepeat {
			p.fail(open, fmt.Sprintf("%s, with numbers of at most %d", countForms, MaxRepeat))
		}
		return int(n)
	}
	inside, _, closed := strings.Cut(p.rest()[1:], "}")
	if !closed {
		p.fail(open, "this { is never closed by a }")
	}
	p.at += len(inside) + len("{}")
	first, second, isRange := strings.Cut(inside, ",")
	least = number(first)
	switch {
	case !isRange:
		return least, least
	case second == "":
		return least, Unbounded
	case number(second) < least:
		p.fail(open, "this count runs backwards")
	}
	return least, number(second)
}
