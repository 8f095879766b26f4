package describe

import (
	"math"

	"piham/model"
)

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
	Others    int // strays, and nodes of the communities that were not asked for
}

// NewMap bins the nodes of one community, or with -1 of all, to at most columns ×
// rows cells. Distances keep their proportions on cells that are aspect times as high as wide.
func NewMap(at *model.Coordinates, p *Partition, community, columns, rows int, aspect float64) *Map {
	m := boundsOf(at)
	if m.Unplaced == len(at.X) {
		return m
	}
	m.divide(columns, rows, aspect, at.Geographic)
	k := len(p.Sizes)
	counts := make([]int32, len(m.Places)*k)
	for node, x := range at.X {
		y, own := at.Y[node], int(p.Community[node])
		if math.IsNaN(x + y) {
			continue
		}
		cell := bin(m.Top-y, m.Top-m.Bottom, m.Rows)*m.Columns + bin(x-m.Left, m.Right-m.Left, m.Columns)
		place, byCommunity := &m.Places[cell], counts[cell*k:]
		if p.IsStray(node) || community >= 0 && own != community {
			place.Others++
			continue
		}
		place.Nodes++
		byCommunity[own]++
		if byCommunity[own] > byCommunity[place.Community] {
			place.Community = own
		}
	}
	return m
}

// boundsOf returns a map that has its extremes, and no cells yet.
func boundsOf(at *model.Coordinates) *Map {
	m := &Map{Left: math.Inf(1), Right: math.Inf(-1), Bottom: math.Inf(1), Top: math.Inf(-1)}
	for node, x := range at.X {
		y := at.Y[node]
		if math.IsNaN(x + y) {
			m.Unplaced++
			continue
		}
		m.Left, m.Right = min(m.Left, x), max(m.Right, x)
		m.Bottom, m.Top = min(m.Bottom, y), max(m.Top, y)
	}
	return m
}

// divide makes as many cells as the limits and the proportions allow.
func (m *Map) divide(columns, rows int, aspect float64, geographic bool) {
	width, height := m.Right-m.Left, (m.Top-m.Bottom)/aspect
	if geographic {
		// A degree of longitude shrinks with the cosine of the latitude.
		width *= math.Cos((m.Top + m.Bottom) / 2 * math.Pi / 180)
	}
	cell := max(width/float64(columns), height/float64(rows), math.SmallestNonzeroFloat64)
	m.Columns = min(max(int(math.Round(width/cell)), 1), columns)
	m.Rows = min(max(int(math.Round(height/cell)), 1), rows)
	m.Places = make([]Place, m.Columns*m.Rows)
}

func bin(offset, span float64, bins int) int {
	if !(span > 0) {
		return 0
	}
	return min(max(int(offset/span*float64(bins)), 0), bins-1)
}
