package model

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

const cases = 150

// bruteForce is the log-posterior, pair by pair, on the generic densities.
func bruteForce(m *Model, theta []float64) (total float64) {
	l := m.Layout()
	for p, x := range theta {
		mean, sd := m.Prior(p)
		if in := p%l.NodeSize - l.SideSize; p < l.Globals && in >= 0 && in < l.K {
			// Of a bivariate normal, this is the second entry given the first.
			r := m.SideCorrelation()
			mean, sd = r*theta[p-l.SideSize], sd*math.Sqrt(1-r*r)
		}
		total += distuv.Normal{Mu: mean, Sigma: sd}.LogProb(x)
	}
	membership := func(side Side, node int) []float64 {
		u := make([]float64, l.K)
		softmax(u, theta[l.Membership(side, node):][:l.K])
		return u
	}
	if m.options.LearnSizes {
		for side := range Side(l.Sides) {
			byMode := [2][]float64{slices.Repeat([]float64{10}, l.K), slices.Repeat([]float64{10}, l.K)}
			for node := range l.Nodes {
				floats.Add(byMode[m.data.Modes.Of(node)], membership(side, node))
			}
			for _, sizes := range byMode {
				for _, size := range sizes {
					total += size * math.Log(float64(l.K)*size/floats.Sum(sizes)) / float64(l.Sides)
				}
			}
		}
	}
	for layer := range m.layers {
		c, data := &m.layers[layer], &m.data.Layers[layer]
		for pair := range l.Nodes * l.Nodes {
			i, j := pair/l.Nodes, pair%l.Nodes
			value, observed := m.data.Value(layer, i, j)
			if !observed || i == j && !m.options.SelfPairs || m.data.Modes.Of(i) == 1 {
				continue
			}
			mean := 0.0
			for a, u := range membership(Out, i) {
				for b, v := range membership(In, j) {
					mean += u * c.link.at(theta[l.Affinity(layer, a, b)]) * v
				}
			}
			if c.active {
				mean *= math.Exp(theta[l.Membership(Out, i)+l.K] + theta[l.Membership(In, j)+l.K])
			}
			weight := data.Weight.Or(m.Weight(layer))
			if !data.Directed && m.data.Modes == nil {
				weight /= 2
			}
			total += weight * Forecast{c, mean, c.scaleAt(theta)}.LogDensity(value)
		}
	}
	point, shares := m.At(theta), make([]float64, 3)
	for attribute, a := range m.data.Attributes {
		for node, value := range a.Values {
			switch {
			case math.IsNaN(value):
			case a.Distribution == Categorical:
				point.Categories(shares, attribute, node)
				total += a.Weight.Or(1) * math.Log(shares[int(value)])
			default:
				total += a.Weight.Or(1) * point.Attribute(attribute, node).LogDensity(value)
			}
		}
	}
	return total + featuresByDefinition(m, point)
}

func TestLogPosteriorMatchesEveryPairAndFiniteDifferences(t *testing.T) {
	if testing.Short() {
		t.Skip("sums every pair of many models")
	}
	for seed := range uint64(cases) {
		m, theta := randomCase(seed)
		e, gradient, unused := m.Evaluator(1), make([]float64, len(theta)), make([]float64, len(theta))
		if got, want := e.LogPosterior(theta, gradient), bruteForce(m, theta); !near(got, want, 1e-11) {
			t.Fatalf("seed %d: log-posterior %v, pair by pair %v", seed, got, want)
		}
		want := fd.Gradient(nil, func(x []float64) float64 { return e.LogPosterior(x, unused) }, theta, &fd.Settings{Formula: fd.Central})
		for p := range want {
			if !near(gradient[p], want[p], 1e-5) {
				t.Fatalf("seed %d: gradient[%d] = %v, finite differences give %v", seed, p, gradient[p], want[p])
			}
		}
	}
}

func TestPrecisionMatchesDifferencesOfTheGradient(t *testing.T) {
	const step = 1e-5
	for seed := range uint64(cases) {
		m, theta := randomCase(seed)
		m.featureWeight = 0 // their Hessian is not the whole one, and has its own test
		e, size := m.Evaluator(2), len(theta)
		precision, above, below := e.Precision(theta), make([]float64, size), make([]float64, size)
		for p := range theta {
			x := slices.Clone(theta)
			x[p] += step
			e.LogPosterior(x, above)
			x[p] -= 2 * step
			e.LogPosterior(x, below)
			for q := range theta {
				if got, want := precision[p*size+q], (below[q]-above[q])/(2*step); !near(got, want, 1e-5) {
					t.Fatalf("seed %d: precision[%d,%d] = %v, differences give %v (layout %+v)", seed, p, q, got, want, m.layout)
				}
			}
		}
		if m.options.LearnSizes { // the blocks leave out a node's effect on the sizes
			e.Close()
			continue
		}
		width := m.layout.NodeSize
		e.NodePrecisions(theta, func(node int, block []float64) {
			for cell, got := range block {
				if want := precision[(node*width+cell/width)*size+node*width+cell%width]; !near(got, want, 1e-9) {
					t.Errorf("seed %d: node %d's block has %v at %d, the whole matrix %v", seed, node, got, cell, want)
					return
				}
			}
		})
		e.Close()
	}
}

