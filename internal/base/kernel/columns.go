package kernel

// Combine sets dst[j] to Σ coef[k]*cols[k*ld+j].
func Combine(dst, coef, cols []float64, ld int) {
	combine(dst, coef, cols[:extent(len(coef), len(dst), ld)], ld)
}

// Distribute is the adjoint of Combine: it adds Σ d[j]*cols[k*ld+j] to
// gcoef[k], and coef[k]*d[j] to gcols[k*ld+j].
func Distribute(gcoef, gcols, coef, cols, d []float64, ld int) {
	size := extent(len(coef), len(d), ld)
	distribute(gcoef[:len(coef)], gcols[:size], coef, cols[:size], d, ld)
}

// extent returns how many numbers the columns span.
func extent(columns, length, ld int) int {
	if columns == 0 {
		return 0
	}
	return (columns-1)*ld + length
}

func combinePlain(dst, coef, cols []float64, ld int) {
	clear(dst)
	k := 0
	for ; k+2 <= len(coef); k += 2 {
		a, b := coef[k], coef[k+1]
		x, y := cols[k*ld:][:len(dst)], cols[(k+1)*ld:][:len(dst)]
		for j := range dst {
			dst[j] += a*x[j] + b*y[j]
		}
	}
	if k < len(coef) {
		axpyToPlain(dst, coef[k], cols[k*ld:], dst)
	}
}

func distributePlain(gcoef, gcols, coef, cols, d []float64, ld int) {
	for k, c := range coef {
		gcoef[k] += dotPlain(d, cols[k*ld:])
		column := gcols[k*ld:][:len(d)]
		axpyToPlain(column, c, d, column)
	}
}
