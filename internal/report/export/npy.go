package export

import (
	"archive/zip"
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// An array is one entry of an npz file. These are written here because npyio
// cannot write an axis of length 0, which a kind of attribute that is absent has.
type array struct {
	key   string
	dtype string
	shape []int
	item  func(dst []byte, at int) []byte // appends one item, in row-major order
}

func numberArray(key string, value func(at int) float64, shape ...int) array {
	return array{key, "<f8", shape, func(dst []byte, at int) []byte {
		return binary.LittleEndian.AppendUint64(dst, math.Float64bits(value(at)))
	}}
}

func wholeArray(key string, value func(at int) int, length int) array {
	return array{key, "<i8", []int{length}, func(dst []byte, at int) []byte {
		return binary.LittleEndian.AppendUint64(dst, uint64(value(at)))
	}}
}

func textArray(key string, texts []string) array {
	width := 1
	for _, text := range texts {
		width = max(width, utf8.RuneCountInString(text))
	}
	return array{key, "<U" + strconv.Itoa(width), []int{len(texts)}, func(dst []byte, at int) []byte {
		end := len(dst) + 4*width
		for _, r := range texts[at] {
			dst = binary.LittleEndian.AppendUint32(dst, uint32(r))
		}
		return append(dst, make([]byte, end-len(dst))...)
	}}
}

func size(shape []int) int {
	items := 1
	for _, length := range shape {
		items *= length
	}
	return items
}

// write writes version 1.0 of the NPY format.
func (a array) write(w io.Writer) error {
	const magic, alignment = "\x93NUMPY\x01\x00", 64
	shape := ""
	for _, length := range a.shape {
		shape += strconv.Itoa(length) + ","
	}
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%s), }", a.dtype, shape)
	header += strings.Repeat(" ", alignment-1-(len(magic)+2+len(header))%alignment) + "\n"
	out := bufio.NewWriter(w)
	opening := binary.LittleEndian.AppendUint16([]byte(magic), uint16(len(header)))
	if _, err := out.Write(append(opening, header...)); err != nil {
		return err
	}
	for at := range size(a.shape) {
		if _, err := out.Write(a.item(out.AvailableBuffer(), at)); err != nil {
			return err
		}
	}
	return out.Flush()
}

func writeArrays(w io.Writer, arrays []array) error {
	archive := zip.NewWriter(w)
	for _, a := range arrays {
		// Stored, as numpy.savez does: estimates do not compress.
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: a.key + ".npy", Method: zip.Store})
		if err != nil {
			return err
		}
		if err := a.write(entry); err != nil {
			return err
		}
	}
	return archive.Close()
}
