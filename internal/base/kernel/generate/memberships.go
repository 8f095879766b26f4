package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
)

// These kernels walk over rows of k entries. Padded rows lie k rounded up to a
// multiple of four apart, and those in a vector of parameters lie step apart.
var membershipKernels = []kernel{
	{name: "subtractMax", params: "u, raw []float64, k, step int", emit: subtractMax, narrow: true},
	{name: "normalise", params: "u []float64, k int", emit: normalise, narrow: true},
	{name: "scaleRows", params: "dst, u, factors []float64, k int", emit: scaleRows, narrow: true},
	{name: "softmaxGradient", params: "dst, raw, u, byU []float64, k, step int, precision float64", result: "float64", emit: softmaxGradient, narrow: true},
	{name: "softmaxSolve", params: "dst, r, u, inverse []float64, k, step int, precision float64", emit: softmaxSolve, narrow: true},
}

// A rowWalk moves pointers from row to row.
type rowWalk struct {
	*emitter
	stride integer // of padded rows, in bytes
	last   window  // a row's last vector, which may be partly outside it
}

func (e *emitter) newRowWalk() rowWalk {
	k, whole, stride := e.count("k"), e.GP64(), e.GP64()
	e.LEAQ(at(k, 3), stride)
	e.ANDQ(operand.I8(-4), stride)
	e.SHLQ(operand.U8(3), stride)
	e.LEAQ(at(k, -1), whole)
	e.ANDQ(operand.I8(-e.set.lanes), whole)
	e.SUBQ(whole, k)
	return rowWalk{e, stride, window{e: e, index: whole, mask: e.firstLanes(k)}}
}

// across runs body on each vector of the row.
func (r rowWalk) across(body func(window)) {
	c := r.counter()
	r.loop(c, r.last.index, r.set.lanes, func() { body(window{e: r.emitter, index: c}) })
	body(r.last)
}

// down runs body on each row, until the pointer to the named slice passes its
// end. Body moves the pointers on.
func (r rowWalk) down(name string, pointer integer, body func()) {
	end, top, test := r.length(name), r.label("row"), r.label("test")
	r.LEAQ(indexed(pointer, end, 8), end)
	r.JMP(test)
	r.mark(top)
	body()
	r.mark(test)
	r.CMPQ(pointer, end)
	r.JCS(top)
}

func (e *emitter) advance(by integer, pointers ...integer) {
	for _, pointer := range pointers {
		e.ADDQ(by, pointer)
	}
}

// storePadded writes a vector of a padded row, with zeros in the padding. It
// serves AVX2, whose vectors end where the padding does.
func (w window) storePadded(base integer, v vector) {
	if w.mask != nil {
		v = w.e.and(v, w.mask)
	}
	w.e.VMOVUPD(v, w.address(base))
}

func subtractMax(e *emitter) {
	u, raw, step, rows := e.pointer("u"), e.pointer("raw"), e.bytes("step"), e.newRowWalk()
	rows.down("u", u, func() {
		top := e.constant(math.Inf(-1))
		rows.across(func(w window) { e.VMAXPD(w.pad(w.load(raw), math.Inf(-1)), top, top) })
		swapped := e.vector()
		e.VPERM2F128(operand.U8(1), top, top, swapped)
		e.VMAXPD(swapped, top, top)
		e.VPERMILPD(operand.U8(0b0101), top, swapped)
		e.VMAXPD(swapped, top, top)
		rows.across(func(w window) { w.storePadded(u, e.sub(w.load(raw), top)) })
		e.advance(rows.stride, u)
		e.advance(step, raw)
	})
}

func normalise(e *emitter) {
	u, rows := e.pointer("u"), e.newRowWalk()
	rows.down("u", u, func() {
		sum := e.zero()
		rows.across(func(w window) { e.VADDPD(w.load(u), sum, sum) })
		inverse := e.div(e.constant(1), e.broadcast(e.total(sum)))
		rows.across(func(w window) { w.storePadded(u, e.mul(inverse, w.address(u))) })
		e.advance(rows.stride, u)
	})
}

func scaleRows(e *emitter) {
	dst, u, factors, rows := e.pointer("dst"), e.pointer("u"), e.pointer("factors"), e.newRowWalk()
	rows.down("factors", factors, func() {
		factor := e.broadcast(at(factors, 0))
		rows.across(func(w window) { w.storePadded(dst, e.mul(factor, w.address(u))) })
		e.advance(rows.stride, dst, u)
		e.ADDQ(operand.U8(8), factors)
	})
}

func softmaxGradient(e *emitter) {
	dst, raw, u, byU := e.pointer("dst"), e.pointer("raw"), e.pointer("u"), e.pointer("byU")
	step, rows := e.bytes("step"), e.newRowWalk()
	precision, total := e.broadcast(e.argument("precision")), e.zero()
	rows.down("u", u, func() {
		sum, squares := e.zero(), e.zero()
		rows.across(func(w window) { e.VFMADD231PD(w.load(u), w.load(byU), sum) })
		mean := e.broadcast(e.total(sum))
		rows.across(func(w window) {
			x, v := w.load(raw), e.mul(w.load(u), e.sub(w.load(byU), mean))
			e.VFNMADD231PD(x, precision, v)
			e.VFMADD231PD(x, x, squares)
			w.store(dst, v)
		})
		e.VADDPD(squares, total, total)
		e.advance(rows.stride, u, byU)
		e.advance(step, dst, raw)
	})
	e.returnSum(total)
}

// softmaxSolve follows its plain twin, name by name.
func softmaxSolve(e *emitter) {
	dst, r, u, inverse := e.pointer("dst"), e.pointer("r"), e.pointer("u"), e.pointer("inverse")
	step, rows := e.bytes("step"), e.newRowWalk()
	precision := e.broadcast(e.argument("precision"))
	variance := e.div(e.constant(1), precision)
	rows.down("dst", dst, func() {
		ue, uue, uer, ce, cer := e.zero(), e.zero(), e.zero(), e.zero(), e.zero()
		rows.across(func(w window) {
			x, ui, ri, kept := w.load(inverse), w.load(u), w.load(r), e.constant(1)
			share := e.mul(ui, x)
			e.VFNMADD231PD(x, precision, kept)
			e.VADDPD(share, ue, ue)
			e.VFMADD231PD(share, ui, uue)
			e.VFMADD231PD(share, ri, uer)
			e.VADDPD(w.pad(kept, 0), ce, ce)
			e.VFMADD231PD(kept, ri, cer)
		})
		ue, uue, uer, ce, cer = e.total(ue), e.total(uue), e.total(uer), e.total(ce), e.total(cer)
		times := func(a, b operand.Op) vector {
			v := e.XMM()
			e.VMULSD(a, b, v)
			return v
		}
		determinant, s, t := times(uue, ce), times(ue, cer), times(ue, uer)
		e.VFMADD231SD(times(ue, ue), precision.AsX(), determinant)
		e.VFNMADD231SD(ce, uer, s)
		e.VFMADD231SD(times(uue, cer), variance.AsX(), t)
		e.VDIVSD(determinant, s, s)
		e.VDIVSD(determinant, t, t)
		s, t = e.broadcast(s), e.broadcast(t)
		byPrior := e.mul(precision, t)
		rows.across(func(w window) {
			v := e.sub(w.load(r), byPrior)
			e.VFMADD231PD(w.load(u), s, v)
			e.VFMADD213PD(t, w.load(inverse), v)
			w.store(dst, v)
		})
		e.advance(step, dst, r, u, inverse)
	})
}
