package kernel

import "piham/internal/base/parallel"

// tileSize is the side of the squares into which a large matrix is cut.
const tileSize = 64

type tile [tileSize * tileSize]float64

// A tiling factorises or inverts a large triangle, one column of tiles at a
// time. Each step packs a panel of tiles, and then updates the rows of tiles
// below in parallel.
type tiling struct {
	a       []float64
	n       int
	team    *parallel.Team
	panel   []tile // one for each row of tiles
	scratch []tile // one for each worker
}

func newTiling(a []float64, n int, team *parallel.Team) *tiling {
	return &tiling{
		a: a, n: n, team: team,
		panel:   make([]tile, (n+tileSize-1)/tileSize),
		scratch: make([]tile, team.Threads()),
	}
}

// at returns the matrix from the corner of tile (i, j) on.
func (t *tiling) at(i, j int) []float64 { return t.a[(i*t.n+j)*tileSize:] }

// height returns the number of rows in the tiles of row i.
func (t *tiling) height(i int) int { return min(tileSize, t.n-i*tileSize) }

// below runs job for each row of tiles after k, the longest first.
func (t *tiling) below(k int, job func(i int, scratch *tile)) {
	last := len(t.panel) - 1
	t.team.Run(last-k, func(index, worker int) { job(last-index, &t.scratch[worker]) })
}

// take moves tile (i, j) out of the matrix, and leaves zeros.
func (t *tiling) take(dst *tile, i, j int) {
	for r := range t.height(i) {
		entries := t.at(i, j)[r*t.n:][:tileSize]
		copy(dst[r*tileSize:], entries)
		clear(entries)
	}
}

// diagonal copies the triangle of tile (k, k), with zeros around it.
func (t *tiling) diagonal(dst *tile, k int) {
	clear(dst[:])
	for r := range t.height(k) {
		copy(dst[r*tileSize:], t.at(k, k)[r*t.n:][:r+1])
	}
}

// addProduct adds a·b to the first rows of the tile that starts at c.
func addProduct(c []float64, ldc int, a []float64, lda int, b *tile, rows int) {
	multiply(c, a, b[:], shape{rows: rows, depth: tileSize, width: tileSize, ldc: ldc, aRow: lda, aColumn: 1, ldb: tileSize})
}

// transpose sets the first columns of dst to sign times the first rows of src.
func transpose(dst *tile, sign float64, src []float64, ld, rows int) {
	for r := range rows {
		for c, v := range src[r*ld:][:tileSize] {
			dst[c*tileSize+r] = sign * v
		}
	}
}

func (t *tiling) cholesky() bool {
	for k := range t.panel {
		if !choleskySmall(t.at(k, k), t.height(k), t.n) {
			return false
		}
		inverse, solver := &t.scratch[0], &t.panel[k]
		t.diagonal(inverse, k)
		invertSmall(inverse[:], t.height(k), tileSize)
		transpose(solver, 1, inverse[:], tileSize, tileSize)

		// L[i,k] = A[i,k]·L[k,k]⁻ᵀ, and panel[i] = −L[i,k]ᵀ.
		t.below(k, func(i int, scratch *tile) {
			t.take(scratch, i, k)
			addProduct(t.at(i, k), t.n, scratch[:], tileSize, solver, t.height(i))
			transpose(&t.panel[i], -1, t.at(i, k), t.n, t.height(i))
		})
		// A[i,j] −= L[i,k]·L[j,k]ᵀ.
		t.below(k, func(i int, scratch *tile) {
			for j := k + 1; j < i; j++ {
				addProduct(t.at(i, j), t.n, t.at(i, k), t.n, &t.panel[j], t.height(i))
			}
			clear(scratch[:])
			addProduct(scratch[:], tileSize, t.at(i, k), t.n, &t.panel[i], t.height(i))
			for r := range t.height(i) {
				Axpy(t.at(i, i)[r*t.n:][:r+1], 1, scratch[r*tileSize:])
			}
		})
	}
	return true
}

// invert is Gauss-Jordan elimination on tiles. After step k, the columns up to
// k hold the inverse X so far, and the others still hold L.
func (t *tiling) invert() {
	for k := range t.panel {
		invertSmall(t.at(k, k), t.height(k), t.n)
		t.diagonal(&t.panel[k], k)

		// X[k,j] = X[k,k]·X[k,j], and panel[j] = X[k,j].
		t.team.Run(k, func(j, _ int) {
			t.take(&t.panel[j], k, j)
			addProduct(t.at(k, j), t.n, t.panel[k][:], tileSize, &t.panel[j], t.height(k))
			for r := range t.height(k) {
				copy(t.panel[j][r*tileSize:][:tileSize], t.at(k, j)[r*t.n:])
			}
		})
		// X[i,j] −= L[i,k]·X[k,j].
		t.below(k, func(i int, scratch *tile) {
			t.take(scratch, i, k)
			Scale(scratch[:], -1, scratch[:])
			for j := range k + 1 {
				addProduct(t.at(i, j), t.n, scratch[:], tileSize, &t.panel[j], t.height(i))
			}
		})
	}
}
