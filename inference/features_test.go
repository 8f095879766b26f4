package inference_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"piham/inference"
	"piham/internal/base/agreement"
	"piham/internal/study/synthetic"
	"piham/model"
)

// plantFeatures gives each node about that many features. With the given chance
// each is among those of the node's group, and otherwise it is any.
func plantFeatures(groups []int, features, each int, own float64) *model.Features {
	rng, k := rand.New(rand.NewPCG(1, 2)), slices.Max(groups)+1
	f := &model.Features{}
	for feature := range features {
		f.Names = append(f.Names, fmt.Sprint("f", feature))
	}
	chosen := make([]int32, each)
	for node, group := range groups {
		for i := range chosen {
			chosen[i] = rng.Int32N(int32(features))
			if rng.Float64() < own {
				chosen[i] = int32(rng.IntN(features/k)*k + group)
			}
		}
		slices.Sort(chosen)
		for _, feature := range slices.Compact(chosen) {
			f.Entries.From = append(f.Entries.From, int32(node))
			f.Entries.To = append(f.Entries.To, feature)
			f.Counts = append(f.Counts, 1)
		}
	}
	return f
}

// sparseGroups returns a synthetic network without attributes, and each node's main group.
func sparseGroups(nodes, k int, degree float64) (*model.Dataset, []int) {
	planted := synthetic.Sparse(nodes, k, degree, 1)
	planted.Data.Attributes = nil
	groups := make([]int, nodes)
	for node := range groups {
		groups[node] = floats.MaxIdx(planted.Membership(model.Out, node))
	}
	return planted.Data, groups
}

func mainCommunities(tb testing.TB, data *model.Dataset, k int) (main []int) {
	tb.Helper()
	settings := inference.DefaultSettings()
	settings.Restarts, settings.MapOnly = 1, true
	result, _, err := inference.Fit(tb.Context(), data, k, settings, 1)
	if err != nil {
		tb.Fatal(err)
	}
	for _, home := range inference.Homes(data, result) {
		main = append(main, home.Community)
	}
	return main
}

func TestFeaturesHelpSparseTiesAndNoiseChangesNothing(t *testing.T) {
	const nodes, k = 500, 4
	data, groups := sparseGroups(nodes, k, 2)
	alone := mainCommunities(t, data, k)

	data.Features = plantFeatures(groups, 400, 20, 0)
	if !slices.Equal(mainCommunities(t, data, k), alone) {
		t.Error("features that are noise changed the communities")
	}

	data.Features = plantFeatures(groups, 400, 20, 0.5)
	helped := mainCommunities(t, data, k)
	if with, without := agreement.AMI(helped, groups), agreement.AMI(alone, groups); with < max(0.85, without+0.2) {
		t.Errorf("the AMI is %.2f with features and %.2f without", with, without)
	}
}

func TestTheReportedWeightOfFeaturesIsTheOneThatWasUsed(t *testing.T) {
	data, groups := sparseGroups(300, 3, 6)
	data.Features = plantFeatures(groups, 300, 20, 0.5)
	settings := withRestarts(inference.SparseSettings(), 1)
	settings.MapOnly = true
	usual := summariseFit(t, data, 3, settings).result
	columns := inference.Influences(data, usual, settings.Model)
	reported := columns[len(columns)-1].Weight
	for weight, same := range map[float64]bool{reported: true, reported / 2: false} {
		data.Features.Weight = model.Weight{Given: true, Value: weight}
		// The log-posterior follows the weight closely, whichever partition the chain starts from.
		gap := summariseFit(t, data, 3, settings).result.LogPosterior/usual.LogPosterior - 1
		if math.Abs(gap) < 0.03 != same {
			t.Errorf("at the weight %g, where %g is reported, the log-posterior is off by %.0f%%", weight, reported, 100*gap)
		}
	}
}

func TestANodeWithFeaturesAndNoTiesJoinsItsGroup(t *testing.T) {
	const tied, k = 300, 3
	data, groups := sparseGroups(tied, k, 8)
	for i := range 30 {
		data.Nodes = append(data.Nodes, fmt.Sprint("alone", i))
		groups = append(groups, i%k)
	}
	data.Features = plantFeatures(groups, 300, 20, 0.6)
	main := mainCommunities(t, data, k)
	var votes [k][k]float64
	for node, group := range groups[:tied] {
		votes[group][main[node]]++
	}
	for node := tied; node < len(groups); node++ {
		if want := floats.MaxIdx(votes[groups[node]][:]); main[node] != want {
			t.Errorf("node %d is in community %d, and its group in %d", node, main[node], want)
		}
	}
}

// BenchmarkFeatures fits 100,000 nodes with 50,000 features and 5 million entries, and reports the memory taken.
func BenchmarkFeatures(b *testing.B) {
	const nodes, k = 100_000, 20
	data, groups := sparseGroups(nodes, k, 6)
	data.Features = plantFeatures(groups, 50_000, 50, 0.3)
	for b.Loop() {
		b.ReportMetric(agreement.AMI(mainCommunities(b, data, k), groups), "AMI")
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e9, "peak-GB")
}
