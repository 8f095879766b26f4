package kernel

import "math"

// ln2High has enough trailing zeros for its product with an exponent to be exact.
const (
	ln2High = 0x1.62e42fep-1
	ln2Low  = math.Ln2 - ln2High
)

// expSteps is the number of table entries for each doubling of exp.
const expSteps = 128

// expTable holds 2^(i/expSteps).
var expTable = func() (table [expSteps]float64) {
	for i := range table {
		table[i] = math.Exp2(float64(i) / expSteps)
	}
	return table
}()

// expPlain writes x as n·ln2/expSteps + r, which leaves r so small that five
// terms of the Taylor series give exp(r) − 1.
func expPlain(dst, src []float64) {
	const rounder = 0x1.8p52 // adding it leaves the nearest whole number in the low bits
	for i, x := range src[:len(dst)] {
		if !(x > -700 && x < 700) {
			dst[i] = math.Exp(x / 2)
			dst[i] *= dst[i]
			continue
		}
		shifted := x*(expSteps/math.Ln2) + rounder
		bits, n := math.Float64bits(shifted), shifted-rounder
		r := x - n*(ln2High/expSteps) - n*(ln2Low/expSteps)
		power := math.Float64frombits(math.Float64bits(expTable[bits%expSteps]) + bits/expSteps<<52)
		square := r * r
		q := r + square*(1.0/2+r*(1.0/6)+square*(1.0/24+r*(1.0/120)))
		dst[i] = power + power*q
	}
}

// logSteps is the number of table entries for each doubling of log's argument.
const logSteps = 256

// logTable holds 1/c and log c at the centres c, which run from 0.75 to 1.5.
var logTable = func() (table [logSteps]struct{ inverse, log float64 }) {
	for i := range table {
		c := math.Float64frombits(threeQuarters + uint64(i)*logStep)
		table[i].inverse, table[i].log = 1/c, math.Log(c)
	}
	return table
}()

// Patterns of bits.
const (
	logStep        = 1 << 52 / logSteps
	threeQuarters  = 0x3fe8 << 48
	smallestNormal = 1 << 52
	infinity       = 0x7ff << 52
)

// logPlain writes x as 2^n·c·(1+r), which leaves r so small that six terms of
// the Taylor series give log(1+r).
func logPlain(dst, src []float64) {
	for i, x := range src[:len(dst)] {
		bits := math.Float64bits(x)
		if bits < smallestNormal || bits >= infinity {
			dst[i] = math.Log(x*0x1p54) - 54*math.Ln2 // math.Log misreads subnormal numbers on amd64
			continue
		}
		rounded := bits + logStep/2 - threeQuarters
		n, entry := int64(rounded)>>52, rounded/logStep%logSteps
		fraction, centre := math.Float64frombits(bits-uint64(n)<<52), math.Float64frombits(threeQuarters+entry*logStep)
		r := (fraction - centre) * logTable[entry].inverse
		square := r * r
		tail := square * (r*(1.0/3) - 1.0/2 + square*(r*(1.0/5)-1.0/4-square*(1.0/6)))
		dst[i] = (float64(n)*ln2High + logTable[entry].log) + (r + (tail + float64(n)*ln2Low))
	}
}
