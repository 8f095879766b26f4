package model

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

// drawValue returns a value that the distribution admits, other than 0.
func drawValue(rng *rand.Rand, d Distribution) float64 {
	switch d {
	case Bernoulli:
		return 1
	case Poisson, NegativeBinomial:
		return float64(1 + rng.IntN(6))
	case Gaussian:
		return 3 + 2*rng.NormFloat64()
	}
	return math.Exp(rng.NormFloat64())
}

func randomLayer(rng *rand.Rand, n int, d Distribution, directed, missing bool, density float64) Layer {
	l := Layer{Name: string(d), Distribution: d, Directed: directed, UnlistedMissing: missing || !d.Admits(0)}
	l.Derived = n < 100 && rng.IntN(4) == 0
	for from := range int32(n) {
		for to := range int32(n) {
			switch r := rng.Float64(); {
			case !directed && from > to:
			case r < density:
				l.Listed.add(from, to)
				l.Values = append(l.Values, drawValue(rng, d))
			case r > density+0.1:
			case !l.UnlistedMissing:
				l.Unobserved.add(from, to)
			case d.Admits(0):
				l.Listed.add(from, to)
				l.Values = append(l.Values, 0)
			}
		}
	}
	return l
}

func randomAttribute(rng *rand.Rand, n int, d Distribution) Attribute {
	a := Attribute{Name: string(d), Distribution: d}
	if d == Categorical {
		a.Categories = []string{"a", "b", "c"}
	}
	for range n {
		value := drawValue(rng, d)
		switch {
		case rng.Float64() < 0.2:
			value = math.NaN()
		case d == Categorical:
			value = float64(rng.IntN(3))
		case d.Admits(0) && rng.Float64() < 0.3:
			value = 0
		}
		a.Values = append(a.Values, value)
	}
	return a
}

func randomFeatures(rng *rand.Rand, nodes, features int, density float64) *Features {
	f := &Features{Names: withNodes(features).Nodes}
	for cell := range nodes * features {
		if rng.Float64() < density {
			f.Entries.add(int32(cell/features), int32(cell%features))
			f.Counts = append(f.Counts, []float64{0.5, 1, 1, 4}[rng.IntN(4)])
		}
	}
	return f
}

func withNodes(n int) *Dataset {
	d := &Dataset{}
	for i := range n {
		d.Nodes = append(d.Nodes, fmt.Sprint(i))
	}
	return d
}

// splitModes makes the first nodes one mode and the rest another, and drops the pairs within each.
func splitModes(d *Dataset, first int) *Dataset {
	d.Modes = &Modes{First: first}
	across := func(from, to int) bool { return from < first && to >= first }
	for i := range d.Layers {
		l := &d.Layers[i]
		l.Directed = false
		l.Listed, l.Values = l.Listed.filter(l.Values, across)
		l.Unobserved, _ = l.Unobserved.filter(nil, across)
	}
	return d
}

// leaveUnasked marks about a third of the nodes as not asked, and drops what they would have reported.
func leaveUnasked(rng *rand.Rand, l *Layer, nodes int) {
	l.Unasked = make([]bool, nodes)
	for node := range nodes {
		l.Unasked[node] = rng.IntN(3) == 0
	}
	reported := func(from, to int) bool { return !l.Unasked[from] || !l.Directed && !l.Unasked[to] }
	l.Listed, l.Values = l.Listed.filter(l.Values, reported)
	l.Unobserved, _ = l.Unobserved.filter(nil, reported)
}

// randomWeight leaves most weights to the model, and makes some 0.
func randomWeight(rng *rand.Rand) Weight {
	return Weight{Given: rng.IntN(3) == 0, Value: max(0, 3*rng.Float64()-0.5)}
}

// randomData draws a small data set with any mix of columns, modes and folds.
func randomData(rng *rand.Rand) *Dataset {
	n, anyDirected := 5+rng.IntN(5), rng.IntN(3) > 0
	data := withNodes(n)
	for len(data.Layers)+len(data.Attributes) == 0 {
		for _, d := range Distributions() {
			if d == Strength {
				continue
			}
			if d.ForLayers() && rng.IntN(2) == 0 {
				directed, missing := anyDirected && rng.IntN(2) == 0, rng.IntN(4) == 0
				layer := randomLayer(rng, n, d, directed, missing, 0.8*rng.Float64())
				layer.Weight = randomWeight(rng)
				data.Layers = append(data.Layers, layer)
			}
			if rng.IntN(2) == 0 {
				attribute := randomAttribute(rng, n, d)
				attribute.Weight = randomWeight(rng)
				data.Attributes = append(data.Attributes, attribute)
			}
		}
	}
	if rng.IntN(3) == 0 {
		data.Features = randomFeatures(rng, n, 1+rng.IntN(100), 0.3*rng.Float64())
		data.Features.Weight = Weight{Given: true, Value: 0.1 + rng.Float64()}
	}
	if rng.IntN(4) == 0 {
		data = splitModes(data, 1+rng.IntN(n-1))
	}
	for i := range data.Layers {
		if rng.IntN(4) == 0 {
			leaveUnasked(rng, &data.Layers[i], n)
		}
	}
	for range rng.IntN(3) {
		data = data.Without(rng.IntN(3), 3, rng.Uint64())
	}
	return data
}

// randomCase draws a small model with any mix of columns and options, and a point.
func randomCase(seed uint64) (*Model, []float64) {
	rng := rand.New(rand.NewPCG(seed, 0))
	flip := func() bool { return rng.IntN(2) == 0 }
	m, err := New(randomData(rng), 1+rng.IntN(5), Options{
		MembershipSD: 1 + rng.Float64(), AffinitySD: 1 + rng.Float64(), CentrePriors: flip(), Activity: flip(),
		BinaryRate: flip(), Standardise: flip(), EstimateSigma: flip(), SelfPairs: flip(), TemperDerived: flip(),
		JoinSides: flip(), LearnSizes: flip(),
	})
	if err != nil {
		panic(err)
	}
	return m, randomTheta(rng, m)
}

func mustModel(t testing.TB, data *Dataset, k int, options Options) *Model {
	t.Helper()
	m, err := New(data, k, options)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func randomTheta(rng *rand.Rand, m *Model) []float64 {
	theta := make([]float64, m.layout.Size)
	for p := range theta {
		mean, _ := m.Prior(p)
		theta[p] = mean + 0.7*rng.NormFloat64()
	}
	return theta
}

func near(got, want, tolerance float64) bool {
	return math.Abs(got-want) <= tolerance*(1+math.Abs(want))
}
