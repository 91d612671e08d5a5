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

// SimpleUnion is Union with the laws ∅+R = R, R+R = R, R+R* = R*, X+XRR* = XR*,
// X+RR*X = R*X, and ε+R = R where R matches the empty word.
func SimpleUnion(operands ...*Regex) *Regex {
	operands = flatten(OpUnion, operands)
	covered, present := regexSet{emptySet.hash: emptySet}, regexSet{}
	for _, r := range operands {
		present[r.hash] = r
	}
	for i, r := range operands {
		if x, starred := splitPlus(r); x != nil && present.has(x) && !covered.has(x) {
			r, covered[x.hash] = starred, x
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

// splitPlus returns X and XR* if r is XRR* or XR*R, X and R*X if it is RR*X or
// R*RX, and otherwise nil. X may be ε.
func splitPlus(r *Regex) (x, starred *Regex) {
	all := r.operands
	for i, star := range all {
		if r.op != OpConcat || star.op != OpStar {
			continue
		}
		once := flatten(OpConcat, star.operands)
		for _, from := range []int{i - len(once), i} { // where RR* or R*R would start
			to := from + len(once) + 1
			if from < 0 || to > len(all) || from > 0 && to < len(all) ||
				!slices.EqualFunc(slices.Concat(all[from:i], all[i+1:to]), once, (*Regex).Equal) {
				continue
			}
			return Concat(slices.Concat(all[:from], all[to:])...),
				Concat(slices.Concat(all[:from], all[i:i+1], all[to:])...)
		}
	}
	return nil, nil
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
		if x, starred := splitPlus(r); x == emptyWord {
			r = starred
		}
		switch {
		case r.op == OpUnion || r.op == OpStar || r.op == OpConcat && r.nullable:
			for _, operand := range r.operands {
				unwrap(operand)
			}
		case r != emptyWord:
			alternatives = append(alternatives, r)
		}
	}
	unwrap(r)
	r = SimpleUnion(alternatives...)
	if r == emptySet {
		return emptyWord
	}
	return Star(r)
}
