package formats

import (
	"math"
	"path"
	"strconv"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/model"
)

var npzFormat = format{name: "npz", endings: []string{".npz"}, binary: true, recognise: holds("*.npy"), read: readNPZ}

// readNPZ reads the arrays of the method's authors: A is layers by nodes by
// nodes, and each X has a row per node. Nodes and layers are numbered from 0.
func readNPZ(f *text.File, _ Request) (*Content, error) {
	a, err := openArchive(f)
	if err != nil {
		return nil, err
	}
	adjacency, err := readAdjacency(a)
	if err != nil {
		return nil, err
	}
	ids := Numbered("", 0, adjacency.shape[1])
	nodes := &Graph{File: f, Keys: *names.SetOf(ids)}
	content := nodes.content()
	for l := range adjacency.shape[0] {
		m := &Matrix{File: f, Rows: ids, Columns: ids, Numbered: true}
		if adjacency.shape[0] > 1 {
			m.Layer = "layer" + strconv.Itoa(l)
		}
		if err := readArrayLayer(m, adjacency, l); err != nil {
			return nil, err
		}
		content.Matrices = append(content.Matrices, m)
	}
	for _, d := range []model.Distribution{model.Categorical, model.Poisson, model.Gaussian} {
		if err := readArrayAttributes(a, d, nodes); err != nil {
			return nil, err
		}
	}
	return content, nil
}

func readAdjacency(a archive) (*array, error) {
	if a.member("A.npy") == nil {
		var keys []string
		for _, member := range a.File {
			keys = append(keys, strings.TrimSuffix(path.Base(member.Name), ".npy"))
		}
		return nil, a.from.Errorf("there is no array A, only %s; save the ties with numpy.savez(file, A=array), "+
			"or a sparse matrix with scipy.io.mmwrite", diag.Some(keys, 8))
	}
	adjacency, err := readArray(a, "A")
	if err != nil {
		return nil, err
	}
	if len(adjacency.shape) == 2 {
		adjacency.expand(0)
	}
	if shape := adjacency.shape; len(shape) != 3 || shape[1] != shape[2] || shape[0]*shape[1] == 0 {
		return nil, a.from.Errorf("A has the shape %v; it must be layers by nodes by nodes", shape)
	}
	return adjacency, checkLayers(adjacency.shape[0], a.from.At(0))
}

func readArray(a archive, key string) (*array, error) {
	content, err := a.unpack(a.member(key + ".npy"))
	if err != nil {
		return nil, err
	}
	parsed, err := parseArray(content)
	if err != nil {
		return nil, a.from.Errorf("%s %v; save it again as an array of numbers", key, err)
	}
	return parsed, nil
}

func readArrayLayer(m *Matrix, adjacency *array, l int) error {
	for i := range m.Rows {
		for j := range m.Columns {
			value := adjacency.at(l, i, j)
			if math.Abs(value) > limit.Magnitude {
				return m.File.Errorf("A[%d, %d, %d] is %v, which is past the limit of 1e100; "+
					"make it NaN if it is unknown", l, i, j, value)
			}
			if value != 0 {
				m.add(i, j, value, m.File.At(0))
			}
		}
		if err := m.File.Context().Err(); err != nil {
			return err
		}
	}
	return nil
}

// readArrayAttributes reads the X of one distribution. Categories are codes, or
// one-hot rows; several one-hot attributes are stacked along a first axis.
func readArrayAttributes(a archive, d model.Distribution, g *Graph) error {
	key := "X_" + string(d)
	if a.member(key+".npy") == nil {
		return nil
	}
	x, err := readArray(a, key)
	if err != nil || len(x.data) == 0 {
		return err
	}
	nodes := g.Keys.Len()
	if len(x.shape) == 1 {
		x.expand(1)
	}
	if len(x.shape) == 2 {
		x.expand(0)
	}
	oneHot := d == model.Categorical && x.shape[2] > 1 && isOneHot(x)
	if x.shape[1] != nodes || x.shape[0] != 1 && !oneHot {
		return a.from.Errorf("%s does not have a row for each of the %s of A; reshape it", key,
			phrase.Count(nodes, "node"))
	}
	columns, cell := x.shape[2], func(column, node int) float64 { return x.at(0, node, column) }
	if oneHot {
		columns, cell = x.shape[0], func(column, node int) float64 { return hotIndex(x, column, node) }
	}
	for column := range columns {
		name := key
		if columns > 1 {
			name += strconv.Itoa(column)
		}
		g.declare(name, d)
		for node := range nodes {
			if value := cell(column, node); !math.IsNaN(value) {
				g.Cells = append(g.Cells, Cell{Field: Field{Name: name, Text: diag.Exact(value)}, Node: int32(node)})
			}
		}
	}
	return nil
}

func isOneHot(x *array) bool {
	for p := range x.shape[0] {
		for node := range x.shape[1] {
			sum := 0.0
			for z := range x.shape[2] {
				if value := x.at(p, node, z); value == 1 {
					sum++
				} else if value != 0 && !math.IsNaN(value) {
					return false
				}
			}
			if sum > 1 {
				return false
			}
		}
	}
	return true
}

// hotIndex returns the place of the 1 in a one-hot row, or NaN if it has none.
func hotIndex(x *array, p, node int) float64 {
	for z := range x.shape[2] {
		if x.at(p, node, z) == 1 {
			return float64(z)
		}
	}
	return math.NaN()
}
