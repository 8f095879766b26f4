package record

import (
	"bufio"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"math"
	"reflect"

	"piham/internal/base/kernel"
)

// deepest bounds the nesting, which only a damaged file comes near.
const deepest = 32

// Read returns the value in a record of that many bytes. Whatever the bytes,
// it takes time and memory in proportion to their number.
func Read[T any](r io.Reader, size int64, label string) (*T, error) {
	sum := crc32.New(castagnoli)
	left := size - crc32.Size
	d := decoder{left: left, r: bufio.NewReaderSize(io.TeeReader(io.LimitReader(r, left), sum), chunk)}
	value := new(T)
	d.require(string(d.take(len(magic))) == magic)
	d.require(d.text() == label)
	d.value(reflect.ValueOf(value).Elem(), 0)
	d.require(d.left == 0)
	if d.err == nil {
		var want uint32
		d.fail(binary.Read(r, binary.LittleEndian, &want))
		d.require(want == sum.Sum32())
	}
	if d.err != nil {
		return nil, d.err
	}
	return value, nil
}

// A decoder keeps its first error, and reads nothing after it.
type decoder struct {
	r    *bufio.Reader
	left int64
	err  error
}

func (d *decoder) fail(err error) {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = ErrDamaged
	}
	if d.err == nil {
		d.err = err
	}
}

// require reports whether all is well, this condition included.
func (d *decoder) require(condition bool) bool {
	if !condition {
		d.fail(ErrDamaged)
	}
	return d.err == nil
}

// take returns the next n bytes, at most a chunk, until the next call; nil after an error.
func (d *decoder) take(n int) []byte {
	if d.err != nil {
		return nil
	}
	bytes, err := d.r.Peek(n)
	if err != nil {
		d.fail(err)
		return nil
	}
	_, _ = d.r.Discard(n) // they are in the buffer
	d.left -= int64(n)
	return bytes
}

func (d *decoder) head() (tag byte, number uint64) {
	ahead, err := d.r.Peek(int(max(1, min(d.left, 1+binary.MaxVarintLen64))))
	if d.fail(err); d.err != nil {
		return 0, 0
	}
	tag = ahead[0]
	number, width := binary.Uvarint(ahead[1:])
	if d.require(width > 0) {
		d.take(1 + width)
	}
	return tag, number
}

// count returns n if that many items of that size can follow, and otherwise 0.
func (d *decoder) count(n uint64, size int) int {
	if !d.require(n <= uint64(max(d.left, 0))/uint64(size)) {
		return 0
	}
	return int(n)
}

func (d *decoder) text() string {
	tag, n := d.head()
	d.require(tag == tagString)
	return d.textOf(n)
}

func (d *decoder) textOf(n uint64) string {
	if n <= chunk {
		return string(d.take(int(n)))
	}
	var bytes []byte
	readArray(d, reflect.ValueOf(&bytes).Elem(), n, 1, func(dst, src []byte) { copy(dst, src) })
	return string(bytes)
}

// value reads the next value into v, or skips it if v is the zero Value.
func (d *decoder) value(v reflect.Value, depth int) {
	tag, n := d.head()
	if !d.require(depth < deepest) || tag == tagNil {
		return
	}
	if v.Kind() == reflect.Pointer {
		v.Set(reflect.New(v.Type().Elem()))
		v = v.Elem()
	}
	// into reports whether to store the value, given whether v can hold it.
	into := func(fits bool) bool { return v.IsValid() && d.require(fits) }
	switch tag {
	case tagBool:
		if into(v.Kind() == reflect.Bool) {
			v.SetBool(n != 0)
		}
	case tagInt:
		if into(v.CanInt()) {
			v.SetInt(int64(n))
		}
	case tagUint:
		if into(v.CanUint()) {
			v.SetUint(n)
		}
	case tagFloat:
		if into(v.CanFloat()) {
			v.SetFloat(math.Float64frombits(n))
		}
	case tagString:
		if text := d.textOf(n); into(v.Kind() == reflect.String) {
			v.SetString(text)
		}
	case tagStruct:
		if !v.IsValid() || into(v.Kind() == reflect.Struct) {
			d.fields(v, d.count(n, 2), depth)
		}
	case tagList:
		if v.Kind() == reflect.Array {
			d.fixedList(v, n, depth)
		} else if !v.IsValid() || into(v.Kind() == reflect.Slice) {
			d.list(v, d.count(n, 2), depth)
		}
	default:
		d.array(v, tag, n)
	}
}

