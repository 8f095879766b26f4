package formats

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"sync"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/loaders/internal/ties"
)

// A Shape is what an Object is, as far as its file can tell.
type Shape uint8

// The shapes.
const (
	NoData    Shape = iota // such as a function or a fitted model
	Network                // nodes and edges
	Square                 // matrices whose rows and columns are the same nodes
	Rectangle              // a matrix of two modes, or of attributes
	Frame                  // a table, of ties or of anything else
	Vector                 // perhaps an attribute
)

// An Object is one of the things that a file of R or NumPy holds. It is read only if it is chosen.
type Object struct {
	Path  string // as R would reach it: "study$friends"
	Name  string // the last part of that
	Class string
	Shape Shape

	Columns int      // of a matrix
	Rows    int      // of a table or a matrix; the nodes of a network
	IDs     []string // of those; nil if they have only their numbers

	// Ties reads the object as a graph or as matrices. It is nil for a table.
	// The layer is for ties that name none, and is empty for the file's own.
	Ties func(layer string, twoModes bool) (*Content, error)
	// Table reads the object as a table. It is nil for networks and arrays.
	Table func() (*text.Table, error)
}

// A stack is matrices of one size, one for each layer.
type stack struct {
	file        *text.File
	name        string // for messages
	sizes       [2]int
	labels      [2][]string // of the rows and of the columns; nil if there are none
	layers      []string    // one empty name for a lone matrix
	firstNumber int         // of nodes without labels
	direction   Direction
	eachEntry   func(layer int, visit func(row, column int, value float64)) error
}

// layerAxis returns the axis of an array of three along which its layers lie:
// the one that is left beside two for the same nodes, or else the usual one.
func layerAxis(sizes []int, labels [][]string, usual int) int {
	for _, byLabels := range []bool{true, false} {
		for _, axis := range []int{usual, 2 - usual, 1} {
			a, b := (axis+1)%3, (axis+2)%3
			if sizes[a] == sizes[b] && (!byLabels || labels[a] != nil && slices.Equal(labels[a], labels[b])) {
				return axis
			}
		}
	}
	return usual
}

// denseStack views an array of two or three axes. An element is found by its index along each.
func denseStack(s stack, sizes []int, labels [][]string, usualAxis int, at func(index [3]int) float64) *stack {
	axes := []int{0, 1, 2} // of rows, columns and layers
	s.layers = []string{""}
	if len(sizes) == 3 {
		axis := layerAxis(sizes, labels, usualAxis)
		axes = append(slices.Delete(axes, axis, axis+1), axis)
		switch {
		case labels[axis] != nil:
			s.layers = labels[axis]
		case sizes[axis] > 1:
			s.layers = Numbered("layer", s.firstNumber, min(sizes[axis], limit.Layers+1))
		}
	}
	for side := range 2 {
		s.sizes[side], s.labels[side] = sizes[axes[side]], labels[axes[side]]
	}
	s.eachEntry = func(layer int, visit func(row, column int, value float64)) error {
		var index [3]int
		index[axes[2]] = layer
		for row := 0; row < s.sizes[0] && s.file.Context().Err() == nil; row++ {
			for column := range s.sizes[1] {
				index[axes[0]], index[axes[1]] = row, column
				if value := at(index); value != 0 {
					visit(row, column, value)
				}
			}
		}
		return s.file.Context().Err()
	}
	return &s
}

// describe makes the object this stack, and settles whether rows and columns are the same nodes.
func (s *stack) describe(o *Object) {
	rows, columns := s.labels[0], s.labels[1]
	if s.sizes[0] == s.sizes[1] {
		switch {
		case rows == nil && columns != nil && CountsUp(columns) && !text.IsNumber(columns[0]):
			columns = nil
		case rows == nil:
			rows = columns
		case columns == nil || StandsFor(columns, rows):
			columns = rows
		}
		s.labels = [2][]string{rows, columns}
	}
	shared := names.Count(columns, names.SetOf(rows).Has)
	square := s.sizes[0] == s.sizes[1]
	numbers := rows == nil || columns == nil || CountsUp(rows) && CountsUp(columns) // two modes may both count from 1
	o.Shape = Rectangle
	if square && numbers && shared == len(rows) || !numbers && 2*shared >= min(s.sizes[0], s.sizes[1]) {
		o.Shape = Square
	}
	o.Rows, o.Columns, o.IDs = s.sizes[0], s.sizes[1], rows
	o.Ties = func(layer string, twoModes bool) (*Content, error) {
		return s.read(layer, twoModes || o.Shape == Rectangle)
	}
}

