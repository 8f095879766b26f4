package nodes

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"piham/inference"
	"piham/internal/base/natural"
	"piham/internal/report/describe"
	"piham/model"
	"piham/ui/internal/session"
)

// A key is what the nodes are sorted by.
type key int

const (
	asRead key = iota
	byCommunity
	byDoubt
	byShare
	byOverlap
	byInterval
	byAgreement
	byTies
	byBarycenter
	byName
)

// keys describes each key: its order and the reverse, and the title of its column if it has one.
var keys = [...]struct {
	forward, backward string
	title             string
	largestFirst      bool
}{
	asRead:       {"in the data's order", "in reverse order", "", false},
	byCommunity:  {"by community, core first", "by community, fringe first", "", false},
	byDoubt:      {"least sure first", "surest first", "sure", false},
	byShare:      {"most mixed first", "least mixed first", "share", false},
	byOverlap:    {"highest overlap first", "lowest overlap first", "overlap", true},
	byInterval:   {"widest interval first", "narrowest interval first", "interval", true},
	byAgreement:  {"least agreement first", "most agreement first", "agree", false},
	byTies:       {"most ties first", "fewest ties first", "  ties", true},
	byBarycenter: {"lowest barycenter var. first", "highest barycenter var. first", "baryc.", false},
	byName:       {"by name", "by name, backwards", "", false},
}

// An order is all that the order of the nodes depends on.
type order struct {
	data     *model.Dataset
	fit      *session.Fit
	network  *describe.Network // nil until the ties are indexed
	side     model.Side
	by       key
	reversed bool
	paper    bool // the paper's uncentred numbers
}

// offered lists the keys for which the fit has figures.
func (o order) offered() []key {
	m, several := o.fit.Side(o.side), o.fit.K > 1
	has := [len(keys)]bool{
		asRead: true, byName: true, byCommunity: several, byShare: several,
		byDoubt:      several && !math.IsNaN(o.fit.Partition.Homes[0].Probability),
		byOverlap:    several && m.Overlap != nil,
		byInterval:   several && o.fit.Source != inference.NoIntervals,
		byAgreement:  several && m.Agreement != nil,
		byBarycenter: several && m.BarycenterVariance != nil,
		byTies:       len(o.data.Layers) > 0,
	}
	var offered []key
	for by, ok := range has {
		if ok {
			offered = append(offered, key(by))
		}
	}
	return offered
}

// spread returns overlap and barycenter variance, centred or as the paper has them.
func spread(m *inference.Memberships, paper bool) (overlap, barycenter []float64) {
	if paper {
		return m.OverlapPaper, m.BarycenterVariancePaper
	}
	return m.Overlap, m.BarycenterVariance
}

// value returns a node's figure for a key, or NaN.
func (o order) value(by key, node int) float64 {
	m, home := o.fit.Side(o.side), o.fit.Partition.Homes[node]
	overlap, barycenter := spread(m, o.paper)
	if o.fit.Partition.IsStray(node) && by != asRead && by != byTies {
		return math.NaN() // its figures are the prior's
	}
	switch by {
	case byCommunity:
		return float64(home.Community) + (1-home.Share)/2
	case byDoubt:
		return home.Probability
	case byShare:
		return home.Share
	case byOverlap:
		return describe.Entry(overlap, node)
	case byInterval:
		if !math.IsNaN(home.Low) {
			return home.High - home.Low
		}
		top := o.fit.Membership(o.side, node, home.Community) // the dense presets have intervals only by side
		return top.High - top.Low
	case byBarycenter:
		return describe.Entry(barycenter, node)
	case byAgreement:
		return describe.Entry(m.Agreement, node)
	case byTies:
		if o.network == nil {
			return math.NaN()
		}
		return float64(o.network.Degree(node))
	}
	return float64(node)
}

// sorted lists the nodes in order. Equal ones keep the data's order, and those without a figure come last.
func (o order) sorted() []int32 {
	if o.by == byName {
		return o.sortedByName()
	}
	type ranked struct {
		rank float64
		node int32
	}
	all := make([]ranked, len(o.data.Nodes))
	for node := range all {
		rank := o.value(o.by, node)
		if keys[o.by].largestFirst != o.reversed {
			rank = -rank
		}
		if math.IsNaN(rank) {
			rank = math.Inf(1)
		}
		all[node] = ranked{rank, int32(node)}
	}
	slices.SortFunc(all, func(a, b ranked) int { return cmp.Or(cmp.Compare(a.rank, b.rank), int(a.node-b.node)) })
	nodes := make([]int32, len(all))
	for n, r := range all {
		nodes[n] = r.node
	}
	return nodes
}

// sortedByName orders nodes as people would: "n2" before "n10", and "ann" before "Bob".
func (o order) sortedByName() []int32 {
	names := make([]string, len(o.data.Nodes))
	for node := range names {
		names[node] = strings.ToLower(describe.NodeName(o.data, node))
	}
	nodes := natural.Order(names)
	if o.reversed {
		slices.Reverse(nodes)
	}
	return nodes
}
