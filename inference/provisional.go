package inference

import (
	"context"
	"errors"

	"piham/inference/internal/sparse"
)

// Provisional returns a first answer of the default model, without intervals: the partition that its chains start from,
// after two sweeps. That takes little beyond what the chains need themselves, and share with it.
func (p *Problem) Provisional(ctx context.Context, threads int) (*Result, error) {
	if !p.settings.Sparse {
		return nil, errors.New("only the default preset has a provisional answer")
	}
	starts, err := p.starts(ctx, threads)
	if err != nil {
		return nil, err
	}
	m, err := p.describing(starts)
	if err != nil {
		return nil, err
	}
	// The sweeps place the strays that have attributes.
	record, err := runChain(ctx, m, 0, p.settings.Seed, sparse.Length{Warmup: 2}, Control{Threads: threads})
	if err != nil {
		return nil, err
	}
	r := &Result{K: p.k, Model: Model{Sparse: true, Options: p.settings.Model}, LogPosterior: record.Best}
	r.Restarts, r.Pooled = []Outcome{{LogPosterior: record.Best, Steps: record.Sweeps, Stop: Interrupted}}, &pooled{Starts: starts}
	return r, p.pool(r, []*sparse.Record{record}, false, threads)
}
