package inference_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"piham/inference"
	"piham/internal/study/synthetic"
	"piham/model"
)

func (s summarised) check(t *testing.T, chains []*inference.Chain, draws int) map[string]inference.Check {
	t.Helper()
	checks, err := s.Check(t.Context(), s.result, chains, draws, inference.Control{})
	if err != nil {
		t.Fatal(err)
	}
	byName := map[string]inference.Check{}
	for _, c := range checks {
		if sum := stat.Mean(c.ToData, nil) + stat.Mean(c.ToDraw, nil); len(c.ToData) != draws || !(sum >= 0 && sum < 1e6) {
			t.Errorf("%s: %d draws, whose distances average %v", c.Column, len(c.ToData), sum/2)
		}
		byName[c.Column] = c
	}
	return byName
}

func wantRemedy(t *testing.T, c inference.Check, kind inference.RemedyKind, distribution model.Distribution) {
	t.Helper()
	if want := (inference.Remedy{Kind: kind, Distribution: distribution}); c.Remedy != want {
		t.Errorf("%s: the remedy is %+v, want %+v, after %q", c.Column, c.Remedy, want, c.Verdict)
	}
}

func wantVerdict(t *testing.T, c inference.Check, fits, partly bool, words string) {
	t.Helper()
	if c.Fits != fits || c.Partly != partly || !strings.Contains(c.Verdict, words) {
		t.Errorf("%s: fits %v, partly %v, %q; want %v, %v and %q", c.Column, c.Fits, c.Partly, c.Verdict, fits, partly, words)
	}
}

func TestCheckPassesDataFromTheModel(t *testing.T) {
	if testing.Short() {
		t.Skip("statistical, and slow under the race detector")
	}
	m, err := model.New(synthetic.Heterogeneous(50, 2, 1).Data, 2, model.PaperOptions())
	if err != nil {
		t.Fatal(err)
	}
	rng, theta := rand.New(rand.NewPCG(1, 2)), make([]float64, m.Layout().Size)
	for i := range theta {
		theta[i] = rng.NormFloat64() // the paper's prior
	}
	s := summariseFit(t, m.At(theta).Simulate(rng), 2, withRestarts(inference.PaperSettings(), 4))
	_, chains := s.sample(t, inference.Sampling{Chains: 2, Warmup: 50, Draws: 50})
	distances := map[string]string{"binary": "log-loss", "count": "MAE", "real": "RMSE", "category": "1 - accuracy", "tally": "MAE", "score": "RMSE"}
	for source, chains := range map[inference.Source][]*inference.Chain{inference.Laplace: nil, inference.Sampled: chains} {
		checks := s.check(t, chains, 100)
		for name, distance := range distances {
			if wantVerdict(t, checks[name], true, false, "Fits"); checks[name].Distance != distance || checks[name].Source != source {
				t.Errorf("%s: %s from %s", name, checks[name].Distance, checks[name].Source)
			}
		}
		// Two draws of a Gaussian of variance 1 are √2 apart.
		wantClose(t, "the RMSE between draws", stat.Mean(checks["real"].ToDraw, nil), math.Sqrt2, 0.05)
	}
}

// Without communities or activity, the distances have a closed form.
func TestCheckDistancesOfUniformLayers(t *testing.T) {
	settings := withRestarts(inference.PaperSettings(), 1)
	settings.Model.SelfPairs = false
	for _, nodes := range []int{70, 120} { // all the zeros, and a sample of them
		rng, data := rand.New(rand.NewPCG(1, 2)), synthetic.Sparse(nodes, 1, 2, 1).Data
		const p = 0.2
		layer := model.Layer{Name: "coin", Distribution: model.Bernoulli}
		for from := range int32(nodes) {
			for to := from; to < int32(nodes); to++ {
				if x := rng.Float64(); x < 0.1 {
					layer.Unobserved.From, layer.Unobserved.To = append(layer.Unobserved.From, from), append(layer.Unobserved.To, to)
				} else if from == to || x < 0.1+0.9*p {
					layer.Listed.From, layer.Listed.To, layer.Values = append(layer.Listed.From, from), append(layer.Listed.To, to), append(layer.Values, 1)
				}
			}
		}
		data.Layers, data.Attributes = []model.Layer{layer}, nil
		c := summariseFit(t, data, 1, settings).check(t, nil, 40)["coin"]
		share := float64(layer.Ties()) / layer.ObservedPairs(nodes)
		entropy := stat.Entropy([]float64{share, 1 - share})
		wantClose(t, "the log-loss of the data", stat.Mean(c.ToData, nil), entropy, 0.002)
		wantClose(t, "the log-loss of another draw", stat.Mean(c.ToDraw, nil), entropy, 0.02)
		wantVerdict(t, c, true, false, "Fits")
	}
}

