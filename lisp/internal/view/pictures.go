package view

import (
	"context"

	"falisp/automata"
	"falisp/automata/draw"
)

// Beyond these, a picture on every slide costs more than it shows.
const maxFigureStates, maxFigureMoves = 64, 512

// A picture is a Figure that has been laid out.
type picture interface {
	SVG() string
	TikZFragment() string
	Size() (width, height float64)
}

// layOut returns the picture of each figure of each section, or nil for a figure
// that is too big or too tangled to draw.
func layOut(ctx context.Context, sections []Section) ([][]picture, error) {
	pictures := make([][]picture, len(sections))
	frames := map[*automata.Machine][]draw.Graph{}
	places := map[*automata.Machine][]*picture{}
	for i, s := range sections {
		pictures[i] = make([]picture, len(s.Figures))
		for k, f := range s.Figures {
			if f.Tree != nil {
				if tree, err := draw.LayoutTree(ctx, *f.Tree); err == nil {
					pictures[i][k] = tree
				}
			} else if f.Machine.NumStates() <= maxFigureStates && f.Machine.NumMoves() <= maxFigureMoves {
				frames[f.Machine] = append(frames[f.Machine], f.graph())
				places[f.Machine] = append(places[f.Machine], &pictures[i][k])
			}
		}
	}
	for m, graphs := range frames {
		if sequence, err := draw.Sequence(ctx, graphs); err == nil {
			for i, place := range places[m] {
				*place = sequence[i]
			}
		}
	}
	return pictures, ctx.Err()
}

func (f Figure) graph() draw.Graph {
	g := draw.FromMachine(f.Machine)
	if f.Change != nil {
		f.Change(&g)
	}
	return g
}
