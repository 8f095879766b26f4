package blocks

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"piham/internal/base/agreement"
	"piham/model"
)

// A planted data set has groups of equal size: node i is in group i mod k.
type planted struct {
	model.Dataset
	k   int
	rng *rand.Rand
}

func newPlanted(nodes, k int) *planted {
	p := &planted{k: k, rng: rand.New(rand.NewPCG(uint64(nodes), uint64(k)))}
	for node := range nodes {
		p.Nodes = append(p.Nodes, fmt.Sprint(node))
	}
	return p
}

// mix gives pairs one chance within a group and another between two.
func (p *planted) mix(within, between float64) func(from, to int) float64 {
	return func(from, to int) float64 {
		if from%p.k == to%p.k {
			return within
		}
		return between
	}
}

// addLayer draws a binary layer with each pair's chance.
func (p *planted) addLayer(directed bool, chance func(from, to int) float64) *model.Layer {
	l := model.Layer{Name: fmt.Sprint("layer", len(p.Layers)), Distribution: model.Bernoulli, Directed: directed}
	for from := range p.Nodes {
		for to := range p.Nodes {
			if (from < to || directed && from != to) && p.rng.Float64() < chance(from, to) {
				l.Listed.From, l.Listed.To = append(l.Listed.From, int32(from)), append(l.Listed.To, int32(to))
				l.Values = append(l.Values, 1)
			}
		}
	}
	p.Layers = append(p.Layers, l)
	return &p.Layers[len(p.Layers)-1]
}

// hidden draws pairs that are in no layer yet, for several layers to report.
func (p *planted) hidden(chance func(from, to int) float64) func(from, to int) bool {
	layer := *p.addLayer(false, chance)
	p.Layers = p.Layers[:len(p.Layers)-1]
	tied := make([]bool, len(p.Nodes)*len(p.Nodes))
	for e, from := range layer.Listed.From {
		tied[int(from)*len(p.Nodes)+int(layer.Listed.To[e])] = true
	}
	return func(from, to int) bool { return tied[min(from, to)*len(p.Nodes)+max(from, to)] }
}

func (p *planted) addAttribute(categories int, category func(node int) int) *model.Attribute {
	a := model.Attribute{Name: fmt.Sprint("attribute", len(p.Attributes)), Distribution: model.Categorical}
	for c := range categories {
		a.Categories = append(a.Categories, fmt.Sprint(c))
	}
	for node := range p.Nodes {
		a.Values = append(a.Values, float64(category(node)))
	}
	p.Attributes = append(p.Attributes, a)
	return &p.Attributes[len(p.Attributes)-1]
}

// find returns the tree of a search, and its communities: a single one without strong evidence.
func (p *planted) find(t *testing.T) (Tree, Partition) {
	t.Helper()
	search := &Search{Network: NewNetwork(&p.Dataset, 0), Seed: 1, Threads: 2}
	if err := search.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	best := search.Results(1)[0]
	tree := search.Tree(best.Partition)
	if best.Evidence < StrongEvidence {
		return tree, tree.Cut(1)
	}
	return tree, tree.Cut(tree.Communities)
}

// score is the AMI with the groups, over the nodes that are no strays.
func (p *planted) score(found Partition) float64 {
	var blocks, groups []int
	for node, block := range found.Blocks {
		if block != Stray {
			blocks, groups = append(blocks, int(block)), append(groups, node%p.k)
		}
	}
	return agreement.AMI(blocks, groups)
}

func chanceIf(holds bool, chance float64) float64 {
	if holds {
		return chance
	}
	return 0
}

func TestPlantedGroupsAreFoundAndNoOthers(t *testing.T) {
	survey := func(p *planted) {
		tied := p.hidden(p.mix(0.04*float64(p.k*p.k), 0.01))
		for range 5 {
			p.addLayer(true, func(from, to int) float64 { return chanceIf(tied(from, to), 0.35) })
		}
	}
	folded := func(p *planted) {
		p.addLayer(true, p.mix(0.4, 0.05))
		p.Dataset = *p.Without(0, 3, 1)
	}
	for name, c := range map[string]struct {
		k    int
		draw func(p *planted)
	}{
		"pairs that are reported several times":   {3, survey},
		"the same, at random":                     {1, survey},
		"a fold that hides whole blocks of pairs": {3, folded},
		"the same fold, at random":                {1, folded},
		"a star": {1, func(p *planted) {
			p.addLayer(false, func(from, _ int) float64 { return chanceIf(from == 0, 1) })
		}},
		"layers in which different nodes are busy": {1, func(p *planted) {
			for layer := range 3 {
				busy := func(node int) float64 { return 0.15 + chanceIf(node>>layer&1 == 1, 0.15) }
				p.addLayer(true, func(from, to int) float64 { return busy(from) * busy(to) })
			}
		}},
		"thin layers that each lie in one group": {4, func(p *planted) {
			for layer := range 40 {
				p.addLayer(false, func(from, to int) float64 { return chanceIf(from%4 == layer%4, p.mix(0.04, 0.002)(from, to)) })
			}
		}},
		"groups that differ only in direction": {4, func(p *planted) {
			p.addLayer(true, func(from, to int) float64 { return []float64{0.15, 0.3, 0.15, 0}[(to-from+120)%4] })
		}},
		"friends and foes, as signs": {3, func(p *planted) {
			l := p.addLayer(false, p.mix(0.3, 0.3))
			l.Distribution = model.Gaussian
			for e, from := range l.Listed.From {
				l.Values[e] = p.mix(1, -1)(int(from), int(l.Listed.To[e]))
			}
		}},
		"weights with a heavy tail": {4, func(p *planted) {
			l := p.addLayer(false, p.mix(0.4, 0.03))
			l.Distribution = model.Gaussian
			for e := range l.Values {
				l.Values[e] = 1e-3 / p.rng.Float64() / p.rng.Float64()
			}
		}},
		"half of the nodes not asked": {3, func(p *planted) {
			l := p.addLayer(true, func(from, to int) float64 { return chanceIf(from < 60, p.mix(0.5, 0.05)(from, to)) })
			l.Unasked = append(make([]bool, 60), slices.Repeat([]bool{true}, 60)...)
		}},
		"offices that are controlled for": {3, func(p *planted) {
			p.addAttribute(4, func(node int) int { return node / 30 }).Control = true
			p.addLayer(false, func(from, to int) float64 { return p.mix(0.15, 0.015)(from, to) * (1 + chanceIf(from/30 == to/30, 5)) })
		}},
		"households that are controlled for, and nothing else": {1, func(p *planted) {
			p.addAttribute(20, func(node int) int { return node / 6 }).Control = true
			p.addLayer(false, func(from, to int) float64 { return 0.03 + chanceIf(from/6 == to/6, 0.8) })
		}},
		"slices in which a fifth of the nodes move": {2, func(p *planted) {
			for wave := range 6 {
				group := func(node int) int { return node + int(chanceIf(node < 24 && wave >= 4+node/12, 1)) }
				l := p.addLayer(false, func(from, to int) float64 { return p.mix(0.15, 0.02)(group(from), group(to)) })
				l.Slice = &model.Slice{Of: "ties", Index: wave}
			}
		}},
	} {
		t.Run(name, func(t *testing.T) {
			p := newPlanted(120, c.k)
			c.draw(p)
			if _, found := p.find(t); found.K != c.k || c.k > 1 && p.score(found) < 0.85 {
				t.Errorf("K = %d of %d, with an AMI of %.2f", found.K, c.k, p.score(found))
			}
		})
	}
}

