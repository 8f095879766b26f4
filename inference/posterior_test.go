package inference_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"piham/inference"
	"piham/inference/internal/dense/start"
	"piham/internal/base/align"
	"piham/internal/study/synthetic"
	"piham/model"
)

// withLangevin returns the default settings with one restart, and that choice of sampler.
func withLangevin(langevin bool) inference.Settings {
	settings := withRestarts(inference.DefaultSettings(), 1)
	settings.Langevin = langevin
	return settings
}

// weightedDraws draws memberships from the prior, matched to a fit's, and weighs
// them by their likelihood. On a few nodes that is the posterior, by brute force.
func weightedDraws(s summarised, draws int) (shares [][]float64, weights []float64) {
	m, rng := s.Model(), rand.New(rand.NewPCG(1, 2))
	layout, evaluator := m.Layout(), m.Evaluator(1)
	defer evaluator.Close()
	theta, gradient := make([]float64, layout.Size), make([]float64, layout.Size)
	for range draws {
		logWeight := 0.0
		for i := range theta {
			mean, sd := m.Prior(i)
			z := rng.NormFloat64()
			theta[i], logWeight = mean+sd*z, logWeight+z*z/2
		}
		point := m.At(theta)
		var drawn []float64
		for node := range layout.Nodes {
			drawn = append(drawn, point.Membership(model.Out, node)...)
		}
		if align.Find([][]float64{s.result.Sides[0].Value}, [][]float64{drawn}, 2).Both[0] == 1 {
			for pair := range slices.Chunk(drawn, 2) {
				slices.Reverse(pair)
			}
		}
		shares = append(shares, drawn)
		weights = append(weights, math.Exp(logWeight+evaluator.LogPosterior(theta, gradient)))
	}
	floats.Scale(1/floats.Sum(weights), weights)
	return shares, weights
}

func TestSamplingMatchesBruteForceOnFiveNodes(t *testing.T) {
	if testing.Short() {
		t.Skip("statistical, and slow under the race detector")
	}
	ties := model.Pairs{From: []int32{0, 0, 1, 2, 3}, To: []int32{1, 2, 2, 3, 4}}
	data := &model.Dataset{
		Nodes:  []string{"a", "b", "c", "d", "e"},
		Layers: []model.Layer{{Distribution: model.Poisson, Listed: ties, Values: []float64{2, 1, 1, 1, 3}}},
	}
	settings := withLangevin(true)
	settings.MapOnly = true
	s := summariseFit(t, data, 2, settings)
	shares, weights := weightedDraws(s, 100_000)
	t.Logf("the weighted draws are worth %.0f", 1/floats.Dot(weights, weights))
	r, _ := s.sample(t, inference.Sampling{Chains: 2, Warmup: 100, Draws: 4000})
	for node, home := range inference.Homes(data, r) {
		var mean, leads, belowQuarter float64
		for draw, weight := range weights {
			share := shares[draw][2*node+home.Community]
			mean += weight * share
			if share > 0.5 {
				leads += weight
			}
			if share < 0.25 {
				belowQuarter += weight
			}
		}
		marginal, _ := r.Marginal(model.Out, node, home.Community)
		got := []float64{r.Shares(model.Out, node)[home.Community], home.Probability, marginal.Below(0.25)}
		if want := []float64{mean, leads, belowQuarter}; !floats.EqualApprox(got, want, 0.03) {
			t.Errorf("node %d: the mean, the chance to lead and the mass below 1/4 are %.3f, want %.3f", node, got, want)
		}
	}
}

// everyKindOfColumn adds to binary, count and Gaussian layers and attributes a
// negative binomial layer with only its listed pairs observed, and unobserved pairs.
func everyKindOfColumn() *model.Dataset {
	data := synthetic.Heterogeneous(24, 2, 1).Data
	listed := data.Layers[1]
	listed.Name, listed.Distribution, listed.UnlistedMissing = "listed", model.NegativeBinomial, true
	listed.Listed = model.Pairs{From: listed.Listed.From[:60], To: listed.Listed.To[:60]}
	listed.Values = listed.Values[:60]
	data.Layers = append(data.Layers, listed)
	return data.Without(0, 5, 1)
}

