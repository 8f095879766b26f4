package shape

import "math"

// Values describes a set of numbers. What they leave undefined is 0.
type Values struct {
	Mean, Variance, Skewness float64
	Kurtosis                 float64 // 3 for a Gaussian
	Dispersion               float64 // variance / mean: 1 for a Poisson
	NonZero                  float64 // a share
}

// OfValues describes total numbers: those that read accepts from the places
// below n, and zeros for the rest.
func OfValues(n int, total float64, read func(place int) (float64, bool)) (v Values) {
	if total == 0 {
		return v
	}
	zeros := total
	for place := range n {
		if x, ok := read(place); ok && x != 0 {
			v.Mean += x
			zeros--
		}
	}
	v.Mean, v.NonZero = v.Mean/total, 1-zeros/total
	var second, third, fourth float64
	add := func(x, count float64) {
		d := x - v.Mean
		square := count * d * d
		second, third, fourth = second+square, third+square*d, fourth+square*d*d
	}
	add(0, zeros)
	for place := range n {
		if x, ok := read(place); ok && x != 0 {
			add(x, 1)
		}
	}
	if v.Variance = second / total; v.Variance > 0 {
		v.Skewness, v.Kurtosis = third/second/math.Sqrt(v.Variance), fourth/second/v.Variance
	}
	if v.Mean > 0 {
		v.Dispersion = v.Variance / v.Mean
	}
	return v
}
