package describe

import (
	"slices"

	"piham/model"
)

// An Adjacency is the adjacency matrix with the nodes in their partition's
// order, shrunk to a grid. With two modes, the rows are the first mode
// and the columns the second.
type Adjacency struct {
	Rows, Columns int       // never more than the nodes along each
	Density       []float64 // ties per pair of nodes, at source*Columns + target
	Community     []int     // by row: that of the node in its middle, or [NoCommunity]
	Across        []int     // the same by column, which differs only with two modes
}

// NewAdjacency bins the ties of one layer, or of [AllLayers], to at most size × size cells.
func NewAdjacency(data *model.Dataset, p *Partition, layer, size int) *Adjacency {
	sources := p.Order()
	targets := sources
	if data.Modes != nil {
		inFirst := func(node int32) bool { return data.Modes.Of(int(node)) == 0 }
		targets = slices.DeleteFunc(slices.Clone(sources), inFirst)
		sources = slices.DeleteFunc(sources, func(node int32) bool { return !inFirst(node) })
	}
	rows, columns := newAxis(sources, p, size), newAxis(targets, p, size)
	a := &Adjacency{Rows: len(rows.nodes), Columns: len(columns.nodes), Community: rows.community, Across: columns.community}
	a.Density = make([]float64, a.Rows*a.Columns)
	for _, layer := range chosenLayers(data, layer) {
		mirrored := !data.Layers[layer].Directed && data.Modes == nil
		EachTie(data, layer, func(from, to int32) {
			row, column := int(rows.cell[from]), int(columns.cell[to])
			a.Density[row*a.Columns+column]++
			if mirrored {
				a.Density[column*a.Columns+row]++
			}
		})
	}
	for row, height := range rows.nodes {
		for column, width := range columns.nodes {
			pairs := height * width
			if row == column && data.Modes == nil {
				pairs -= height // a node and itself are no pair
			}
			a.Density[row*a.Columns+column] /= float64(max(pairs, 1))
		}
	}
	return a
}

// Banded returns the densities with each band of that many rows averaged into one.
func (a *Adjacency) Banded(rows int) []float64 {
	banded := make([]float64, (a.Rows+rows-1)/rows*a.Columns)
	for at, density := range a.Density {
		band := at / a.Columns / rows
		banded[band*a.Columns+at%a.Columns] += density / float64(min(rows, a.Rows-band*rows))
	}
	return banded
}

// An axis deals nodes, in their order, evenly to the cells along one side of a grid.
type axis struct {
	cell      []int32 // by node
	nodes     []int   // by cell
	community []int   // by cell: that of the node in its middle
}

func newAxis(order []int32, p *Partition, size int) axis {
	size = min(size, len(order))
	a := axis{cell: make([]int32, len(p.Community)), nodes: make([]int, size)}
	for rank, node := range order {
		a.cell[node] = int32(rank * size / len(order))
		a.nodes[a.cell[node]]++
	}
	first := 0
	for _, nodes := range a.nodes {
		a.community = append(a.community, p.Main(int(order[first+nodes/2])))
		first += nodes
	}
	return a
}

// Axes says what the rows and the columns of an adjacency matrix are.
func Axes(data *model.Dataset) string {
	switch {
	case data.Modes != nil:
		return "Rows: " + data.Modes.Names[0] + ". Columns: " + data.Modes.Names[1] + "."
	case slices.ContainsFunc(data.Layers, func(l model.Layer) bool { return l.Directed }):
		return "Ties run from rows to columns."
	}
	return "Each tie stands on both sides of the diagonal."
}
