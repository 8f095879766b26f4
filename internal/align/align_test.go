package align_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"piham/internal/align"
	"piham/internal/study/synthetic"
	"piham/model"
)

func ExampleFind() {
	pivot := [][]float64{{1, 0, 0.2, 0.8}, {0.9, 0.1, 0.4, 0.6}}
	other := [][]float64{{0, 1, 0.7, 0.3}, {0.8, 0.2, 0.4, 0.6}}
	fmt.Println(align.Find(pivot, other, 2))
	// Output: {[[1 0] [0 1]] [1 0]}
}

func TestApplyRenumbersEachSideAndKeepsTheTies(t *testing.T) {
	const nodes, k = 300, 3
	m, err := model.New(synthetic.Sparse(nodes, k, 4, 1).Data, k, model.DefaultOptions())
	if err != nil {
		t.Fatal(err)
	}
	rng, theta, moved := rand.New(rand.NewPCG(1, 2)), make([]float64, m.Layout().Size), make([]float64, m.Layout().Size)
	for i := range theta {
		theta[i] = rng.NormFloat64()
	}
	align.Match{Sides: [][]int{{1, 2, 0}, {0, 2, 1}}, Both: []int{1, 2, 0}}.Apply(m, moved, theta)
	if got, want := m.At(moved).Tie(1, 3, 7).Mean(), m.At(theta).Tie(1, 3, 7).Mean(); !(math.Abs(got/want-1) < 1e-12) {
		t.Errorf("a tie's rate went from %v to %v", want, got)
	}
	memberships := func(point *model.Point) [][]float64 {
		sides := make([][]float64, 2)
		for node := range nodes {
			for side := range sides {
				sides[side] = append(sides[side], point.Membership(model.Side(side), node)...)
			}
		}
		return sides
	}
	if got := fmt.Sprint(align.Find(memberships(m.At(moved)), memberships(m.At(theta)), k).Sides); got != "[[1 2 0] [0 2 1]]" {
		t.Errorf("found the match %s", got)
	}
}
