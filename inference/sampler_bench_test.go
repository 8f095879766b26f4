package inference_test

import (
	"os"
	"testing"
	"time"

	"piham/inference"
	"piham/internal/study/synthetic"
	"piham/loaders"
	"piham/model"
)

// BenchmarkEffectiveDraws compares the samplers by their effective draws per
// second on one thread, warm-up included: of the slowest estimate, and of a typical one.
func BenchmarkEffectiveDraws(b *testing.B) {
	b.Run("synthetic", func(b *testing.B) { compareSamplers(b, synthetic.Sparse(300, 8, 10, 1).Data, 8) })
	b.Run("lfr", func(b *testing.B) {
		const file = "../../shared/known/lfr_1k_mu5/edges.csv.gz"
		if _, err := os.Stat(file); err != nil {
			b.Skip("the LFR network is not beside the project")
		}
		data, _, err := loaders.Load(b.Context(), loaders.Options{
			Input: loaders.Input{Files: []string{file}}, Choices: loaders.Choices{Undirected: true},
		})
		if err != nil {
			b.Fatal(err)
		}
		compareSamplers(b, data, 23)
	})
}

func compareSamplers(b *testing.B, data *model.Dataset, k int) {
	rates := func(langevin bool) (slowest, typical float64) {
		settings := withRestarts(withLangevin(langevin), 4)
		settings.MapOnly = true
		s := summariseFit(b, data, k, settings)
		began := time.Now()
		r, _ := s.sample(b, inference.Sampling{Chains: 2, Warmup: 150, Draws: 400})
		seconds := time.Since(began).Seconds()
		return r.Sampling.ESS / seconds, r.Sampling.TypicalESS / seconds
	}
	for b.Loop() {
		slowest, typical := rates(true)
		slowestOfNUTS, typicalOfNUTS := rates(false)
		b.ReportMetric(slowest, "slowest/s")
		b.ReportMetric(slowest/slowestOfNUTS, "slowest/NUTS")
		b.ReportMetric(typical/typicalOfNUTS, "typical/NUTS")
	}
}
