package nodes

import (
	"slices"
	"strings"

	"piham/internal/report/describe"
	"piham/model"
)

// A role is how a node stands to the communities.
type role int

const (
	anyRole role = iota
	mixed
	stray
)

var roleNames = [...]string{anyRole: "", mixed: "mixed", stray: "strays"}

// A filter narrows the list. Its zero value keeps every node.
type filter struct {
	query string
	role  role
	mode  int // 1 or 2 for one of two modes

	k         int // of the fit whose community is meant; 0 for every community
	community int
}

// admits reports whether a node passes all but the query.
func (f filter) admits(data *model.Dataset, summary *describe.Summary, node int) bool {
	switch {
	case f.mode > 0 && data.Modes.Of(node) != f.mode-1:
		return false
	case f.role == stray:
		return summary.Partition.IsStray(node)
	case f.role == mixed && !summary.Cover.IsMixed(node):
		return false
	}
	return f.k == 0 || summary.Partition.Main(node) == f.community
}

// apply keeps those of the sorted nodes that pass. Whole ids and labels come first.
func (f filter) apply(data *model.Dataset, summary *describe.Summary, sorted []int32) []int32 {
	if f == (filter{}) {
		return sorted
	}
	matches := match(data, f.query)
	var kept [wholly + 1][]int32
	for _, node := range sorted {
		m := matches[node]
		if m != notAtAll && f.admits(data, summary, int(node)) {
			kept[m] = append(kept[m], node)
		}
	}
	return append(kept[wholly], kept[partly]...)
}

// A likeness says how well a node matches a query.
type likeness uint8

const (
	notAtAll likeness = iota
	partly
	wholly
)

// match finds the nodes whose id or label holds the query, or that are in a category of that name, in any letter case.
func match(data *model.Dataset, query string) []likeness {
	query = strings.ToLower(strings.TrimSpace(query))
	if query == "" {
		return slices.Repeat([]likeness{partly}, len(data.Nodes))
	}
	matches := make([]likeness, len(data.Nodes))
	for _, names := range [][]string{data.Nodes, data.Labels} {
		for node, name := range names {
			name = strings.ToLower(name)
			if name == query {
				matches[node] = wholly
			} else if strings.Contains(name, query) {
				matches[node] = max(matches[node], partly)
			}
		}
	}
	for _, attribute := range slices.Concat(data.Attributes, data.Ignored) {
		category := slices.IndexFunc(attribute.Categories,
			func(name string) bool { return strings.ToLower(name) == query })
		if category < 0 {
			continue
		}
		for node, value := range attribute.Values {
			if value == float64(category) {
				matches[node] = max(matches[node], partly)
			}
		}
	}
	return matches
}
