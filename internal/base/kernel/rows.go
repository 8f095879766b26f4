package kernel

// Stride returns the stride of rows that hold k numbers.
func Stride(k int) int { return (k + 3) &^ 3 }

// rowsInCache returns how many rows make a block that stays in the first cache.
func rowsInCache(stride int) int { return max(1536/stride&^3, 16) }

// MulRows adds a·b to dst, where dst and a are rows and b is stride×stride.
// Dst must not overlap a.
func MulRows(dst, a, b []float64, stride int) {
	n, step := len(dst)/stride, rowsInCache(stride)
	for i := 0; i < n; i += step {
		multiply(dst[i*stride:], a[i*stride:], b, shape{
			rows: min(step, n-i), depth: stride, width: stride,
			ldc: stride, aRow: stride, aColumn: 1, ldb: stride,
		})
	}
}

// Gram adds a'·b to dst, where a and b are rows and dst is stride×stride.
func Gram(dst, a, b []float64, stride int) {
	n, step := len(a)/stride, rowsInCache(stride)
	for i := 0; i < n; i += step {
		multiply(dst, a[i*stride:], b[i*stride:], shape{
			rows: stride, depth: min(step, n-i), width: stride,
			ldc: stride, aRow: 1, aColumn: stride, ldb: stride,
		})
	}
}
