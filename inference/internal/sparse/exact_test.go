package sparse

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"piham/model"
)

// frozen returns a chain without anchors whose parameters are made up. sweepRows then moves only its rows and activities.
func frozen(data *model.Dataset, k int, shape float64) *Chain {
	m := New(data, k, inTurn(len(data.Nodes), k), Predicting)
	c := m.NewChain(0, 1, Length{}, 1)
	for index := range m.layers {
		m.layers[index].power, c.Layers[index].Scale = 1, 0.9
		for cell := range c.Layers[index].W {
			from, to := cell/k, cell%k
			c.Layers[index].W[cell] = 0.15 + 0.05*float64(from+to) + 1.2*indicator(from == to)
			c.Layers[index].W[cell] += 0.5 * indicator(m.layers[index].exposure.Oriented && from < to)
		}
		for _, factors := range c.Layers[index].Factors {
			factors[1] = 2.5
		}
		c.setExposure(index)
	}
	for group := range c.Shapes {
		c.Shapes[group] = shape
	}
	counts := []float64{0, 0.55, 0.25, 0.15, 0.05}
	normalised(counts[:k+1])
	c.Prior = RowPrior{Change: 0.3}
	for range data.Modes.Of(len(data.Nodes)-1) + 1 {
		c.Prior.Sizes, c.Prior.Counts = append(c.Prior.Sizes, normalised([]float64{5, 3, 2, 1}[:k])), append(c.Prior.Counts, counts)
	}
	return c
}

func sweepRows(c *Chain) {
	c.sumViews()
	c.sumTies()
	for index := range c.layers {
		c.setTable(index)
	}
	c.moveNodes()
	c.sweeps++
}

// sampledMeans returns the mean of some features of the rows over a frozen chain.
func sampledMeans(c *Chain, sweeps int) []float64 {
	means := make([]float64, 3*len(c.rows))
	for range sweeps {
		sweepRows(c)
		addFeatures(means, c.rows, 1/float64(sweeps))
	}
	return means
}

// addFeatures adds, for each slot, the first community's weight, whether the row is mixed, and whether a spell begins.
func addFeatures(sums []float64, rows []row, weight float64) {
	for slot, r := range rows {
		sums[3*slot] += weight * r.weightOf(0)
		sums[3*slot+1] += weight * indicator(r.size > 1)
		sums[3*slot+2] += weight * indicator(r.fresh)
	}
}

func expectClose(t *testing.T, got, want []float64, total, within float64) {
	t.Helper()
	for i := range want {
		if math.Abs(got[i]-want[i]/total) > within {
			t.Errorf("slot %d, feature %d: sampled %.3f, want %.3f", i/3, i%3, got[i], want[i]/total)
		}
	}
}

func TestTheSamplerEqualsAnEnumeration(t *testing.T) {
	const nodes, steps = 4, 10 // of a mixed row's weight
	tied := func(from, to int) float64 { return indicator(to < 3 || from == 2) }
	c := frozen(synthetic(nodes, model.Bernoulli, false, tied), 2, 1e6) // so that every activity is 1
	w, prior := c.Layers[0].W, c.Prior
	states, chances := []row{pure(0), pure(1)}, []float64{prior.Counts[0][1] * prior.Sizes[0][0], prior.Counts[0][1] * prior.Sizes[0][1]}
	for step := range steps {
		r := pure(0)
		r.add(1, (float64(step)+0.5)/steps)
		states, chances = append(states, r), append(chances, prior.Counts[0][2]/steps)
	}

	want, total, rows := make([]float64, 3*nodes), 0.0, make([]row, nodes)
	for all := range len(states) * len(states) * len(states) * len(states) {
		chance := 1.0
		for node := range rows {
			rows[node], chance, all = states[all%len(states)], chance*chances[all%len(states)], all/len(states)
			rows[node].fresh = true
			for other := range node {
				a, b := rows[node].weightOf(0), rows[other].weightOf(0)
				none := math.Exp(-(a*b*w[0] + (a*(1-b)+(1-a)*b)*w[1] + (1-a)*(1-b)*w[3]))
				chance *= math.Abs(tied(other, node) - none)
			}
		}
		addFeatures(want, rows, chance)
		total += chance
	}
	expectClose(t, sampledMeans(c, 40_000), want, total, 0.015)
}

