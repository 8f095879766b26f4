package inference_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"piham/inference"
	"piham/internal/study/synthetic"
	"piham/model"
)

func ExampleProblem_Sample() {
	ctx, data, settings := context.Background(), synthetic.Heterogeneous(30, 2, 1).Data, inference.PaperSettings()
	fit, _, err := inference.Fit(ctx, data, 2, settings, 2)
	if err != nil {
		panic(err)
	}
	problem, err := inference.NewProblem(data, 2, settings)
	if err != nil {
		panic(err)
	}
	sampled, _, err := problem.Sample(ctx, fit, inference.DefaultSampling(), 2)
	if err != nil {
		panic(err)
	}
	fmt.Println(fit.Source, "to", sampled.Source, "from", sampled.Sampling.Draws, "draws")
	// Output: laplace to sampled from 1600 draws
}

// oddData draws a tiny data set of any shape: empty, full, constant and blank columns among them.
func oddData(rng *rand.Rand) *model.Dataset {
	data, distributions := &model.Dataset{}, model.Distributions()
	distributions = slices.DeleteFunc(distributions, func(d model.Distribution) bool { return d == model.Strength })
	nodes := 1 + rng.IntN(7)
	for node := range nodes {
		data.Nodes = append(data.Nodes, strconv.Itoa(node))
	}
	value := func(d model.Distribution, top int) float64 {
		if x := float64(1 + rng.IntN(top)); d.Admits(x) {
			return x
		}
		return 1
	}
	for len(data.Layers)+len(data.Attributes) == 0 || rng.IntN(3) > 0 {
		d, filled, top := distributions[rng.IntN(len(distributions))], float64(rng.IntN(3))/2, []int{1, 3, 5000}[rng.IntN(3)]
		if !d.ForLayers() || rng.IntN(3) == 0 {
			a := model.Attribute{Distribution: d, Values: make([]float64, nodes)}
			if d == model.Categorical {
				a.Categories = []string{"a", "b", "c"}[:1+rng.IntN(3)]
			}
			for node := range a.Values {
				if a.Values[node] = value(d, top); rng.Float64() >= filled {
					a.Values[node] = math.NaN()
				} else if a.Categories != nil {
					a.Values[node] = float64(rng.IntN(len(a.Categories)))
				}
			}
			data.Attributes = append(data.Attributes, a)
			continue
		}
		l := model.Layer{Distribution: d, Directed: rng.IntN(2) == 0, UnlistedMissing: !d.Admits(0) || rng.IntN(4) == 0}
		for from := range int32(nodes) {
			for to := range int32(nodes) {
				if (l.Directed || from <= to) && rng.Float64() < filled {
					l.Listed.From, l.Listed.To, l.Values = append(l.Listed.From, from), append(l.Listed.To, to), append(l.Values, value(d, top))
				}
			}
		}
		data.Layers = append(data.Layers, l)
	}
	return data
}

func TestUncertaintyIsFiniteOnOddData(t *testing.T) {
	for seed := range uint64(100) {
		t.Run(strconv.Itoa(int(seed)), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(seed, 0))
			data, settings := oddData(rng), withLangevin(seed%3 == 1)
			if seed%3 == 0 {
				settings = inference.PaperSettings()
			}
			s := summariseFit(t, data, 1+rng.IntN(min(len(data.Nodes), 3)), withRestarts(settings, 2))
			wantIntervals(t, s.result)
			sampled, chains := s.sample(t, inference.Sampling{Chains: 1 + rng.IntN(2), Warmup: 10, Draws: 11})
			wantIntervals(t, sampled)
			checks, err := s.Check(t.Context(), s.result, chains[:rng.IntN(2)], 2+rng.IntN(6), inference.Control{})
			if err != nil {
				t.Fatal(err)
			}
			// JSON holds neither NaN nor infinity.
			if _, err := json.Marshal([]any{checks, sampled.Sampling, sampled.Affinities, sampled.Effects, sampled.Sides}); err != nil {
				t.Error(err)
			}
		})
	}
}
