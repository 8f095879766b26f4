package kernel

// A shape describes the product of a, rows×depth, and b, depth×width. Rows and
// depth are positive, and width is a positive multiple of four.
type shape struct {
	rows, depth, width int
	ldc, ldb           int // from one row of c, or of b, to the next
	aRow, aColumn      int // from one row, or column, of a to the next
}

// multiply adds a·b to c, in strips as wide as the registers allow.
func multiply(c, a, b []float64, s shape) {
	_ = c[(s.rows-1)*s.ldc+s.width-1]
	_ = a[(s.rows-1)*s.aRow+(s.depth-1)*s.aColumn]
	_ = b[(s.depth-1)*s.ldb+s.width-1]
	widest := 12
	if active == avx512 {
		widest = 32
	}
	for j := 0; j < s.width; {
		width := min(widest, s.width-j)
		if s.width-j == widest+4 {
			width -= 4 // a strip of four would leave most registers idle
		}
		multiplyStrip(c[j:], a, b[j:], s.rows, s.depth, width, s.ldc, s.aRow, s.aColumn, s.ldb)
		j += width
	}
}

// multiplyStripPlain keeps two rows and four columns of c in registers.
func multiplyStripPlain(c, a, b []float64, rows, depth, width, ldc, aRow, aColumn, ldb int) {
	for i := 0; i < rows; i += 2 {
		below := aRow
		if i+1 == rows {
			below = 0
		}
		for j := 0; j < width; j += 4 {
			var s0, s1, s2, s3, t0, t1, t2, t3 float64
			for k, ia, ib := depth, i*aRow, j; k > 0; k, ia, ib = k-1, ia+aColumn, ib+ldb {
				p, q, v := a[ia], a[ia+below], quadAt(b, ib)
				s0, t0 = s0+p*v[0], t0+q*v[0]
				s1, t1 = s1+p*v[1], t1+q*v[1]
				s2, t2 = s2+p*v[2], t2+q*v[2]
				s3, t3 = s3+p*v[3], t3+q*v[3]
			}
			addQuad(quadAt(c, i*ldc+j), s0, s1, s2, s3)
			if i+1 < rows {
				addQuad(quadAt(c, (i+1)*ldc+j), t0, t1, t2, t3)
			}
		}
	}
}

func addQuad(r *quad, a, b, c, d float64) {
	r[0], r[1], r[2], r[3] = r[0]+a, r[1]+b, r[2]+c, r[3]+d
}
