package alphabet

import (
	"slices"
	"unicode/utf8"
)

// A Partition splits classes that may overlap into atoms: the largest classes
// that lie wholly inside or wholly outside each of them. Atoms are numbered in
// the order in which the classes first name them, so disjoint classes are their
// own atoms. A Partition and the slices that it returns are read-only.
type Partition struct {
	atoms []Class
	parts [][]int32
	named map[Symbol]int32
	// The characters from cuts[i] up to cuts[i+1] belong to atom atomAt[i].
	cuts   []rune
	atomAt []int32
	ascii  [utf8.RuneSelf]int32
}

// NoAtom is the atom of a symbol that is in none of the classes.
const NoAtom = -1

// Split returns the partition of classes.
func Split(classes []Class) *Partition {
	p := &Partition{named: map[Symbol]int32{}, parts: make([][]int32, len(classes)), cuts: []rune{0}}
	for _, c := range classes {
		for _, r := range c.Ranges() {
			p.cuts = append(p.cuts, r.Lo, r.Hi+1)
		}
	}
	slices.Sort(p.cuts)
	p.cuts = slices.Compact(p.cuts)
	p.number(classes, p.colour(classes))
	for r := range p.ascii {
		p.ascii[r] = p.atomAt[p.interval(rune(r))]
	}
	return p
}

// interval returns the index of the last cut at or before r.
func (p *Partition) interval(r rune) int {
	i, found := slices.BinarySearch(p.cuts, r)
	if !found {
		i--
	}
	return i
}

func (p *Partition) eachInterval(c Class, visit func(int)) {
	for _, r := range c.Ranges() {
		for i := p.interval(r.Lo); p.cuts[i] <= r.Hi; i++ {
			visit(i)
		}
	}
}

// colour gives two intervals one colour if the same classes hold them.
func (p *Partition) colour(classes []Class) []int {
	colours, last := make([]int, len(p.cuts)), 0
	for _, c := range classes {
		recoloured := map[int]int{}
		p.eachInterval(c, func(i int) {
			if recoloured[colours[i]] == 0 {
				last++
				recoloured[colours[i]] = last
			}
			colours[i] = recoloured[colours[i]]
		})
	}
	return colours
}

// number makes an atom of each name and each colour.
func (p *Partition) number(classes []Class, colours []int) {
	p.atomAt = slices.Repeat([]int32{NoAtom}, len(p.cuts))
	atomOf := map[int]int32{}
	var ranges [][]Range
	for k, c := range classes {
		if c.IsName() {
			if _, seen := p.named[c.name]; !seen {
				p.named[c.name] = int32(len(p.atoms))
				p.atoms, ranges = append(p.atoms, c), append(ranges, nil)
			}
			p.parts[k] = []int32{p.named[c.name]}
		}
		p.eachInterval(c, func(i int) {
			if p.atomAt[i] == NoAtom {
				atom, seen := atomOf[colours[i]]
				if !seen {
					atom = int32(len(p.atoms))
					atomOf[colours[i]] = atom
					p.atoms, ranges = append(p.atoms, Class{}), append(ranges, nil)
				}
				p.atomAt[i] = atom
				ranges[atom] = append(ranges[atom], Range{p.cuts[i], p.cuts[i+1] - 1})
			}
			p.parts[k] = append(p.parts[k], p.atomAt[i])
		})
		slices.Sort(p.parts[k])
		p.parts[k] = slices.Compact(p.parts[k])
	}
	for atom, r := range ranges {
		if r != nil {
			p.atoms[atom] = Chars(r...)
		}
	}
}

// Atoms returns the atoms, by number.
func (p *Partition) Atoms() []Class { return p.atoms }

// Parts returns, for each class given to Split, its atoms in increasing order.
func (p *Partition) Parts() [][]int32 { return p.parts }

// Find returns the atom that holds s, or NoAtom.
func (p *Partition) Find(s Symbol) int32 {
	if r, ok := s.Char(); ok {
		return p.FindChar(r)
	}
	if atom, ok := p.named[s]; ok {
		return atom
	}
	return NoAtom
}

// FindChar returns the atom that holds r, or NoAtom.
func (p *Partition) FindChar(r rune) int32 {
	if uint32(r) < utf8.RuneSelf {
		return p.ascii[r]
	}
	return p.atomAt[p.interval(max(r, 0))]
}
