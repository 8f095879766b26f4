package describe

import (
	"cmp"
	"slices"
	"strconv"

	"piham/inference"
	"piham/model"
)

// A Chronicle follows the nodes through the slices of time.
type Chronicle struct {
	Slices []Slice
	// Line is nil if the model does not follow moves; every node is then in its main community throughout.
	Line *inference.Timeline
	// Movers holds the surest shift of each node that may have moved, the surest first.
	Movers []Shift

	pending bool // the model follows moves, but this is its provisional answer
	overall *Partition
	present []uint64 // a bit for each slice and node
}

// A Slice is one span of time, over all kinds of tie.
type Slice struct {
	Label string
	Gap   int // the spans without ties that were left out before it

	Ties int
	// Inside counts those within the nodes' main communities over all slices, and InsideThen within those of this slice.
	Inside, InsideThen int
}

// A Shift is one change of community, whenever exactly it took place. Its Slice is the
// likeliest one, and its Probability that of a move in any slice from First to Last.
type Shift struct {
	inference.Move
	First, Last int
}

// SlicesOf returns the slices' labels and gaps, in the order of time; none if the data have no time.
func SlicesOf(data *model.Dataset) []Slice {
	var all []Slice
	for _, layer := range data.Layers {
		if s := layer.Slice; s != nil {
			for len(all) <= s.Index {
				all = append(all, Slice{Label: strconv.Itoa(len(all) + 1)})
			}
			all[s.Index] = Slice{Label: s.Label, Gap: s.Gap}
		}
	}
	return all
}

// NewChronicle returns nil unless the data have several slices of time.
func NewChronicle(data *model.Dataset, result *inference.Result, overall *Partition) *Chronicle {
	c := &Chronicle{Slices: SlicesOf(data), Line: result.Timeline, overall: overall}
	c.pending = result.Model.Sparse && c.Line == nil
	if len(c.Slices) < 2 {
		return nil
	}
	c.present = make([]uint64, len(c.Slices)*len(data.Nodes)/64+1)
	for _, layer := range data.TieLayers() {
		if s := data.Layers[layer].Slice; s != nil {
			data.TiesOf(layer).Each(func(from, to int32) { c.count(int(from), int(to), s.Index) })
		}
	}
	if c.Line == nil {
		return c
	}
	bySureness := func(a, b Shift) int { return cmp.Compare(b.Probability, a.Probability) }
	for node := range data.Nodes {
		if shifts := c.Shifts(node); len(shifts) > 0 {
			c.Movers = append(c.Movers, slices.MinFunc(shifts, bySureness))
		}
	}
	slices.SortStableFunc(c.Movers, bySureness)
	return c
}

func (c *Chronicle) count(from, to, slice int) {
	s := &c.Slices[slice]
	s.Ties++
	if c.overall.Community[from] == c.overall.Community[to] {
		s.Inside++
	}
	if c.At(from, slice).Community == c.At(to, slice).Community {
		s.InsideThen++
	}
	for _, node := range [2]int{from, to} {
		bit := node*len(c.Slices) + slice
		c.present[bit/64] |= 1 << (bit % 64)
	}
}

// Present reports whether a node has a tie in a slice.
func (c *Chronicle) Present(node, slice int) bool {
	bit := node*len(c.Slices) + slice
	return c.present[bit/64]>>(bit%64)&1 == 1
}

// At says where a node is in a slice, be it present or not.
func (c *Chronicle) At(node, slice int) inference.Spell {
	if c.Line != nil {
		return c.Line.At(node, slice)
	}
	home := &c.overall.Homes[node]
	return inference.Spell{Community: home.Community, Share: home.Share, Probability: home.Probability}
}

// Shifts returns a node's changes of community in the order of time. Like moves in
// slices that the node is in one after the other are one shift of uncertain date, since a node cannot make both.
func (c *Chronicle) Shifts(node int) (shifts []Shift) {
	if c.Line == nil {
		return nil
	}
	first, _ := slices.BinarySearchFunc(c.Line.Moves, node, func(m inference.Move, node int) int { return m.Node - node })
	var likeliest []float64 // by shift
	for _, move := range c.Line.Moves[first:] {
		if move.Node != node {
			break
		}
		at := slices.IndexFunc(shifts, func(s Shift) bool {
			return s.From == move.From && s.To == move.To && s.Last == c.lastPresent(node, move.Slice)
		})
		if at < 0 {
			shifts, likeliest = append(shifts, Shift{move, move.Slice, move.Slice}), append(likeliest, move.Probability)
			continue
		}
		s := &shifts[at]
		s.Last, s.Probability = move.Slice, min(s.Probability+move.Probability, 1)
		if move.Probability > likeliest[at] {
			s.Slice, likeliest[at] = move.Slice, move.Probability
		}
	}
	return shifts
}

// lastPresent returns the last slice before one in which a node has a tie, or -1.
func (c *Chronicle) lastPresent(node, before int) int {
	slice := before - 1
	for slice >= 0 && !c.Present(node, slice) {
		slice--
	}
	return slice
}

// Likely reports whether the shift more likely took place than not.
func (s Shift) Likely() bool { return s.Probability > 0.5 }

// LikelyMovers returns the first of Movers: those that more likely moved than not.
func (c *Chronicle) LikelyMovers() []Shift {
	if end := slices.IndexFunc(c.Movers, func(s Shift) bool { return !s.Likely() }); end >= 0 {
		return c.Movers[:end]
	}
	return c.Movers
}

// Flows counts the nodes by their community in one slice and then in another. Row and column K hold the absent ones.
func (c *Chronicle) Flows(from, to int) [][]int {
	k := len(c.overall.Sizes)
	where := func(node, slice int) int {
		if !c.Present(node, slice) {
			return k
		}
		return c.At(node, slice).Community
	}
	flows := slices.Collect(slices.Chunk(make([]int, (k+1)*(k+1)), k+1))
	for node := range c.overall.Community {
		flows[where(node, from)][where(node, to)]++
	}
	return flows
}

// PartitionAt returns the main communities in one slice. Its Blend is that over all slices.
func (c *Chronicle) PartitionAt(slice int) *Partition {
	p := *c.overall
	p.Homes, p.Community, p.Share = slices.Clone(p.Homes), slices.Clone(p.Community), slices.Clone(p.Share)
	p.Sizes = make([]int, len(p.Sizes))
	for node := range p.Homes {
		home, spell := &p.Homes[node], c.At(node, slice)
		home.Community, home.Share, home.Probability = spell.Community, spell.Share, spell.Probability
		p.Community[node], p.Share[node] = int32(spell.Community), float32(spell.Share)
		p.Sizes[spell.Community]++
	}
	return &p
}

// A Stay is a longest run of slices in which a node has one main community.
type Stay struct {
	Community, First, Last int
	// Over those slices: its mean share, the least and the greatest probability, and how many it has no tie in.
	Share, LeastSure, MostSure float64
	Absent                     int
}

// Stays returns a node's history.
func (c *Chronicle) Stays(node int) (stays []Stay) {
	for slice := range c.Slices {
		spell := c.At(node, slice)
		if len(stays) == 0 || stays[len(stays)-1].Community != spell.Community {
			stays = append(stays, Stay{Community: spell.Community, First: slice, LeastSure: 1})
		}
		s := &stays[len(stays)-1]
		s.Last, s.LeastSure, s.MostSure = slice, min(s.LeastSure, spell.Probability), max(s.MostSure, spell.Probability)
		s.Share += (spell.Share - s.Share) / float64(slice-s.First+1)
		if !c.Present(node, slice) {
			s.Absent++
		}
	}
	return stays
}