// drawRow draws from the rows' prior by rejection.
func drawRow(rng *rand.Rand, prior RowPrior) (r row) {
	sizes := distuv.NewCategorical(prior.Sizes[0], rng)
	size := int16(distuv.NewCategorical(prior.Counts[0][:len(prior.Sizes[0])+1], rng).Rand())
	for r.size < size {
		community := int16(sizes.Rand())
		if r.has(community) {
			r = row{}
			continue
		}
		r.communities[r.size], r.weights[r.size] = community, float32(rng.ExpFloat64())
		r.size++
	}
	r.normalise()
	return r
}

// tinyCases has one for each way in which the likelihood is summed.
func tinyCases() map[string]*model.Dataset {
	pattern := func(from, to int) float64 { return float64((from + 2*to) % 3) }
	tie := func(from, to int) float64 { return min(pattern(from, to), 1) }
	waves := synthetic(3, model.Bernoulli, false, tie)
	withLayer(withLayer(waves, model.Bernoulli, false, func(from, _ int) float64 { return indicator(from == 1) }), model.Poisson, false, pattern)
	for index := range waves.Layers {
		waves.Layers[index].Slice = &model.Slice{Index: index}
	}
	offices := synthetic(4, model.Bernoulli, false, tie)
	offices.Attributes = []model.Attribute{{Distribution: model.Categorical, Categories: []string{"a", "b"}, Values: []float64{0, 0, 1, 1}, Control: true}}
	offices.Layers[0].Unobserved = model.Pairs{From: []int32{0}, To: []int32{3}}
	modes := &model.Dataset{Nodes: []string{"a", "b", "c", "d"}, Modes: &model.Modes{First: 2}}
	return map[string]*model.Dataset{
		"directed counts":    synthetic(3, model.Poisson, true, pattern),
		"slices of time":     waves,
		"control and gap":    offices,
		"two modes":          withLayer(modes, model.Bernoulli, false, tie),
		"Gaussian":           synthetic(3, model.Gaussian, true, func(from, to int) float64 { return float64(from*to) - 0.5*indicator(from == 1) }),
		"log-normal":         synthetic(3, model.LogNormal, false, func(from, to int) float64 { return 1 + pattern(from, to) }),
		"negative binomial":  synthetic(3, model.NegativeBinomial, false, pattern),
		"a fold of the ties": synthetic(4, model.Bernoulli, true, tie).Without(0, 2, 1),
	}
}

// Here the activities vary and a row has up to four communities, so draws from the prior,
// weighted by the likelihood of every pair, stand in for an enumeration.
func TestTheSamplerEqualsWeightedDrawsFromThePrior(t *testing.T) {
	const shape = 3
	for name, data := range tinyCases() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c, rng := frozen(data, 4, shape), rand.New(rand.NewPCG(1, 2))
			d := c.Draw()
			want, total := make([]float64, 3*len(d.rows)), 0.0
			for range 60_000 {
				for node := range data.Nodes {
					for slot := c.firstSlots[node]; slot < c.firstSlots[node+1]; slot++ {
						fresh := slot == c.firstSlots[node] || rng.Float64() < c.Prior.Change
						if d.rows[slot] = d.rows[max(slot-1, 0)]; fresh {
							d.rows[slot] = drawRow(rng, c.Prior)
						}
						d.rows[slot].fresh = fresh
					}
				}
				for i := range d.activity {
					d.activity[i] = float32(distuv.Gamma{Alpha: shape, Beta: shape, Src: rng}.Rand())
				}
				logLikelihood := 0.0
				for layer := range data.Layers {
					views := c.layers[layer].views
					eachObservedPair(data, layer, func(from, to int32, value float64) {
						if c.takesPart(from, views[0]) && c.takesPart(to, views[1]) {
							logLikelihood += d.Tie(layer, int(from), int(to)).LogDensity(value)
						}
					})
				}
				addFeatures(want, d.rows, math.Exp(logLikelihood))
				total += math.Exp(logLikelihood)
			}
			expectClose(t, sampledMeans(c, 25_000), want, total, 0.03)
		})
	}
}

func TestQuickFunctionsEqualTheExactOnes(t *testing.T) {
	for x := 1e-9; x < largestRate; x *= 1.01 {
		if exact, _ := math.Lgamma(10 * x); math.Abs(logGamma(10*x)-exact) > 1e-7*(1+math.Abs(exact)) {
			t.Fatalf("log Γ(%v) is %v", 10*x, logGamma(10*x))
		}
		if math.Abs(quickLog(x)-math.Log(x)) > 3e-9 || math.Abs(quickExpm1(x)/math.Expm1(x)-1) > 1e-8 {
			t.Fatalf("at %v they are %v and %v", x, quickLog(x), quickExpm1(x))
		}
	}
}
