// The order within layers comes from the barycentre method, with the swaps of
// neighbours that Gansner, Koutsofios, North and Vo add in dot. It sweeps to and fro,
// sorts each layer by where its neighbours are, and keeps the best order that it sees.
// Then it shuffles and tries again. The fewest crossings are NP-hard to find, so this
// may miss them. A sweep costs about vertices × log(vertices).

package layered

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
)

// The search for a good order is bounded by work and not by time, so that its
// result is the same on every run.
const (
	sweepsPerTry = 8
	maxTries     = 40
	orderingWork = 60_000 // vertices × sweeps, after which no new try begins
	swapPasses   = 4
)

// An ordering is the state of the search.
type ordering struct {
	layers      [][]int
	position    []int // of each vertex in its layer
	left, right [][]int
	key         []float64
}

// untangle fills in a.Layers with few crossings, and returns how many.
func (a *Arrangement) untangle(ctx context.Context) (int, error) {
	o := newOrdering(a)
	fewest := o.crossings()
	a.Layers = o.snapshot()
	shuffler := rand.New(rand.NewPCG(1, 1))
	for try := 0; try < maxTries && try*sweepsPerTry*len(a.Layer) < orderingWork; try++ {
		for sweep := 0; sweep < sweepsPerTry && fewest > 0; sweep++ {
			if err := o.sweep(ctx, (try+sweep)%2 == 0, sweep%4 >= 2); err != nil {
				return 0, err
			}
			if crossings := o.crossings(); crossings < fewest {
				fewest, a.Layers = crossings, o.snapshot()
			}
		}
		for _, layer := range o.layers {
			shuffler.Shuffle(len(layer), func(i, j int) { layer[i], layer[j] = layer[j], layer[i] })
			o.number(layer)
		}
	}
	return fewest, nil
}

// newOrdering starts from a depth-first order, which draws a tree without
// crossings. Links that skip ahead go above the rest, and links back go below.
func newOrdering(a *Arrangement) *ordering {
	n := len(a.Layer)
	o := &ordering{position: make([]int, n), left: make([][]int, n), right: make([][]int, n), key: make([]float64, n)}
	height := func(l Link) int {
		if l.Backward != None {
			return len(l.Path) - 2
		}
		return 2 - len(l.Path)
	}
	links := slices.Clone(a.Links)
	slices.SortStableFunc(links, func(k, l Link) int { return height(k) - height(l) })
	for _, l := range links {
		for i, v := range l.Path[1:] {
			o.right[l.Path[i]] = append(o.right[l.Path[i]], v)
			o.left[v] = append(o.left[v], l.Path[i])
		}
	}
	seen := make([]bool, n)
	var visit func(v int)
	visit = func(v int) {
		if seen[v] {
			return
		}
		seen[v] = true
		for len(o.layers) <= a.Layer[v] {
			o.layers = append(o.layers, nil)
		}
		o.position[v] = len(o.layers[a.Layer[v]])
		o.layers[a.Layer[v]] = append(o.layers[a.Layer[v]], v)
		for _, w := range o.right[v] {
			visit(w)
		}
	}
	for v := range n {
		if len(o.left[v]) == 0 {
			visit(v)
		}
	}
	return o
}

func (o *ordering) snapshot() [][]int {
	layers := make([][]int, len(o.layers))
	for i, layer := range o.layers {
		layers[i] = slices.Clone(layer)
	}
	return layers
}

func (o *ordering) number(layer []int) {
	for i, v := range layer {
		o.position[v] = i
	}
}

// sweep sorts each layer by its neighbours in the layer before, and then swaps
// vertices where that saves crossings. If restless, it also swaps where that
// makes no difference, which lets a long link work its way past another.
func (o *ordering) sweep(ctx context.Context, rightward, restless bool) error {
	layers, behind := slices.All(o.layers), o.left
	if !rightward {
		layers, behind = slices.Backward(o.layers), o.right
	}
	for _, layer := range layers {
		if err := ctx.Err(); err != nil {
			return err
		}
		o.sortByMean(layer, behind)
	}
	for range swapPasses {
		saved := 0
		for _, layer := range layers {
			if err := ctx.Err(); err != nil {
				return err
			}
			saved += o.swapNeighbours(layer, restless)
		}
		if saved == 0 {
			break
		}
	}
	return nil
}

// sortByMean sorts a layer by the mean position of each vertex's neighbours.
// A vertex that has none stays behind the one that it follows.
func (o *ordering) sortByMean(layer []int, neighbours [][]int) {
	key := -1.0
	for _, v := range layer {
		if len(neighbours[v]) > 0 {
			sum := 0
			for _, w := range neighbours[v] {
				sum += o.position[w]
			}
			key = float64(sum) / float64(len(neighbours[v]))
		}
		o.key[v] = key
	}
	slices.SortFunc(layer, func(u, v int) int {
		return cmp.Or(cmp.Compare(o.key[u], o.key[v]), o.position[u]-o.position[v])
	})
	o.number(layer)
}

// swapNeighbours makes one pass down a layer, and returns the crossings saved.
func (o *ordering) swapNeighbours(layer []int, restless bool) (saved int) {
	for i := 1; i < len(layer); i++ {
		u, v := layer[i-1], layer[i]
		now, swapped := 0, 0
		for _, side := range [...][][]int{o.left, o.right} {
			for _, p := range side[u] {
				for _, q := range side[v] {
					if o.position[p] > o.position[q] {
						now++
					} else if p != q {
						swapped++
					}
				}
			}
		}
		if swapped < now || restless && now > 0 && swapped == now {
			layer[i-1], layer[i] = v, u
			o.position[v], o.position[u] = i-1, i
			saved += now - swapped
		}
	}
	return saved
}

// crossings counts, with a Fenwick tree, the pairs of steps that cross.
func (o *ordering) crossings() int {
	total := 0
	for i := 1; i < len(o.layers); i++ {
		ends := make([]int, len(o.layers[i])+1)
		steps := 0
		for _, u := range o.layers[i-1] {
			for _, v := range o.right[u] {
				total += steps
				for k := o.position[v] + 1; k > 0; k -= k & -k {
					total -= ends[k]
				}
			}
			for _, v := range o.right[u] {
				steps++
				for k := o.position[v] + 1; k < len(ends); k += k & -k {
					ends[k]++
				}
			}
		}
	}
	return total
}