func (d *decoder) fields(v reflect.Value, n, depth int) {
	for ; n > 0 && d.err == nil; n-- {
		var target reflect.Value
		if name := d.text(); v.IsValid() {
			if field, ok := v.Type().FieldByName(name); ok && field.IsExported() {
				target = v.FieldByIndex(field.Index)
			}
		}
		d.value(target, depth+1)
	}
}

// list grows with what it finds, since a damaged count of large items could ask for too much.
func (d *decoder) list(v reflect.Value, n, depth int) {
	if v.IsValid() {
		v.Set(reflect.MakeSlice(v.Type(), 0, 0))
	}
	for i := 0; i < n && d.err == nil; i++ {
		var item reflect.Value
		if v.IsValid() {
			if i == v.Cap() {
				v.Grow(min(n-i, 3*i+16))
			}
			v.SetLen(i + 1)
			item = v.Index(i)
		}
		d.value(item, depth+1)
	}
}

// fixedList reads a list of n items into a Go array, which must have that length.
func (d *decoder) fixedList(v reflect.Value, n uint64, depth int) {
	d.require(n == uint64(v.Len()))
	for i := 0; i < v.Len() && d.err == nil; i++ {
		d.value(v.Index(i), depth+1)
	}
}

func (d *decoder) array(v reflect.Value, tag byte, n uint64) {
	switch tag {
	case tagFloat64s:
		readArray(d, v, n, 8, func(dst []float64, src []byte) {
			for i := range dst {
				dst[i] = math.Float64frombits(binary.LittleEndian.Uint64(src[8*i:]))
			}
		})
	case tagFloat32s:
		if v.IsValid() && v.Type() == reflect.TypeFor[[]float64]() {
			readArray(d, v, n, 4, getSingles[float64])
		} else {
			readArray(d, v, n, 4, getSingles[float32])
		}
	case tagInt32s:
		readArray(d, v, n, 4, func(dst []int32, src []byte) {
			for i := range dst {
				dst[i] = int32(binary.LittleEndian.Uint32(src[4*i:]))
			}
		})
	case tagInt16s:
		readArray(d, v, n, 2, getShorts[int16])
	case tagUint16s:
		readArray(d, v, n, 2, getShorts[uint16])
	default:
		d.fail(ErrDamaged)
	}
}

func getSingles[T float32 | float64](dst []T, src []byte) {
	for i := range dst {
		dst[i] = T(math.Float32frombits(binary.LittleEndian.Uint32(src[4*i:])))
	}
}

func getShorts[T int16 | uint16](dst []T, src []byte) {
	for i := range dst {
		dst[i] = T(binary.LittleEndian.Uint16(src[2*i:]))
	}
}

// readArray reads n items of that size into v. To skip them takes no memory.
func readArray[T kernel.Number](d *decoder, v reflect.Value, n uint64, size int, get func(dst []T, src []byte)) {
	count := d.count(n, size)
	var values []T
	if v.IsValid() && d.require(v.Type() == reflect.TypeFor[[]T]()) {
		values = kernel.Make[T](count)
		v.Set(reflect.ValueOf(values))
	}
	for at := 0; at < count && d.err == nil; at += chunk / size {
		end := min(at+chunk/size, count)
		if src := d.take(size * (end - at)); src != nil && values != nil {
			get(values[at:end], src)
		}
	}
}
