package html

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/report/fitted"
	"piham/internal/report/fitted/fittest"
	"piham/internal/report/layout"
	"piham/model"
)

func page(t *testing.T, fit *fitted.Fit) string {
	t.Helper()
	var out strings.Builder
	if err := Write(t.Context(), &out, fit, 2); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTheReportSaysWhatTheFitHas(t *testing.T) {
	furnished := fittest.Furnish(t, fittest.Fit(t, fittest.Awkward(true), 3, fittest.Laplace))
	furnished.Command = func() (string, error) { return "piham fit 'a b.csv' --out run", nil }
	furnished.Result.Warnings = []string{"Mind the gap."}
	searched := fittest.Planted(100, 2, 25)
	searched.Hierarchy = &inference.Hierarchy{
		K: 25, Reason: "These read best.", Levels: []inference.Level{{K: 25, Sizes: slices.Repeat([]int{4}, 25)}},
	}
	for name, c := range map[string]struct {
		fit     *fitted.Fit
		inOrder []string
	}{
		"everything": {furnished, []string{
			"The 6 nodes form", "before you rely", "<canvas", "Community 3", "<input", "intervals (Laplace)",
			"kin &amp; &lt;co&gt;", "income", "K = 3 predicts held-out data best", "Mind the gap.", "<b>trust</b>",
			"piham fit &#39;a b.csv&#39; --out run", "trust (directed, Gaussian)", "2-fold cross-validation", "PNAS Nexus",
		}},
		"the least": {fittest.Fit(t, fittest.Awkward(false), 1, fittest.MapOnly), []string{
			"a single community", "K = 1 was given", "has not been checked", "No intervals were computed",
		}},
		"two modes": {fittest.Fit(t, fittest.TwoClubs(), 2, fittest.Sampled), []string{
			"Squares: events", "8 nodes (people: 4; events: 4)", "&lt;chess&gt;", "attends 9", "attends 10", "Over time",
			">9<", ">10<", "attends in 2 slices of time from 9 to 10", "2 sparse features", "Langevin dynamics",
		}},
		"many communities": {searched, []string{
			"Community 25", `class="tick"`, "data:image/png", `class="scale"`, "0.50", "These read best.", "data:image/svg", "came from a search",
		}},
	} {
		rest := page(t, c.fit)
		// The template writes ZgotmplZ for a value that it takes to be unsafe.
		for _, fault := range []string{">NaN", "NaN%", "ZgotmplZ", "%!"} {
			if strings.Contains(rest, fault) {
				t.Errorf("%s: the page holds %s", name, fault)
			}
		}
		for _, want := range c.inOrder {
			_, after, found := strings.Cut(rest, want)
			if !found {
				t.Errorf("%s: the page lacks %q, or has it out of order", name, want)
				continue
			}
			rest = after
		}
	}
}

func TestALargeRunShowsAStatedPartAndStaysSmall(t *testing.T) {
	const nodes = 24_000
	fit := fittest.Planted(nodes, 6, 3)
	fit.Layout = func(context.Context) (*layout.Positions, error) {
		return &layout.Positions{X: make([]float64, nodes), Y: make([]float64, nodes)}, nil
	}
	// In JSON this label takes 600 bytes.
	for range nodes {
		fit.Data.Labels = append(fit.Data.Labels, strings.Repeat("<", 100))
	}
	written := page(t, fit)
	if len(written) > 20e6 || !strings.Contains(written, "of the 24,000 nodes, the most tied of each community") {
		t.Errorf("the page has %d bytes, or does not say what it shows", len(written))
	}
}

func TestTheMethodsSayOnlyWhatTheRunDid(t *testing.T) {
	for name, c := range map[string]struct {
		change     func(*fitted.Fit)
		has, lacks string
	}{
		"the paper":  {func(f *fitted.Fit) { f.Settings.Model = model.PaperOptions() }, "those of that paper", "activity"},
		"no numbers": {func(*fitted.Fit) {}, "each node had an activity", "standardised"},
		"one side":   {func(f *fitted.Fit) { f.Result.Sides = f.Result.Sides[:1] }, "maximum", "incoming"},
		"many layers": {func(f *fitted.Fit) {
			for n := range 9 {
				f.Data.Layers = append(f.Data.Layers, model.Layer{Name: fmt.Sprint("l", n), Distribution: model.Poisson})
			}
		}, "chain (directed, Bernoulli); and l0, l1, l2, l3, l4, l5, l6, l7 and l8 (undirected, Poisson).", "others"},
		"a stopped search": {
			func(f *fitted.Fit) { f.Hierarchy = &inference.Hierarchy{K: 2, Stopped: true} }, "when we stopped", "came from",
		},
		"chains in doubt": {func(f *fitted.Fit) {
			f.Result.Model.Sparse, f.Result.Source = true, inference.Sampled
			f.Result.Sampling = &inference.Diagnostics{Chains: 4, Draws: 800, RHat: 1.3}
		}, "had not converged", "maximum"},
	} {
		fit := fittest.Planted(10, 2, 2)
		summary := describe.NewSummary(fit.Data, fit.Result, fit.Settings.Model)
		c.change(fit)
		if got := methods(fit, summary); !strings.Contains(got, c.has) || strings.Contains(got, c.lacks) {
			t.Errorf("%s: got %q, want %q in it and not %q", name, got, c.has, c.lacks)
		}
	}
}

func TestNumbersKeepTheDigitsThatMatter(t *testing.T) {
	for _, c := range []struct {
		limit, value float64
		want         string
	}{
		{1, 0.256, "0.26"}, {1, -0.001, "0.00"}, {52, 44.31, "44.3"}, {1200, 987.6, "988"},
		{0.004, 0.00123, "0.0012"}, {3e-9, 1.5e-9, "1.5e-09"}, {0, 0, "0.00"}, {1, math.NaN(), ""},
	} {
		if got := digitsFor(c.limit)(c.value); got != c.want {
			t.Errorf("%v up to %v: got %q, want %q", c.value, c.limit, got, c.want)
		}
	}
}
