package layout

import (
	"math"
	"testing"

	"falisp/automata/draw/internal/geom"
	"falisp/automata/draw/internal/layered"
)

func TestOppositeDetoursMissTheStateAndEachOther(t *testing.T) {
	circle := Node{Size: geom.Point{X: 38, Y: 38}, Radius: 19}
	edges := []Edge{{Arc: layered.Arc{From: 0, To: 1}}, {Arc: layered.Arc{From: 1, To: 0}}}
	for _, offset := range []float64{0, 0.2, 5, -5, 18} {
		p := newPlanner([]Node{circle, circle, circle}, edges, []geom.Point{{}, {X: 200}, {X: 100, Y: offset}}, 0)
		there, back := p.detour(0), p.detour(1)
		for _, s := range append(there.Segments(finestGrain), back.Segments(finestGrain)...) {
			if p.States[2].Within(s, stateClearance) {
				t.Errorf("a detour grazes the state at height %v", offset)
			}
		}
		a, _ := there.CutAt(100)
		b, _ := back.Reversed().CutAt(100)
		if gap := math.Abs(a.End().Y - b.End().Y); gap < hugging-1 {
			t.Errorf("beside the state at height %v, the detours are %.1f apart", offset, gap)
		}
	}
}
