package main

import "github.com/mmcloughlin/avo/operand"

// The pair kernels wait for memory, and rows are aligned to 32 bytes only, so
// wider vectors do not help them.
var pairKernels = []kernel{
	{name: "pairDots", params: "m, x, y []float64, from, to []int32, stride int", emit: pairDots, narrow: true},
	{name: "pairGather", params: "gx, y, d []float64, from, to []int32, stride int", emit: pairSums(false), narrow: true},
	{name: "pairSpread", params: "gx, gy, x, y, d []float64, from, to []int32, stride int", emit: pairSums(true), narrow: true},
}

const (
	widestPair = 32 // the largest stride whose row fits in half the registers
	lookAhead  = 24 // pairs between a row's prefetch and its use
	cacheLine  = 64
)

// rowOffset returns the offset in bytes of the row that nodes[pair+ahead] names.
func (e *emitter) rowOffset(nodes, pair integer, ahead, stride int) integer {
	r := e.GP64()
	e.MOVLQSX(indexed(nodes, pair, 4).Offset(4*ahead), r)
	e.IMUL3Q(operand.U32(8*stride), r, r)
	return r
}

// prefetch asks for a later pair's row in each of the matrices.
func (e *emitter) prefetch(nodes, pair, pairs integer, ahead, stride int, matrices ...integer) {
	later := e.GP64()
	e.LEAQ(at(pair, ahead), later)
	e.CMPQ(later, pairs)
	e.CMOVQGE(pair, later)
	offset := e.rowOffset(nodes, later, 0, stride)
	for _, matrix := range matrices {
		for line := 0; line < 8*stride; line += cacheLine {
			e.PREFETCHT0(indexed(matrix, offset, 1).Offset(line))
		}
	}
}

func pairDots(e *emitter) {
	m, x, y := e.pointer("m"), e.pointer("x"), e.pointer("y")
	from, to, n := e.pointer("from"), e.pointer("to"), e.length("from")
	pair := e.counter()
	e.specialise("stride", widestPair, func(stride int) {
		products := func(ahead int) vector {
			e.prefetch(to, pair, n, lookAhead+ahead, stride, y)
			a := indexed(x, e.rowOffset(from, pair, ahead, stride), 1)
			b := indexed(y, e.rowOffset(to, pair, ahead, stride), 1)
			sum := e.mul(e.load(a), b)
			for c := 32; c < 8*stride; c += 32 {
				e.VFMADD231PD(b.Offset(c), e.load(a.Offset(c)), sum)
			}
			return sum
		}
		// Both loops add the lanes as (0+2) + (1+3), so that a pair's digits
		// do not depend on its place in the batch.
		halves := func(a, b vector) vector {
			crossed, straight := e.vector(), e.vector()
			e.VPERM2F128(operand.U8(0x21), b, a, crossed)
			e.VBLENDPD(operand.U8(0b1100), b, a, straight)
			return e.add(crossed, straight)
		}
		e.loop(pair, n, 4, func() {
			even, odd := halves(products(0), products(2)), halves(products(1), products(3))
			e.VMOVUPD(e.add(e.apply(e.VUNPCKLPD, even, odd), e.apply(e.VUNPCKHPD, even, odd)), indexed(m, pair, 8))
		})
		e.loop(pair, n, 1, func() { e.VMOVSD(e.total(products(0)), indexed(m, pair, 8)) })
	})
}

// pairSums keeps a row of gx in registers while from stays the same. With
// spread it also adds to the rows of gy.
func pairSums(spread bool) func(*emitter) {
	return func(e *emitter) {
		y, d := e.pointer("y"), e.pointer("d")
		from, to, n := e.pointer("from"), e.pointer("to"), e.length("from")
		targets := []integer{y}
		if spread {
			targets = append(targets, e.pointer("gy"))
		}
		pair, done := e.counter(), e.label("done")
		e.TESTQ(n, n)
		e.JZ(done)
		e.specialise("stride", widestPair, func(stride int) {
			newRun, sameRun, endRun := e.label("newRun"), e.label("sameRun"), e.label("endRun")
			e.mark(newRun)
			node, offset := e.GP32(), e.rowOffset(from, pair, 0, stride)
			e.MOVL(indexed(from, pair, 4), node)
			gx := e.pointer("gx")
			e.ADDQ(offset, gx)
			var x integer
			if spread {
				x = e.pointer("x")
				e.ADDQ(offset, x)
			}
			sums := make([]vector, stride/4)
			for c := range sums {
				sums[c] = e.load(at(gx, 32*c))
			}

			e.mark(sameRun)
			e.prefetch(to, pair, n, lookAhead, stride, targets...)
			target, weight := e.rowOffset(to, pair, 0, stride), e.broadcast(indexed(d, pair, 8))
			for c, sum := range sums {
				e.VFMADD231PD(indexed(y, target, 1).Offset(32*c), weight, sum)
				if spread {
					gy := indexed(targets[1], target, 1).Offset(32 * c)
					v := e.load(gy)
					e.VFMADD231PD(at(x, 32*c), weight, v)
					e.VMOVUPD(v, gy)
				}
			}
			e.INCQ(pair)
			e.CMPQ(pair, n)
			e.JGE(endRun)
			e.CMPL(node, indexed(from, pair, 4))
			e.JE(sameRun)

			e.mark(endRun)
			for c, sum := range sums {
				e.VMOVUPD(sum, at(gx, 32*c))
			}
			e.CMPQ(pair, n)
			e.JL(newRun)
		})
		e.mark(done)
	}
}
