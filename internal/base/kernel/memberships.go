package kernel

// These kernels go between a vector of parameters, where the groups of k raw
// memberships lie step apart, and padded rows of stride Stride(k). They leave
// the entries between the groups alone.

// SoftmaxOf sets each row of u to the softmax of a group of raw.
func SoftmaxOf(u, raw []float64, k, step int) {
	stride := Stride(k)
	for i, n, most := 0, len(u)/stride, rowsInCache(stride); i < n; i += most {
		rows := min(most, n-i)
		block := u[i*stride:][:rows*stride]
		subtractMax(block, raw[i*step:][:extent(rows, k, step)], k, step)
		exp(block, block)
		normalise(block, k)
	}
}

// ScaleRows sets each row of dst to that of u times its factor.
func ScaleRows(dst, u, factors []float64, k int) {
	size := len(factors) * Stride(k)
	scaleRows(dst[:size], u[:size], factors, k)
}

// SoftmaxGradient carries the gradient by u = softmax(raw) back to raw, adds
// that of a Gaussian prior, and returns Σ raw²:
//
//	dst = u ∘ (byU − u·byU) − precision × raw
func SoftmaxGradient(dst, raw, u, byU []float64, k, step int, precision float64) float64 {
	n := len(u) / Stride(k)
	size := extent(n, k, step)
	return softmaxGradient(dst[:size], raw[:size], u[:n*Stride(k)], byU[:len(u)], k, step, precision)
}

// SoftmaxSolve solves, for each group of r,
//
//	(J' diag(c) J + precision × I) dst = r,   J = I − 1u'
//
// given inverse = 1/(c + precision). Here u and inverse are in groups too, and
// the length of dst is a multiple of step. Dst may be r, which is slower.
func SoftmaxSolve(dst, r, u, inverse []float64, k, step int, precision float64) {
	size := len(dst) / step * step
	softmaxSolve(dst[:size], r[:size], u[:size], inverse[:size], k, step, precision)
}

func subtractMaxPlain(u, raw []float64, k, step int) {
	for i, stride := 0, Stride(k); len(u) > 0; i, u = i+step, u[stride:] {
		group, top := raw[i:][:k], raw[i]
		for _, v := range group[1:] {
			top = max(top, v)
		}
		for c, v := range group {
			u[c] = v - top
		}
	}
}

func normalisePlain(u []float64, k int) {
	for stride := Stride(k); len(u) > 0; u = u[stride:] {
		row, sum := u[:k], 0.0
		for _, v := range row {
			sum += v
		}
		scalePlain(row, 1/sum, row)
		for c := k; c < stride; c++ {
			u[c] = 0
		}
	}
}

func scaleRowsPlain(dst, u, factors []float64, k int) {
	stride := Stride(k)
	for i, factor := range factors {
		scalePlain(dst[i*stride:][:stride], factor, u[i*stride:])
	}
}

func softmaxGradientPlain(dst, raw, u, byU []float64, k, step int, precision float64) (total float64) {
	for i, j, stride := 0, 0, Stride(k); j < len(u); i, j = i+step, j+stride {
		out, shares, slopes := dst[i:][:k], u[j:][:k], byU[j:][:k]
		mean, squares := dotPlain(shares, slopes), 0.0
		for c, x := range raw[i:][:k] {
			out[c] = shares[c]*(slopes[c]-mean) - precision*x
			squares += x * x
		}
		total += squares
	}
	return total
}

// softmaxSolvePlain solves each group by two unknowns: t = u·dst and s = Σ c (dst − t).
func softmaxSolvePlain(dst, r, u, inverse []float64, k, step int, precision float64) {
	variance := 1 / precision
	for at := 0; at < len(dst); at += step {
		inverse, u, r, dst := inverse[at:][:k], u[at:][:k], r[at:][:k], dst[at:][:k]
		var ue, uue, uer, ce, cer float64
		for i, x := range inverse {
			share, kept := u[i]*x, 1-precision*x
			ue, uue, uer = ue+share, uue+share*u[i], uer+share*r[i]
			ce, cer = ce+kept, cer+kept*r[i]
		}
		determinant := precision*ue*ue + uue*ce
		s, t := (ue*cer-ce*uer)/determinant, (ue*uer+uue*cer*variance)/determinant
		for i, x := range inverse {
			dst[i] = x*(r[i]-precision*t+u[i]*s) + t
		}
	}
}
