package inference

import (
	"context"
	"encoding/gob"
	"errors"
	"io"

	"piham/inference/internal/sparse"
)

// A sweptChain is a chain of the default model, as it is stored.
type sweptChain struct {
	// Starts holds the partitions that all the fit's chains begin with.
	Starts []sparse.Start
	Record *sparse.Record
}

// runChain runs one chain of a model, or goes on with it. If ctx ends first it returns ctx's
// error together with what the chain had seen by then.
func runChain(
	ctx context.Context, m *sparse.Model, index int, seed uint64, length sparse.Length, control Control,
) (*sparse.Record, error) {
	var chain *sparse.Chain
	if saved := new(sparse.Record); control.Resume != nil && gob.NewDecoder(control.Resume).Decode(saved) == nil {
		chain, _ = m.Restore(saved, index, seed, length, control.threads())
	}
	if chain == nil { // from the start, to the same digits
		chain = m.NewChain(index, seed, length, control.threads())
	}
	defer chain.Close()
	save := func(to io.Writer) error { return gob.NewEncoder(to).Encode(chain.Record()) }
	for !chain.Done() {
		if err := ctx.Err(); err != nil {
			return chain.Finish(), err
		}
		if chain.Sweep(); !isFinite(chain.LogDensity()) {
			return nil, errNotFinite
		}
		control.report(Progress{Step: chain.Sweeps(), LogPosterior: chain.LogDensity(), Done: chain.Progress()})
		if chain.Saveable() {
			control.offer(save)
		}
	}
	return chain.Finish(), nil
}

var errNotFinite = errors.New("a chain ran into numbers that are not finite; " +
	"look for extreme values in the data, or choose other distributions")

// sparseRestart is a restart of the default model: one of the fit's own chains.
func (p *Problem) sparseRestart(ctx context.Context, index int, control Control) (Restart, error) {
	restart := Restart{Outcome: Outcome{Index: index, Stop: Interrupted}}
	starts, err := p.starts(ctx, control.threads())
	if err != nil {
		return restart, err
	}
	m, err := p.describing(starts)
	if err != nil {
		return restart, err
	}
	record, err := runChain(ctx, m, index, p.settings.Seed, fitLength(p.data, p.k, p.settings), control)
	if record == nil {
		return restart, err
	}
	restart.Swept = &sweptChain{Starts: starts, Record: record}
	restart.LogPosterior, restart.Steps, restart.Evaluations = record.Best, record.Sweeps, record.Sweeps
	if err == nil {
		restart.Stop = Finished
	}
	return restart, err
}

// sparseChain is one of the longer chains that [Sampler] runs, from the same partitions as the fit's own.
func (s *Sampler) sparseChain(ctx context.Context, index int, control Control) (*Chain, error) {
	m, err := s.problem.describing(s.result.Pooled.Starts)
	if err != nil {
		return nil, err
	}
	length := sparse.Length{Warmup: s.settings.Warmup, Draws: s.settings.Draws}
	record, err := runChain(ctx, m, index, s.problem.settings.Seed^chainStreams, length, control)
	if err != nil {
		return nil, err
	}
	return &Chain{Index: index, Steps: s.settings.Draws, Swept: &sweptChain{Record: record}}, nil
}
