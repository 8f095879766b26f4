package align_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"piham/internal/base/align"
)

func ExampleFind() {
	pivot := [][]float64{{1, 0, 0.2, 0.8}, {0.9, 0.1, 0.4, 0.6}}
	other := [][]float64{{0, 1, 0.7, 0.3}, {0.8, 0.2, 0.4, 0.6}}
	fmt.Println(align.Find(pivot, other, 2))
	// Output: {[[1 0] [0 1]] [1 0]}
}

func TestFindRecoversEachSidesOrder(t *testing.T) {
	const nodes, k = 300, 3
	rng := rand.New(rand.NewPCG(1, 2))
	orders := [][]int{{1, 2, 0}, {0, 2, 1}}
	pivot, other := make([][]float64, 2), make([][]float64, 2)
	for side, order := range orders {
		for range nodes {
			shares := []float64{rng.Float64(), rng.Float64(), rng.Float64()}
			other[side] = append(other[side], shares...)
			for _, c := range order {
				pivot[side] = append(pivot[side], shares[c])
			}
		}
	}
	if got := align.Find(pivot, other, k).Sides; !slices.EqualFunc(got, orders, slices.Equal) {
		t.Errorf("found %v, want %v", got, orders)
	}
}
