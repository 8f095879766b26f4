package inference_test

import (
	"fmt"
	"testing"

	"piham/inference"
	"piham/internal/study/synthetic"
)

func BenchmarkUncertainty(b *testing.B) {
	for _, nodes := range []int{100, 5000, 50_000} {
		b.Run(fmt.Sprint("nodes=", nodes), func(b *testing.B) {
			s := summariseFit(b, synthetic.Sparse(nodes, 10, 10, 1).Data, 10, withRestarts(inference.DefaultSettings(), 1))
			b.Run("summarise", func(b *testing.B) {
				for b.Loop() {
					s.of(b, s.restarts...)
				}
			})
			b.Run("check-4-draws", func(b *testing.B) {
				for b.Loop() {
					if _, err := s.Check(b.Context(), s.result, nil, 4, inference.Control{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		})
	}
}
