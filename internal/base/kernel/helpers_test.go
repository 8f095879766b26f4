package kernel

import (
	"math"
	"math/rand/v2"
	"testing"
)

var levelNames = []string{"plain", "avx2", "avx512"}

// atEachLevel calls run with each level that this processor has in use.
func atEachLevel(run func(name string)) {
	defer func() { active = supported() }()
	for active = plain; active <= supported(); active++ {
		run(levelNames[active])
	}
}

// A fixture makes slices with guards on both sides, and compares results.
type fixture struct {
	*testing.T
	*rand.Rand
	guards [][]float64
}

// guard is a NaN, so that a kernel that reads it gives a wrong result.
const guard = 0x7ff8_0000_dead_beef

func eachLevel(t *testing.T, test func(f *fixture)) {
	atEachLevel(func(name string) {
		t.Run(name, func(t *testing.T) {
			f := &fixture{T: t, Rand: rand.New(rand.NewPCG(1, 2))}
			test(f)
			for _, values := range f.guards {
				for _, v := range values {
					if math.Float64bits(v) != guard {
						t.Fatal("a kernel wrote outside its slice")
					}
				}
			}
		})
	})
}

// eachLength runs test at every level for all short lengths and a long one.
func eachLength(t *testing.T, test func(f *fixture, n int)) {
	eachLevel(t, func(f *fixture) {
		for n := range 80 {
			test(f, n)
		}
		test(f, 5*longestProduct+3)
	})
}

// uniform returns n random numbers between guards, at a random alignment.
func (f *fixture) uniform(n int, low, high float64) []float64 {
	before := 8 + f.IntN(8)
	all := make([]float64, before+n+8)
	for i := range all {
		all[i] = math.Float64frombits(guard)
	}
	f.guards = append(f.guards, all[:before], all[before+n:])
	x := all[before : before+n : before+n]
	for i := range x {
		x[i] = low + (high-low)*f.Float64()
	}
	return x
}

func (f *fixture) numbers(n int) []float64 { return f.uniform(n, -1, 1) }

// near requires got to be within tolerance of want, relative to 1 + |want|.
func (f *fixture) near(what string, got, want, tolerance float64) {
	if !(math.Abs(got-want) <= tolerance*(1+math.Abs(want))) {
		f.Helper()
		f.Fatalf("%s = %v, want %v", what, got, want)
	}
}

func (f *fixture) allNear(what string, got, want []float64) {
	f.Helper()
	for i := range want {
		f.near(what, got[i], want[i], 1e-12)
	}
}

func tabulate(n int, value func(i int) float64) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = value(i)
	}
	return x
}

func sumOf(n int, term func(i int) float64) (sum float64) {
	for i := range n {
		sum += term(i)
	}
	return sum
}
