package inference_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"piham/inference"
	"piham/internal/study/synthetic"
	"piham/model"
)

func (s summarised) sample(t testing.TB, settings inference.Sampling) (*inference.Result, []*inference.Chain) {
	t.Helper()
	result, chains, err := s.Sample(t.Context(), s.result, settings, 1)
	if err != nil {
		t.Fatal(err)
	}
	return result, chains
}

func (s summarised) sampler(t testing.TB, settings inference.Sampling) *inference.Sampler {
	t.Helper()
	sampler, err := s.Sampler(s.result, settings)
	if err != nil {
		t.Fatal(err)
	}
	return sampler
}

// With one community, n values of variance 1 and the prior N(0, 1), H is N(sum / (n + 1), 1 / (n + 1)).
func TestSamplingMatchesAConjugatePosterior(t *testing.T) {
	data := &model.Dataset{
		Nodes:      []string{"a", "b", "c", "d"},
		Attributes: []model.Attribute{{Name: "x", Distribution: model.Gaussian, Values: []float64{3, 4, math.NaN(), 5}}},
	}
	r, _ := summariseFit(t, data, 1, withRestarts(inference.PaperSettings(), 1)).sample(t, inference.Sampling{Chains: 4, Warmup: 100, Draws: 3000})
	h := r.Effects[0][0]
	wantClose(t, "the mean", h.Value, 3, 0.01)
	wantClose(t, "the lower bound", h.Low, 3-1.645/2, 0.02)
	wantClose(t, "the upper bound", h.High, 3+1.645/2, 0.02)
	if r.Source != inference.Sampled || !r.Sampling.Trusted || r.Sampling.Draws != 12000 || r.Sides[0].Low[0] != 1 {
		t.Errorf("source %q, diagnostics %+v", r.Source, r.Sampling)
	}
}

func TestSamplingLeavesTheLaplaceResultAlone(t *testing.T) {
	s := summariseFit(t, synthetic.Heterogeneous(30, 2, 1).Data, 2, withRestarts(inference.PaperSettings(), 2))
	r, _ := s.sample(t, inference.Sampling{Chains: 2, Warmup: 50, Draws: 100})
	wantIntervals(t, r)
	if !reflect.DeepEqual(s.result, s.of(t, s.restarts...)) {
		t.Error("sampling changed the result that it started from")
	}
	before, after := s.result.Sides[1], r.Sides[1]
	if !slices.Equal(before.Alpha, after.Alpha) || slices.Equal(before.Low, after.Low) {
		t.Error("sampling must change the intervals, and not the Dirichlets")
	}
	wantClose(t, "the sum of the mean memberships", floats.Sum(after.Value), 30, 1e-9)
}

func TestAChainResumesToTheSameDigits(t *testing.T) {
	t.Run("Langevin", func(t *testing.T) { testResuming(t, withLangevin(true)) })
	t.Run("NUTS", func(t *testing.T) { testResuming(t, withLangevin(false)) })
}

