package record

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"reflect"
	"slices"
	"strings"
)

// Write stores a value under a label, which Read must be given again.
func Write[T any](w io.Writer, label string, value *T) error {
	e := encoder{w: w}
	return e.record(label, reflect.ValueOf(value).Elem())
}

// WriteCompact is Write, but stores an array of float64 as float32 where that changes no number.
func WriteCompact[T any](w io.Writer, label string, value *T) error {
	e := encoder{w: w, compact: true}
	return e.record(label, reflect.ValueOf(value).Elem())
}

func (e *encoder) record(label string, value reflect.Value) error {
	e.buffer = []byte(magic)
	e.text(label)
	e.value(value)
	e.flush()
	e.buffer = binary.LittleEndian.AppendUint32(e.buffer, e.sum)
	e.flush()
	return e.err
}

// An encoder keeps its first error, and writes nothing after it.
type encoder struct {
	w       io.Writer
	compact bool
	buffer  []byte
	sum     uint32
	err     error
}

func (e *encoder) flush() {
	if e.err == nil {
		e.sum = crc32.Update(e.sum, castagnoli, e.buffer)
		_, e.err = e.w.Write(e.buffer)
	}
	e.buffer = e.buffer[:0]
}

func (e *encoder) head(tag byte, number uint64) {
	if len(e.buffer) >= chunk {
		e.flush()
	}
	e.buffer = binary.AppendUvarint(append(e.buffer, tag), number)
}

func (e *encoder) text(s string) {
	e.head(tagString, uint64(len(s)))
	e.buffer = append(e.buffer, s...)
}

func (e *encoder) value(v reflect.Value) {
	switch kind := v.Kind(); {
	case (kind == reflect.Pointer || kind == reflect.Slice) && v.IsNil():
		e.head(tagNil, 0)
	case kind == reflect.Pointer:
		e.value(v.Elem())
	case kind == reflect.Bool && v.Bool():
		e.head(tagBool, 1)
	case kind == reflect.Bool:
		e.head(tagBool, 0)
	case v.CanInt():
		e.head(tagInt, uint64(v.Int()))
	case v.CanUint():
		e.head(tagUint, v.Uint())
	case v.CanFloat():
		e.head(tagFloat, math.Float64bits(v.Float()))
	case kind == reflect.String:
		e.text(v.String())
	case kind == reflect.Struct:
		e.fields(v)
	case kind == reflect.Slice || kind == reflect.Array:
		e.slice(v)
	default:
		e.err = fmt.Errorf("a record cannot hold a %s", v.Type())
	}
}

// fields writes in the order of the names, so that the bytes do not depend on the order of declaration.
func (e *encoder) fields(v reflect.Value) {
	var kept []reflect.StructField
	for field, value := range v.Fields() {
		negativeZero := value.CanFloat() && math.Signbit(value.Float())
		if field.IsExported() && (!value.IsZero() || negativeZero) {
			kept = append(kept, field)
		}
	}
	slices.SortFunc(kept, func(a, b reflect.StructField) int { return strings.Compare(a.Name, b.Name) })
	e.head(tagStruct, uint64(len(kept)))
	for _, field := range kept {
		e.text(field.Name)
		e.value(v.FieldByIndex(field.Index))
	}
}

func (e *encoder) slice(v reflect.Value) {
	switch values := v.Interface().(type) {
	case []float64:
		if e.compact && !slices.ContainsFunc(values, needsDouble) {
			writeArray(e, tagFloat32s, 4, values, putSingles)
		} else {
			writeArray(e, tagFloat64s, 8, values, putDoubles)
		}
	case []float32:
		writeArray(e, tagFloat32s, 4, values, putSingles)
	case []int32:
		writeArray(e, tagInt32s, 4, values, func(dst []byte, part []int32) {
			for i, x := range part {
				binary.LittleEndian.PutUint32(dst[4*i:], uint32(x))
			}
		})
	case []int16:
		writeArray(e, tagInt16s, 2, values, putShorts)
	case []uint16:
		writeArray(e, tagUint16s, 2, values, putShorts)
	default:
		e.head(tagList, uint64(v.Len()))
		for i := range v.Len() {
			e.value(v.Index(i))
		}
	}
}

func needsDouble(x float64) bool { return float64(float32(x)) != x }

func putDoubles(dst []byte, part []float64) {
	for i, x := range part {
		binary.LittleEndian.PutUint64(dst[8*i:], math.Float64bits(x))
	}
}

func putSingles[T float32 | float64](dst []byte, part []T) {
	for i, x := range part {
		binary.LittleEndian.PutUint32(dst[4*i:], math.Float32bits(float32(x)))
	}
}

func putShorts[T int16 | uint16](dst []byte, part []T) {
	for i, x := range part {
		binary.LittleEndian.PutUint16(dst[2*i:], uint16(x))
	}
}

func writeArray[T any](e *encoder, tag byte, size int, values []T, put func(dst []byte, part []T)) {
	e.head(tag, uint64(len(values)))
	for part := range slices.Chunk(values, chunk/size) {
		at := len(e.buffer)
		e.buffer = slices.Grow(e.buffer, size*len(part))[:at+size*len(part)]
		put(e.buffer[at:], part)
		if len(e.buffer) >= chunk {
			e.flush()
		}
	}
}
