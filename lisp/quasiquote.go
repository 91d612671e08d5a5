package lisp

// marked returns the x of (mark x).
func marked(v Value, mark Symbol) (*Pair, bool) {
	if list, ok := v.(*Pair); ok && list.Car == mark {
		rest, ok := list.Cdr.(*Pair)
		return rest, ok && rest.Cdr == nil
	}
	return nil, false
}

// template compiles the inside of level quasiquotes.
func (c *compiler) template(x expr, level int) code {
	list, ok := x.value.(*Pair)
	if !ok {
		return constant(x.value)
	}
	c.nest(x)
	c.depth++
	compiled := c.listTemplate(x, list, level)
	c.depth--
	c.in.compiling--
	return c.yielding(compiled)
}

func (c *compiler) listTemplate(x expr, list *Pair, level int) code {
	if inside, ok := marked(list, "unquote"); ok && level == 1 {
		return c.compile(c.car(x, inside), false)
	} else if _, splices := marked(list, "unquote-splicing"); splices && level == 1 {
		c.fail(x, ",@ belongs inside a list")
	} else if ok || splices {
		level--
	} else if _, ok := marked(list, "quasiquote"); ok {
		level++
	}
	var parts []code
	var spliced []bool
	tail := constant(nil)
	for cell := range Cells(list) {
		item := c.car(x, cell)
		inside, splices := marked(item.value, "unquote-splicing")
		splices = splices && level == 1
		if splices {
			parts = append(parts, c.compile(c.car(item, inside), false))
		} else {
			parts = append(parts, c.template(item, level))
		}
		spliced = append(spliced, splices)
		// (a . ,b) reads as (a unquote b).
		if _, unquoted := marked(cell.Cdr, "unquote"); unquoted || TypeOf(cell.Cdr) != "list" {
			tail = c.template(expr{cell.Cdr, x.pos}, level)
			break
		}
	}
	in, site := c.in, c.site(x)
	return func(frame []Value) Value {
		var result ListBuilder
		add := func(v Value) {
			in.Poll()
			result.Add(v)
		}
		for i, part := range parts {
			if v := part(frame); !spliced[i] {
				result.Add(v)
			} else if !eachItem(v, add) {
				in.failAt(site, ",@ wanted a list, got "+Describe(v))
			}
		}
		return result.Onto(tail(frame))
	}
}