func TestCheckFlagsHeavyTailsAndNamesABetterDistribution(t *testing.T) {
	if testing.Short() {
		t.Skip("statistical, and slow under the race detector")
	}
	data, rng := synthetic.Homogeneous(60, 2, 15, 1).Data, rand.New(rand.NewPCG(3, 4))
	heavy := &data.Layers[0]
	for e := range heavy.Values {
		heavy.Values[e] = math.Ceil(math.Exp(1.3 * rng.NormFloat64()))
	}
	wealth := model.Attribute{Name: "wealth", Distribution: model.Gaussian}
	for range data.Nodes {
		wealth.Values = append(wealth.Values, math.Exp(1.5*rng.NormFloat64()))
	}
	data.Attributes = append(data.Attributes, wealth)
	checks := summariseFit(t, data, 2, withRestarts(inference.DefaultSettings(), 2)).check(t, nil, 100)
	wantVerdict(t, checks[heavy.Name], false, false, "negative binomial")
	wantVerdict(t, checks["wealth"], false, false, "communities may form around them")
	wantRemedy(t, checks[heavy.Name], inference.ChangeDistribution, model.NegativeBinomial)
	wantRemedy(t, checks["wealth"], inference.ChangeDistribution, model.LogNormal)

	checks = summariseFit(t, data, 2, withRestarts(inference.SparseSettings(), 1)).check(t, nil, 100)
	wantRemedy(t, checks[heavy.Name], inference.ChangeDistribution, model.Strength)

	data.Attributes[len(data.Attributes)-1].Distribution = model.LogNormal
	wantVerdict(t, summariseFit(t, data, 2, withRestarts(inference.DefaultSettings(), 2)).check(t, nil, 100)["wealth"], true, false, "Fits")
}

func TestCheckFlagsValuesFarFromEveryDraw(t *testing.T) {
	data := synthetic.Heterogeneous(30, 2, 1).Data
	for e := range data.Layers[2].Values {
		data.Layers[2].Values[e] *= 3 // the paper's σ stays 1
	}
	wantVerdict(t, summariseFit(t, data, 2, withRestarts(inference.PaperSettings(), 1)).check(t, nil, 100)["real"], false, false, "farther")
}

func TestCheckFlagsReciprocity(t *testing.T) {
	data := synthetic.Sparse(120, 2, 16, 1).Data
	mutual := model.Layer{Name: "mutual", Distribution: model.Bernoulli, Directed: true}
	for from := range data.Nodes {
		for to := range data.Nodes {
			if tie, _ := data.Layers[0].Value(min(from, to), max(from, to)); tie == 1 {
				mutual.Listed.From, mutual.Listed.To = append(mutual.Listed.From, int32(from)), append(mutual.Listed.To, int32(to))
				mutual.Values = append(mutual.Values, 1)
			}
		}
	}
	data.Layers = []model.Layer{mutual}
	c := summariseFit(t, data, 2, withRestarts(inference.DefaultSettings(), 1)).check(t, nil, 60)["mutual"]
	if wantVerdict(t, c, false, true, "more reciprocity"); c.Statistics[1].Observed != 1 {
		t.Errorf("the statistics are %+v", c.Statistics)
	}
	wantRemedy(t, c, inference.DropDirection, "")
	c = summariseFit(t, data, 2, withRestarts(inference.SparseSettings(), 1)).check(t, nil, 60)["mutual"]
	wantVerdict(t, c, false, true, "counts a mutual pair once")
}

func TestCheckOffersActivityForUnevenDegrees(t *testing.T) {
	data := synthetic.Sparse(150, 2, 30, 1).Data
	data.Layers, data.Attributes = data.Layers[:1], nil
	settings := withRestarts(inference.DefaultSettings(), 1)
	settings.Model.Activity = false
	wantRemedy(t, summariseFit(t, data, 1, settings).check(t, nil, 40)["contact"], inference.AddActivity, "")
}

func TestCheckOfALargeNetworkSimulatesDenseLayersInPart(t *testing.T) {
	if testing.Short() {
		t.Skip("statistical, and slow under the race detector")
	}
	data := synthetic.Sparse(1200, 2, 6, 1).Data
	data.Layers[1].Distribution = model.Gaussian
	s := summariseFit(t, data, 2, withLangevin(false))
	checks := s.check(t, nil, 5)
	if c := checks["contact"]; strings.Contains(c.Verdict, "random nodes") || c.Source != inference.PerNodeLaplace {
		t.Errorf("the sparse layer: %q from %s", c.Verdict, c.Source)
	}
	wantVerdict(t, checks["messages"], false, false, "among 500 random nodes")
}

func TestCheckIsRepeatableAndCanBeStopped(t *testing.T) {
	data := synthetic.Heterogeneous(20, 2, 1).Data
	data.Attributes[1].Values = slices.Repeat([]float64{math.NaN()}, 20)
	s := summariseFit(t, data, 2, withRestarts(inference.DefaultSettings(), 1))
	one, err := s.Check(t.Context(), s.result, nil, 23, inference.Control{})
	three, _ := s.Check(t.Context(), s.result, nil, 23, inference.Control{Threads: 3})
	if err != nil || !reflect.DeepEqual(one, three) {
		t.Fatalf("error %v, or three threads give other figures than one", err)
	}
	wantVerdict(t, one[4], true, false, "Nothing to check")
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := s.Check(ctx, s.result, nil, 23, inference.Control{Report: func(inference.Progress) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
	if _, err := s.Check(t.Context(), s.result, nil, 1, inference.Control{}); err == nil {
		t.Error("one draw was compared with itself")
	}
}