// largeCase has several chunks and tiles, and every kind of background.
func largeCase(t testing.TB) (*Model, []float64) {
	const n = 600
	rng := rand.New(rand.NewPCG(1, 1))
	data := withNodes(n)
	data.Layers = []Layer{
		randomLayer(rng, n, Bernoulli, true, false, 0.05), randomLayer(rng, n, Poisson, true, false, 0.2),
		randomLayer(rng, n, Gaussian, false, false, 0.2),
	}
	data.Attributes = []Attribute{randomAttribute(rng, n, Categorical), randomAttribute(rng, n, Gaussian)}
	data.Features = randomFeatures(rng, n, 2*featureChunk, 0.1)
	data.Features.Weight = Weight{Given: true, Value: 1}
	options := DefaultOptions()
	options.BinaryRate = false
	m, err := New(data.Without(1, 5, 1), 2, options)
	if err != nil {
		t.Fatal(err)
	}
	return m, randomTheta(rng, m)
}

func TestTiledSumsAreRightAndIgnoreTheThreads(t *testing.T) {
	m, theta := largeCase(t)
	if m.plan().layers[0].bands < 2 || m.chunks() < 2 {
		t.Fatal("the case is too small to have tiles and chunks")
	}
	one, three := make([]float64, len(theta)), make([]float64, len(theta))
	e := m.Evaluator(3)
	defer e.Close()
	got := m.Evaluator(1).LogPosterior(theta, one)
	if other := e.LogPosterior(theta, three); other != got || !slices.Equal(one, three) {
		t.Errorf("one thread gives %v and three %v, or another gradient", got, other)
	}
	if want := bruteForce(m, theta); !near(got, want, 1e-11) {
		t.Errorf("log-posterior %v, pair by pair %v", got, want)
	}
	along := func(step float64) float64 {
		x := slices.Clone(theta)
		for p := range x {
			x[p] += step * math.Sin(float64(p))
		}
		return e.LogPosterior(x, three)
	}
	slope := 0.0
	for p, g := range one {
		slope += g * math.Sin(float64(p))
	}
	if want := fd.Derivative(along, 0, &fd.Settings{Formula: fd.Central, Step: 1e-4}); !near(slope, want, 1e-5) {
		t.Errorf("slope %v, finite differences give %v", slope, want)
	}
}

func TestLogPosteriorAllocatesNothing(t *testing.T) {
	for seed := range uint64(30) {
		m, theta := randomCase(seed)
		e, gradient := m.Evaluator(1), make([]float64, len(theta))
		if allocations := testing.AllocsPerRun(3, func() { e.LogPosterior(theta, gradient) }); allocations != 0 {
			t.Fatalf("seed %d: %v allocations", seed, allocations)
		}
	}
}

func TestMeasureAgreesWithTheModel(t *testing.T) {
	for seed := range uint64(100) {
		m, _ := randomCase(seed)
		w, e := Measure(m.data, m.layout.K, m.options), m.Evaluator(1)
		if w.Parameters != m.layout.Size {
			t.Fatalf("seed %d: %d parameters, want %d", seed, w.Parameters, m.layout.Size)
		}
		if e.features != nil {
			w.Bytes -= 8 * float64(len(e.features.slopes)+2*len(e.features.counts)+m.layout.Sides*len(e.features.rates))
		}
		matrices := map[*float64]bool{}
		for _, matrix := range slices.Concat(e.plain.rows[:], e.plain.gradient[:], e.scaled.rows[:], e.scaled.gradient[:],
			[][]float64{e.layer.y, e.layer.byY, e.layer.columns, e.layer.byColumns}) {
			if matrix != nil {
				matrices[&matrix[0]] = true
			}
		}
		if want := float64(8 * len(matrices) * m.layout.Nodes * e.stride); w.Bytes != want {
			t.Fatalf("seed %d: %v bytes, want %v", seed, w.Bytes, want)
		}
	}
}
