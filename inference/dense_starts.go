package inference

import (
	"context"
	"math/rand/v2"

	"piham/inference/internal/dense/start"
	"piham/model"
)

// UsualRestarts returns how many restarts a fit of the data needs to find its
// communities when it starts from partitions: few, since the search has already
// compared many. Predictions gain from more, which is why the settings' default is higher.
func UsualRestarts(data *model.Dataset) int {
	const mostForSmall = 50_000
	if searchSize(data) > mostForSmall {
		return 2
	}
	return keptTrees
}

// start returns the point that one variant of a restart begins at.
func (p *Problem) start(ctx context.Context, rng *rand.Rand, variant, threads int) ([]float64, error) {
	switch err := p.checkHierarchy(); {
	case p.k == 1:
		return start.PriorMean(p.model), nil
	case err != nil:
		return nil, err
	case p.model.FeatureWeight() > 0 && variant%2 == 1:
		// Moving single nodes cannot follow what features say of whole neighbourhoods, and an embedding can.
		return p.spectral.StartFromFeatures(ctx, rng, variant/2, threads)
	case p.hierarchy != nil:
		partition := p.cutAtK(ctx, p.hierarchy.Trees[variant%len(p.hierarchy.Trees)], p.lazyNetwork(), rng)
		return start.FromGroups(p.model, partition, rng), ctx.Err()
	case p.settings.Partitions && variant < keptTrees:
		found, err := p.searchAtK(ctx, p.lazyNetwork(), threads)
		if err != nil {
			return nil, err
		}
		return start.FromGroups(p.model, found[variant%len(found)].Blocks, rng), nil
	}
	return p.spectral.Start(ctx, rng, variant, threads)
}
