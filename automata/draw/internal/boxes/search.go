package boxes

import (
	"image"
	"iter"
	"slices"
)

// A pose is how far a wire has got: it has just entered a cell.
type pose struct {
	at       image.Point
	heading  heading
	labelled bool // whether it has passed a place for its label
}

const (
	posesPerCell       = 8
	noPose       int32 = -1
)

// number gives each pose on the sheet a small integer.
func (s *sheet) number(p pose) int32 {
	n := int32(s.index(p.at))*posesPerCell + int32(p.heading)
	if p.labelled {
		n += posesPerCell / 2
	}
	return n
}

// pose is the inverse of number.
func (s *sheet) pose(n int32) pose {
	i := int(n / posesPerCell)
	at := s.bounds.Min.Add(image.Pt(i%s.bounds.Dx(), i/s.bounds.Dx()))
	return pose{at, heading(n % 4), n%posesPerCell >= posesPerCell/2}
}

// A search is the state of the A* algorithm over numbered poses. Costs are small
// positive integers, so its queue is a list of buckets.
type search struct {
	cost, previous []int32 // a cost of 0 means that the pose has not been reached
	buckets        [][]visit
}

type visit struct{ pose, cost int32 }

func (s *search) reset(cells int) {
	if s.cost == nil {
		s.cost, s.previous = make([]int32, cells*posesPerCell), make([]int32, cells*posesPerCell)
	}
	clear(s.cost)
	for i := range s.buckets {
		s.buckets[i] = s.buckets[i][:0]
	}
}

// offer records a way to a pose, unless one as cheap is known. The cost plus the
// estimate of what remains must never fall along a way.
func (s *search) offer(n, previous int32, cost, estimate int) {
	if s.cost[n] != 0 && int(s.cost[n]) <= cost {
		return
	}
	s.cost[n], s.previous[n] = int32(cost), previous
	total := cost + estimate
	if missing := total + 1 - len(s.buckets); missing > 0 {
		s.buckets = slices.Grow(s.buckets, missing)[:total+1]
	}
	s.buckets[total] = append(s.buckets[total], visit{n, int32(cost)})
}

// cheapestFirst yields each pose that is offered, before or meanwhile, with its cost.
func (s *search) cheapestFirst() iter.Seq2[int32, int] {
	return func(yield func(int32, int) bool) {
		for total := 0; total < len(s.buckets); total++ {
			for i := 0; i < len(s.buckets[total]); i++ {
				if v := s.buckets[total][i]; v.cost == s.cost[v.pose] && !yield(v.pose, int(v.cost)) {
					return
				}
			}
		}
	}
}
