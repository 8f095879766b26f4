package formats

import (
	"regexp"

	"piham/internal/base/phrase"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/rdata"
)

// extent returns an array's size and labels along each axis, or nil if a size is not positive.
func (o rObject) extent(dim, dimnames *rdata.Value) (sizes []int, labels [][]string) {
	for axis := range dim.Len() {
		size := dim.Index(axis)
		if size <= 0 {
			return nil, nil
		}
		sizes, labels = append(sizes, size), append(labels, o.labels(dimnames.Item(axis), size))
	}
	return sizes, labels
}

func (o rObject) newStack() stack { return stack{file: o.file, name: o.where, firstNumber: 1} }

// describeArray describes a matrix or an array of R's own. Its first index runs fastest.
func (o rObject) describeArray() {
	v := o.value
	if axes := v.Attribute("dim").Len(); axes > 3 {
		o.Class = "array with " + phrase.Count(axes, "dimension")
		return
	}
	sizes, labels := o.extent(v.Attribute("dim"), v.Attribute("dimnames"))
	cells := 1.0
	for _, size := range sizes {
		cells *= float64(size)
	}
	if sizes == nil || cells != float64(v.Len()) || v.IsCompact() && v.Len() > limit.Declared {
		return
	}
	rows, columns := sizes[0], sizes[1]
	number := func(row, column int) float64 { return v.Number(row + rows*column) }
	switch {
	case len(sizes) == 2 && (!v.IsNumeric() || labels[0] == nil && listsPairs(rows, columns, number)):
		o.Shape, o.Rows, o.IDs = Frame, rows, labels[0]
	case v.IsNumeric():
		at := func(index [3]int) float64 { return number(index[0], index[1]+columns*index[2]) }
		denseStack(o.newStack(), sizes, labels, 2, at).describe(o.Object)
	}
	if len(sizes) == 3 {
		return
	}
	o.setTable(columns, func() (header []string, cells []func(int) string) {
		cell := v.Cells()
		for column := range columns {
			cells = append(cells, func(row int) string { return cell(row + rows*column) })
		}
		return labels[1], cells
	})
}

// describeDistances describes what dist and as.dist return: the lower triangle of a symmetric matrix, column by column.
func (o rObject) describeDistances() {
	v := o.value
	n := v.Attribute("Size").Index(0)
	if n < 2 || !v.IsNumeric() || v.Len() != n*(n-1)/2 || v.IsCompact() && v.Len() > limit.Declared {
		return
	}
	s, labels := o.newStack(), o.labels(v.Attribute("Labels"), n)
	s.sizes, s.labels, s.layers, s.direction = [2]int{n, n}, [2][]string{labels, labels}, []string{""}, Undirected
	s.eachEntry = func(_ int, visit func(row, column int, value float64)) error {
		o.file.Notes.Warn("%s holds distances, and a larger value was read as a stronger tie; "+
			"for communities of nodes that are near each other, save similarities instead, such as 1 / (1 + d).", o.where)
		place := 0
		for column := range n {
			for row := column + 1; row < n; row++ {
				if value := v.Number(place); value != 0 {
					visit(row, column, value)
				}
				place++
			}
		}
		return nil
	}
	s.describe(o.Object)
}

// matrixClass matches the classes of the package Matrix. Their letters give the type of the
// elements; general, symmetric or triangular; and the storage: by Column, by Row, as Triplets, or dense.
var matrixClass = regexp.MustCompile(`^[dlni](?:[gst][CRT]|ge|sy|sp|tr|tp|po|pp)Matrix$`)

func (o rObject) describeMatrixClass() {
	v := o.value
	if v.Attribute("Dim").Len() != 2 {
		return
	}
	sizes, labels := o.extent(v.Attribute("Dim"), v.Attribute("Dimnames"))
	if sizes == nil || o.Class[1] != 'g' && sizes[0] != sizes[1] {
		return
	}
	s := o.newStack()
	s.sizes, s.labels, s.layers = [2]int(sizes), [2][]string(labels), []string{""}
	s.direction = directedIf(o.Class[1] != 's' && o.Class[1] != 'p')
	s.eachEntry = func(_ int, visit func(row, column int, value float64)) error {
		each := o.eachSparse
		if o.Class[2] >= 'a' {
			each = o.eachDense
		}
		values := v.Attribute("x")
		sound := !values.IsCompact() || values.Len() <= limit.Declared
		sound = sound && each(s.sizes, func(row, column, place int) {
			if values == nil { // a pattern has none
				visit(row, column, 1)
			} else if value := values.Number(place); value != 0 {
				visit(row, column, value)
			}
		})
		if !sound {
			return o.damaged("entries")
		}
		return nil
	}
	s.describe(o.Object)
}

// eachSparse visits the stored entries with their place among the values, and reports whether they were sound.
func (o rObject) eachSparse(sizes [2]int, visit func(row, column, place int)) bool {
	rows, columns, starts := o.value.Attribute("i"), o.value.Attribute("j"), o.value.Attribute("p")
	entries, values := max(rows.Len(), columns.Len()), o.value.Attribute("x")
	if values != nil && values.Len() != entries || entries > limit.Declared+len(o.file.Content) {
		return false
	}
	line := 0 // the column or the row that the storage has come to
	for place := range entries {
		for line < starts.Len() && starts.Index(line+1) <= place {
			line++
		}
		row, column := rows.Index(place), columns.Index(place)
		switch o.Class[2] {
		case 'C':
			column = line
		case 'R':
			row = line
		}
		if min(row, column) < 0 || row >= sizes[0] || column >= sizes[1] {
			return false
		}
		visit(row, column, place)
	}
	return true
}

// eachDense does the same for a dense matrix. Unless it is general, only one triangle counts, which may be packed.
func (o rObject) eachDense(sizes [2]int, visit func(row, column, place int)) bool {
	general, packed := o.Class[1] == 'g', o.Class[2] == 'p'
	upper := o.value.Attribute("uplo").Joined() == "U"
	stored := sizes[0] * sizes[1]
	if packed {
		stored = (stored + sizes[0]) / 2
	}
	if o.value.Attribute("x").Len() != stored {
		return false
	}
	place := 0
	for column := range sizes[1] {
		for row := range sizes[0] {
			counts := general || row == column || row < column == upper
			if counts {
				visit(row, column, place)
			}
			if counts || !packed {
				place++
			}
		}
	}
	return true
}
