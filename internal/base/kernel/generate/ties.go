package main

import "math"

var tieKernels = []kernel{
	{name: "poissonTies", params: "d, m, y []float64", result: "float64", emit: poissonTies},
	{name: "binaryTies", params: "d, m []float64", result: "float64", emit: binaryTies},
	{name: "oddsTies", params: "d, m []float64", result: "float64", emit: oddsTies},
	{name: "noTies", params: "d, m, mask []float64", result: "float64", emit: noTies},
}

// sumOfLogs emits a pass that sums the logarithms of what body returns, lane
// by lane. It multiplies the fractions and adds the exponents, and so takes
// one logarithm in all. The product stays in range for 1,700 steps.
func (e *emitter) sumOfLogs(n integer, body func(window) vector) vector {
	product, exponents := e.constant(1), e.zero()
	e.stream(n, 1, func(w window) {
		fraction, exponent := e.split(w.pad(body(w), 1))
		e.VMULPD(fraction, product, product)
		e.VADDPD(exponent, exponents, exponents)
	})
	sum := e.log(product)
	e.VFMADD231PD(e.constant(math.Ln2), exponents, sum)
	return sum
}

func poissonTies(e *emitter) {
	d, m, y := e.pointer("d"), e.pointer("m"), e.pointer("y")
	sum := e.zero()
	e.stream(e.length("m"), 1, func(w window) {
		rate, count := w.pad(w.load(m), 1), w.load(y)
		w.store(d, e.div(count, rate))
		e.VFMADD231PD(e.log(rate), count, sum)
	})
	e.returnSum(sum)
}

func binaryTies(e *emitter) {
	d, m := e.pointer("d"), e.pointer("m")
	rates := e.zero()
	logs := e.sumOfLogs(e.length("m"), func(w window) vector {
		rate := w.load(m)
		e.VADDPD(rate, rates, rates)
		p := e.oneMinusExp(e.sub(e.zero(), rate))
		w.store(d, e.div(e.constant(1), p))
		return p
	})
	e.returnSum(e.add(logs, rates))
}

func oddsTies(e *emitter) {
	d, m := e.pointer("d"), e.pointer("m")
	e.returnSum(e.sumOfLogs(e.length("m"), func(w window) vector {
		p := w.load(m)
		slope := e.div(e.constant(1), e.mul(p, e.sub(e.constant(1), p)))
		w.store(d, slope)
		return e.mul(p, e.mul(p, slope))
	}))
}

func noTies(e *emitter) {
	d, m, mask := e.pointer("d"), e.pointer("m"), e.pointer("mask")
	e.returnSum(e.sumOfLogs(e.length("m"), func(w window) vector {
		counted, q := w.load(mask), e.constant(1)
		e.VFNMADD231PD(w.load(m), counted, q)
		w.store(d, e.div(e.sub(e.zero(), counted), q))
		return q
	}))
}
