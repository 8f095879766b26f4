package inference_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"piham/inference"
	"piham/internal/base/agreement"
	"piham/internal/study/synthetic"
	"piham/model"
)

// A blockModel is groups of given sizes, and the chance of a tie between two of them.
type blockModel struct {
	sizes  []int
	chance func(r, s int) float64
}

func equalGroups(k, size int, within, between float64) blockModel {
	return blockModel{slices.Repeat([]int{size}, k), func(r, s int) float64 {
		if r == s {
			return within
		}
		return between
	}}
}

// draw returns an undirected binary network, and each node's group.
func (b blockModel) draw(seed uint64) (data *model.Dataset, groups []int) {
	rng := rand.New(rand.NewPCG(seed, 7))
	for group, size := range b.sizes {
		groups = append(groups, slices.Repeat([]int{group}, size)...)
	}
	rng.Shuffle(len(groups), func(i, j int) { groups[i], groups[j] = groups[j], groups[i] })
	data = &model.Dataset{Layers: []model.Layer{{Name: "ties", Distribution: model.Bernoulli}}}
	layer := &data.Layers[0]
	for from, r := range groups {
		data.Nodes = append(data.Nodes, fmt.Sprint(from))
		for to := from + 1; to < len(groups); to++ {
			if rng.Float64() < b.chance(r, groups[to]) {
				addPair(&layer.Listed, from, to)
				layer.Values = append(layer.Values, 1)
			}
		}
	}
	return data, groups
}

func addPair(pairs *model.Pairs, from, to int) {
	pairs.From, pairs.To = append(pairs.From, int32(from)), append(pairs.To, int32(to))
}

func mustSearch(t *testing.T, data *model.Dataset) *inference.Hierarchy {
	t.Helper()
	hierarchy, err := inference.Search(t.Context(), data, inference.DefaultSettings(), inference.Control{Threads: 2})
	if err != nil {
		t.Fatal(err)
	}
	return hierarchy
}

func levelsOf(hierarchy *inference.Hierarchy) (ks []int) {
	for _, level := range hierarchy.Levels {
		ks = append(ks, level.K)
	}
	return ks
}

// wantGroups finds K, fits it, and compares the main communities with the planted groups.
func wantGroups(t *testing.T, data *model.Dataset, groups []int, settings inference.Settings) *inference.Hierarchy {
	t.Helper()
	settings.Restarts, settings.MapOnly = 1, true
	result, hierarchy, err := inference.Find(t.Context(), data, settings, 2)
	if err != nil {
		t.Fatal(err)
	}
	var found []int
	for _, home := range inference.Homes(data, result) {
		found = append(found, home.Community)
	}
	if k, ami := slices.Max(groups)+1, agreement.AMI(found, groups); result.K != k || ami < 0.9 {
		t.Errorf("K = %d of %d planted, with an AMI of %.2f", result.K, k, ami)
	}
	return hierarchy
}

func TestFindRecoversGroupsOfAnyShape(t *testing.T) {
	uneven := []int{300, 60, 15, 15}
	for name, planted := range map[string]blockModel{
		"that prefer each other": equalGroups(6, 25, 0.4, 0.02),
		"that avoid each other":  equalGroups(3, 50, 0.01, 0.25),
		"that share no tie":      equalGroups(4, 12, 0.7, 0),
		"that differ in size": {uneven, func(r, s int) float64 {
			if r == s {
				return min(0.7, 12/float64(uneven[r]))
			}
			return 0.003
		}},
	} {
		t.Run(name, func(t *testing.T) {
			data, groups := planted.draw(1)
			if levels := levelsOf(wantGroups(t, data, groups, inference.DefaultSettings())); len(levels) != 1 {
				t.Errorf("groups without a hierarchy have the levels %v", levels)
			}
		})
	}
}

func TestFindWorksUnderThePapersModel(t *testing.T) {
	data, groups := equalGroups(3, 20, 0.8, 0.1).draw(1)
	wantGroups(t, data, groups, inference.PaperSettings())
}

