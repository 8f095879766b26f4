package exposure

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"piham/model"
)

func randomPairs(rng *rand.Rand, data *model.Dataset, directed bool, chance func(from, to int) float64) model.Pairs {
	var pairs model.Pairs
	for from := range data.Nodes {
		for to := range data.Nodes {
			if (directed && from != to || from < to) && data.Modes.CanTie(from, to) && rng.Float64() < chance(from, to) {
				pairs.From, pairs.To = append(pairs.From, int32(from)), append(pairs.To, int32(to))
			}
		}
	}
	return pairs
}

func binaryLayer(pairs model.Pairs, directed bool) model.Layer {
	ones := slices.Repeat([]float64{1}, pairs.Len())
	return model.Layer{Distribution: model.Bernoulli, Directed: directed, Listed: pairs, Values: ones}
}

func withNodes(nodes int) *model.Dataset {
	data := &model.Dataset{}
	for node := range nodes {
		data.Nodes = append(data.Nodes, strconv.Itoa(node))
	}
	return data
}

// awkward returns a small data set with any mixture of what changes an exposure.
func awkward(rng *rand.Rand) *model.Dataset {
	data, coin := withNodes(14), func() bool { return rng.IntN(2) == 0 }
	if rng.IntN(4) == 0 {
		data.Modes = &model.Modes{First: 6}
	}
	often := func(int, int) float64 { return 0.3 }
	directed := data.Modes == nil && coin()
	layer := binaryLayer(randomPairs(rng, data, directed, often), directed)
	switch rng.IntN(3) {
	case 0:
		layer.UnlistedMissing = true
	case 1:
		layer.Unobserved = randomPairs(rng, data, directed, func(from, to int) float64 {
			value, _ := layer.Value(from, to)
			return 0.2 - value
		})
	}
	data.Layers = append(data.Layers, layer)
	for _, distribution := range []model.Distribution{model.Categorical, model.Gaussian, model.Categorical} {
		a := model.Attribute{Distribution: distribution, Control: coin()}
		for range data.Nodes {
			a.Values = append(a.Values, []float64{0, 1, 2, math.NaN()}[rng.IntN(4)])
		}
		data.Attributes = append(data.Attributes, a)
	}
	directed = data.Modes == nil && coin()
	kin := binaryLayer(randomPairs(rng, data, directed, often), directed)
	kin.Control = coin()
	data.Layers = append(data.Layers, kin)
	if coin() {
		return data.Without(1, 3, 1)
	}
	return data
}

func TestSumsEqualThoseOverAllPairs(t *testing.T) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 0))
		data := awkward(rng)
		l := Of(data, 0, Controls(data))
		factors, values := l.Neutral(), make([]float64, len(data.Nodes))
		for _, levels := range factors {
			for level := range levels[1:] {
				levels[level+1] = 3 * rng.Float64()
			}
		}
		for node := range values {
			values[node] = rng.Float64()
		}
		for side := range model.Side(2) {
			for node, got := range l.Sum(side, l.Coefficients(factors), values) {
				want := 0.0
				for partner, value := range values {
					from, to := node, partner
					if side == model.In {
						from, to = to, from
					}
					if _, observed := data.Value(0, from, to); observed && from != to && data.Modes.Of(from) == 0 {
						want += value * l.OfPatterns(factors)[l.Pattern(int32(from), int32(to))]
					}
				}
				if math.Abs(got-want) > 1e-9 {
					t.Fatalf("seed %d, side %d, node %d: the sum is %v, want %v", seed, side, node, got, want)
				}
			}
		}
	}
}

func TestAPlantedFactorIsEstimated(t *testing.T) {
	for _, directed := range []bool{false, true} {
		data := withNodes(400)
		office := model.Attribute{Distribution: model.Categorical, Control: true}
		for node := range data.Nodes {
			office.Values = append(office.Values, float64(node%5))
		}
		data.Attributes = []model.Attribute{office}
		data.Layers = []model.Layer{binaryLayer(randomPairs(rand.New(rand.NewPCG(1, 1)), data, directed,
			func(from, to int) float64 {
				if from%5 == to%5 {
					return 0.12
				}
				return 0.02
			}), directed)}
		got := Of(data, 0, Controls(data)).Estimate(400, data.Layers[0].Values)[0][1]
		if math.Abs(got/6-1) > 0.1 {
			t.Errorf("directed %v: the factor is %v, want 6", directed, got)
		}
	}
}
