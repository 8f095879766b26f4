package ui

import (
	"context"
	"math"
	"slices"
	"strings"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/model"
)

// A nodeSort is an order of the node list.
type nodeSort int

const (
	asRead nodeSort = iota
	byCommunity
	byShare
	byOverlap
	byInterval
	byBarycenter
	byAgreement
	byTies
	byName
)

// words names the order, and then its reverse.
func (by nodeSort) words() [2]string {
	return [...][2]string{
		asRead:       {"in the data's order", "in reverse order"},
		byCommunity:  {"by community, core first", "by community, fringe first"},
		byShare:      {"most mixed first", "least mixed first"},
		byOverlap:    {"highest overlap first", "lowest overlap first"},
		byInterval:   {"widest interval first", "narrowest interval first"},
		byBarycenter: {"lowest barycenter var. first", "highest barycenter var. first"},
		byAgreement:  {"least agreement first", "most agreement first"},
		byTies:       {"most ties first", "fewest ties first"},
		byName:       {"by name", "by name, backwards"},
	}[by]
}

// An ordering is all that the order of the nodes depends on.
type ordering struct {
	data     *model.Dataset
	result   *inference.Result
	network  *describe.Network // only to sort by ties
	side     int
	by       nodeSort
	reversed bool
	paper    bool
}

// spreadColumns returns overlap and barycenter variance, centred or as the paper has them.
func spreadColumns(m *inference.Memberships, paper bool) (overlap, barycenter []float64) {
	if paper {
		return m.OverlapPaper, m.BarycenterVariancePaper
	}
	return m.Overlap, m.BarycenterVariance
}

// value returns the figure that a node is sorted by, and the sign that puts the first nodes lowest.
func (o ordering) value(node int) (value, sign float64) {
	m := &o.result.Sides[o.side]
	overlap, barycenter := spreadColumns(m, o.paper)
	switch o.by {
	case byCommunity:
		return float64(m.Strongest[node]) + (1-m.Value[node*o.result.K+int(m.Strongest[node])])/2, 1
	case byShare:
		return m.Value[node*o.result.K+int(m.Strongest[node])], 1
	case byOverlap:
		return entry(overlap, node), -1
	case byInterval:
		top := node*o.result.K + int(m.Strongest[node])
		return entry(m.High, top) - entry(m.Low, top), -1
	case byBarycenter:
		return entry(barycenter, node), 1
	case byAgreement:
		return entry(m.Agreement, node), 1
	case byTies:
		if o.network == nil {
			return math.NaN(), -1
		}
		return float64(o.network.Degree(node)), -1
	}
	return float64(node), 1
}

// sorted lists the nodes in order. Equal ones keep the data's order, and those without a figure come last.
func (o ordering) sorted() []int32 {
	order := make([]int32, len(o.data.Nodes))
	for node := range order {
		order[node] = int32(node)
	}
	if o.by == byName {
		sortByName(o.data, order)
	}
	if o.by == byName || o.by == asRead {
		if o.reversed {
			slices.Reverse(order)
		}
		return order
	}
	keys := make([]uint64, len(order))
	for node := range keys {
		value, sign := o.value(node)
		if o.reversed {
			sign = -sign
		}
		keys[node] = rankBits(sign * value)
	}
	radixSort(keys, order)
	return order
}

// A nodeFilter narrows the list to what was typed, or to one community.
type nodeFilter struct {
	query     string
	partition *describe.Partition // nil for every community
	community int
}

// apply keeps the nodes whose id or label holds the query, or that are in a
// category of that name, in any letter case. Whole ids and labels come first.
func (f nodeFilter) apply(ctx context.Context, data *model.Dataset, order []int32) ([]int32, error) {
	query := strings.ToLower(strings.TrimSpace(f.query))
	if query == "" && f.partition == nil {
		return order, nil
	}
	const partly, wholly = 1, 2
	match := make([]uint8, len(order))
	for _, names := range [][]string{data.Nodes, data.Labels} {
		for node, name := range names {
			if name = strings.ToLower(name); name == query && query != "" {
				match[node] = wholly
			} else if strings.Contains(name, query) {
				match[node] = max(match[node], partly)
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	for _, attribute := range data.Attributes {
		category := slices.IndexFunc(attribute.Categories, func(name string) bool { return strings.ToLower(name) == query })
		for node := 0; category >= 0 && node < len(match); node++ {
			if attribute.Values[node] == float64(category) {
				match[node] = max(match[node], partly)
			}
		}
	}
	var kept [wholly + 1][]int32
	for _, node := range order {
		if m := match[node]; m > 0 && (f.partition == nil || int(f.partition.Community[node]) == f.community) {
			kept[m] = append(kept[m], node)
		}
	}
	return append(kept[wholly], kept[partly]...), nil
}
