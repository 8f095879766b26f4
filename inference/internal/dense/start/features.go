package start

import (
	"context"
	"math"
	"math/rand/v2"

	"piham/inference/internal/dense/spectral"
	"piham/internal/base/parallel"
	"piham/model"
)

// FeatureEmbedding places the nodes by their features and those of the nodes
// around them, in enough dimensions for k groups. Its Groups method gives
// partitions. The data must have features.
func FeatureEmbedding(
	ctx context.Context, data *model.Dataset, k int, seed uint64, team *parallel.Team,
) (*spectral.Embedding, error) {
	const fewestDimensions = 32
	features, nodes := data.Features, len(data.Nodes)
	table := spectral.Table{
		Entries: spectral.Entries{Row: features.Entries.From, Column: features.Entries.To, Weight: features.TFIDF()},
		Rows:    nodes,
		Columns: len(features.Names),
	}
	var ties []spectral.Entries
	for i := range data.Layers {
		layer := &data.Layers[i]
		if layer.CountsTies() && layer.HasSay() {
			ties = append(ties, layerEntries(layer, nodes))
		}
	}
	rng := rand.New(rand.NewPCG(seed, math.MaxUint64-1))
	return spectral.Smoothed(ctx, table, ties, max(k, fewestDimensions), rng, team)
}
