package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
)

var samplerKernels = []kernel{
	{name: "mixedLogs", params: "amounts, cells []float32, starts *[4]int32, weights *[4]float32", result: "float64", emit: mixedLogs, narrow: true},
	{name: "prefetchItems", params: "first *byte, size int, items []int32", emit: prefetchItems, narrow: true},
}

// words returns eight lanes of 32 bits that each hold those.
func (e *emitter) words(bits uint32) vector { return e.pattern(uint64(bits)<<32 | uint64(bits)) }

func (e *emitter) singles(value float32) vector { return e.words(math.Float32bits(value)) }

// logSingles follows logSingle in package kernel.
func (e *emitter) logSingles(x vector) vector {
	rootHalf, one := e.singles(math.Sqrt2/2), e.singles(1)
	bits, exponent := e.apply(e.VPSUBD, x, rootHalf), e.vector()
	e.VPSRAD(operand.U8(23), bits, exponent)
	e.VCVTDQ2PS(exponent, exponent)
	fraction := e.apply(e.VPADDD, e.and(bits, e.words(1<<23-1)), rootHalf)
	s := e.apply(e.VDIVPS, e.apply(e.VSUBPS, fraction, one), e.apply(e.VADDPS, fraction, one))
	square, series := e.apply(e.VMULPS, s, s), e.singles(2.0/7)
	for _, coefficient := range []float32{2.0 / 5, 2.0 / 3, 2} {
		e.VFMADD213PS(e.singles(coefficient), square, series)
	}
	logs := e.apply(e.VMULPS, s, series)
	e.VFMADD231PS(exponent, e.singles(math.Ln2), logs)
	return logs
}

func mixedLogs(e *emitter) {
	const lanes, parts = 8, 4
	amounts, n, cells := e.pointer("amounts"), e.length("amounts"), e.pointer("cells")
	starts, given := e.count("starts"), e.count("weights")
	var columns [parts]integer
	var weights [parts]vector
	for x := range parts {
		columns[x], weights[x] = e.GP64(), e.vector()
		e.MOVLQSX(at(starts, 4*x), columns[x])
		e.LEAQ(indexed(cells, columns[x], 4), columns[x])
		e.VBROADCASTSS(at(given, 4*x), weights[x])
	}
	// The lanes beyond the end read as 0, whose logarithm here is finite.
	left := e.vector()
	e.VMOVQ(n, left.AsX())
	e.VPBROADCASTD(left.AsX(), left)
	laneNumbers := e.data("laneNumbers", 1<<32, 3<<32|2, 5<<32|4, 7<<32|6)
	i, sum := e.counter(), e.zero()
	top, test := e.label("loop"), e.label("test")
	e.JMP(test)
	e.mark(top)
	mask := e.apply(e.VPCMPGTD, left, laneNumbers)
	read := func(from integer) vector {
		v := e.vector()
		e.VMASKMOVPS(indexed(from, i, 4), mask, v)
		return v
	}
	mixed := e.apply(e.VMULPS, weights[0], read(columns[0]))
	for x := 1; x < parts; x++ {
		e.VFMADD231PS(read(columns[x]), weights[x], mixed)
	}
	terms, low, high := e.apply(e.VMULPS, e.logSingles(mixed), read(amounts)), e.vector(), e.vector()
	e.VCVTPS2PD(terms.AsX(), low)
	e.VEXTRACTF128(operand.U8(1), terms, high.AsX())
	e.VCVTPS2PD(high.AsX(), high)
	e.VADDPD(e.add(low, high), sum, sum)
	e.VPSUBD(e.words(lanes), left, left)
	e.ADDQ(operand.U32(lanes), i)
	e.mark(test)
	e.CMPQ(i, n)
	e.JL(top)
	e.returnSum(sum)
}

func prefetchItems(e *emitter) {
	first, size, items, i := e.count("first"), e.count("size"), e.pointer("items"), e.counter()
	e.loop(i, e.length("items"), 1, func() {
		offset := e.GP64()
		e.MOVLQSX(indexed(items, i, 4), offset)
		e.IMULQ(size, offset)
		e.PREFETCHT0(indexed(first, offset, 1))
	})
}
