package inference_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"reflect"
	"slices"
	"testing"

	"piham/inference"
	"piham/internal/study/synthetic"
	"piham/model"
)

func mustProblem(t *testing.T, data *model.Dataset, k int, settings inference.Settings) *inference.Problem {
	t.Helper()
	p, err := inference.NewProblem(data, k, settings)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func fewRestarts(n int) inference.Settings {
	settings := inference.DefaultSettings()
	settings.Restarts, settings.MapOnly = n, true
	return settings
}

func TestFitRecoversPlantedMemberships(t *testing.T) {
	only := func(p *synthetic.Planted, layers []model.Layer, attributes []model.Attribute) *synthetic.Planted {
		data, planted := *p.Data, *p
		data.Layers, data.Attributes, planted.Data = layers, attributes, &data
		return &planted
	}
	mixed, opposed := synthetic.Heterogeneous(90, 3, 1), synthetic.Homogeneous(240, 3, 15, 1)
	for name, c := range map[string]struct {
		planted *synthetic.Planted
		least   float64
	}{
		"every kind of column":        {mixed, 0.95},
		"a Gaussian layer alone":      {only(mixed, mixed.Data.Layers[2:], nil), 0.95},
		"attributes alone":            {only(mixed, nil, mixed.Data.Attributes), 0.75},
		"layers that cancel in a sum": {only(opposed, opposed.Data.Layers, nil), 0.93},
	} {
		result, _, err := inference.Fit(t.Context(), c.planted.Data, 3, fewRestarts(3), 2)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if got := c.planted.Similarity(result.Sides[0].Value, result.Sides[len(result.Sides)-1].Value); got < c.least {
			t.Errorf("%s: cosine similarity %.3f, want at least %v", name, got, c.least)
		}
	}
}

func TestAdamApproachesTheOptimumOfLBFGS(t *testing.T) {
	data, settings := synthetic.Heterogeneous(30, 2, 1).Data, inference.PaperSettings()
	settings.Restarts, settings.MapOnly = 3, true
	want, _, err := inference.Fit(t.Context(), data, 2, settings, 2)
	if err != nil {
		t.Fatal(err)
	}
	settings.Optimizer = inference.Adam
	got, _, err := inference.Fit(t.Context(), data, 2, settings, 2)
	if err != nil || math.Abs(got.LogPosterior-want.LogPosterior) > 0.1 {
		t.Errorf("Adam reaches %v (%v), L-BFGS %v", got.LogPosterior, err, want.LogPosterior)
	}
}

func TestAResumedRestartEndsWithTheSameDigits(t *testing.T) {
	for _, optimizer := range []inference.Optimizer{inference.LBFGS, inference.Adam} {
		settings := fewRestarts(1)
		settings.Optimizer = optimizer
		p := mustProblem(t, synthetic.Heterogeneous(24, 3, 1).Data, 4, settings)
		var states [][]byte
		offers := 0
		want, err := p.Restart(t.Context(), 2, inference.Control{Offer: func(write func(io.Writer) error) {
			if offers++; offers <= 4 {
				var state bytes.Buffer
				if err := write(&state); err != nil {
					t.Error(err)
				}
				states = append(states, state.Bytes())
			}
		}})
		if err != nil || len(states) < 3 {
			t.Fatalf("%s: %d states, %v", optimizer, len(states), err)
		}
		for i, state := range append(states, states[2][:len(states[2])/2]) {
			steps := 0
			got, err := p.Restart(t.Context(), 2, inference.Control{Threads: 2, Resume: bytes.NewReader(state), Report: func(inference.Progress) { steps++ }})
			if err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%s, state %d: %+v (%v), unbroken %+v", optimizer, i, got.Outcome, err, want.Outcome)
			}
			if i == 2 && steps >= want.Steps {
				t.Errorf("%s: it started over", optimizer)
			}
		}
	}
}

func TestAnInterruptedRestartReturnsWhereItWas(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last inference.Progress
	p := mustProblem(t, synthetic.Heterogeneous(40, 3, 1).Data, 3, fewRestarts(1))
	got, err := p.Restart(ctx, 0, inference.Control{Report: func(step inference.Progress) {
		if last = step; step.Step == 9 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || got.Stop != inference.Interrupted || got.Steps != 9 || got.LogPosterior != last.LogPosterior {
		t.Fatalf("got %+v, %v", got.Outcome, err)
	}
	if value := p.Model().Evaluator(1).LogPosterior(got.Theta, slices.Clone(got.Theta)); math.Abs(value-got.LogPosterior) > 1e-6 {
		t.Errorf("its parameters give %v, not %v", value, got.LogPosterior)
	}
}

func TestARestartThatIsNeverFiniteIsRetriedAndReported(t *testing.T) {
	data := synthetic.Heterogeneous(20, 2, 1).Data
	data.Layers[2].Values[1] = 1e200
	restart, err := mustProblem(t, data, 2, inference.PaperSettings()).Restart(t.Context(), 0, inference.Control{})
	if err != nil || restart.Stop != inference.Diverged || restart.Retries != 3 || restart.Theta != nil {
		t.Errorf("got %+v, %v", restart.Outcome, err)
	}
	if _, _, err := inference.Fit(t.Context(), data, 2, inference.PaperSettings(), 1); err == nil {
		t.Error("Fit reports no error")
	}
}

// BenchmarkRestart climbs from a search's partition of 100,000 nodes, on one thread and on two.
func BenchmarkRestart(b *testing.B) {
	data, _ := sparseGroups(100_000, 10, 10)
	hierarchy, err := inference.Search(b.Context(), data, inference.DefaultSettings(), inference.Control{Threads: 2})
	if err != nil {
		b.Fatal(err)
	}
	problem, err := inference.NewProblem(data, hierarchy.K, inference.DefaultSettings())
	if err != nil {
		b.Fatal(err)
	}
	for _, threads := range []int{1, 2} {
		b.Run(fmt.Sprint(threads), func(b *testing.B) {
			for b.Loop() {
				if _, err := problem.From(hierarchy).Restart(b.Context(), 0, inference.Control{Threads: threads}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
