package inference

import (
	"context"
	"encoding/gob"
	"io"

	"piham/inference/internal/blocks"
	"piham/model"
)

// Find finds the number of communities and fits them, on that many threads.
func Find(ctx context.Context, data *model.Dataset, settings Settings, threads int) (*Result, *Hierarchy, error) {
	hierarchy, err := Search(ctx, data, settings, Control{Threads: threads})
	if err != nil {
		return nil, nil, err
	}
	p, err := NewProblem(data, hierarchy.K, settings)
	if err != nil {
		return nil, nil, err
	}
	result, _, err := p.From(hierarchy).fit(ctx, threads)
	return result, hierarchy, err
}

// Search finds the numbers of communities that the data support. It compares
// partitions of the nodes by their evidence in a block model, and fits no mixed
// model. If ctx ends first it returns ctx's error together with the best so far.
func Search(ctx context.Context, data *model.Dataset, settings Settings, control Control) (*Hierarchy, error) {
	if err := settings.Validate(); err != nil {
		return nil, err
	}
	if err := data.Validate(); err != nil {
		return nil, err
	}
	search := &blocks.Search{Network: newNetwork(data), Seed: settings.Seed, Threads: control.threads()}
	if control.Resume != nil && gob.NewDecoder(control.Resume).Decode(&search.State) != nil {
		search.State = blocks.State{} // from the start, to the same digits
	}
	search.Report = func(done float64, saveable bool) {
		control.report(Progress{Step: len(search.Found), Done: done})
		if control.ReportCurve != nil {
			control.ReportCurve(curveOf(search.Curve()))
		}
		if saveable {
			control.offer(func(w io.Writer) error { return gob.NewEncoder(w).Encode(search.State) })
		}
	}
	err := search.Run(ctx)
	hierarchy := newHierarchy(search)
	hierarchy.Stopped = err != nil
	return hierarchy, err
}

func newNetwork(data *model.Dataset) *blocks.Network {
	return blocks.NewNetwork(data, data.FeatureWeight())
}

func curveOf(points []blocks.Point) []CurvePoint {
	curve := make([]CurvePoint, len(points))
	for i, point := range points {
		curve[i] = CurvePoint(point)
	}
	return curve
}
