package start

import (
	"context"
	"math"
	"math/rand/v2"
	"sync"

	"piham/inference/internal/dense/spectral"
	"piham/internal/base/parallel"
	"piham/model"
)

// Spectral makes starts by spectral clustering: k-means on the leading singular
// vectors of the normalised network. It is safe for concurrent use, and the
// starts share their embeddings.
type Spectral struct {
	model      *model.Model
	seed       uint64
	embeddings [described + 1]sharedEmbedding
}

// A sharedEmbedding is computed by the first start that needs it.
type sharedEmbedding struct {
	mutex     sync.Mutex
	embedding *spectral.Embedding
}

// NewSpectral is quick: the embeddings are computed on first use.
func NewSpectral(m *model.Model, seed uint64) *Spectral { return &Spectral{model: m, seed: seed} }

// Start puts each node mostly in its k-means group. The first two variants take
// the tightest groups of each view; the others vary, since their disagreement
// is what averaging gains from.
func (s *Spectral) Start(ctx context.Context, rng *rand.Rand, variant, threads int) ([]float64, error) {
	if s.model.Layout().K == 1 {
		return PriorMean(s.model), nil
	}
	view := summed
	switch hasFeatures := s.model.FeatureWeight() > 0; {
	case hasFeatures && (variant%3 != 1 || len(s.model.Data().Layers) == 0):
		view = described
	case !hasFeatures && variant%3 == 1:
		view = separate
	}
	return s.startIn(ctx, view, rng, variant, threads)
}

// StartFromFeatures is Start in the view that follows the features, which the model must have.
func (s *Spectral) StartFromFeatures(ctx context.Context, rng *rand.Rand, variant, threads int) ([]float64, error) {
	return s.startIn(ctx, described, rng, variant, threads)
}

func (s *Spectral) startIn(ctx context.Context, view view, rng *rand.Rand, variant, threads int) ([]float64, error) {
	team := parallel.NewTeam(threads)
	defer team.Close()
	tries := 1
	if variant < 2 {
		tries = 5
	}
	embedding, err := s.embed(ctx, view, team)
	if err != nil {
		return nil, err
	}
	return FromGroups(s.model, embedding.Groups(s.model.Layout().K, tries, rng, team), rng), nil
}

func (s *Spectral) embed(ctx context.Context, view view, team *parallel.Team) (*spectral.Embedding, error) {
	shared, layout := &s.embeddings[view], s.model.Layout()
	shared.mutex.Lock()
	defer shared.mutex.Unlock()
	if shared.embedding != nil {
		return shared.embedding, nil
	}
	var err error
	if data := s.model.Data(); view == described {
		shared.embedding, err = FeatureEmbedding(ctx, data, layout.K, s.seed, team)
	} else {
		rng := rand.New(rand.NewPCG(s.seed, math.MaxUint64-1))
		shared.embedding, err = spectral.Embed(ctx, layout.Nodes, layout.K, graphs(data, view, team), rng, team)
	}
	return shared.embedding, err
}