func TestLangevinAgreesWithNUTS(t *testing.T) {
	if testing.Short() {
		t.Skip("statistical, and slow under the race detector")
	}
	data := everyKindOfColumn()
	exact, _ := summariseFit(t, data, 2, withLangevin(false)).sample(t, inference.Sampling{Chains: 2, Warmup: 150, Draws: 700})
	s := summariseFit(t, data, 2, withLangevin(true))
	long, _ := s.sample(t, inference.Sampling{Chains: 2, Warmup: 150, Draws: 1500})
	for name, c := range map[string]struct {
		result *inference.Result
		slack  float64 // of a bound, as a share of the interval's width
	}{"a plain fit": {s.result, 0.09}, "longer chains": {long, 0.06}} {
		var missed, width, exactWidth float64
		got, want := allEstimates(c.result), allEstimates(exact)
		for i, e := range want {
			missed += (math.Abs(got[i].Low-e.Low) + math.Abs(got[i].High-e.High)) / 2
			width += got[i].High - got[i].Low
			exactWidth += e.High - e.Low
		}
		t.Logf("%s: bounds miss by %.3f of the width; the widths' ratio is %.3f", name, missed/exactWidth, width/exactWidth)
		if missed > c.slack*exactWidth || math.Abs(width/exactWidth-1) > c.slack {
			t.Fail()
		}
	}
}

func allEstimates(r *inference.Result) []inference.Estimate {
	all := slices.Concat(slices.Concat(r.Affinities...), slices.Concat(r.Effects...))
	for side := range model.Side(len(r.Sides)) {
		for cell := range r.Nodes() * r.K {
			all = append(all, r.Membership(side, cell/r.K, cell%r.K))
		}
	}
	return all
}

func TestAPlainFitIsSampledByChainsOfItsOwn(t *testing.T) {
	data := synthetic.Heterogeneous(20, 2, 1).Data
	s, laplace := summariseFit(t, data, 2, withLangevin(true)), summariseFit(t, data, 2, withLangevin(false)).result
	r := s.result
	wantIntervals(t, r)
	if r.Source != inference.Sampled || !r.Sampling.Brief || r.SourceNote != "" {
		t.Errorf("the source is %q (%q), with %+v", r.Source, r.SourceNote, r.Sampling)
	}
	wantWarning(t, r, "draws", false)
	ours, theirs := r.Sides[0], laplace.Sides[0]
	if !slices.Equal(ours.Mu, theirs.Mu) || !slices.Equal(ours.SD, theirs.SD) || !slices.Equal(ours.Alpha, theirs.Alpha) {
		t.Error("sampling changed what describes the Laplace Gaussian")
	}
	const warmup = 76 // as long as the fit's own
	again, _ := s.sample(t, inference.Sampling{Chains: 2, Warmup: warmup, Draws: r.Sampling.Draws / 2})
	if again.Sampling.Brief || slices.Equal(again.Sides[0].Low, ours.Low) {
		t.Error("Sample repeated the fit's own draws")
	}
	if _, ok := laplace.Marginal(model.Out, 0, 0); ok {
		t.Error("a fit without draws has sampled marginals")
	}
}

func TestChainsGrowUntilTheyAreTrusted(t *testing.T) {
	s := summariseFit(t, synthetic.Heterogeneous(20, 2, 1).Data, 2, withLangevin(true))
	short := inference.Sampling{Chains: 4, Warmup: 10, Draws: 10}
	if r, _ := s.sample(t, short); r.Sampling.Trusted || r.Sampling.Draws != 40 {
		t.Errorf("without Extend: %+v", r.Sampling)
	}
	short.Extend = true
	r, chains := s.sample(t, short)
	if d := r.Sampling; !d.Trusted || d.RHat > 1.05 || d.Draws != 4*chains[0].Tally.Drawn {
		t.Errorf("with Extend: %+v", d)
	}
	last := s.sampler(t, s.sampler(t, short).Longest())
	if _, more := last.Longer(&inference.Result{Sampling: &inference.Diagnostics{RHat: 2}}); more {
		t.Error("the rounds go on beyond the longest")
	}
}

func TestAModelTooLargeToSampleSaysSo(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	// Each gradient of a negative binomial layer visits every pair.
	data := synthetic.Sparse(450, 1, 2, 1).Data
	data.Layers, data.Attributes = data.Layers[:1], nil
	data.Layers[0].Distribution = model.NegativeBinomial
	s := summarised{Problem: mustProblem(t, data, 1, withLangevin(true))}
	r := s.of(t, inference.Restart{Theta: start.PriorMean(s.Model())})
	wantIntervals(t, r)
	if r.Source == inference.Sampled || !strings.Contains(r.SourceNote, "too large") {
		t.Errorf("the source is %q, with the note %q", r.Source, r.SourceNote)
	}
	wantWarning(t, r, "too large", false)
}
