package model_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"piham/internal/study/synthetic"
	"piham/model"
)

// byCommunity numbers the nodes community by community, as a fit does.
func byCommunity(planted *synthetic.Planted) []int32 {
	main := make([]float64, len(planted.Data.Nodes))
	for node := range main {
		main[node] = float64(floats.MaxIdx(planted.Membership(model.Out, node)))
	}
	order, place := make([]int, len(main)), make([]int32, len(main))
	floats.ArgsortStable(main, order)
	for rank, node := range order {
		place[node] = int32(rank)
	}
	return place
}

func benchmarkLogPosterior(b *testing.B, planted *synthetic.Planted, k, threads int) {
	m, err := model.New(planted.Data, k, model.DefaultOptions())
	if err != nil {
		b.Fatal(err)
	}
	m = m.Renumbered(byCommunity(planted))
	rng := rand.New(rand.NewPCG(1, 1))
	theta, gradient := make([]float64, m.Layout().Size), make([]float64, m.Layout().Size)
	for p := range theta {
		mean, _ := m.Prior(p)
		theta[p] = mean + rng.NormFloat64()
	}
	evaluator := m.Evaluator(threads)
	defer evaluator.Close()
	evaluator.LogPosterior(theta, gradient) // touches the memory
	for b.Loop() {
		evaluator.LogPosterior(theta, gradient)
	}
}

// BenchmarkLogPosterior shows how one evaluation's time grows with K, and falls with a second thread.
func BenchmarkLogPosterior(b *testing.B) {
	for _, size := range []struct{ nodes, k, threads int }{
		{100, 4, 1}, {5000, 10, 1}, {5000, 40, 1}, {5000, 100, 1}, {5000, 100, 2}, {5000, 400, 1},
		{100_000, 40, 1}, {100_000, 40, 2},
	} {
		b.Run(fmt.Sprintf("nodes=%d/K=%d/threads=%d", size.nodes, size.k, size.threads), func(b *testing.B) {
			planted := synthetic.Sparse(size.nodes, size.k, 20, 1)
			planted.Data.Layers, planted.Data.Attributes = planted.Data.Layers[:1], nil
			benchmarkLogPosterior(b, planted, size.k, size.threads)
		})
	}
}
