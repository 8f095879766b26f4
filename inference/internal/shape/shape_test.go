package shape_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"

	"piham/inference/internal/shape"
)

func ExampleOfValues() {
	listed := []float64{4}
	fmt.Printf("%.3f\n", shape.OfValues(len(listed), 4, func(i int) (float64, bool) { return listed[i], true }))
	// Output: {1.000 3.000 1.155 2.333 3.000 0.250}
}

func TestTiesEqualACountOverAllTriples(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{1, 2, 5, 60} {
		tie := make([]bool, n*n)
		for i := range tie {
			tie[i] = rng.Float64() < 0.1 || i/n%3 == i%n%3 && rng.Float64() < 0.6
		}
		near := func(i, j int) bool { return i != j && (tie[i*n+j] || tie[j*n+i]) }
		var ties, returned, wedges, closed float64
		degrees := make([]float64, n)
		for i := range n {
			for j := range n {
				if i != j && tie[i*n+j] {
					ties, degrees[i], degrees[j] = ties+1, degrees[i]+1, degrees[j]+1
					if tie[j*n+i] {
						returned++
					}
				}
				for k := range j {
					if near(i, j) && near(i, k) {
						if wedges++; near(j, k) {
							closed++
						}
					}
				}
			}
		}
		for limit, slack := range map[int]float64{1 << 30: 1e-12, 5000: 0.025} {
			got := shape.OfTies(n, n*n, func(i int) (int32, int32, bool) { return int32(i / n), int32(i % n), tie[i] }, limit, rand.New(rand.NewPCG(3, 4)))
			want := shape.Ties{DegreeSpread: stat.PopStdDev(degrees, nil), Reciprocity: returned / max(ties, 1), Clustering: closed / max(wedges, 1)}
			if math.Abs(got.DegreeSpread-want.DegreeSpread)+math.Abs(got.Reciprocity-want.Reciprocity) > 1e-12 || !(math.Abs(got.Clustering-want.Clustering) < slack) {
				t.Errorf("%d nodes, %d wedges: %+v, want %+v", n, limit, got, want)
			}
		}
	}
}
