package describe

import (
	"math"

	"piham/model"
)

// AllLayers asks for the ties of every layer together.
const AllLayers = -1

// An Adjacency is the adjacency matrix with the nodes in their partition's
// order, shrunk to a square grid.
type Adjacency struct {
	Size      int       // cells a side; never more than the nodes
	Density   []float64 // ties per pair of nodes, at source*Size + target
	Community []int     // by row or column: that of the node in its middle
}

// NewAdjacency bins the ties of one layer, or of [AllLayers], to at most size × size cells.
func NewAdjacency(data *model.Dataset, p *Partition, layer, size int) *Adjacency {
	nodes := len(data.Nodes)
	size = min(size, nodes)
	a := &Adjacency{Size: size, Density: make([]float64, size*size), Community: make([]int, size)}
	order, cell, held := p.Order(), make([]int32, nodes), make([]float64, size)
	for rank, node := range order {
		cell[node] = int32(rank * size / nodes)
		held[cell[node]]++
	}
	for at := range a.Community {
		first := (at*nodes + size - 1) / size
		a.Community[at] = int(p.Community[order[first+int(held[at])/2]])
	}
	layers := []int{layer}
	if layer == AllLayers {
		layers = tieLayers(data)
	}
	for _, l := range layers {
		directed := data.Layers[l].Directed
		newTieRule(data, l).each(func(from, to int32) {
			row, column := int(cell[from]), int(cell[to])
			a.Density[row*size+column]++
			if !directed {
				a.Density[column*size+row]++
			}
		})
	}
	for at := range a.Density {
		pairs := held[at/size] * held[at%size]
		if at/size == at%size {
			pairs -= held[at/size]
		}
		a.Density[at] /= max(pairs, 1)
	}
	return a
}

// Banded returns the densities with each band of that many rows averaged into one.
func (a *Adjacency) Banded(rows int) []float64 {
	banded := make([]float64, (a.Size+rows-1)/rows*a.Size)
	for at, density := range a.Density {
		band := at / a.Size / rows
		banded[band*a.Size+at%a.Size] += density / float64(min(rows, a.Size-band*rows))
	}
	return banded
}

// A Map is the nodes at their coordinates, binned to a grid.
type Map struct {
	Columns, Rows            int
	Places                   []Place // at row*Columns + column, from the top left
	Left, Right, Bottom, Top float64 // the coordinates' extremes
	Unplaced                 int     // nodes without a position
}

// A Place is one cell of a map.
type Place struct {
	Nodes     int
	Community int // the commonest among them
	Others    int // nodes of the communities that were not asked for
}

// NewMap bins the nodes of one community, or with -1 of all, to at most columns ×
// rows cells. Distances keep their proportions on cells that are aspect times as high as wide.
func NewMap(at *model.Coordinates, p *Partition, community, columns, rows int, aspect float64) *Map {
	m := &Map{Left: math.Inf(1), Right: math.Inf(-1), Bottom: math.Inf(1), Top: math.Inf(-1)}
	for node, x := range at.X {
		if y := at.Y[node]; math.IsNaN(x + y) {
			m.Unplaced++
		} else {
			m.Left, m.Right, m.Bottom, m.Top = min(m.Left, x), max(m.Right, x), min(m.Bottom, y), max(m.Top, y)
		}
	}
	if m.Unplaced == len(at.X) {
		return m
	}
	width, height := m.Right-m.Left, (m.Top-m.Bottom)/aspect
	if at.Geographic {
		width *= math.Cos((m.Top + m.Bottom) / 2 * math.Pi / 180)
	}
	cell := max(width/float64(columns), height/float64(rows), math.SmallestNonzeroFloat64)
	m.Columns, m.Rows = min(max(int(math.Round(width/cell)), 1), columns), min(max(int(math.Round(height/cell)), 1), rows)
	m.Places = make([]Place, m.Columns*m.Rows)
	k := len(p.Sizes)
	counts := make([]int32, len(m.Places)*k)
	for node, x := range at.X {
		c := int(p.Community[node])
		if math.IsNaN(x + at.Y[node]) {
			continue
		}
		index := bin(m.Top-at.Y[node], m.Top-m.Bottom, m.Rows)*m.Columns + bin(x-m.Left, m.Right-m.Left, m.Columns)
		place, tally := &m.Places[index], counts[index*k:]
		if community >= 0 && c != community {
			place.Others++
			continue
		}
		place.Nodes++
		if tally[c]++; tally[c] > tally[place.Community] {
			place.Community = c
		}
	}
	return m
}

func bin(offset, span float64, bins int) int {
	if !(span > 0) {
		return 0
	}
	return min(max(int(offset/span*float64(bins)), 0), bins-1)
}
