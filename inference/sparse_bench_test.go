package inference_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"piham/inference"
	"piham/internal/study/synthetic"
	"piham/model"
)

// benchmarkFits times whole fits that find K, so that the ratios between them can be read from one run.
func benchmarkFits(b *testing.B, names []string, sets ...*model.Dataset) {
	for i, data := range sets {
		b.Run(names[i], func(b *testing.B) {
			for b.Loop() {
				result, _, err := inference.Find(b.Context(), data, inference.SparseSettings(), 2)
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(result.K), "K")
			}
		})
	}
}

// oneLayer returns a synthetic network of ten communities, with one directed binary layer.
func oneLayer(nodes int, degree float64) *model.Dataset {
	data := synthetic.Sparse(nodes, 10, degree, 1).Data
	data.Layers, data.Attributes = data.Layers[:1], nil
	return data
}

func BenchmarkControl(b *testing.B) {
	const offices = 50
	plain, rng := oneLayer(100_000, 20), rand.New(rand.NewPCG(1, 1))
	office := model.Attribute{Name: "office", Distribution: model.Categorical, Control: true, Weight: model.Weight{Given: true}}
	for category := range offices {
		office.Categories = append(office.Categories, strconv.Itoa(category))
	}
	for range plain.Nodes {
		office.Values = append(office.Values, float64(rng.IntN(offices)))
	}
	controlled := *plain
	controlled.Attributes = []model.Attribute{office}
	benchmarkFits(b, []string{"plain", "controlled"}, plain, &controlled)
}

func BenchmarkSlices(b *testing.B) {
	const count = 50
	whole, rng := oneLayer(10_000, 100), rand.New(rand.NewPCG(1, 1))
	ties, sliced := whole.Layers[0], *whole
	sliced.Layers = slices.Repeat([]model.Layer{{Distribution: model.Bernoulli, Directed: true}}, count)
	for index := range sliced.Layers {
		sliced.Layers[index].Slice = &model.Slice{Index: index}
	}
	for e, from := range ties.Listed.From {
		l := &sliced.Layers[rng.IntN(count)]
		l.Listed.From, l.Listed.To, l.Values = append(l.Listed.From, from), append(l.Listed.To, ties.Listed.To[e]), append(l.Values, 1)
	}
	benchmarkFits(b, []string{"whole", "sliced"}, whole, &sliced)
}

// BenchmarkChain times one chain, without the search, by its threads.
func BenchmarkChain(b *testing.B) {
	problem, err := inference.NewProblem(oneLayer(100_000, 20), 10, inference.SparseSettings())
	if err == nil {
		_, err = problem.Restart(b.Context(), 0, inference.Control{Threads: 2})
	}
	for _, threads := range []int{1, 2} {
		b.Run(fmt.Sprint(threads), func(b *testing.B) {
			for err == nil && b.Loop() {
				_, err = problem.Restart(b.Context(), 0, inference.Control{Threads: threads})
			}
		})
	}
	if err != nil {
		b.Fatal(err)
	}
}
