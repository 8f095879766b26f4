package inference

import (
	"context"
	"math/rand/v2"
	"slices"

	"piham/inference/internal/heldout"
	"piham/inference/internal/sparse"
	"piham/internal/base/parallel"
	"piham/model"
)

// predictingStreams keeps the chains that predict apart from all others.
const predictingStreams = 0x9ed1 << 48

// predictingDraws returns draws from chains without anchors, which predict better than those that describe.
func (p *Problem) predictingDraws(ctx context.Context, starts []sparse.Start, chains int, control Control) ([]point, error) {
	if err := p.checkStarts(starts); err != nil {
		return nil, err
	}
	m, length := sparse.New(p.data, p.k, starts, sparse.Predicting), predictingLength(p.data, p.k)
	byChain, workers := make([][]*sparse.Draw, chains), min(chains, control.threads())
	each := control.together(chains)
	each.Threads = control.threads() / workers
	err := parallel.Pool(ctx, workers, chains, func(ctx context.Context, index int) (err error) {
		// Chains 1, 2 and 3 take different starts, and averaging gains from that.
		byChain[index], err = drawsOf(ctx, m, index+1, p.settings.Seed^predictingStreams, length, keptPoints(p.data, p.k), each.of(index))
		return err
	})
	return mapped(slices.Concat(byChain...), func(d *sparse.Draw) point { return d }), err
}

// predictingChains counts them: one from each start, as far as the settings have restarts.
func (p *Problem) predictingChains() int {
	if !p.settings.Average {
		return 1
	}
	return min(p.settings.Restarts, keptStarts)
}

// sparsePoints returns the draws that a fit with those restarts predicts from.
func (p *Problem) sparsePoints(ctx context.Context, restarts []Restart, control Control) ([]point, error) {
	at := slices.IndexFunc(restarts, func(r Restart) bool { return r.Swept != nil })
	if at < 0 {
		return nil, sparse.ErrOtherModel
	}
	return p.predictingDraws(ctx, restarts[at].Swept.Starts, p.predictingChains(), control)
}

// freshPoints is sparsePoints for data that have not been fitted, such as a fold's.
func (p *Problem) freshPoints(ctx context.Context, control Control) ([]point, error) {
	starts, err := p.startsFor(ctx, true, control.threads())
	if err != nil {
		return nil, err
	}
	return p.predictingDraws(ctx, starts, p.predictingChains(), control)
}

// predictSparseFold sums the draws' predictions for a fold.
func (p *Problem) predictSparseFold(ctx context.Context, held *heldout.Fold, control Control) (sums heldout.Predictions, err error) {
	points, err := p.freshPoints(ctx, control)
	if err != nil {
		return sums, err
	}
	sums = held.Predict(points[0])
	for _, point := range points[1:] {
		sums.Add(held.Predict(point))
	}
	return sums, ctx.Err()
}

// sparseReplicas simulates from two chains like the fit's own, but with the strays. A few draws serve in turn.
func (p *Problem) sparseReplicas(ctx context.Context, result *Result, data *model.Dataset, threads int) (replicas, error) {
	const chains = 2
	m := sparse.New(p.data, p.k, result.Pooled.Starts, sparse.Checking)
	byChain := make([][]*sparse.Draw, chains)
	err := parallel.Pool(ctx, threads, chains, func(ctx context.Context, index int) (err error) {
		byChain[index], err = drawsOf(ctx, m, index, p.settings.Seed^checkStreams, predictingLength(p.data, p.k),
			4*keptPoints(p.data, p.k), Control{Threads: threads / chains})
		return err
	})
	return func(draw int, rng *rand.Rand) (point, *model.Dataset) {
		own := byChain[draw%chains]
		d := own[draw/chains%len(own)]
		return d, d.Simulate(data, rng)
	}, err
}
