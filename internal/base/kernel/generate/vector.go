package main

var vectorKernels = []kernel{
	{name: "dot", params: "a, b []float64", result: "float64", emit: dot},
	{name: "clampDot", params: "dst []float64, limit float64, y []float64", result: "float64", emit: clampDot},
	{name: "axpyTo", params: "dst []float64, alpha float64, x, y []float64", emit: axpyTo},
	{name: "scale", params: "dst []float64, alpha float64, x []float64", emit: scale},
	{name: "mul", params: "dst, a, b []float64", emit: mul},
	{name: "exp", params: "dst, src []float64", emit: elementwise((*emitter).exp)},
	{name: "log", params: "dst, src []float64", emit: elementwise((*emitter).log)},
}

func dot(e *emitter) {
	a, b := e.pointer("a"), e.pointer("b")
	e.returnSum(e.sumOfProducts(e.length("a"), func(w window) (vector, vector) {
		return w.load(a), w.load(b)
	}))
}

func clampDot(e *emitter) {
	dst, y, high := e.pointer("dst"), e.pointer("y"), e.broadcast(e.argument("limit"))
	low := e.sub(e.zero(), high)
	e.returnSum(e.sumOfProducts(e.length("dst"), func(w window) (vector, vector) {
		v := e.clamp(w.load(dst), low, high)
		w.store(dst, v)
		return v, w.load(y)
	}))
}

func axpyTo(e *emitter) {
	dst, x, y := e.pointer("dst"), e.pointer("x"), e.pointer("y")
	alpha := e.broadcast(e.argument("alpha"))
	e.stream(e.length("dst"), 4, func(w window) {
		v := w.load(y)
		e.VFMADD231PD(w.load(x), alpha, v)
		w.store(dst, v)
	})
}

func scale(e *emitter) {
	dst, x := e.pointer("dst"), e.pointer("x")
	alpha := e.broadcast(e.argument("alpha"))
	e.stream(e.length("dst"), 4, func(w window) { w.store(dst, e.mul(alpha, w.load(x))) })
}

func mul(e *emitter) {
	dst, a, b := e.pointer("dst"), e.pointer("a"), e.pointer("b")
	e.stream(e.length("dst"), 4, func(w window) { w.store(dst, e.mul(w.load(a), w.load(b))) })
}

func elementwise(f func(*emitter, vector) vector) func(*emitter) {
	return func(e *emitter) {
		dst, src := e.pointer("dst"), e.pointer("src")
		e.stream(e.length("dst"), 1, func(w window) { w.store(dst, f(e, w.load(src))) })
	}
}
