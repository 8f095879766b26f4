package kernel

import "math"

// In each of these kernels d may be m. A value of m outside the distribution's
// range makes the sum NaN or infinite.

// longestProduct is the most factors whose fractions the vector kernels can
// multiply without leaving the range of float64.
const longestProduct = 4096

// PoissonTies returns Σ y·log m and sets d to the derivatives, y/m.
func PoissonTies(d, m, y []float64) float64 { return poissonTies(d[:len(m)], m, y[:len(m)]) }

// BinaryTies returns Σ log(1−exp(−m)) + m and sets d to the derivatives,
// 1/(1−exp(−m)).
func BinaryTies(d, m []float64) float64 {
	return inParts(len(m), func(i, j int) float64 { return binaryTies(d[i:j], m[i:j]) })
}

// OddsTies returns Σ log(m/(1−m)) and sets d to the derivatives, 1/(m(1−m)).
func OddsTies(d, m []float64) float64 {
	return inParts(len(m), func(i, j int) float64 { return oddsTies(d[i:j], m[i:j]) })
}

// NoTies returns Σ mask·log(1−m) and sets d to the derivatives, −mask/(1−m).
// Each entry of mask is 0 or 1.
func NoTies(d, m, mask []float64) float64 {
	return inParts(len(m), func(i, j int) float64 { return noTies(d[i:j], m[i:j], mask[i:j]) })
}

func inParts(n int, part func(i, j int) float64) (sum float64) {
	for i := 0; i < n; i += longestProduct {
		sum += part(i, min(i+longestProduct, n))
	}
	return sum
}

// A logSum adds logarithms by multiplying their arguments, and takes a
// logarithm only when the product nears the end of the range.
type logSum struct{ sum, product float64 }

func (s logSum) with(x float64) logSum {
	if p := s.product * x; p > 1e-290 && p < 1e290 {
		return logSum{s.sum, p}
	}
	return logSum{s.value() + math.Log(x), 1}
}

func (s logSum) value() float64 { return s.sum + math.Log(s.product) }

func poissonTiesPlain(d, m, y []float64) (sum float64) {
	var logs [64]float64
	for start := 0; start < len(m); start += len(logs) {
		part := logs[:min(len(logs), len(m)-start)]
		logPlain(part, m[start:])
		sum += dotPlain(part, y[start:])
	}
	for e, rate := range m {
		d[e] = y[e] / rate
	}
	return sum
}

func binaryTiesPlain(d, m []float64) float64 {
	logs := logSum{product: 1}
	for e, rate := range m {
		var p float64
		if square := rate * rate; square < 0x1p-12 { // most ties of a sparse network
			odd := 1 + square*(1.0/6+square*(1.0/120+square*(1.0/5040)))
			p = rate*odd - square*(1.0/2+square*(1.0/24+square*(1.0/720)))
		} else {
			p = -math.Expm1(-rate)
		}
		logs = logs.with(p)
		logs.sum += rate
		d[e] = 1 / p
	}
	return logs.value()
}

func oddsTiesPlain(d, m []float64) float64 {
	logs := logSum{product: 1}
	for e, p := range m {
		slope := 1 / (p * (1 - p))
		logs = logs.with(p * (p * slope))
		d[e] = slope
	}
	return logs.value()
}

func noTiesPlain(d, m, mask []float64) float64 {
	logs := logSum{product: 1}
	for e, p := range m {
		q := 1 - mask[e]*p
		logs = logs.with(q)
		d[e] = -mask[e] / q
	}
	return logs.value()
}
