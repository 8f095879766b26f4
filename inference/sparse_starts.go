package inference

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"piham/inference/internal/blocks"
	"piham/inference/internal/dense/start"
	"piham/inference/internal/sparse"
	"piham/internal/base/assign"
	"piham/internal/base/parallel"
)

// keptStarts is how many partitions the default model's chains start from: the best, and two runners-up.
const keptStarts = 3

// sharedStarts are the partitions of a problem's chains. The first chain that needs them finds them.
type sharedStarts struct {
	mutex sync.Mutex
	found []sparse.Start
	// threads counts those of all chains that wait for them.
	threads atomic.Int64
}

// starts returns the partitions, numbered alike. A stray has the block -1 in all.
func (p *Problem) starts(ctx context.Context, threads int) ([]sparse.Start, error) {
	return p.startsFor(ctx, false, threads)
}

// startsFor leaves the partitions as they were found if they are only for predicting, which takes no anchors.
func (p *Problem) startsFor(ctx context.Context, predicting bool, threads int) ([]sparse.Start, error) {
	s := p.sharedStarts
	s.threads.Add(int64(threads))
	defer s.threads.Add(-int64(threads))
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.found != nil {
		return s.found, nil
	}
	network := sync.OnceValue(func() *blocks.Network { return newNetwork(p.data) })
	found, err := p.searchedStarts(ctx, network, int(s.threads.Load()))
	if err != nil {
		return nil, err
	}
	if p.k > 1 && p.data.FeatureWeight() > 0 {
		if err := p.followFeatures(ctx, found, int(s.threads.Load())); err != nil {
			return nil, err
		}
	}
	starts := make([]sparse.Start, len(found))
	err = parallel.Pool(ctx, int(s.threads.Load()), len(found), func(ctx context.Context, i int) (err error) {
		starts[i].Blocks = found[i]
		if predicting || p.k == 1 || p.hierarchy != nil && p.k <= p.hierarchy.K {
			return nil
		}
		if parts := p.lesserParts(network(), found[i]); parts != nil {
			sweeps := affordableSweeps(p.data, p.k) / 2
			starts[i], err = sparse.Loosen(ctx, p.data, p.k, found[i], parts, sparse.Length{Warmup: sweeps, Draws: mapOnlyDraws})
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	for _, other := range starts[1:] {
		numberLike(other.Blocks, starts[0].Blocks, p.k)
	}
	s.found = starts
	return starts, nil
}

// lesserParts lists the blocks that are part of one community with a block that holds more ties, as a
// fringe is with its core. A given K can ask for more blocks than there are distinct groups. Anchors would
// hold such a part as it is, where it does better as a community that overlaps the others.
func (p *Problem) lesserParts(network *blocks.Network, partition []int32) (parts []int32) {
	ties := make([]int, p.k)
	for _, layer := range p.data.TieLayers() {
		p.data.TiesOf(layer).Each(func(from, to int32) {
			if block := partition[from]; block == partition[to] && block != blocks.Stray {
				ties[block]++
			}
		})
	}
	tree := network.Tree(blocks.Partition{K: p.k, Blocks: slices.Clone(partition)})
	mains, isMain := slices.Repeat([]int32{blocks.Stray}, tree.Distinct), make([]bool, p.k)
	for node, group := range tree.Cut(tree.Distinct).Blocks {
		if block := partition[node]; group != blocks.Stray && block != blocks.Stray && (mains[group] == blocks.Stray || ties[block] > ties[mains[group]]) {
			mains[group] = block
		}
	}
	for _, block := range mains {
		if block != blocks.Stray {
			isMain[block] = true
		}
	}
	for block, is := range isMain {
		if !is {
			parts = append(parts, int32(block))
		}
	}
	return parts
}

// searchedStarts cuts the trees of the search for K, or else searches at the problem's K.
func (p *Problem) searchedStarts(
	ctx context.Context, network func() *blocks.Network, threads int,
) (found [][]int32, err error) {
	if p.hierarchy == nil {
		search := &blocks.Search{Network: network(), K: p.k, Seed: p.settings.Seed, Threads: threads}
		err = search.Run(ctx)
		for _, result := range search.Results(keptStarts) {
			found = append(found, slices.Clone(result.Blocks))
		}
		return found, err
	}
	if !p.hierarchy.suits(p.data) {
		return nil, errors.New("the hierarchy belongs to other data")
	}
	// A runner-up that missed some of the best partition's communities is not worth the time to mend.
	best := p.hierarchy.Trees[0]
	trees := slices.DeleteFunc(slices.Clone(p.hierarchy.Trees), func(t Tree) bool {
		return len(t.Into) < min(len(best.Into), p.k-1)
	})
	found = make([][]int32, min(keptStarts, len(trees)))
	return found, parallel.Pool(ctx, threads, len(found), func(ctx context.Context, variant int) error {
		partition := trees[variant].cut(p.k)
		if partition.K < p.k {
			partition = network().Resize(ctx, partition, p.k, rand.New(rand.NewPCG(p.settings.Seed, uint64(variant))))
		}
		found[variant] = slices.Clone(partition.Blocks)
		return ctx.Err()
	})
}

// followFeatures replaces the partitions by groups in an embedding of the features, but keeps
// their strays. Moving single nodes cannot follow what features say of whole neighbourhoods.
func (p *Problem) followFeatures(ctx context.Context, found [][]int32, threads int) error {
	const tries = 5 // of k-means
	team := parallel.NewTeam(threads)
	defer team.Close()
	embedding, err := start.FeatureEmbedding(ctx, p.data, p.k, p.settings.Seed, team)
	if err != nil {
		return err
	}
	for variant, partition := range found {
		for node, group := range embedding.Groups(p.k, tries, rand.New(rand.NewPCG(p.settings.Seed, uint64(variant))), team) {
			if partition[node] != blocks.Stray {
				partition[node] = group
			}
		}
	}
	return nil
}

// numberLike renumbers a partition's blocks to match another's as far as they can, and gives it the same strays.
func numberLike(partition, best []int32, k int) {
	shared := make([]float64, k*k)
	for node, block := range partition {
		if block != blocks.Stray && best[node] != blocks.Stray {
			shared[int(block)*k+int(best[node])]++
		}
	}
	match := assign.Best(shared, k, k)
	for node, block := range partition {
		if partition[node] = best[node]; block != blocks.Stray && best[node] != blocks.Stray {
			partition[node] = int32(match[block])
		}
	}
}

// sharedModel keeps the default model that a problem last needed, since building one takes a few sweeps' time.
type sharedModel struct {
	mutex  sync.Mutex
	starts []sparse.Start
	model  *sparse.Model
}

// describing returns the model whose chains start from those partitions and give the answer.
func (p *Problem) describing(starts []sparse.Start) (*sparse.Model, error) {
	if err := p.checkStarts(starts); err != nil {
		return nil, err
	}
	s := p.sharedModel
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !slices.EqualFunc(s.starts, starts, sparse.Start.Equal) {
		s.starts, s.model = starts, sparse.New(p.data, p.k, starts, sparse.Describing)
	}
	return s.model, nil
}

func (p *Problem) checkStarts(starts []sparse.Start) error {
	foreign := func(s sparse.Start) bool {
		return len(s.Blocks) != len(p.data.Nodes) || int(slices.Max(s.Blocks)) >= p.k
	}
	if len(starts) == 0 || slices.ContainsFunc(starts, foreign) {
		return sparse.ErrOtherModel
	}
	return nil
}
