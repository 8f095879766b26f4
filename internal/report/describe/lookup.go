package describe

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"piham/model"
)

// NodeName returns a node's label, or else its id.
func NodeName(data *model.Dataset, node int) string {
	if data.Labels != nil && data.Labels[node] != "" {
		return data.Labels[node]
	}
	return data.Nodes[node]
}

// IDs returns ids that are all different. They are the data's own, unless the
// two modes share one: then each is led by its mode, as in "1:ann" and "2:ann".
func IDs(data *model.Dataset) []string {
	if data.Modes == nil {
		return data.Nodes
	}
	inFirst := make(map[string]bool, data.Modes.First)
	for _, id := range data.Nodes[:data.Modes.First] {
		inFirst[id] = true
	}
	if !slices.ContainsFunc(data.Nodes[data.Modes.First:], func(id string) bool { return inFirst[id] }) {
		return data.Nodes
	}
	ids := make([]string, len(data.Nodes))
	for node, id := range data.Nodes {
		ids[node] = strconv.Itoa(data.Modes.Of(node)+1) + ":" + id
	}
	return ids
}

// Entry reads a column of a result. It is NaN where that was not computed.
func Entry(column []float64, at int) float64 {
	if at >= len(column) {
		return math.NaN()
	}
	return column[at]
}

// Descending returns the indices of the values, the largest first. Equal ones keep their order.
func Descending[N int | float64](values []N) []int {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(values[b], values[a]) })
	return order
}