func testResuming(t *testing.T, fit inference.Settings) {
	s := summariseFit(t, synthetic.Heterogeneous(16, 2, 1).Data, 2, fit)
	settings := inference.Sampling{Chains: 1, Warmup: 15, Draws: 15}
	var states []*bytes.Buffer
	want, err := s.sampler(t, settings).Chain(t.Context(), 1, inference.Control{Offer: func(write func(io.Writer) error) {
		states = append(states, &bytes.Buffer{})
		if err := write(states[len(states)-1]); err != nil {
			t.Error(err)
		}
	}})
	if err != nil {
		t.Fatal(err)
	}
	for _, at := range []int{0, 14, 15, 23, 29} {
		got, err := s.sampler(t, settings).Chain(t.Context(), 1, inference.Control{Threads: 2, Resume: states[at]})
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("resumed after move %d: error %v, or another chain", at+1, err)
		}
	}
	for words, state := range map[string]io.Reader{"another chain": states[3], "damaged": io.LimitReader(states[4], 500)} {
		if _, err := s.sampler(t, settings).Chain(t.Context(), 0, inference.Control{Resume: state}); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, want an error with %q", err, words)
		}
	}
	if _, err := s.sampler(t, inference.Sampling{Chains: 1, Warmup: 15, Draws: 16}).Summarise([]*inference.Chain{want}); err == nil {
		t.Error("a chain of other settings was summarised")
	}
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := s.sampler(t, settings).Chain(ctx, 0, inference.Control{Report: func(inference.Progress) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}

func TestDrawsAreAlignedAndChainsThatDisagreeAreReported(t *testing.T) {
	s := summariseFit(t, synthetic.Heterogeneous(30, 3, 1).Data, 3, withRestarts(inference.PaperSettings(), 1))
	sampler, optimum := s.sampler(t, inference.Sampling{Chains: 2, Warmup: 10, Draws: 20}), s.result.Optimum
	switched := slices.Clone(optimum)
	s.Model().Layout().Permute(switched, optimum, []int{1, 2, 0})
	r, err := sampler.Summarise([]*inference.Chain{sampler.ChainOf(0, optimum, switched), sampler.ChainOf(1, switched)})
	if err != nil || !floats.EqualApprox(r.Sides[1].High, s.result.Sides[1].Value, 1e-5) {
		t.Fatalf("error %v, or renumbering the communities widened the intervals", err)
	}
	wantClose(t, "a cell of W", r.Affinities[2][1].Value, s.result.Affinities[2][1].Value, 1e-9)

	scaled := func(factor float64) []float64 { return floats.ScaleTo(slices.Clone(optimum), factor, optimum) }
	if r, err = sampler.Summarise([]*inference.Chain{sampler.ChainOf(0, optimum, scaled(1.01)), sampler.ChainOf(1, scaled(1.1), scaled(1.11))}); err != nil {
		t.Fatal(err)
	}
	if r.Sampling.Trusted || r.Sampling.RHat < 2 {
		t.Errorf("chains far apart give %+v", r.Sampling)
	}
	wantWarning(t, r, "chains disagree", true)
	wantWarning(t, r, "from chain to chain", false)

	// In one chain, half of the first community's nodes have moved to the third.
	moved, layout := slices.Clone(optimum), s.Model().Layout()
	for node := 0; node < layout.Nodes; node += 2 {
		if s.result.Sides[0].Strongest[node] == 0 {
			slices.Reverse(layout.Logits(moved, model.Out, node))
			slices.Reverse(layout.Logits(moved, model.In, node))
		}
	}
	if r, err = sampler.Summarise([]*inference.Chain{sampler.ChainOf(0, optimum), sampler.ChainOf(1, moved)}); err != nil {
		t.Fatal(err)
	}
	wantWarning(t, r, "Communities 1 and 3 differ from chain to chain", true)
}

func TestWhatAChainKeepsIsBounded(t *testing.T) {
	data := &model.Dataset{Attributes: []model.Attribute{{Name: "x", Distribution: model.Gaussian, Values: make([]float64, 20000)}}}
	for node := range data.Attributes[0].Values {
		data.Nodes = append(data.Nodes, strconv.Itoa(node))
	}
	settings := withRestarts(inference.PaperSettings(), 1)
	settings.MapOnly = true
	p, err := inference.NewProblem(data, 5, settings)
	if err != nil {
		t.Fatal(err)
	}
	s := summarised{Problem: p}
	s.result = s.of(t, inference.Restart{Theta: make([]float64, p.Model().Layout().Size)})
	_, short := s.sampler(t, inference.Sampling{Chains: 1, Warmup: 10, Draws: 4000}).Cost()
	_, long := s.sampler(t, inference.Sampling{Chains: 1, Warmup: 10, Draws: 60000}).Cost()
	if long > short || short > 200<<20 {
		t.Errorf("4,000 draws take %d bytes, and 60,000 take %d", short, long)
	}
}
