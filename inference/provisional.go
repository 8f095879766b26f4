package inference

import (
	"context"
	"errors"
	"slices"

	"piham/inference/internal/sparse"
)

// Provisional returns a first answer of the default model, without intervals or moves: the best
// partition that its chains start from. It shares what it can of that work with them.
func (p *Problem) Provisional(ctx context.Context, threads int) (*Result, error) {
	if !p.settings.Sparse {
		return nil, errors.New("only the default preset has a provisional answer")
	}
	var starts []sparse.Start
	var err error
	if p.mayOverlap() { // the chains' own starts then take many sweeps
		apart := *p
		p, apart.sharedModel = &apart, &sharedModel{}
		starts, err = p.partitions(ctx, p.lazyNetwork(), 1, threads)
	} else {
		starts, err = p.starts(ctx, threads)
	}
	if err != nil {
		return nil, err
	}
	m, err := p.describing(starts)
	if err != nil {
		return nil, err
	}
	var length sparse.Length
	if slices.Min(starts[0].Blocks) < 0 && slices.Contains(describedNodes(p.data), true) {
		length.Warmup = 2 // to place the strays that have attributes
	}
	record, err := runChain(ctx, m, 0, p.settings.Seed, length, Control{Threads: threads})
	if err != nil {
		return nil, err
	}
	r := &Result{K: p.k, Model: Model{Sparse: true, Options: p.settings.Model}, LogPosterior: record.Best}
	r.Restarts, r.Pooled = []Outcome{{LogPosterior: record.Best, Steps: record.Sweeps, Stop: Interrupted}}, &pooled{Starts: starts}
	_, err = p.pool(r, []*sparse.Record{record}, false, threads)
	r.Timeline = nil
	return r, err
}