func TestNestedGroupsGiveLevelsThatNest(t *testing.T) {
	data, _ := blockModel{slices.Repeat([]int{25}, 6), func(r, s int) float64 {
		switch {
		case r == s:
			return 0.6
		case r/2 == s/2:
			return 0.1
		}
		return 0.003
	}}.draw(1)
	hierarchy := mustSearch(t, data)
	if levels := levelsOf(hierarchy); !slices.Equal(levels, []int{3, 6}) {
		t.Fatalf("three pairs of groups give the levels %v", levels)
	}
	sizes, fine := make([]int, 3), hierarchy.Levels[1]
	for community, parent := range fine.Parent {
		sizes[parent] += fine.Sizes[community]
	}
	if !slices.Equal(sizes, []int{50, 50, 50}) || !slices.Equal(sizes, hierarchy.Levels[0].Sizes) {
		t.Errorf("the fine communities add up to %v, and the coarse ones are %v", sizes, hierarchy.Levels[0].Sizes)
	}
}

func TestNoiseHasOneCommunity(t *testing.T) {
	for _, c := range []struct{ nodes, degree int }{{5, 2}, {34, 4}, {60, 30}, {200, 3}, {200, 12}} {
		for seed := range uint64(2) {
			data, _ := equalGroups(1, c.nodes, float64(c.degree)/float64(c.nodes), 0).draw(seed)
			if hierarchy := mustSearch(t, data); hierarchy.K != 1 {
				t.Errorf("%+v, seed %d: K = %d", c, seed, hierarchy.K)
			}
		}
	}
}

func TestUnobservedPairsAreNoEvidence(t *testing.T) {
	// As zeros, the unobserved pairs would part the even nodes from the odd.
	const nodes = 80
	rng := rand.New(rand.NewPCG(1, 1))
	data, _ := equalGroups(1, nodes, 0, 0).draw(1)
	layer := &data.Layers[0]
	for from := range nodes {
		for to := from + 1; to < nodes; to++ {
			switch {
			case (from+to)%2 == 1:
				addPair(&layer.Unobserved, from, to)
			case rng.Float64() < 0.3:
				addPair(&layer.Listed, from, to)
				layer.Values = append(layer.Values, 1)
			}
		}
	}
	if k := mustSearch(t, data).K; k != 1 {
		t.Errorf("K = %d with the pairs unobserved", k)
	}
	layer.Unobserved = model.Pairs{}
	if k := mustSearch(t, data).K; k != 2 {
		t.Errorf("K = %d with the pairs as zeros", k)
	}
}

func TestRealValuesAloneCarryCommunities(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	data, groups := equalGroups(3, 20, 1, 1).draw(1)
	layer := &data.Layers[0]
	layer.Distribution = model.Gaussian
	for e, from := range layer.Listed.From {
		layer.Values[e] = rng.NormFloat64() - 0.5
		if groups[from] == groups[layer.Listed.To[e]] {
			layer.Values[e] += 1.5
		}
	}
	wantGroups(t, data, groups, inference.DefaultSettings())
}

func TestAttributesCarryCommunitiesThatTheTiesLack(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	data, groups := equalGroups(2, 60, 0.05, 0.05).draw(1)
	for column := range 6 {
		attribute := model.Attribute{Name: fmt.Sprint("score", column), Distribution: model.Gaussian}
		for _, group := range groups {
			attribute.Values = append(attribute.Values, 3*float64(group)+rng.NormFloat64())
		}
		attribute.Values[column] = math.NaN()
		data.Attributes = append(data.Attributes, attribute)
	}
	wantGroups(t, data, groups, inference.DefaultSettings())
}

func TestBlocksOfMixedNodesAreNoCommunities(t *testing.T) {
	// Groups 3 and 4 belong to two of the first three each.
	belongs := [][]int{{0}, {1}, {2}, {0, 1}, {1, 2}}
	data, _ := blockModel{[]int{50, 50, 50, 20, 20}, func(r, s int) float64 {
		if slices.ContainsFunc(belongs[r], func(c int) bool { return slices.Contains(belongs[s], c) }) {
			return 0.3
		}
		return 0.005
	}}.draw(1)
	hierarchy := mustSearch(t, data)
	if levels := levelsOf(hierarchy); hierarchy.K != 3 || slices.Max(levels) != 5 {
		t.Errorf("K = %d among the levels %v; want 3 communities in 5 blocks", hierarchy.K, levels)
	}
}

