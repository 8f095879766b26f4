package inference

import (
	"cmp"
	"fmt"
	"slices"

	"piham/inference/internal/blocks"
	"piham/internal/base/parallel"
)

// A Hierarchy is what a [Search] found: communities at one or more scales.
type Hierarchy struct {
	K      int          // the level that reads best; 1 if the data show no communities
	Reason string       // why, in a sentence or two
	Levels []Level      // coarse to fine; each splits the communities of the one before
	Curve  []CurvePoint // by rising K
	// Stopped says that the search was cut short.
	Stopped bool

	// Trees are what fits start from: that of the levels, and then those of runners-up.
	Trees []Tree
}

// A Level is a number of communities that the data support. Its communities
// count from 0, largest first. They are those of a partition, which a fit then
// refines, so a fit's sizes and numbers can differ.
type Level struct {
	K        int
	Evidence float64
	Sizes    []int // the nodes in each community; strays are in none
	Parent   []int // the community of the level before that holds each; nil in the first level
}

// A CurvePoint is the most evidence that the search found for a number of
// communities: the natural logarithm of the Bayes factor over a single one.
// Below the peak it is that for K communities or fewer, and above it for K or more.
type CurvePoint struct {
	K        int
	Evidence float64
}

// A Tree is a fine partition of the nodes, and the order in which its blocks join.
type Tree struct {
	Blocks     []int32 // by node; -1 for a stray, which has no ties or lies in a fragment
	Into, From []int32 // by join: the block From becomes part of the block Into
}

// keptTrees is how many different starts a hierarchy gives.
const keptTrees = 4

func newHierarchy(search *blocks.Search) *Hierarchy {
	h := &Hierarchy{}
	results := search.Results(keptTrees)
	twins := make([]int, len(results)) // the first result that equals each
	for i, result := range results {
		twins[i] = slices.IndexFunc(results, func(other blocks.Candidate) bool { return slices.Equal(other.Blocks, result.Blocks) })
	}
	trees, team := make([]blocks.Tree, len(results)), parallel.NewTeam(search.Threads)
	defer team.Close()
	team.Run(len(results), func(i, _ int) {
		if twins[i] == i {
			trees[i] = search.Tree(results[i].Partition)
		}
	})
	for _, twin := range twins {
		h.Trees = append(h.Trees, treeOf(&trees[twin]))
	}
	tree := &trees[0]
	h.setCurve(search.Curve(), tree.Evidence)

	if results[0].Evidence < blocks.StrongEvidence || tree.Communities == 1 || search.Network.OnlyFragments {
		h.K, h.Reason = 1, noCommunities
		if search.Network.OnlyFragments {
			h.Reason = onlyFragments
		}
		h.Levels = []Level{{K: 1, Sizes: tree.Cut(1).Sizes()}}
		return h
	}
	h.K, h.Reason = tree.Communities, reasonFor(tree)
	h.setLevels(tree, tree.Levels())
	return h
}

const (
	noCommunities = "The data show no communities: no division of the nodes explains them better than chance does."
	onlyFragments = "The data show no communities, only fragments: no path of ties joins more than three nodes."
)

func reasonFor(tree *blocks.Tree) string {
	k := tree.Communities
	switch {
	case k < tree.Distinct:
		return fmt.Sprintf("The data tell %d groups of nodes apart, but these shade into each other, so that any "+
			"further line explains a little more. Beyond %d broad communities it explains too little.", tree.Leaves.K, k)
	case k < tree.Leaves.K:
		return fmt.Sprintf("The data tell %d groups of nodes apart. Some are parts of one community, "+
			"such as its core and its fringe, and joining those leaves %d communities.", tree.Leaves.K, k)
	}
	return fmt.Sprintf("The evidence is greatest for %d communities: "+
		"splitting any of them explains no more than chance would, and joining any two explains less.", k)
}

// setCurve takes for each K the best of what the climbs saw, the tree's cut, and any K further from the peak.
func (h *Hierarchy) setCurve(seen []blocks.Point, cuts []float64) {
	for i, evidence := range cuts {
		h.Curve = append(h.Curve, CurvePoint{K: i + 1, Evidence: evidence})
	}
	for _, point := range seen {
		switch {
		case point.K <= len(cuts):
			h.Curve[point.K-1].Evidence = max(cuts[point.K-1], point.Evidence)
		case point.K <= 2*len(cuts)+4: // far enough to show the fall
			h.Curve = append(h.Curve, CurvePoint(point))
		}
	}
	peak := slices.MaxFunc(h.Curve, func(a, b CurvePoint) int { return cmp.Compare(a.Evidence, b.Evidence) })
	for i := 1; i < len(h.Curve) && h.Curve[i].K < peak.K; i++ {
		h.Curve[i].Evidence = max(h.Curve[i].Evidence, h.Curve[i-1].Evidence)
	}
	for i := len(h.Curve) - 2; i >= 0 && h.Curve[i].K > peak.K; i-- {
		h.Curve[i].Evidence = max(h.Curve[i].Evidence, h.Curve[i+1].Evidence)
	}
}

func (h *Hierarchy) setLevels(tree *blocks.Tree, ks []int) {
	var coarser []int32
	for _, k := range ks {
		cut := largestFirst(tree.Cut(k))
		level := Level{K: k, Evidence: h.Curve[k-1].Evidence, Sizes: cut.Sizes()}
		if coarser != nil {
			level.Parent = make([]int, k)
			for node, community := range cut.Blocks {
				if community != blocks.Stray {
					level.Parent[community] = int(coarser[node])
				}
			}
		}
		h.Levels = append(h.Levels, level)
		coarser = cut.Blocks
	}
}

// largestFirst renumbers a partition in place.
func largestFirst(p blocks.Partition) blocks.Partition {
	sizes, order := p.Sizes(), make([]int32, p.K)
	for block := range order {
		order[block] = int32(block)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(sizes[b], sizes[a]) })
	ranks := make([]int32, p.K)
	for rank, block := range order {
		ranks[block] = int32(rank)
	}
	for node, block := range p.Blocks {
		if block != blocks.Stray {
			p.Blocks[node] = ranks[block]
		}
	}
	return p
}

func treeOf(tree *blocks.Tree) Tree {
	stored := Tree{Blocks: tree.Leaves.Blocks}
	for _, join := range tree.Joins {
		stored.Into = append(stored.Into, int32(join.Into))
		stored.From = append(stored.From, int32(join.From))
	}
	return stored
}

// cut returns the partition into k blocks, or into all that the tree has if they are fewer.
func (t Tree) cut(k int) blocks.Partition {
	leaves := blocks.Partition{K: len(t.Into) + 1, Blocks: t.Blocks}
	joins := make([]blocks.Join, max(leaves.K-k, 0))
	for i := range joins {
		joins[i] = blocks.Join{Into: int(t.Into[i]), From: int(t.From[i])}
	}
	return leaves.Joined(joins)
}
