package html

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"piham/inference"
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
	furnished.Command = "piham fit 'a b.csv' --out run"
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
			"The 6 nodes form", "before you rely", "<canvas", "Community 3", "<input", "from the Laplace approximation",
			"kin &amp; &lt;co&gt;", "income", "K = 3 predicts held-out data best", "Mind the gap.", "<b>trust</b>",
			"piham fit &#39;a b.csv&#39; --out run", "trust: directed, Gaussian", "2-fold cross-validation", "PNAS Nexus",
		}},
		"the least": {fittest.Fit(t, fittest.Awkward(false), 1, fittest.MapOnly), []string{
			"a single community", "K = 1 was given", "has not been checked", "No intervals were computed",
		}},
		"two modes": {fittest.Fit(t, fittest.TwoClubs(), 2, fittest.Sampled), []string{
			"Squares: events", "8 nodes (people: 4; events: 4)", "&lt;chess&gt;", "attends 9", "attends 10", "Over time",
			">9<", ">10<", "2 sparse features", "Langevin dynamics",
		}},
		"many communities": {searched, []string{
			"Community 25", "data:image/png", "0.50", "These read best.", "data:image/svg", "came from a search",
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

func TestTheMethodsNameTheModel(t *testing.T) {
	for _, c := range []struct {
		options model.Options
		want    string
	}{
		{model.PaperOptions(), "those of that paper"},
		{model.DefaultOptions(), "each node had an activity"},
		{model.Options{MembershipSD: 2, AffinitySD: 1, SelfPairs: true}, "deviation of 2 for memberships"},
	} {
		if got := modelSentence(c.options); !strings.Contains(got, c.want) {
			t.Errorf("got %q, want %q in it", got, c.want)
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