func TestTwoModesAreNotTheCommunities(t *testing.T) {
	data, groups := equalGroups(3, 50, 0.5, 0.03).draw(1)
	data.Modes = &model.Modes{First: 60}
	all, layer := data.Layers[0].Listed, &data.Layers[0]
	layer.Listed = model.Pairs{}
	for e, from := range all.From {
		if to := int(all.To[e]); data.Modes.CanTie(int(from), to) {
			addPair(&layer.Listed, int(from), to)
		}
	}
	layer.Values = layer.Values[:layer.Listed.Len()]
	wantGroups(t, data, groups, inference.DefaultSettings())
}

func TestASearchIgnoresThreadsAndInterruptions(t *testing.T) {
	data, settings := synthetic.Sparse(150, 4, 6, 1).Data, inference.DefaultSettings()
	want := mustSearch(t, data)

	ctx, stop := context.WithCancel(t.Context())
	var saved bytes.Buffer
	offers := 0
	stopped, err := inference.Search(ctx, data, settings, inference.Control{Offer: func(write func(io.Writer) error) {
		offers++
		if offers == 3 {
			if err := write(&saved); err != nil {
				t.Error(err)
			}
			stop()
		}
	}})
	if !errors.Is(err, context.Canceled) || !stopped.Stopped || stopped.K < 2 {
		t.Fatalf("a stopped search gave %v and K = %d", err, stopped.K)
	}

	firstStep := 0
	got, err := inference.Search(t.Context(), data, settings, inference.Control{
		Threads: 3, Resume: &saved,
		Report: func(p inference.Progress) {
			if firstStep == 0 {
				firstStep = p.Step
			}
		},
	})
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("the resumed search differs from an unbroken one (error %v)", err)
	}
	if firstStep < 3 {
		t.Errorf("it went on from step %d, though three were saved", firstStep)
	}
}

func TestAFitFromASearchTakesAnyK(t *testing.T) {
	data, groups := equalGroups(4, 20, 0.6, 0.02).draw(1)
	hierarchy := mustSearch(t, data)
	for _, k := range []int{2, 6} {
		problem := mustProblem(t, data, k, inference.DefaultSettings()).From(hierarchy)
		restart, err := problem.Restart(t.Context(), 0, inference.Control{})
		if err != nil || restart.Stop != inference.Converged {
			t.Errorf("K = %d: the restart ended as %q with the error %v", k, restart.Stop, err)
		}
	}
	other, _ := equalGroups(2, len(groups)/4, 0.6, 0.02).draw(1)
	problem := mustProblem(t, other, 2, inference.DefaultSettings()).From(hierarchy)
	if _, err := problem.Restart(t.Context(), 0, inference.Control{}); err == nil {
		t.Error("a search of other data was taken")
	}
}

func TestAPolishedRestartEndsWhereTheGradientVanishes(t *testing.T) {
	data := synthetic.Sparse(300, 4, 6, 1).Data
	problem := mustProblem(t, data, 4, inference.DefaultSettings())
	restart, err := problem.Restart(t.Context(), 0, inference.Control{})
	if err != nil {
		t.Fatal(err)
	}
	evaluator, gradient := problem.Model().Evaluator(1), make([]float64, len(restart.Theta))
	defer evaluator.Close()
	evaluator.LogPosterior(restart.Theta, gradient)
	if steepest := max(slices.Max(gradient), -slices.Min(gradient)); restart.Stop != inference.Converged || steepest > 0.02 {
		t.Errorf("it ended as %q, on a slope of %v", restart.Stop, steepest)
	}
}

func BenchmarkSearch(b *testing.B) {
	for _, nodes := range []int{10_000, 100_000, 1_000_000} {
		b.Run(fmt.Sprint(nodes), func(b *testing.B) {
			data, _ := sparseGroups(nodes, 10, 10)
			for b.Loop() {
				hierarchy, err := inference.Search(b.Context(), data, inference.DefaultSettings(), inference.Control{Threads: 2})
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(hierarchy.K), "K")
			}
		})
	}
}
