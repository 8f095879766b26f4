package inference_test

import (
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"piham/inference"
	"piham/internal/base/assign"
	"piham/internal/study/synthetic"
	"piham/model"
)

// firstNodes returns the data of the first nodes alone.
func firstNodes(data *model.Dataset, count int) *model.Dataset {
	part := &model.Dataset{Nodes: data.Nodes[:count], Modes: data.Modes}
	for _, whole := range data.Layers {
		layer := whole
		layer.Listed, layer.Values = model.Pairs{}, nil
		for e, value := range whole.Values {
			if from, to := whole.Listed.From[e], whole.Listed.To[e]; int(max(from, to)) < count {
				layer.Listed.From, layer.Listed.To = append(layer.Listed.From, from), append(layer.Listed.To, to)
				layer.Values = append(layer.Values, value)
			}
		}
		part.Layers = append(part.Layers, layer)
	}
	for _, attribute := range data.Attributes {
		attribute.Values = attribute.Values[:count]
		part.Attributes = append(part.Attributes, attribute)
	}
	return part
}

// placeRest fits the first nodes and places the others.
func placeRest(t *testing.T, grown *model.Dataset, fitted, k int) ([]inference.Home, []inference.Newcomer) {
	t.Helper()
	data, settings := firstNodes(grown, fitted), inference.SparseSettings()
	settings.Restarts, settings.MapOnly = 2, true
	result, restarts, err := inference.Fit(t.Context(), data, k, settings, 2)
	if err != nil {
		t.Fatal(err)
	}
	problem, _ := inference.NewProblem(data, k, settings)
	newcomers, err := problem.Place(t.Context(), result, restarts, grown, 2)
	if err != nil || len(newcomers) != len(grown.Nodes)-fitted {
		t.Fatalf("%d newcomers, and %v", len(newcomers), err)
	}
	if again, _ := problem.Place(t.Context(), result, restarts, grown, 1); !slices.Equal(again, newcomers) {
		t.Error("the digits depend on the threads")
	}
	return inference.Homes(data, result), newcomers
}

// rightAndClaimed returns the share of the newcomers that are in their planted community, and their mean probability.
func rightAndClaimed(p *synthetic.Planted, homes []inference.Home, newcomers []inference.Newcomer) (right, claimed float64) {
	shared := make([]float64, p.K*p.K)
	for node, home := range homes {
		shared[home.Community*p.K+floats.MaxIdx(p.Membership(model.Out, node))]++
	}
	planted := assign.Best(shared, p.K, p.K)
	for _, n := range newcomers {
		if planted[n.Community] == floats.MaxIdx(p.Membership(model.Out, n.Node)) {
			right++
		}
		claimed += n.Probability
	}
	return right / float64(len(newcomers)), claimed / float64(len(newcomers))
}

func TestNewcomersAreAsOftenRightAsTheyAreSure(t *testing.T) {
	const nodes, fitted, k = 450, 300, 3
	noSay := model.Weight{Given: true}
	for name, c := range map[string]struct {
		change func(*model.Dataset)
		least  float64
	}{
		"ties and attributes": {func(*model.Dataset) {}, 0.9},
		"few ties":            {func(d *model.Dataset) { d.Layers, d.Attributes = d.Layers[:1], nil }, 0.75},
		"attributes alone":    {func(d *model.Dataset) { d.Layers = firstNodes(d, fitted).Layers }, 0.6},
		"a control": {func(d *model.Dataset) {
			slices.Reverse(d.Attributes[1].Values) // so that it does not explain the communities away
			d.Attributes[1].Control, d.Attributes[1].Weight = true, noSay
		}, 0.85},
		"slices": {func(d *model.Dataset) {
			d.Layers[0].Slice, d.Layers[1].Slice = &model.Slice{Of: "a"}, &model.Slice{Of: "b", Index: 1}
		}, 0.9},
	} {
		t.Run(name, func(t *testing.T) {
			p := synthetic.Sparse(nodes, k, 8, 1)
			c.change(p.Data)
			homes, newcomers := placeRest(t, p.Data, fitted, k)
			right, claimed := rightAndClaimed(p, homes, newcomers)
			if right < c.least || math.Abs(right-claimed) > 0.07 {
				t.Errorf("%.2f are right, at %.2f sure", right, claimed)
			}
		})
	}
}

func TestNewcomersTiedOnlyToEachOtherArePlacedByNothing(t *testing.T) {
	const fitted = 200
	data := synthetic.Sparse(fitted, 3, 12, 1).Data
	data.Nodes, data.Attributes = append(data.Nodes, "pair 1", "pair 2", "friend", "friend's friend"), nil
	layer := &data.Layers[0]
	layer.Listed.From, layer.Listed.To = append(layer.Listed.From, 200, 202, 203), append(layer.Listed.To, 201, 0, 202)
	layer.Values = append(layer.Values, 1, 1, 1)
	_, newcomers := placeRest(t, data, fitted, 3)
	for at, want := range []inference.Placement{inference.ByNothing, inference.ByNothing, inference.ByTies, inference.ByTies} {
		if n := newcomers[at]; n.PlacedBy != want || n.Probability > 0.95 {
			t.Errorf("%s, with at most two ties, is %+v", data.Nodes[n.Node], n)
		}
	}
}

func TestTheDensePresetsPlaceNobody(t *testing.T) {
	data := synthetic.Sparse(20, 2, 4, 1).Data
	problem, _ := inference.NewProblem(data, 2, inference.DefaultSettings())
	if _, err := problem.Place(t.Context(), nil, nil, data, 1); !errors.Is(err, inference.ErrCannotPlace) {
		t.Errorf("the error is %v", err)
	}
}

// BenchmarkPlace reports the time to place 1,000 nodes as a part of the time to fit the other 100,000, with K given.
func BenchmarkPlace(b *testing.B) {
	const fitted, k, threads = 100_000, 20, 2
	p := synthetic.Sparse(fitted+1000, k, 10, 1)
	data, settings, began := firstNodes(p.Data, fitted), inference.SparseSettings(), time.Now()
	result, restarts, err := inference.Fit(b.Context(), data, k, settings, threads)
	if err != nil {
		b.Fatal(err)
	}
	fit := time.Since(began)
	var newcomers []inference.Newcomer
	for b.Loop() {
		problem, _ := inference.NewProblem(data, k, settings)
		if newcomers, err = problem.Place(b.Context(), result, restarts, p.Data, threads); err != nil {
			b.Fatal(err)
		}
	}
	right, _ := rightAndClaimed(p, inference.Homes(data, result), newcomers)
	b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/fit.Seconds(), "of-the-fit")
	b.ReportMetric(right, "right")
}
