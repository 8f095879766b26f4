package kernel

import (
	"math"
	"runtime"
)

// The pair kernels do not check that from and to name rows of their matrices:
// the caller must. They are quickest when from comes in runs of equal values.

// widestPair is the largest stride whose rows the pair kernels hold in
// registers. The wide kernels take longer ones.
const widestPair = 32

func row(x []float64, i int32, stride int) []float64 { return x[int(i)*stride:][:stride] }

// PairDots sets m[e] to the product of rows x[from[e]] and y[to[e]].
func PairDots(m, x, y []float64, from, to []int32, stride int) {
	if stride <= widestPair {
		pairDots(m[:len(from)], x, y, from, to[:len(from)], stride)
		return
	}
	wideDots(m[:len(from)], x, y, from, to[:len(from)], stride)
}

func wideDotsPlain(m, x, y []float64, from, to []int32, stride int) {
	for e, i := range from {
		m[e] = dotPlain(row(x, i, stride), row(y, to[e], stride))
	}
}

// PairSpread adds d[e]*y[to[e]] to gx[from[e]], and d[e]*x[from[e]] to
// gy[to[e]]. Gx and gy must not overlap.
func PairSpread(gx, gy, x, y, d []float64, from, to []int32, stride int) {
	if stride <= widestPair {
		pairSpread(gx, gy, x, y, d[:len(from)], from, to[:len(from)], stride)
		return
	}
	PairGather(gx, y, d, from, to, stride)
	PairGather(gy, x, d, to[:len(from)], from, stride)
}

// PairGather adds d[e]*y[to[e]] to dst[from[e]]. Dst and y must not overlap.
func PairGather(dst, y, d []float64, from, to []int32, stride int) {
	if stride <= widestPair {
		pairGather(dst, y, d[:len(from)], from, to[:len(from)], stride)
		return
	}
	wideGather(dst, y, d[:len(from)], from, to[:len(from)], stride)
}

func wideGatherPlain(dst, y, d []float64, from, to []int32, stride int) {
	for e, i := range from {
		Axpy(row(dst, i, stride), d[e], row(y, to[e], stride))
	}
}

// cachedFloats is about as many numbers as a core's own cache holds.
const cachedFloats = 1 << 17

// loadRows brings the nodes' rows into the cache for the plain kernels, where [Prefetch]
// does nothing. Its loop is so short that the processor waits for many rows at once.
func loadRows(x []float64, nodes []int32, stride int) {
	if len(x) <= cachedFloats {
		return
	}
	var read uint64
	for _, node := range nodes {
		i := int(node) * stride
		read ^= math.Float64bits(x[i]) ^ math.Float64bits(x[i+stride-1])
	}
	runtime.KeepAlive(read) // or the compiler would drop the loads
}

func pairDotsPlain(m, x, y []float64, from, to []int32, stride int) {
	loadRows(y, to, stride)
	for e, node := range from {
		var even, odd float64
		i, j := int(node)*stride, int(to[e])*stride
		for c := 0; c < stride; c += 4 {
			p, q := quadAt(x, i+c), quadAt(y, j+c)
			even += p[0]*q[0] + p[2]*q[2]
			odd += p[1]*q[1] + p[3]*q[3]
		}
		m[e] = even + odd
	}
}

func pairSpreadPlain(gx, gy, x, y, d []float64, from, to []int32, stride int) {
	loadRows(gy, to, stride)
	addRows(gx, y, d, from, to, stride)
	addRows(gy, x, d, to, from, stride)
}

func pairGatherPlain(dst, y, d []float64, from, to []int32, stride int) {
	loadRows(y, to, stride)
	addRows(dst, y, d, from, to, stride)
}

func addRows(dst, y, d []float64, from, to []int32, stride int) {
	for e, node := range from {
		i, j, w := int(node)*stride, int(to[e])*stride, d[e]
		for c := 0; c < stride; c += 4 {
			q := quadAt(y, j+c)
			addQuad(quadAt(dst, i+c), w*q[0], w*q[1], w*q[2], w*q[3])
		}
	}
}
