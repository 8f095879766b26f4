package main

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type instructionSet struct {
	name  string
	lanes int
}

var (
	avx2   = instructionSet{"AVX2", 4}
	avx512 = instructionSet{"AVX512", 8}
)

type (
	vector  = reg.VecVirtual
	integer = reg.GPVirtual
)

// An emitter writes instructions for one instruction set, so that a kernel is
// described once for both.
type emitter struct {
	*build.Context
	set       instructionSet
	constants map[uint64]operand.Mem
	laneMasks operand.Mem
	labels    int
}

func newEmitter(set instructionSet) *emitter {
	e := &emitter{Context: build.NewContext(), set: set, constants: map[uint64]operand.Mem{}}
	if set == avx2 {
		e.laneMasks = e.data("laneMasks", math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64, 0, 0, 0, 0)
	}
	return e
}

func (e *emitter) data(name string, words ...uint64) operand.Mem {
	symbol := e.StaticGlobal(name)
	e.DataAttributes(attr.RODATA | attr.NOPTR)
	for _, word := range words {
		e.AppendDatum(operand.U64(word))
	}
	return symbol
}

// Arguments and results.

func (e *emitter) pointer(name string) integer {
	r := e.GP64()
	e.Load(e.Param(name).Base(), r)
	return r
}

func (e *emitter) length(name string) integer {
	r := e.GP64()
	e.Load(e.Param(name).Len(), r)
	return r
}

func (e *emitter) count(name string) integer {
	r := e.GP64()
	e.Load(e.Param(name), r)
	return r
}

// bytes loads a number of float64 values as a number of bytes.
func (e *emitter) bytes(name string) integer {
	r := e.count(name)
	e.SHLQ(operand.U8(3), r)
	return r
}

// argument returns the place of a parameter that is a single word.
func (e *emitter) argument(name string) operand.Mem {
	param, err := e.Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return param.Addr
}

func (e *emitter) returnSum(v vector) {
	result, err := e.ReturnIndex(0).Resolve()
	if err != nil {
		panic(err)
	}
	e.VMOVSD(e.total(v), result.Addr)
}

// Integers and control flow.

func at(base integer, offset int) operand.Mem { return operand.Mem{Base: base, Disp: offset} }

func indexed(base, index integer, scale uint8) operand.Mem {
	return operand.Mem{Base: base, Index: index, Scale: scale}
}

func (e *emitter) copyOf(r integer) integer {
	c := e.GP64()
	e.MOVQ(r, c)
	return c
}

func (e *emitter) counter() integer {
	r := e.GP64()
	e.XORQ(r, r)
	return r
}

func (e *emitter) label(name string) operand.LabelRef {
	e.labels++
	return operand.LabelRef(fmt.Sprint(name, e.labels))
}

func (e *emitter) mark(label operand.LabelRef) { e.Label(string(label)) }

// loop emits: for ; i+step <= n; i += step { body() }.
func (e *emitter) loop(i, n integer, step int, body func()) {
	top, test := e.label("loop"), e.label("test")
	limit := n
	if step > 1 {
		limit = e.GP64()
		e.LEAQ(at(n, 1-step), limit)
	}
	e.JMP(test)
	e.mark(top)
	body()
	e.ADDQ(operand.U32(step), i)
	e.mark(test)
	e.CMPQ(i, limit)
	e.JL(top)
}

// specialise emits body once for each multiple of four up to most, and runs
// the one that equals the named parameter.
func (e *emitter) specialise(name string, most int, body func(value int)) {
	done := e.label("done")
	for value := 4; value <= most; value += 4 {
		next := e.label("next")
		e.CMPQ(e.argument(name), operand.U8(value))
		e.JNE(next)
		body(value)
		e.JMP(done)
		e.mark(next)
	}
	e.UD2()
	e.mark(done)
}

// Vectors. Each function returns a new register and keeps its arguments.

func (e *emitter) vector() vector {
	if e.set == avx512 {
		return e.ZMM()
	}
	return e.YMM()
}

func (e *emitter) zero() vector { return e.cleared(e.vector()) }

func (e *emitter) cleared(v vector) vector {
	e.VXORPD(v, v, v)
	return v
}

func (e *emitter) load(from operand.Op) vector {
	v := e.vector()
	e.VMOVUPD(from, v)
	return v
}

func (e *emitter) broadcast(from operand.Op) vector {
	v := e.vector()
	e.VBROADCASTSD(from, v)
	return v
}

func (e *emitter) constant(value float64) vector { return e.pattern(math.Float64bits(value)) }

func (e *emitter) pattern(bits uint64) vector {
	if _, ok := e.constants[bits]; !ok {
		e.constants[bits] = e.data(fmt.Sprintf("x%016x", bits), bits)
	}
	return e.broadcast(e.constants[bits])
}

// apply returns a op b. The assembler takes the operands in reverse order.
func (e *emitter) apply(op func(...operand.Op), a vector, b operand.Op) vector {
	v := e.vector()
	op(b, a, v)
	return v
}

func (e *emitter) add(a vector, b operand.Op) vector { return e.apply(e.VADDPD, a, b) }
func (e *emitter) sub(a vector, b operand.Op) vector { return e.apply(e.VSUBPD, a, b) }
func (e *emitter) mul(a vector, b operand.Op) vector { return e.apply(e.VMULPD, a, b) }
func (e *emitter) div(a vector, b operand.Op) vector { return e.apply(e.VDIVPD, a, b) }
func (e *emitter) and(a vector, b operand.Op) vector { return e.apply(e.VANDPD, a, b) }
func (e *emitter) or(a vector, b operand.Op) vector  { return e.apply(e.VORPD, a, b) }

// total returns a register whose first lane is the sum of v's lanes.
func (e *emitter) total(v vector) vector {
	if e.set == avx512 {
		half := e.YMM()
		e.VEXTRACTF64X4(operand.U8(1), v, half)
		e.VADDPD(v.AsY(), half, half)
		v = half
	}
	sum, high := e.XMM(), e.XMM()
	e.VEXTRACTF128(operand.U8(1), v, sum)
	e.VADDPD(v.AsX(), sum, sum)
	e.VUNPCKHPD(sum, sum, high)
	e.VADDSD(high, sum, sum)
	return sum
}
