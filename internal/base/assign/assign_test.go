package assign_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"piham/internal/base/assign"
)

func ExampleBest() {
	fmt.Println(assign.Best([]float64{
		9, 8,
		7, 1,
		2, 3,
	}, 3, 2))
	// Output: [1 0 -1]
}

func TestBestEqualsTheBestOfAllPermutations(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		rows, columns := 1+rng.IntN(5), 1+rng.IntN(5)
		score := make([]float64, rows*columns)
		for i := range score {
			score[i] = float64(rng.IntN(9) - 4)
		}
		total := func(match []int) (sum float64, used map[int]bool) {
			used = map[int]bool{}
			for row, column := range match[:rows] {
				if column >= 0 && column < columns {
					sum, used[column] = sum+score[row*columns+column], true
				}
			}
			return sum, used
		}
		want, n := math.Inf(-1), max(rows, columns)
		for _, order := range combin.Permutations(n, n) {
			sum, _ := total(order)
			want = max(want, sum)
		}
		if got, used := total(assign.Best(score, rows, columns)); got != want || len(used) != min(rows, columns) {
			t.Fatalf("%v in %d rows: %d pairs that score %v, want %v", score, rows, len(used), got, want)
		}
	}
}
