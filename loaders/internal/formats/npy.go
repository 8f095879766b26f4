package formats

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
)

var npyFormat = format{
	name:      "npy",
	endings:   []string{".npy"},
	binary:    true,
	recognise: (*text.File).IsNumPy,
	read:      readNPY,
}

// readNPY reads one array: a matrix, a matrix for each layer, or a list of ties. Nodes are numbered from 0.
func readNPY(f *text.File, _ Request) (*Content, error) {
	a, err := parseArray(f.Content)
	if err == nil && slices.Contains(a.shape, 0) {
		err = errors.New("is empty")
	}
	if err != nil {
		return nil, f.Errorf("the array %v; save a matrix of numbers with numpy.save", err)
	}
	f.Numbers.Mark = text.DecimalPoint
	sizes := slices.Clone(a.shape)
	for len(a.shape) < 3 {
		a.expand(len(a.shape))
	}
	rows, columns := a.shape[0], a.shape[1]
	number := func(row, column int) float64 { return a.at(row, column, 0) }
	turned := func(row, column int) float64 { return a.at(column, row, 0) }

	o := &Object{Path: f.Stem, Name: f.Stem, Class: "array", Shape: Frame}
	switch {
	case len(sizes) == 1:
		o.Shape = Vector
	case len(sizes) == 2 && rows == 2 && listsPairs(columns, rows, turned): // as PyTorch Geometric's edge_index
		rows, columns, number = columns, rows, turned
	case len(sizes) == 3 || !listsPairs(rows, columns, number):
		at := func(index [3]int) float64 { return a.at(index[0], index[1], index[2]) }
		denseStack(stack{file: f, name: f.Name}, sizes, make([][]string, 3), 0, at).describe(o)
	}
	if len(sizes) < 3 {
		o.Rows = rows
		o.Table = lazyFrame(f, f.Name, rows, columns, func() (header []string, cells []func(int) string) {
			for column := range columns {
				cells = append(cells, func(row int) string { return diag.Exact(number(row, column)) })
			}
			return nil, cells
		})
	}
	return &Content{Objects: []*Object{o}}, nil
}

// An array is a NumPy array of numbers, read where it lies. Unlike a general
// reader, it checks the declared shape against the bytes before it trusts it.
type array struct {
	shape, strides []int
	kind           byte // b, i, u or f
	size           int
	bigEndian      bool
	data           string
}

var (
	npyType  = regexp.MustCompile(`'descr':\s*'([<>|=])(b1|[iu][1248]|f[48])'`)
	npyShape = regexp.MustCompile(`'shape':\s*\(([\d,\s]*)\)`)
	npyOrder = regexp.MustCompile(`'fortran_order':\s*True`)
)

func parseArray(content string) (*array, error) {
	if len(content) < 12 || !strings.HasPrefix(content, "\x93NUMPY") {
		return nil, errors.New("is not a NumPy array")
	}
	start, length := 10, int(binary.LittleEndian.Uint16([]byte(content[8:10])))
	if content[6] > 1 {
		start, length = 12, int(binary.LittleEndian.Uint32([]byte(content[8:12])))
	}
	if length > min(len(content)-start, math.MaxUint16) {
		return nil, errors.New("has a damaged header")
	}
	header := content[start : start+length]
	element, shape := npyType.FindStringSubmatch(header), npyShape.FindStringSubmatch(header)
	if element == nil || shape == nil {
		return nil, errors.New("does not hold booleans, integers, or floats of 32 or 64 bits")
	}
	a := &array{
		kind:      element[2][0],
		size:      int(element[2][1] - '0'),
		bigEndian: element[1] == ">",
		data:      content[start+length:],
	}
	bytes := a.size
	for _, word := range strings.Fields(strings.ReplaceAll(shape[1], ",", " ")) {
		n, ok := text.WholeNumber(word)
		if !ok || n > len(content) || bytes*n > len(a.data) {
			return nil, fmt.Errorf("declares the shape (%s) and has too few bytes for it", diag.Shorten(shape[1], 40))
		}
		a.shape, bytes = append(a.shape, n), bytes*n
	}
	if len(a.shape) == 0 || len(a.shape) > 3 {
		return nil, fmt.Errorf("has %d dimensions", len(a.shape))
	}
	a.strides = make([]int, len(a.shape))
	stride := a.size
	for i := range a.shape {
		if !npyOrder.MatchString(header) {
			i = len(a.shape) - 1 - i
		}
		a.strides[i], stride = stride, stride*a.shape[i]
	}
	return a, nil
}

// expand adds a dimension of size 1 at an axis.
func (a *array) expand(axis int) {
	a.shape, a.strides = slices.Insert(a.shape, axis, 1), slices.Insert(a.strides, axis, 0)
}

// at returns an element of an array of three dimensions.
func (a *array) at(i, j, k int) float64 {
	offset := i*a.strides[0] + j*a.strides[1] + k*a.strides[2]
	var bits uint64
	for b := range a.size {
		if !a.bigEndian {
			b = a.size - 1 - b
		}
		bits = bits<<8 | uint64(a.data[offset+b])
	}
	switch unused := 64 - 8*a.size; {
	case a.kind == 'f' && a.size == 4:
		return float64(math.Float32frombits(uint32(bits)))
	case a.kind == 'f':
		return math.Float64frombits(bits)
	case a.kind == 'i':
		return float64(int64(bits<<unused) >> unused)
	}
	return float64(bits)
}
