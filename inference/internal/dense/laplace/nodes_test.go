package laplace

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func TestAFactorerGivesTheDiagonalOfTheInverse(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, size := range []int{1, 2, 7, 8, 33, 82} {
		tall := mat.NewDense(2*size, size, nil)
		tall.Apply(func(_, _ int, _ float64) float64 { return rng.NormFloat64() }, tall)
		var precision, want mat.Dense
		precision.Mul(tall.T(), tall)
		if err := want.Inverse(&precision); err != nil {
			t.Fatal(err)
		}
		f, got := newFactorer(size), make([]float64, size)
		precision.Scale(-1, &precision)
		if f.factor(precision.RawMatrix().Data) {
			t.Errorf("size %d: a negative definite matrix was factored", size)
		}
		precision.Scale(-1, &precision)
		if !f.factor(precision.RawMatrix().Data) {
			t.Fatalf("size %d: a positive definite matrix was refused", size)
		}
		f.invert().Variances(got)
		for i, variance := range got {
			if math.Abs(variance/want.At(i, i)-1) > 1e-10 {
				t.Errorf("size %d: variance %d is %v, want %v", size, i, variance, want.At(i, i))
			}
		}
	}
}
