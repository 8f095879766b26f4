package inference

import (
	"context"
	"errors"
	"math/rand/v2"
	"sync"
	"sync/atomic"

	"piham/inference/internal/blocks"
	"piham/inference/internal/dense/start"
	"piham/model"
)

// From returns the same problem with restarts that start from a search's
// partitions of the same data, cut or split to the problem's K.
func (p *Problem) From(hierarchy *Hierarchy) *Problem {
	other := *p
	other.hierarchy, other.sharedStarts = hierarchy, &sharedStarts{}
	return &other
}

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
	k := p.model.Layout().K
	switch {
	case k == 1:
		return start.PriorMean(p.model), nil
	case p.hierarchy != nil && !p.hierarchy.suits(p.model.Data()):
		return nil, errors.New("the hierarchy belongs to other data")
	case p.model.FeatureWeight() > 0 && variant%2 == 1:
		// Moving single nodes cannot follow what features say of whole neighbourhoods, and an embedding can.
		return p.spectral.StartFromFeatures(ctx, rng, variant/2, threads)
	case p.hierarchy != nil:
		partition := p.hierarchy.Trees[variant%len(p.hierarchy.Trees)].cut(k)
		if partition.K < k {
			partition = newNetwork(p.model.Data()).Resize(ctx, partition, k, rng)
		}
		return start.FromGroups(p.model, partition.Blocks, rng), ctx.Err()
	case p.settings.Partitions && variant < keptTrees:
		found, err := p.partitions.get(ctx, p, threads)
		if err != nil {
			return nil, err
		}
		return start.FromGroups(p.model, found[variant%len(found)].Blocks, rng), nil
	}
	return p.spectral.Start(ctx, rng, variant, threads)
}

// sharedPartitions are the best partitions into a problem's K blocks. The first restart that needs them searches.
type sharedPartitions struct {
	mutex sync.Mutex
	found []blocks.Candidate
	// threads counts those of all restarts that wait for the search, which it may use.
	threads atomic.Int64
}

func (s *sharedPartitions) get(ctx context.Context, p *Problem, threads int) ([]blocks.Candidate, error) {
	s.threads.Add(int64(threads))
	defer s.threads.Add(-int64(threads))
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.found != nil {
		return s.found, nil
	}
	network := newNetwork(p.model.Data())
	search := &blocks.Search{Network: network, K: p.model.Layout().K, Seed: p.settings.Seed}
	search.Threads = int(s.threads.Load())
	if err := search.Run(ctx); err != nil {
		return nil, err
	}
	s.found = search.Results(keptTrees)
	return s.found, nil
}

func (h *Hierarchy) suits(data *model.Dataset) bool {
	return len(h.Trees) > 0 && len(h.Trees[0].Blocks) == len(data.Nodes)
}
