package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A window is one vector's worth of elements in a pass over slices.
type window struct {
	e     *emitter
	index integer
	slot  int          // position in an unrolled step
	mask  reg.Register // the lanes inside the slices; nil if all are
}

func (w window) address(base integer) operand.Mem {
	return indexed(base, w.index, 8).Offset(8 * w.slot * w.e.set.lanes)
}

// load reads the window from a slice. Lanes past the end are zero.
func (w window) load(base integer) vector {
	v := w.e.vector()
	switch {
	case w.mask == nil:
		w.e.VMOVUPD(w.address(base), v)
	case w.e.set == avx512:
		w.e.VMOVUPD_Z(w.address(base), w.mask, v)
	default:
		w.e.VMASKMOVPD(w.address(base), w.mask, v)
	}
	return v
}

func (w window) store(base integer, v vector) {
	switch {
	case w.mask == nil:
		w.e.VMOVUPD(v, w.address(base))
	case w.e.set == avx512:
		w.e.VMOVUPD(v, w.mask, w.address(base))
	default:
		w.e.VMASKMOVPD(v, w.mask, w.address(base))
	}
}

// pad returns v with fill in the lanes past the end.
func (w window) pad(v vector, fill float64) vector {
	if w.mask == nil {
		return v
	}
	return w.e.choose(w.mask, v, w.e.constant(fill))
}

// choose returns a in the lanes of mask, and b in the others.
func (e *emitter) choose(mask reg.Register, a, b vector) vector {
	v := e.vector()
	if e.set == avx512 {
		e.VBLENDMPD(a, b, mask, v)
	} else {
		e.VBLENDVPD(mask, a, b, v)
	}
	return v
}

// firstLanes returns the mask of the first n lanes.
func (e *emitter) firstLanes(n integer) reg.Register {
	r := e.GP64()
	if e.set == avx512 {
		mask := e.K()
		e.MOVQ(operand.I32(-1), r)
		e.BZHIQ(n, r, r)
		e.KMOVB(r.As32(), mask)
		return mask
	}
	back := e.copyOf(n)
	e.NEGQ(back)
	e.LEAQ(e.laneMasks, r)
	return e.load(indexed(r, back, 8).Offset(32))
}

// stream emits a pass over n elements: steps of unroll windows, then single
// windows, then a masked one.
func (e *emitter) stream(n integer, unroll int, body func(window)) {
	e.streamSteps(n, unroll, func(step []window) {
		for _, w := range step {
			body(w)
		}
	})
}

// streamSteps is stream for a body that takes all windows of a step at once.
func (e *emitter) streamSteps(n integer, unroll int, body func([]window)) {
	i := e.counter()
	step := make([]window, unroll)
	for slot := range step {
		step[slot] = window{e: e, index: i, slot: slot}
	}
	if unroll > 1 {
		e.loop(i, n, unroll*e.set.lanes, func() { body(step) })
	}
	e.loop(i, n, e.set.lanes, func() { body(step[:1]) })
	done, rest := e.label("done"), e.copyOf(n)
	e.SUBQ(i, rest)
	e.JZ(done)
	body([]window{{e: e, index: i, mask: e.firstLanes(rest)}})
	e.mark(done)
}

// sumOfProducts emits a pass that sums the products of the pairs that body
// returns, lane by lane.
func (e *emitter) sumOfProducts(n integer, body func(window) (a, b vector)) vector {
	sums := []vector{e.zero(), e.zero(), e.zero(), e.zero()}
	e.stream(n, len(sums), func(w window) {
		a, b := body(w)
		e.VFMADD231PD(a, b, sums[w.slot])
	})
	return e.add(e.add(sums[0], sums[1]), e.add(sums[2], sums[3]))
}
