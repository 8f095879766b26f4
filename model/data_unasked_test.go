package model

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// surveyAndTwin returns data in which some were not asked, and the same with their pairs listed as unobserved.
func surveyAndTwin(rng *rand.Rand) (survey, twin *Dataset) {
	const nodes = 9
	survey, twin = withNodes(nodes), withNodes(nodes)
	for _, d := range []Distribution{Bernoulli, Poisson, Gaussian, NegativeBinomial} {
		l := randomLayer(rng, nodes, d, rng.IntN(2) == 0, false, 0.4)
		l.Derived = false
		leaveUnasked(rng, &l, nodes)
		survey.Layers = append(survey.Layers, l)
		listed := l
		listed.Unasked, listed.Unobserved = nil, Pairs{}
		for pair := range nodes * nodes {
			from, to := pair/nodes, pair%nodes
			_, unobserved := l.Unobserved.find(from, to)
			silent := l.Unasked[from] && (l.Directed || l.Unasked[to])
			if (silent || unobserved) && (l.Directed || from <= to) {
				listed.Unobserved.add(int32(from), int32(to))
			}
		}
		twin.Layers = append(twin.Layers, listed)
	}
	return survey, twin
}

func TestNotAskedIsTheSameAsListedUnobserved(t *testing.T) {
	for seed := range uint64(40) {
		rng := rand.New(rand.NewPCG(seed, 7))
		survey, twin := surveyAndTwin(rng)
		if seed%2 == 0 {
			survey, twin = survey.Without(1, 3, seed), twin.Without(1, 3, seed)
		}
		options := DefaultOptions()
		if seed%4 > 1 {
			options = PaperOptions()
		}
		m, other := mustModel(t, survey, 3, options), mustModel(t, twin, 3, options)
		theta := randomTheta(rng, m)
		got, want := make([]float64, len(theta)), make([]float64, len(theta))
		density, wanted := m.Evaluator(1).LogPosterior(theta, got), other.Evaluator(1).LogPosterior(theta, want)
		if !near(density, wanted, 1e-9) || !slices.EqualFunc(got, want, func(a, b float64) bool { return near(a, b, 1e-8) }) {
			t.Fatalf("seed %d: the log-posterior is %v, want %v; or the gradients differ", seed, density, wanted)
		}
		drawn := m.At(theta).Simulate(rng)
		for i := range survey.Layers {
			if got, want := survey.ObservedPairs(i), twin.ObservedPairs(i); got != want {
				t.Fatalf("seed %d: %v observed pairs, want %v", seed, got, want)
			}
			for e, from := range drawn.Layers[i].Listed.From {
				if _, observed := twin.Value(i, int(from), int(drawn.Layers[i].Listed.To[e])); !observed {
					t.Fatalf("seed %d: a tie was drawn that nobody was asked about", seed)
				}
			}
		}
	}
}

func TestAPairThatNobodyWasAskedAboutCannotBeListed(t *testing.T) {
	data := withNodes(3)
	data.Layers = []Layer{{
		Distribution: Bernoulli, Listed: Pairs{[]int32{0}, []int32{1}}, Values: []float64{1},
		Unasked: []bool{true, false, true},
	}}
	if err := data.Validate(); err != nil {
		t.Errorf("without direction, the other end could report it: %v", err)
	}
	data.Layers[0].Directed = true
	if err := data.Validate(); err == nil || !strings.Contains(err.Error(), "nobody was asked") {
		t.Errorf("got %v", err)
	}
}
