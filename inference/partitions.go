package inference

import (
	"context"
	"errors"
	"math/rand/v2"
	"sync"
	"sync/atomic"

	"piham/inference/internal/blocks"
	"piham/inference/internal/sparse"
	"piham/internal/base/assign"
)

// From returns the same problem with restarts that start from a search's
// partitions of the same data, cut or split to the problem's K.
func (p *Problem) From(hierarchy *Hierarchy) *Problem {
	other := *p
	other.hierarchy, other.sharedStarts = hierarchy, new(shared[[]sparse.Start])
	return &other
}

// A shared value is worked out by the first task that needs it, on the threads of all that wait for it.
type shared[T any] struct {
	mutex   sync.Mutex
	value   T
	known   bool
	threads atomic.Int64
}

func (s *shared[T]) get(threads int, find func(threads int) (T, error)) (_ T, err error) {
	s.threads.Add(int64(threads))
	defer s.threads.Add(-int64(threads))
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !s.known {
		s.value, err = find(int(s.threads.Load()))
		s.known = err == nil
	}
	return s.value, err
}

// searchAtK returns the best partitions into the problem's K blocks, which a problem without a hierarchy starts from.
func (p *Problem) searchAtK(ctx context.Context, network func() *blocks.Network, threads int) ([]blocks.Candidate, error) {
	return p.searched.get(threads, func(threads int) ([]blocks.Candidate, error) {
		search := &blocks.Search{Network: network(), K: p.k, Seed: p.settings.Seed, Threads: threads}
		if err := search.Run(ctx); err != nil {
			return nil, err
		}
		return search.Results(keptTrees), nil
	})
}

// lazyNetwork returns a function that prepares the data for the search, once, if that turns out to be needed.
func (p *Problem) lazyNetwork() func() *blocks.Network {
	return sync.OnceValue(func() *blocks.Network { return newNetwork(p.data) })
}

// cutAtK returns a tree's partition into the problem's K blocks. If the tree has too few, it splits some.
func (p *Problem) cutAtK(ctx context.Context, tree Tree, network func() *blocks.Network, rng *rand.Rand) []int32 {
	partition := tree.cut(p.k)
	if partition.K < p.k {
		partition = network().Resize(ctx, partition, p.k, rng)
	}
	return partition.Blocks
}

// checkHierarchy returns an error if the problem has one that is not of its data.
func (p *Problem) checkHierarchy() error {
	if h := p.hierarchy; h != nil && (len(h.Trees) == 0 || len(h.Trees[0].Blocks) != len(p.data.Nodes)) {
		return errors.New("the hierarchy belongs to other data")
	}
	return nil
}

// matchBlocks pairs each of a partition's k blocks with one of another's, so that they share the most nodes.
func matchBlocks(partition, other []int32, k int) []int {
	common := make([]float64, k*k)
	for node, block := range partition {
		if block != blocks.Stray && other[node] != blocks.Stray {
			common[int(block)*k+int(other[node])]++
		}
	}
	return assign.Best(common, k, k)
}
