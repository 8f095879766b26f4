package main

// These kernels take a length that is a multiple of eight.
var singleKernels = []kernel{
	{name: "dot32", params: "a []float32, b []float64", result: "float64", emit: dot32},
	{name: "axpy32", params: "dst []float64, alpha float64, x []float32", emit: axpy32},
	{name: "round32", params: "dst []float32, x []float64", emit: round32},
}

// widen reads the window from a slice of float32.
func (w window) widen(base integer) vector {
	v := w.e.vector()
	w.e.VCVTPS2PD(indexed(base, w.index, 4).Offset(4*w.slot*w.e.set.lanes), v)
	return v
}

// whole drops a body's masked window, which never runs on these lengths.
func whole(body func(window)) func(window) {
	return func(w window) {
		if w.mask == nil {
			body(w)
		}
	}
}

func dot32(e *emitter) {
	a, b := e.pointer("a"), e.pointer("b")
	e.returnSum(e.sumOfProducts(e.length("a"), func(w window) (vector, vector) { return w.widen(a), w.load(b) }))
}

func axpy32(e *emitter) {
	dst, x, alpha := e.pointer("dst"), e.pointer("x"), e.broadcast(e.argument("alpha"))
	e.stream(e.length("dst"), 4, whole(func(w window) {
		v := w.load(dst)
		e.VFMADD231PD(w.widen(x), alpha, v)
		w.store(dst, v)
	}))
}

func round32(e *emitter) {
	dst, x := e.pointer("dst"), e.pointer("x")
	e.stream(e.length("dst"), 1, whole(func(w window) {
		half, round := e.XMM(), e.VCVTPD2PSY
		if e.set == avx512 {
			half, round = e.YMM(), e.VCVTPD2PS
		}
		round(w.load(x), half)
		e.VMOVUPS(half, indexed(dst, w.index, 4))
	}))
}
