// Package fittest makes small fits for the tests of figures, reports and exports.
package fittest

import (
	"math"
	"strconv"
	"testing"

	"piham/inference"
	"piham/internal/report/fitted"
	"piham/model"
)

// Intervals says which a fit gets.
type Intervals int

// The kinds of intervals.
const (
	MapOnly Intervals = iota
	Laplace
	Sampled
	Sparse // the default model, where the others are the dense preset
)

// Fit fits a data set.
func Fit(t testing.TB, data *model.Dataset, k int, intervals Intervals) *fitted.Fit {
	t.Helper()
	settings := inference.DefaultSettings()
	settings.Restarts = 2
	settings.MapOnly = intervals == MapOnly
	settings.Langevin = intervals == Sampled
	if intervals == Sparse {
		settings = inference.SparseSettings()
		settings.Restarts = 3
	}
	result, _, err := inference.Fit(t.Context(), data, k, settings, 2)
	if err != nil {
		t.Fatal(err)
	}
	return &fitted.Fit{Data: data, Result: result, Settings: settings}
}

// Furnish gives a fit a predictive check, and invented held-out scores by which K = 3 is best.
func Furnish(t testing.TB, fit *fitted.Fit) *fitted.Fit {
	t.Helper()
	var scores []inference.Score
	for k := 1; k <= 3; k++ {
		for fold := range 2 {
			density := inference.Score{K: k, Fold: fold, Metric: model.LogDensity, Baseline: -1}
			density.Value = -1/float64(k) - float64(fold)/100
			auc := inference.Score{K: k, Fold: fold, Column: fit.Data.Layers[0].Name, Metric: model.AUC, Baseline: 0.5}
			auc.Value = 1 - 0.5/float64(k)
			scores = append(scores, density, auc)
		}
	}
	fit.Selection = inference.Select(scores, 2)
	problem, err := inference.NewProblem(fit.Data, fit.Result.K, fit.Settings)
	if err != nil {
		t.Fatal(err)
	}
	fit.Checks, err = problem.Check(t.Context(), fit.Result, nil, 20, inference.Control{})
	if err != nil {
		t.Fatal(err)
	}
	return fit
}

// Awkward is a network of six nodes whose every name could trip a reader. Its
// first layer is undirected, and so is the other unless the directions are mixed.
func Awkward(mixed bool) *model.Dataset {
	nan := math.NaN()
	return &model.Dataset{
		Nodes:  []string{"007", "7", "=SUM(A1)", `<a & "b">`, "Zoë, 李\nline", "bell\a"},
		Labels: []string{"Bond", "", "@x(1)", "]]>", "Ωmega", "_x0041_"},
		Layers: []model.Layer{{
			Name: "kin & <co>", Distribution: model.Bernoulli,
			Listed: model.Pairs{From: []int32{0, 0, 1, 3, 4}, To: []int32{0, 1, 2, 4, 5}},
			Values: []float64{1, 1, 1, 1, 1},
		}, {
			Name: "trust", Distribution: model.Gaussian, Directed: mixed, UnlistedMissing: true,
			Listed: model.Pairs{From: []int32{0, 0, 3}, To: []int32{1, 2, 5}},
			Values: []float64{-1.25, 0, 1234567.890123},
		}},
		Attributes: []model.Attribute{
			{
				Name: "Community", Distribution: model.Categorical,
				Categories: []string{"=1+1", "01"}, Values: []float64{0, 0, 0, 1, nan, 1},
			},
			{Name: "id", Distribution: model.Gaussian, Values: []float64{123456789012, 0.1234567890123, nan, -3, 4, 5}},
			{Name: "income", Distribution: model.LogNormal, Values: []float64{1, 2, 3, 40, 50, 60}},
		},
		Coordinates: &model.Coordinates{
			XName: "lon", YName: "lat", Geographic: true,
			X: []float64{1, 2, 3, 4, 5, nan}, Y: []float64{50, 51, 50, 52, 51, nan},
		},
	}
}

// TwoClubs has eight people and eight events, both with the ids 1 to 8, in two
// slices of time. The first four people attend the first four events and have
// the feature "<chess>"; the others attend the rest and have "rowing".
func TwoClubs() *model.Dataset {
	const size, half = 8, 4
	data := &model.Dataset{
		Modes:    &model.Modes{First: size, Names: [2]string{"people", "events"}},
		Features: &model.Features{Names: []string{"<chess>", "rowing"}},
	}
	for node := range 2 * size {
		data.Nodes = append(data.Nodes, strconv.Itoa(node%size+1))
	}
	attends := model.Layer{Distribution: model.Bernoulli}
	for person := range int32(size) {
		club := person / half
		for event := range int32(half) {
			attends.Listed.From = append(attends.Listed.From, person)
			attends.Listed.To = append(attends.Listed.To, size+club*half+event)
			attends.Values = append(attends.Values, 1)
		}
		data.Features.Entries.From = append(data.Features.Entries.From, person)
		data.Features.Entries.To = append(data.Features.Entries.To, club)
		data.Features.Counts = append(data.Features.Counts, 1)
	}
	for index, label := range []string{"9", "10"} { // the order of time is not that of the alphabet
		attends.Name = "attends " + label
		attends.Slice = &model.Slice{Of: "attends", Label: label, Index: index}
		data.Layers = append(data.Layers, attends)
	}
	return data
}

// Planted stands in for a fit that would take too long: a chain of nodes, each
// tied to the next few, and cut into k stretches that are its communities.
func Planted(nodes, tiesEach, k int) *fitted.Fit {
	layer := model.Layer{Name: "chain", Distribution: model.Bernoulli, Directed: true}
	data := &model.Dataset{}
	side := inference.Memberships{Value: make([]float64, nodes*k)}
	for node := range nodes {
		data.Nodes = append(data.Nodes, "n"+strconv.Itoa(node))
		side.Strongest = append(side.Strongest, int32(node*k/nodes))
		side.Value[node*k+node*k/nodes] = 1
		for other := node + 1; other <= min(node+tiesEach, nodes-1); other++ {
			layer.Listed.From = append(layer.Listed.From, int32(node))
			layer.Listed.To = append(layer.Listed.To, int32(other))
			layer.Values = append(layer.Values, 1)
		}
	}
	data.Layers = []model.Layer{layer}
	affinities := make([]inference.Estimate, k*k)
	for c := range k {
		affinities[c*k+c].Value = 0.5
	}
	return &fitted.Fit{Data: data, Settings: inference.DefaultSettings(), Result: &inference.Result{
		K: k, Source: inference.NoIntervals,
		Sides: []inference.Memberships{side, side}, Affinities: [][]inference.Estimate{affinities},
	}}
}
