package sparse

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// A random is a stream of random numbers that is cheap to seed and to inline (Wang Yi's wyrand).
type random struct {
	state uint64
	rest  *rand.Rand // on the same stream
}

func newRandom() *random {
	r := &random{}
	r.rest = rand.New(r)
	return r
}

// seed starts the stream that these numbers name.
func (r *random) seed(names ...uint64) {
	r.state = 0
	for _, name := range names {
		r.state ^= name
		r.state = r.Uint64()
	}
}

// Uint64 makes a random a [rand.Source].
func (r *random) Uint64() uint64 {
	r.state += 0xa0761d6478bd642f
	high, low := bits.Mul64(r.state, r.state^0xe7037ed1a0b428db)
	return high ^ low
}

// uniform draws from the open interval from 0 to 1.
func (r *random) uniform() float64 { return (float64(int64(r.Uint64()>>12)) + 0.5) * 0x1p-52 }

func (r *random) below(n int) int {
	high, _ := bits.Mul64(r.Uint64(), uint64(n))
	return int(high)
}

func (r *random) coin() bool { return r.Uint64()&1 == 0 }

func (r *random) normal() float64 { return r.rest.NormFloat64() }

// gamma draws with that shape and the rate 1 (Marsaglia and Tsang, ACM TOMS 26, 2000). It is never 0.
func (r *random) gamma(shape float64) float64 {
	const least = 1e-12
	if shape < 1 {
		return max(r.gamma(shape+1)*math.Exp(quickLog(r.uniform())/shape), least)
	}
	d := shape - 1.0/3
	c := 1 / math.Sqrt(9*d)
	for {
		x := r.normal()
		v := 1 + c*x
		if v <= 0 {
			continue
		}
		v *= v * v
		if u := r.uniform(); u < 1-0.0331*x*x*x*x || quickLog(u) < x*x/2+d*(1-v+quickLog(v)) {
			return d * v
		}
	}
}

// slice draws anew a number of that log-density by slice sampling (Neal, Annals of
// Statistics 31, 2003). The width is a guess at its spread, and affects only the time.
func (r *random) slice(x, width float64, logDensity func(float64) float64) float64 {
	const mostSteps, mostShrinks = 16, 60
	level := logDensity(x) + quickLog(r.uniform())
	low := x - width*r.uniform()
	high, left := low+width, r.below(mostSteps)
	for step := 0; step < left && logDensity(low) > level; step++ {
		low -= width
	}
	for step := left + 1; step < mostSteps && logDensity(high) > level; step++ {
		high += width
	}
	for range mostShrinks {
		switch next := low + (high-low)*r.uniform(); {
		case logDensity(next) > level:
			return next
		case next < x:
			low = next
		default:
			high = next
		}
	}
	return x // the density is not finite there
}

// logNormal is the log-density of a Gaussian, but for its constant.
func logNormal(x, mean, sd float64) float64 { return -(x - mean) * (x - mean) / (2 * sd * sd) }

// logGamma is log Γ of a positive number, by Stirling's series, to about 1e-8 of its size or of 1.
func logGamma(x float64) float64 {
	const least, logRootTwoPi = 7, 0.9189385332046728
	product := 1.0
	for ; x < least; x++ {
		product *= x
	}
	inverse := 1 / x
	series := inverse * (1.0/12 - inverse*inverse*(1.0/360-inverse*inverse/1260))
	return (x-0.5)*quickLog(x) - x + logRootTwoPi + series - quickLog(product)
}

// logTable holds the inverse and the logarithm of the middle of each of 256 steps from 1 to 2.
var logTable = func() (table [256]struct{ inverse, log float64 }) {
	for step := range table {
		middle := 1 + (float64(step)+0.5)/256
		table[step].inverse, table[step].log = 1/middle, math.Log(middle)
	}
	return table
}()

// quickLog is the logarithm of a positive number to within 3e-9, in a fifth of math.Log's time. That of 0 is -709.
func quickLog(x float64) float64 {
	b := math.Float64bits(x)
	step := &logTable[uint8(b>>44)]
	r := math.Float64frombits(b&(1<<52-1)|1023<<52)*step.inverse - 1
	return float64(int(b>>52)-1023)*math.Ln2 + step.log + r - 0.5*r*r
}

// expSteps is how many steps of expm1Table make 1.
const expSteps = 32

var expm1Table = func() (table [largestRate*expSteps + 1]float64) {
	for step := range table {
		table[step] = math.Expm1(float64(step) / expSteps)
	}
	return table
}()

// quickExpm1 is exp(x) - 1 from 0 to largestRate, to eight digits.
func quickExpm1(x float64) float64 {
	step := min(uint(int(x*expSteps)), largestRate*expSteps)
	r, whole := x-float64(int(step))/expSteps, expm1Table[step]
	return whole + (whole+1)*r*(1+r*(1.0/2+r*(1.0/6+r/24)))
}