func TestStraysAreInNoBlock(t *testing.T) {
	// Three groups of 30 and a separate clique of 12; then four triangles, and nodes without ties.
	p := newPlanted(200, 3)
	p.addLayer(false, func(from, to int) float64 {
		return chanceIf(to < 90, p.mix(0.5, 0.03)(from, to)) + chanceIf(from >= 90 && to < 102 || from >= 102 && to < 114 && from/3 == to/3, 1)
	})
	tree, found := p.find(t)
	network := NewNetwork(&p.Dataset, 0)
	given := &Search{Network: network, K: 4}
	if err := given.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	resized := network.Resize(t.Context(), tree.Cut(2), 4, p.rng)
	for name, partition := range map[string]Partition{"found": found, "given": given.Results(1)[0].Partition, "resized": resized} {
		strays := slices.Equal(partition.Blocks[102:], slices.Repeat([]int32{Stray}, 98))
		if sizes := partition.Sizes(); !strays || !slices.Equal(sizes, []int{30, 30, 30, 12}) {
			t.Errorf("with K %s, the sizes are %v, and the strays' blocks %v", name, sizes, partition.Blocks[102:])
		}
	}
}

func TestSeparateTrianglesAreOnlyFragments(t *testing.T) {
	for size, want := range map[int]bool{3: true, 5: false} {
		p := newPlanted(10*size, 10)
		p.addLayer(false, p.mix(1, 0))
		if got := NewNetwork(&p.Dataset, 0).OnlyFragments; got != want {
			t.Errorf("ten cliques of %d: OnlyFragments is %t", size, got)
		}
	}
}

func TestManyCommunitiesHaveCoarserLevels(t *testing.T) {
	p := newPlanted(240, 30)
	p.addLayer(false, p.mix(1, 0.01))
	tree, found := p.find(t)
	if levels := tree.Levels(); found.K != 30 || levels[0] > glance {
		t.Errorf("K = %d of 30, with the levels %v", found.K, levels)
	}
}

func TestModularityAlongTheJoins(t *testing.T) {
	// Four separate cliques of 10. A block of m nodes expects m(m-1) of the 40×39 ordered pairs' share.
	p := newPlanted(40, 4)
	p.addLayer(false, p.mix(1, 0))
	network := NewNetwork(&p.Dataset, 0)
	got := network.tally(NewPartition(network.components)).modularityAlong([]Join{{0, 1}, {2, 3}, {0, 2}})
	want := []float64{0, 1 - 760.0/1560, 1 - 560.0/1560, 1 - 360.0/1560}
	if !slices.EqualFunc(got, want, near) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAttributesHelpIfTheyFollowAndElseChangeNothing(t *testing.T) {
	p := newPlanted(300, 3)
	p.addLayer(false, p.mix(0.05, 0.008))
	_, plain := p.find(t)

	p.addAttribute(4, func(int) int { return p.rng.IntN(4) })
	for range 4 { // these go with each other, and not with the ties
		p.addAttribute(2, func(node int) int { return node / 150 })
	}
	if _, found := p.find(t); !slices.Equal(found.Blocks, plain.Blocks) {
		t.Errorf("noise changed the AMI from %.2f to %.2f", p.score(plain), p.score(found))
	}

	p.addAttribute(3, func(node int) int { return (node + int(chanceIf(p.rng.Float64() < 0.3, 3)*p.rng.Float64())) % 3 })
	if _, found := p.find(t); p.score(found) < p.score(plain)+0.03 {
		t.Errorf("an attribute that follows took the AMI from %.2f to %.2f, in %v", p.score(plain), p.score(found), found.Sizes())
	}
}
