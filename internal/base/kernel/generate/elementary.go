package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
)

const (
	// ln2High has enough trailing zeros for its product with any exponent to
	// be exact.
	ln2High = 0x1.62e42fep-1
	ln2Low  = math.Ln2 - ln2High

	// Adding rounder to a small number rounds it to a whole one, which the
	// sum's low bits then hold.
	rounder = 0x1.8p52

	exponentBias = 1023
	fractionBits = 52
)

// Predicates of VCMPPD.
const (
	equal    = 0x00
	less     = 0x11
	greater  = 0x1e
	roundOff = 0x08 // VROUNDPD and VRNDSCALEPD: to the nearest, quietly
)

// polynomial returns Σ coefficient(i)·x^i for i < terms, given x and x². The
// even and odd terms make two chains, which halves the latency.
func (e *emitter) polynomial(x, square vector, terms int, coefficient func(int) float64) vector {
	var chains [2]vector
	for i := terms - 1; i >= 0; i-- {
		if c := e.constant(coefficient(i)); chains[i%2] == nil {
			chains[i%2] = c
		} else {
			e.VFMADD213PD(c, square, chains[i%2])
		}
	}
	e.VFMADD231PD(x, chains[1], chains[0])
	return chains[0]
}

func (e *emitter) round(x vector) vector {
	v := e.vector()
	if e.set == avx512 {
		e.VRNDSCALEPD(operand.U8(roundOff), x, v)
	} else {
		e.VROUNDPD(operand.U8(roundOff), x, v)
	}
	return v
}

// clamp limits x to a range. A NaN stays.
func (e *emitter) clamp(x, low, high vector) vector {
	return e.apply(e.VMINPD, high, e.apply(e.VMAXPD, low, x))
}

// powerOfTwo returns 2^n for whole n within the range of normal numbers.
func (e *emitter) powerOfTwo(n vector) vector {
	return e.apply(e.VPSLLQ, e.add(n, e.constant(rounder+exponentBias)), operand.U8(fractionBits))
}

// reduceExp returns a whole n and q such that exp(x) = 2^n·(1+q). With
// r = x − n·ln 2, q is the Taylor series of exp(r) − 1.
func (e *emitter) reduceExp(x vector) (n, q vector) {
	n = e.round(e.mul(x, e.constant(math.Log2E)))
	r := e.constant(-ln2High)
	e.VFMADD213PD(x, n, r)
	e.VFMADD231PD(e.constant(-ln2Low), n, r)
	square := e.mul(r, r)
	q = e.polynomial(r, square, 12, func(i int) float64 { return 1 / factorial(i+2) })
	e.VFMADD213PD(r, square, q)
	return n, q
}

func factorial(n int) float64 {
	if n == 0 {
		return 1
	}
	return float64(n) * factorial(n-1)
}

func (e *emitter) exp(x vector) vector {
	n, q := e.reduceExp(e.clamp(x, e.constant(-746), e.constant(710)))
	v := e.add(q, e.constant(1))
	if e.set == avx512 {
		return e.apply(e.VSCALEFPD, v, n)
	}
	// Two factors reach the subnormal numbers and infinity.
	half := e.round(e.mul(n, e.constant(0.5)))
	return e.mul(e.mul(v, e.powerOfTwo(half)), e.powerOfTwo(e.sub(n, half)))
}

// oneMinusExp returns 1 − exp(x), without cancellation near zero.
func (e *emitter) oneMinusExp(x vector) vector {
	n, q := e.reduceExp(e.clamp(x, e.constant(-50), e.constant(700)))
	power := e.powerOfTwo(n)
	v := e.sub(e.constant(1), power)
	e.VFNMADD231PD(q, power, v)
	return v
}

// split returns a fraction in [0.75, 1.5) and an exponent such that
// log x = log fraction + exponent·ln 2, also where log x is not finite.
func (e *emitter) split(x vector) (fraction, exponent vector) {
	if e.set == avx512 {
		const threeQuartersUpNegativeIsNaN = 0b1111
		fraction, exponent = e.vector(), e.vector()
		shift := e.vector()
		e.VGETMANTPD(operand.U8(threeQuartersUpNegativeIsNaN), x, fraction)
		e.VGETEXPPD(x, exponent)
		e.VGETEXPPD(fraction, shift)
		return fraction, e.sub(exponent, shift)
	}
	compare := func(predicate uint8, bound float64) vector {
		mask := e.constant(bound)
		e.VCMPPD(operand.U8(predicate), mask, x, mask)
		return mask
	}
	const lift = 54 // makes a subnormal number normal
	tiny := compare(less, 0x1p-1022)
	bits := e.choose(tiny, e.mul(x, e.constant(1<<lift)), x)
	bits = e.apply(e.VPADDQ, bits, e.pattern(math.Float64bits(1)-math.Float64bits(0.75)))
	fraction = e.apply(e.VPADDQ, e.and(bits, e.pattern(1<<fractionBits-1)), e.constant(0.75))
	exponent = e.or(e.apply(e.VPSRLQ, bits, operand.U8(fractionBits)), e.constant(rounder))
	exponent = e.sub(e.sub(exponent, e.constant(rounder+exponentBias)), e.and(tiny, e.constant(lift)))

	// A mask of ones is a NaN.
	special := e.choose(compare(equal, 0), e.constant(math.Inf(-1)), e.or(x, compare(less, 0)))
	ordinary := e.and(compare(greater, 0), compare(less, math.Inf(1)))
	return fraction, e.choose(ordinary, exponent, special)
}

// log uses log(1+f) = 2·atanh(s) = f − s·(f − Σ 2s^2i/(2i+1)), with
// s = f/(2+f) and i from 1.
func (e *emitter) log(x vector) vector {
	fraction, exponent := e.split(x)
	f := e.sub(fraction, e.constant(1))
	s := e.div(f, e.add(fraction, e.constant(1)))
	z := e.mul(s, s)
	v := e.polynomial(z, e.mul(z, z), 10, func(i int) float64 { return 2 / float64(2*i+3) })
	e.VFMSUB213PD(f, z, v)
	e.VFMADD213PD(f, s, v)
	e.VFMADD231PD(e.constant(ln2Low), exponent, v)
	e.VFMADD231PD(e.constant(ln2High), exponent, v)
	return v
}
