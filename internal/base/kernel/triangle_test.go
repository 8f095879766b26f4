package kernel

import (
	"math"
	"slices"
	"testing"

	"piham/internal/base/parallel"
)

// triangle returns a well-conditioned lower triangle, with guards above it.
func (f *fixture) triangle(n int) []float64 {
	l := f.uniform(n*n, -1/math.Sqrt(float64(n)), 1/math.Sqrt(float64(n)))
	for i := range n {
		l[i*n+i] += 2
		above := l[i*n+i+1 : (i+1)*n]
		for j := range above {
			above[j] = math.Float64frombits(guard)
		}
		f.guards = append(f.guards, above)
	}
	return l
}

// square returns the lower triangle of l·l'.
func (f *fixture) square(l []float64, n int) []float64 {
	a := f.triangle(n)
	eachEntry(n, func(i, j int) {
		a[i*n+j] = sumOf(j+1, func(k int) float64 { return l[i*n+k] * l[j*n+k] })
	})
	return a
}

func eachEntry(n int, visit func(i, j int)) {
	for i := range n {
		for j := range i + 1 {
			visit(i, j)
		}
	}
}

func TestTriangles(t *testing.T) {
	team := parallel.NewTeam(3)
	defer team.Close()
	eachLevel(t, func(f *fixture) {
		for _, n := range []int{0, 1, 2, 5, 13, 50, tileSize, tileSize + 1, 2 * tileSize, 3*tileSize + 7} {
			l := f.triangle(n)
			a := f.square(l, n)
			alone := slices.Clone(a)
			if !Cholesky(a, n, team) || !Cholesky(alone, n, nil) {
				f.Fatalf("n = %d: a positive definite matrix was refused", n)
			}
			eachEntry(n, func(i, j int) { f.near("factor", a[i*n+j], l[i*n+j], 1e-13) })

			InvertLower(a, n, team)
			InvertLower(alone, n, nil)
			eachEntry(n, func(i, j int) {
				product := sumOf(i-j+1, func(k int) float64 { return l[i*n+j+k] * a[(j+k)*n+j] })
				f.near("l·inverse", product, float64(1-min(i-j, 1)), 1e-13)
				f.near("the inverse on one thread", alone[i*n+j], a[i*n+j], 0)
			})

			x := f.numbers(n)
			want := tabulate(n, func(i int) float64 { return sumOf(i+1, func(j int) float64 { return l[i*n+j] * x[j] }) })
			LowerMul(x, l, x, n)
			f.allNear("LowerMul", x, want)
			want = tabulate(n, func(j int) float64 { return sumOf(n-j, func(k int) float64 { return l[(j+k)*n+j] * x[j+k] }) })
			LowerMulT(x, l, x, n)
			f.allNear("LowerMulT", x, want)
		}
	})
}

func TestCholeskyRefusesOtherMatrices(t *testing.T) {
	eachLevel(t, func(f *fixture) {
		for _, n := range []int{3, 2*tileSize + 5} {
			for _, bad := range []float64{-1, 0, math.NaN(), math.Inf(1)} {
				a := f.square(f.triangle(n), n)
				a[n*n-1] = bad
				if Cholesky(a, n, nil) {
					f.Errorf("n = %d: accepted %v on the diagonal", n, bad)
				}
			}
		}
	})
}
