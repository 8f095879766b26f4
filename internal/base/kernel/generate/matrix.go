package main

import "github.com/mmcloughlin/avo/operand"

var matrixKernels = []kernel{
	{name: "multiplyStrip", params: "c, a, b []float64, rows, depth, width, ldc, aRow, aColumn, ldb int", emit: multiplyStrip},
	{name: "combine", params: "dst, coef, cols []float64, ld int", emit: combine},
	{name: "distribute", params: "gcoef, gcols, coef, cols, d []float64, ld int", emit: distribute},
}

// multiplyStrip holds four rows of c in registers while it runs over the depth.
func multiplyStrip(e *emitter) {
	widest := 12
	if e.set == avx512 {
		widest = 32
	}
	c, a, rows := e.pointer("c"), e.pointer("a"), e.count("rows")
	ldc, aRow, aColumn, ldb := e.bytes("ldc"), e.bytes("aRow"), e.bytes("aColumn"), e.bytes("ldb")
	e.specialise("width", widest, func(width int) {
		// A row is cut into whole vectors and, with AVX-512, at most one half.
		cut := func() (parts []vector) {
			for left := width; left > 0; left -= e.set.lanes {
				if left < e.set.lanes {
					return append(parts, e.YMM())
				}
				parts = append(parts, e.vector())
			}
			return parts
		}
		size := 8 * e.set.lanes
		for _, height := range []int{4, 1} {
			top, done := e.label("tile"), e.label("done")
			e.mark(top)
			e.CMPQ(rows, operand.U8(height))
			e.JL(done)
			sums, ahead := make([][]vector, height), e.copyOf(c)
			for r := range sums {
				sums[r] = cut()
				for part, sum := range sums[r] {
					e.cleared(sum)
					if part*size%cacheLine == 0 {
						e.PREFETCHT0(at(ahead, part*size))
					}
				}
				e.ADDQ(ldc, ahead)
			}

			upper, lower, b, depth := e.copyOf(a), e.GP64(), e.pointer("b"), e.count("depth")
			e.LEAQ(indexed(a, aRow, 2), lower)
			factors := []operand.Mem{at(upper, 0), indexed(upper, aRow, 1), at(lower, 0), indexed(lower, aRow, 1)}
			step := e.label("step")
			e.mark(step)
			parts := cut()
			for part, v := range parts {
				e.VMOVUPD(at(b, part*size), v)
			}
			for r := range sums {
				factor := e.broadcast(factors[r])
				for part, v := range parts {
					if int(v.Size()) == size {
						e.VFMADD231PD(v, factor, sums[r][part])
					} else {
						e.VFMADD231PD(v, factor.AsY(), sums[r][part])
					}
				}
			}
			e.ADDQ(aColumn, upper)
			e.ADDQ(aColumn, lower)
			e.ADDQ(ldb, b)
			e.DECQ(depth)
			e.JNZ(step)

			for r := range sums {
				for part, sum := range sums[r] {
					e.VADDPD(at(c, part*size), sum, sum)
					e.VMOVUPD(sum, at(c, part*size))
				}
				e.ADDQ(ldc, c)
			}
			e.LEAQ(indexed(a, aRow, uint8(height)), a)
			e.SUBQ(operand.U8(height), rows)
			e.JMP(top)
			e.mark(done)
		}
	})
}

func combine(e *emitter) {
	dst, coef, terms, ld := e.pointer("dst"), e.pointer("coef"), e.length("coef"), e.bytes("ld")
	e.streamSteps(e.length("dst"), 4, func(step []window) {
		sums := make([]vector, len(step))
		for slot := range sums {
			sums[slot] = e.zero()
		}
		k, column := e.counter(), e.pointer("cols")
		e.loop(k, terms, 1, func() {
			factor := e.broadcast(indexed(coef, k, 8))
			for slot, w := range step {
				e.VFMADD231PD(w.load(column), factor, sums[slot])
			}
			e.ADDQ(ld, column)
		})
		for slot, w := range step {
			w.store(dst, sums[slot])
		}
	})
}

func distribute(e *emitter) {
	gcoef, gcols, coef, cols, d := e.pointer("gcoef"), e.pointer("gcols"), e.pointer("coef"), e.pointer("cols"), e.pointer("d")
	k, ld := e.counter(), e.bytes("ld")
	e.loop(k, e.length("coef"), 1, func() {
		factor := e.broadcast(indexed(coef, k, 8))
		sum := e.total(e.sumOfProducts(e.length("d"), func(w window) (vector, vector) {
			weight, v := w.load(d), w.load(gcols)
			e.VFMADD231PD(weight, factor, v)
			w.store(gcols, v)
			return weight, w.load(cols)
		}))
		e.VADDSD(indexed(gcoef, k, 8), sum, sum)
		e.VMOVSD(sum, indexed(gcoef, k, 8))
		e.ADDQ(ld, cols)
		e.ADDQ(ld, gcols)
	})
}
