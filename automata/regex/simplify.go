package regex

import "slices"

// flatten lists the operands of nested op nodes side by side.
func flatten(op Op, operands []*Regex) []*Regex {
	var flat []*Regex
	for _, r := range operands {
		if r.op == op {
			flat = append(flat, r.operands...)
		} else {
			flat = append(flat, r)
		}
	}
	return flat
}

// A regexSet holds regexes by hash.
type regexSet map[uint64]*Regex

func (s regexSet) has(r *Regex) bool { return s[r.hash] != nil && s[r.hash].Equal(r) }

// SimpleUnion is Union with the laws ∅+R = R, R+R = R, R+R* = R*, ε+RR* = R*,
// and ε+R = R where R matches the empty word.
func SimpleUnion(operands ...*Regex) *Regex {
	operands = flatten(OpUnion, operands)
	hasEmptyWord := slices.Contains(operands, emptyWord)
	covered := regexSet{emptySet.hash: emptySet}
	for i, r := range operands {
		if hasEmptyWord {
			r = starOfPlus(r)
			operands[i] = r
		}
		if r.op == OpStar {
			for _, alternative := range flatten(OpUnion, r.operands) {
				covered[alternative.hash] = alternative
			}
		}
		if r.nullable && r != emptyWord {
			covered[emptyWord.hash] = emptyWord
		}
	}
	var kept []*Regex
	for _, r := range operands {
		if !covered.has(r) {
			kept, covered[r.hash] = append(kept, r), r
		}
	}
	return Union(kept...)
}

// starOfPlus returns R* if r is RR* or R*R, and otherwise r.
func starOfPlus(r *Regex) *Regex {
	if r.op != OpConcat {
		return r
	}
	repeats := func(star *Regex, once []*Regex) bool {
		return star.op == OpStar && slices.EqualFunc(flatten(OpConcat, star.operands), once, (*Regex).Equal)
	}
	switch last := len(r.operands) - 1; {
	case repeats(r.operands[last], r.operands[:last]):
		return r.operands[last]
	case repeats(r.operands[0], r.operands[1:]):
		return r.operands[0]
	}
	return r
}

// SimpleConcat is Concat with the laws ∅R = R∅ = ∅, εR = Rε = R, and
// R*R* = (ε+R)R* = R*(ε+R) = R*.
func SimpleConcat(operands ...*Regex) *Regex {
	absorbs := func(star, r *Regex) bool { return star.op == OpStar && r.nullable && SimpleStar(r).Equal(star) }
	var kept []*Regex
	for _, r := range flatten(OpConcat, operands) {
		switch last := len(kept) - 1; {
		case r == emptySet:
			return emptySet
		case r == emptyWord || last >= 0 && absorbs(kept[last], r):
		case last >= 0 && absorbs(r, kept[last]):
			kept[last] = r
		default:
			kept = append(kept, r)
		}
	}
	return Concat(kept...)
}

// SimpleStar is Star with the laws ∅* = ε* = ε, (ε+R)* = (RR*)* = R** = R*,
// and (R*+S)* = (R*S*)* = (R+S)*.
func SimpleStar(r *Regex) *Regex {
	var alternatives []*Regex
	var unwrap func(*Regex)
	unwrap = func(r *Regex) {
		switch r = starOfPlus(r); {
		case r.op == OpUnion || r.op == OpStar || r.op == OpConcat && r.nullable:
			for _, operand := range r.operands {
				unwrap(operand)
			}
		case r != emptyWord:
			alternatives = append(alternatives, r)
		}
	}
	unwrap(r)
	if r = SimpleUnion(alternatives...); r == emptySet {
		return emptyWord
	}
	return Star(r)
}
