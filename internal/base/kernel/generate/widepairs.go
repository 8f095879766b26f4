package main

// The wide pair kernels take rows too long for the registers. They loop along
// each row, and meanwhile ask for the same part of a later pair's rows.
var widePairKernels = []kernel{
	{name: "wideDots", params: "m, x, y []float64, from, to []int32, stride int", emit: wideDots},
	{name: "wideGather", params: "gx, y, d []float64, from, to []int32, stride int", emit: wideGather},
}

// wideLookAhead is smaller than lookAhead, since each row is many cache lines.
const wideLookAhead = 8

// wideRow returns the address of the row that nodes[pair] names in a matrix. Both are parameters.
func (e *emitter) wideRow(matrix, nodes string, pair integer) integer {
	r := e.GP64()
	e.MOVLQSX(indexed(e.pointer(nodes), pair, 4), r)
	e.IMULQ(e.argument("stride"), r)
	e.LEAQ(indexed(e.pointer(matrix), r, 8), r)
	return r
}

// eachWidePair emits a loop over the pairs. body gets the pair's rows in two
// matrices, and a function that prefetches a window of a later pair's rows.
func (e *emitter) eachWidePair(sources, targets string, body func(pair, source, target integer, prefetch func(window))) {
	pair, pairs := e.counter(), e.length("from")
	e.loop(pair, pairs, 1, func() {
		later := e.GP64()
		e.LEAQ(at(pair, wideLookAhead), later)
		e.CMPQ(later, pairs)
		e.CMOVQGE(pair, later)
		laterRows := []integer{e.wideRow(sources, "from", later), e.wideRow(targets, "to", later)}
		body(pair, e.wideRow(sources, "from", pair), e.wideRow(targets, "to", pair), func(w window) {
			if w.slot*e.set.lanes*8%cacheLine == 0 {
				for _, row := range laterRows {
					e.PREFETCHT0(w.address(row))
				}
			}
		})
	})
}

func wideDots(e *emitter) {
	e.eachWidePair("x", "y", func(pair, x, y integer, prefetch func(window)) {
		sum := e.sumOfProducts(e.count("stride"), func(w window) (vector, vector) {
			prefetch(w)
			return w.load(x), w.load(y)
		})
		e.VMOVSD(e.total(sum), indexed(e.pointer("m"), pair, 8))
	})
}

func wideGather(e *emitter) {
	e.eachWidePair("gx", "y", func(pair, gx, y integer, prefetch func(window)) {
		weight := e.broadcast(indexed(e.pointer("d"), pair, 8))
		e.stream(e.count("stride"), 4, func(w window) {
			prefetch(w)
			sum := w.load(gx)
			e.VFMADD231PD(w.load(y), weight, sum)
			w.store(gx, sum)
		})
	})
}
