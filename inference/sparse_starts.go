package inference

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"

	"piham/inference/internal/blocks"
	"piham/inference/internal/dense/start"
	"piham/inference/internal/sparse"
	"piham/internal/base/parallel"
)

// keptStarts is how many partitions the default model's chains start from: the best, and two runners-up.
const keptStarts = 3

// starts returns what the chains that describe begin with. The first chain that needs them finds them.
func (p *Problem) starts(ctx context.Context, threads int) ([]sparse.Start, error) {
	return p.sharedStarts.get(threads, func(threads int) ([]sparse.Start, error) {
		network := p.lazyNetwork()
		starts, err := p.partitions(ctx, network, keptStarts, threads)
		if err == nil && p.mayOverlap() {
			err = p.loosen(ctx, network(), starts, threads)
		}
		if err != nil {
			return nil, err
		}
		for _, other := range starts[1:] {
			numberLike(other.Blocks, starts[0].Blocks, p.k)
		}
		return starts, nil
	})
}

// mayOverlap reports whether K may be more than the data hold distinct groups.
func (p *Problem) mayOverlap() bool { return p.k > 1 && (p.hierarchy == nil || p.k > p.hierarchy.K) }

// loosen frees the lesser parts of each start to become communities that overlap the others.
func (p *Problem) loosen(ctx context.Context, network *blocks.Network, starts []sparse.Start, threads int) error {
	length := sparse.Length{Warmup: affordableSweeps(p.data, p.k) / 2, Draws: mapOnlyDraws}
	return parallel.Pool(ctx, threads, len(starts), func(ctx context.Context, i int) (err error) {
		if parts := p.lesserParts(network, starts[i].Blocks); parts != nil {
			starts[i], err = sparse.Loosen(ctx, p.data, p.k, starts[i].Blocks, parts, length)
		}
		return err
	})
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

// partitions returns at most that many starts as they are found, the best first. A stray has the block -1 in all.
func (p *Problem) partitions(ctx context.Context, network func() *blocks.Network, most, threads int) (starts []sparse.Start, err error) {
	if p.hierarchy != nil {
		starts, err = p.cutTrees(ctx, network, most, threads)
	} else {
		var found []blocks.Candidate
		found, err = p.searchAtK(ctx, network, threads)
		for _, candidate := range found[:min(most, len(found))] {
			starts = append(starts, sparse.Start{Blocks: slices.Clone(candidate.Blocks)})
		}
	}
	if err == nil && p.k > 1 && p.data.FeatureWeight() > 0 {
		err = p.followFeatures(ctx, starts, threads)
	}
	return starts, err
}

func (p *Problem) cutTrees(ctx context.Context, network func() *blocks.Network, most, threads int) ([]sparse.Start, error) {
	if err := p.checkHierarchy(); err != nil {
		return nil, err
	}
	// A runner-up that missed some of the best partition's communities is not worth the time to mend.
	best := p.hierarchy.Trees[0]
	trees := slices.DeleteFunc(slices.Clone(p.hierarchy.Trees), func(t Tree) bool {
		return len(t.Into) < min(len(best.Into), p.k-1)
	})
	starts := make([]sparse.Start, min(most, len(trees)))
	return starts, parallel.Pool(ctx, threads, len(starts), func(ctx context.Context, variant int) error {
		rng := rand.New(rand.NewPCG(p.settings.Seed, uint64(variant)))
		starts[variant].Blocks = slices.Clone(p.cutAtK(ctx, trees[variant], network, rng))
		return ctx.Err()
	})
}

// followFeatures replaces the partitions by groups in an embedding of the features, but keeps
// their strays. Moving single nodes cannot follow what features say of whole neighbourhoods.
func (p *Problem) followFeatures(ctx context.Context, starts []sparse.Start, threads int) error {
	const tries = 5 // of k-means
	team := parallel.NewTeam(threads)
	defer team.Close()
	embedding, err := start.FeatureEmbedding(ctx, p.data, p.k, p.settings.Seed, team)
	if err != nil {
		return err
	}
	for variant, s := range starts {
		for node, group := range embedding.Groups(p.k, tries, rand.New(rand.NewPCG(p.settings.Seed, uint64(variant))), team) {
			if s.Blocks[node] != blocks.Stray {
				s.Blocks[node] = group
			}
		}
	}
	return nil
}

// numberLike renumbers a partition's blocks to match another's as far as they can, and gives it the same strays.
func numberLike(partition, best []int32, k int) {
	match := matchBlocks(partition, best, k)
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
