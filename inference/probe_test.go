package inference_test

import (
	"slices"
	"testing"

	"piham/internal/study/synthetic"
)

func TestProbedWidthsAreNearTheFullInverse(t *testing.T) {
	if testing.Short() {
		t.Skip("statistical, and slow under the race detector")
	}
	s := summariseFit(t, synthetic.Sparse(200, 5, 20, 1).Data, 5, withRestarts(withLangevin(false), 2))
	for products, slack := range map[int]float64{4000: 0.03, 48: 0.25} { // one solve each, and the smallest budget
		widths, err := s.ProbedWidths(t.Context(), s.result.Optimum, products)
		if err != nil {
			t.Fatal(err)
		}
		slices.Sort(widths)
		low, high := widths[len(widths)/20], widths[len(widths)-1-len(widths)/20]
		t.Logf("%d products: nine in ten of %d widths are %.2f to %.2f of the exact ones", products, len(widths), low, high)
		if !(low > 1-slack && high < 1+slack) {
			t.Fail()
		}
	}
}
