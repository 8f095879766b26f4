package kernel

// Dot returns a·b, over the length of a.
func Dot(a, b []float64) float64 { return dot(a, b[:len(a)]) }

// Axpy adds alpha*x to dst.
func Axpy(dst []float64, alpha float64, x []float64) { axpyTo(dst, alpha, x[:len(dst)], dst) }

// ClampDot keeps each entry of dst within ±limit and then returns dst·y.
func ClampDot(dst []float64, limit float64, y []float64) float64 {
	return clampDot(dst, limit, y[:len(dst)])
}

// AxpyTo sets dst to alpha*x + y. Dst may be x or y.
func AxpyTo(dst []float64, alpha float64, x, y []float64) {
	axpyTo(dst, alpha, x[:len(dst)], y[:len(dst)])
}

// Scale sets dst to alpha*x. Dst may be x.
func Scale(dst []float64, alpha float64, x []float64) { scale(dst, alpha, x[:len(dst)]) }

// Mul sets dst to the elementwise product of a and b. Dst may be a or b.
func Mul(dst, a, b []float64) { mul(dst, a[:len(dst)], b[:len(dst)]) }

// Exp sets dst to the exponentials of src. Dst may be src.
func Exp(dst, src []float64) { exp(dst, src[:len(dst)]) }

// Log sets dst to the natural logarithms of src. Dst may be src.
func Log(dst, src []float64) { log(dst, src[:len(dst)]) }

// A quad is the unit of the unrolled plain loops: one bounds check, four numbers.
type quad = [4]float64

func quadAt(x []float64, i int) *quad { return (*quad)(x[i : i+4 : i+4]) }

func dotPlain(a, b []float64) float64 {
	var s0, s1, s2, s3 float64
	i := 0
	for ; i+4 <= len(a); i += 4 {
		p, q := quadAt(a, i), quadAt(b, i)
		s0 += p[0] * q[0]
		s1 += p[1] * q[1]
		s2 += p[2] * q[2]
		s3 += p[3] * q[3]
	}
	for ; i < len(a); i++ {
		s0 += a[i] * b[i]
	}
	return (s0 + s2) + (s1 + s3)
}

func clampDotPlain(dst []float64, limit float64, y []float64) float64 {
	for i, v := range dst {
		if v > limit {
			dst[i] = limit
		} else if v < -limit {
			dst[i] = -limit
		}
	}
	return dotPlain(dst, y)
}

func axpyToPlain(dst []float64, alpha float64, x, y []float64) {
	i := 0
	for ; i+4 <= len(dst); i += 4 {
		r, p, q := quadAt(dst, i), quadAt(x, i), quadAt(y, i)
		r[0], r[1], r[2], r[3] = alpha*p[0]+q[0], alpha*p[1]+q[1], alpha*p[2]+q[2], alpha*p[3]+q[3]
	}
	for ; i < len(dst); i++ {
		dst[i] = alpha*x[i] + y[i]
	}
}

func scalePlain(dst []float64, alpha float64, x []float64) {
	for i, v := range x[:len(dst)] {
		dst[i] = alpha * v
	}
}

func mulPlain(dst, a, b []float64) {
	b = b[:len(dst)]
	for i, v := range a[:len(dst)] {
		dst[i] = v * b[i]
	}
}
