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

// drawsOf runs a model's chains of those numbers side by side, and returns from each that many evenly spaced draws.
func (p *Problem) drawsOf(
	ctx context.Context, m *sparse.Model, chains []int, streams uint64, count int, control Control,
) ([][]*sparse.Draw, error) {
	length := predictingLength(p.data, p.k)
	sweeps, workers := length.Warmup+length.Draws, min(len(chains), control.threads())
	draws, each := make([][]*sparse.Draw, len(chains)), control.together(len(chains))
	return draws, parallel.Pool(ctx, workers, len(chains), func(ctx context.Context, i int) error {
		chain, own := m.NewChain(chains[i], p.settings.Seed^streams, sparse.Length{Warmup: length.Warmup}, control.threads()/workers), each.of(i)
		defer chain.Close()
		for chain.Sweeps() < sweeps && ctx.Err() == nil {
			if chain.Sweep(); !isFinite(chain.LogDensity()) {
				return errNotFinite
			}
			if (chain.Sweeps()-length.Warmup)*count/length.Draws > len(draws[i]) {
				draws[i] = append(draws[i], chain.Draw())
			}
			own.report(Progress{Step: chain.Sweeps(), LogPosterior: chain.LogDensity(), Done: float64(chain.Sweeps()) / float64(sweeps)})
		}
		return ctx.Err()
	})
}

// predictingPoints returns draws from chains without anchors, which predict better than those that describe.
func (p *Problem) predictingPoints(ctx context.Context, starts []sparse.Start, control Control) ([]point, error) {
	if err := p.checkStarts(starts); err != nil {
		return nil, err
	}
	m := sparse.New(p.data, p.k, starts, sparse.Predicting)
	draws, err := p.drawsOf(ctx, m, predictingChains(p.settings), predictingStreams, keptPoints(p.data, p.k), control)
	return mapped(slices.Concat(draws...), func(d *sparse.Draw) point { return d }), err
}

// predictingChains lists their numbers: one for each start, since averaging gains from that, as far as the settings have restarts.
func predictingChains(settings Settings) []int {
	if !settings.Average {
		return []int{1}
	}
	return []int{1, 2, 3}[:min(settings.Restarts, keptStarts)]
}

// sparsePoints returns the draws that a fit with those restarts predicts from.
func (p *Problem) sparsePoints(ctx context.Context, restarts []Restart, control Control) ([]point, error) {
	at := slices.IndexFunc(restarts, func(r Restart) bool { return r.Swept != nil })
	if at < 0 {
		return nil, sparse.ErrOtherModel
	}
	return p.predictingPoints(ctx, restarts[at].Swept.Starts, control)
}

// freshPoints is sparsePoints for data that have not been fitted, such as a fold's.
func (p *Problem) freshPoints(ctx context.Context, control Control) ([]point, error) {
	starts, err := p.partitions(ctx, p.lazyNetwork(), keptStarts, control.threads())
	if err != nil {
		return nil, err
	}
	return p.predictingPoints(ctx, starts, control)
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

// checkingChains are those that start from the best partition.
var checkingChains = []int{0, 1}

// sparseReplicas simulates from chains like the fit's own, but with the strays. A few draws serve in turn.
func (p *Problem) sparseReplicas(ctx context.Context, result *Result, data *model.Dataset, control Control) (replicas, error) {
	m := sparse.New(p.data, p.k, result.Pooled.Starts, sparse.Checking)
	byChain, err := p.drawsOf(ctx, m, checkingChains, checkStreams, 4*keptPoints(p.data, p.k), control)
	return func(draw int, rng *rand.Rand) (point, *model.Dataset) {
		own := byChain[draw%len(byChain)]
		d := own[draw/len(byChain)%len(own)]
		return d, d.Simulate(data, rng)
	}, err
}
