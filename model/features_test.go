package model

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/mat"
)

// featuresByDefinition sums the features' log-likelihood from a dense table.
func featuresByDefinition(m *Model, point *Point) (total float64) {
	f := m.data.Features
	if f == nil {
		return 0
	}
	table := mat.NewDense(m.layout.Nodes, len(f.Names), nil)
	for e, count := range f.Counts {
		table.Set(int(f.Entries.From[e]), int(f.Entries.To[e]), min(count, 1)+math.Log(max(count, 1)))
	}
	occurring := len(slices.Compact(slices.Sorted(slices.Values(f.Entries.To))))
	pseudo := 3 * float64(occurring) / float64(len(f.Counts)) // each node gives this much to every profile
	share := func(node, k int) float64 { return (point.Membership(Out, node)[k] + point.Membership(In, node)[k]) / 2 }
	for node := range m.layout.Nodes {
		var mixture mat.VecDense
		mixture.ReuseAsVec(len(f.Names))
		for k := range m.layout.K {
			weights := mat.NewVecDense(m.layout.Nodes, nil)
			for other := range m.layout.Nodes {
				weights.SetVec(other, pseudo+share(other, k)*indicator(other != node))
			}
			var profile mat.VecDense
			profile.MulVec(table.T(), weights)
			mixture.AddScaledVec(&mixture, share(node, k)/mat.Sum(&profile), &profile)
		}
		for feature, amount := range table.RawRowView(node) {
			if amount > 0 {
				total += amount * math.Log(mixture.AtVec(feature))
			}
		}
	}
	return f.Weight.Value * total
}

// One node among many barely moves the profiles, so its block should be near the true one.
func TestANodesBlockWithFeaturesIsNearlyExact(t *testing.T) {
	const nodes, node = 400, 7
	rng := rand.New(rand.NewPCG(1, 1))
	data := withNodes(nodes)
	data.Layers = []Layer{plantedSides(nodes, 1, 0, 0).Layers[0]}
	data.Features = groupFeatures(nodes, func(node int) int { return node % 4 })
	data.Features.Weight = Weight{Given: true, Value: 20}
	m := mustModel(t, data, 4, DefaultOptions())
	theta, size := randomTheta(rng, m), m.layout.NodeSize
	for other := node + 1; other < nodes; other++ {
		m.layout.Logits(theta, Out, other)[other%4] += 4
		m.layout.Logits(theta, In, other)[other%4] += 4
	}
	evaluator, gradient := m.Evaluator(1), make([]float64, len(theta))
	want := mat.NewDense(size, size, nil)
	fd.Jacobian(want, func(dst, own []float64) {
		moved := slices.Clone(theta)
		copy(moved[node*size:], own)
		evaluator.LogPosterior(moved, gradient)
		copy(dst, gradient[node*size:])
	}, theta[node*size:][:size], &fd.JacobianSettings{Formula: fd.Central})
	evaluator.NodePrecisions(theta, func(visited int, block []float64) {
		if visited != node {
			return
		}
		var gap mat.Dense
		gap.Add(mat.NewDense(size, size, block), want)
		if miss := gap.Norm(2) / want.Norm(2); miss > 0.05 {
			t.Errorf("the block is off by %.3f of its size", miss)
		}
	})
}

// groupFeatures gives each node ten features, mostly from its group's own forty.
func groupFeatures(nodes int, group func(node int) int) *Features {
	rng := rand.New(rand.NewPCG(3, 4))
	var entries []packedPair
	for node := range nodes {
		for range 10 {
			feature := rng.IntN(160)
			if rng.Float64() < 0.6 {
				feature = 40*group(node) + rng.IntN(40)
			}
			entries = append(entries, pack(node, feature))
		}
	}
	pairs := distinctPairs(entries)
	return &Features{Names: withNodes(160).Nodes, Entries: pairs, Counts: slices.Repeat([]float64{1}, pairs.Len())}
}

func TestFeaturesGetWeightOnlyIfTheyFollowTheTies(t *testing.T) {
	const nodes = 400
	planted := groupFeatures(nodes, func(node int) int { return node % 4 })
	given := *planted
	given.Weight = Weight{Given: true, Value: 3}
	for name, c := range map[string]struct {
		ties     *Dataset
		features *Features
		want     float64
	}{
		"the ties' groups":             {plantedSides(nodes, 8, 0, 0), planted, fullFeatureWeight},
		"groups that avoid their own":  {plantedSides(nodes, 8, 0, 2), planted, fullFeatureWeight},
		"groups that the ties ignore":  {plantedSides(nodes, 8, 0, 0), groupFeatures(nodes, func(node int) int { return node / 100 }), 0},
		"noise":                        {plantedSides(nodes, 8, 0, 0), randomFeatures(rand.New(rand.NewPCG(1, 1)), nodes, 500, 0.03), 0},
		"the same features everywhere": {plantedSides(nodes, 8, 0, 0), randomFeatures(rand.New(rand.NewPCG(1, 1)), nodes, 1, 1), 0},
		"no ties":                      {withNodes(nodes), planted, fullFeatureWeight},
		"a given weight":               {withNodes(nodes), &given, 3},
	} {
		c.ties.Features = c.features
		if got := c.ties.FeatureWeight(); !(math.Abs(got-c.want) <= 0.011) {
			t.Errorf("%s: the weight is %v, want %v", name, got, c.want)
		}
	}
}

func TestSimulatedFeaturesComeFromTheNodesCommunity(t *testing.T) {
	const nodes = 2000
	data := withNodes(nodes)
	data.Features = groupFeatures(nodes, func(node int) int { return node % 4 })
	m := mustModel(t, data, 4, DefaultOptions())
	theta := make([]float64, m.layout.Size)
	for node := range nodes {
		m.layout.Logits(theta, Out, node)[node%4] = 20
	}
	drawn := m.At(theta).Simulate(rand.New(rand.NewPCG(1, 1)))
	if err := drawn.Validate(); err != nil {
		t.Fatal(err)
	}
	entries, own := drawn.Features.Entries, 0.0
	for e, node := range entries.From {
		own += indicator(entries.To[e]/40 == node%4)
	}
	// Seven in ten were planted so. Pseudo-counts and repeats take a little away.
	if share := own / float64(entries.Len()); share < 0.6 || share > 0.7 {
		t.Errorf("%.3f of the features are the community's own", share)
	}
}