func (s *stack) read(layer string, twoModes bool) (*Content, error) {
	at := diag.In(s.name)
	named, err := s.nameNodes(twoModes)
	if err := cmp.Or(err, checkLayers(len(s.layers), at)); err != nil {
		return nil, err
	}
	content := new(Content)
	for l, name := range s.layers {
		m := named
		m.Layer = name
		if layer != "" {
			m.Layer = strings.TrimSuffix(layer+"_"+name, "_")
		}
		var tooLarge error
		err := s.eachEntry(l, func(row, column int, value float64) {
			finite := math.Abs(value) <= limit.Magnitude
			switch {
			case !finite && !twoModes && m.Rows[row] == m.Columns[column]: // NA or Inf fills the diagonal
			case finite || math.IsNaN(value):
				m.add(row, column, value, at)
			case tooLarge == nil:
				tooLarge = at.Errorf("the value from %s to %s is %v, which is past the limit of 1e100; "+
					"make it NA or NaN if it is unknown", diag.Quote(m.Rows[row]), diag.Quote(m.Columns[column]), value)
			}
		})
		if err := cmp.Or(err, tooLarge); err != nil {
			return nil, err
		}
		m.settleTriangle(s.name)
		content.Matrices = append(content.Matrices, &m)
	}
	return content, nil
}

// nameNodes returns an empty matrix with the stack's rows and columns.
func (s *stack) nameNodes(twoModes bool) (Matrix, error) {
	m := Matrix{File: s.file, Direction: s.direction}
	at := diag.In(s.name)
	if err := s.file.Declare(max(s.sizes[0], s.sizes[1]), "node", at); err != nil {
		return m, err
	}
	m.NumberNodes(s.sizes[0], s.sizes[1], twoModes)
	m.TwoModes = twoModes
	if !twoModes {
		m.Rows = Numbered("", s.firstNumber, s.sizes[0])
		m.Columns = m.Rows
	}
	for side, ids := range []*[]string{&m.Rows, &m.Columns} {
		if s.labels[side] == nil {
			continue
		}
		var seen names.Set
		for _, label := range s.labels[side] {
			if label == "" || seen.Has(label) {
				return m, at.Errorf("the matrix has the label %s twice, or a blank one; give each node its own",
					diag.Quote(label))
			}
			seen.Add(label)
		}
		*ids, m.Numbered = s.labels[side], false
	}
	return m, nil
}

// settleTriangle reads a matrix as undirected if one whole side of its diagonal is missing, and not the other.
func (m *Matrix) settleTriangle(name string) {
	if m.TwoModes || len(m.Rows) < 3 || !slices.Equal(m.Rows, m.Columns) {
		return
	}
	above := func(i int) bool { return m.Entries.To[i] > m.Entries.From[i] }
	var missing [2]int // below and above
	for i, value := range m.Entries.Values {
		if math.IsNaN(value) && above(i) {
			missing[1]++
		} else if math.IsNaN(value) {
			missing[0]++
		}
	}
	half := len(m.Rows) * (len(m.Rows) - 1) / 2
	if (missing[0] == half) == (missing[1] == half) {
		return
	}
	var kept ties.List
	for i := range m.Entries.Len() {
		if tie := m.Entries.At(i); tie.From == tie.To || above(i) == (missing[0] == half) {
			kept.Add(tie)
		}
	}
	m.Entries, m.Direction = kept, UsuallyUndirected
	m.File.Notes.Add("%s is blank on one side of its diagonal, so its ties are undirected.", name)
}

// listsPairs reports whether a matrix without labels on its rows is a list of ties: it is
// long and narrow, and its first two columns hold whole numbers that go beyond 0 and 1.
func listsPairs(rows, columns int, at func(row, column int) float64) bool {
	const widest = 4
	if columns < 2 || columns > widest || rows <= columns {
		return false
	}
	var highest [2]float64
	for row := range rows {
		for end := range highest {
			id := at(row, end)
			if id < 0 || id != math.Trunc(id) {
				return false
			}
			highest[end] = max(highest[end], id)
		}
	}
	return min(highest[0], highest[1]) > 1
}

// lazyFrame returns a function that makes a table once, when it is first needed.
func lazyFrame(
	f *text.File, name string, rows, width int, columns func() (header []string, cells []func(int) string),
) func() (*text.Table, error) {
	return sync.OnceValues(func() (*text.Table, error) {
		if width > limit.Columns {
			return nil, diag.In(name).Errorf("the table has more than %s, which is the limit; drop some",
				phrase.Count(limit.Columns, "column"))
		}
		header, cells := columns()
		return f.Frame(name, header, rows, cells)
	})
}

// About says in a few words what the object is.
func (o *Object) About() string {
	switch o.Shape {
	case NoData, Vector:
		return "class " + o.Class
	case Network, Square:
		return o.Class + " of " + phrase.Count(o.Rows, "node")
	}
	return o.Class + " of " + phrase.Count(o.Rows, "row")
}

// FeatureMatrix reads a file that is one matrix, in Matrix Market's
// format or R's or NumPy's. It returns nil for any other.
func FeatureMatrix(f *text.File) (*Matrix, Name, error) {
	if !isMatrixMarket(f) && !f.IsR() && !f.IsNumPy() {
		return nil, "", nil
	}
	content, err := Read(f, Request{})
	if err != nil {
		return nil, "", err
	}
	name := content.Format
	if objects := content.Objects; len(objects) == 1 && objects[0].Columns > 0 {
		content, err = objects[0].Ties("", true)
	}
	if err != nil || len(content.Matrices) != 1 {
		return nil, "", err
	}
	return content.Matrices[0], name, nil
}
