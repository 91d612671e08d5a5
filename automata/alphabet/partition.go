// To split classes into atoms, the line of characters is cut wherever a range starts or
// ends. Each interval between two cuts is then wholly inside or outside every class. The
// intervals that the same classes hold make one atom. The cost is that of sorting the cuts,
// and of visiting each interval once for each class that holds it.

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

// cutAt returns a Partition that has only the cuts of some classes.
func cutAt(classes []Class) *Partition {
	p := &Partition{cuts: []rune{0}}
	for _, c := range classes {
		for _, r := range c.Ranges() {
			p.cuts = append(p.cuts, r.Lo, r.Hi+1)
		}
	}
	slices.Sort(p.cuts)
	p.cuts = slices.Compact(p.cuts)
	return p
}

// Overlap returns, cheaply, the work that Split would do: the number of pieces
// that all the classes are cut into. It can be the square of their number.
func Overlap(classes []Class) (pieces int) {
	p := cutAt(classes)
	for _, c := range classes {
		for _, r := range c.Ranges() {
			pieces += p.interval(r.Hi+1) - p.interval(r.Lo)
		}
	}
	return pieces
}

// Split returns the partition of classes.
func Split(classes []Class) *Partition {
	p := cutAt(classes)
	p.named = map[Symbol]int32{}
	p.parts = make([][]int32, len(classes))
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
	// A class gives its part of each colour a new one. If that is all of the
	// colour, the old number is free again, so there are never many. Colour 0 is
	// for what no class holds, and its size has one to spare so that it is never free.
	colours := make([]int, len(p.cuts))
	sizes := []int{len(p.cuts) + 1}
	recoloured := []int{0} // what the current class makes of each colour, or 0
	var touched, free []int
	newColour := func() int {
		if len(free) == 0 {
			sizes = append(sizes, 0)
			recoloured = append(recoloured, 0)
			return len(sizes) - 1
		}
		colour := free[len(free)-1]
		free = free[:len(free)-1]
		return colour
	}
	for _, c := range classes {
		p.eachInterval(c, func(i int) {
			old := colours[i]
			if recoloured[old] == 0 {
				colour := newColour()
				recoloured[old] = colour
				touched = append(touched, old)
			}
			colours[i] = recoloured[old]
			sizes[old]--
			sizes[colours[i]]++
		})
		for _, old := range touched {
			recoloured[old] = 0
			if sizes[old] == 0 {
				free = append(free, old)
			}
		}
		touched = touched[:0]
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
				p.atoms = append(p.atoms, c)
				ranges = append(ranges, nil)
			}
			p.parts[k] = []int32{p.named[c.name]}
		}
		p.eachInterval(c, func(i int) {
			if p.atomAt[i] == NoAtom {
				atom, seen := atomOf[colours[i]]
				if !seen {
					atom = int32(len(p.atoms))
					atomOf[colours[i]] = atom
					p.atoms = append(p.atoms, Class{})
					ranges = append(ranges, nil)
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
