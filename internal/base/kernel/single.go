package kernel

// These kernels serve long vectors that are kept in single precision, to halve
// the time spent reading them. The arithmetic is in double precision.

// Dot32 returns a·b, over the length of a.
func Dot32(a []float32, b []float64) float64 {
	n := len(a) &^ 7
	return dot32(a[:n], b[:n]) + dot32Plain(a[n:], b[n:])
}

// Axpy32 adds alpha*x to dst.
func Axpy32(dst []float64, alpha float64, x []float32) {
	n := len(dst) &^ 7
	axpy32(dst[:n], alpha, x[:n])
	axpy32Plain(dst[n:], alpha, x[n:])
}

// Round32 sets dst to x, rounded.
func Round32(dst []float32, x []float64) {
	n := len(dst) &^ 7
	round32(dst[:n], x[:n])
	round32Plain(dst[n:], x[n:])
}

func dot32Plain(a []float32, b []float64) float64 {
	var even, odd float64
	b = b[:len(a)]
	for i, v := range a {
		even, odd = odd, even+float64(v)*b[i]
	}
	return even + odd
}

func axpy32Plain(dst []float64, alpha float64, x []float32) {
	for i, v := range x[:len(dst)] {
		dst[i] += alpha * float64(v)
	}
}

func round32Plain(dst []float32, x []float64) {
	for i, v := range x[:len(dst)] {
		dst[i] = float32(v)
	}
}
