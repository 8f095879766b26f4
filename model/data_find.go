package model

// Find returns, for each node of other data, the node with the same id in these, or -1.
// Where both have two modes, the mode must be the same too. No node is found twice.
func (d *Dataset) Find(other *Dataset) []int {
	type key struct {
		mode int
		id   string
	}
	keyOf := func(data *Dataset, node int) key {
		if d.Modes == nil || other.Modes == nil {
			return key{id: data.Nodes[node]}
		}
		return key{data.Modes.Of(node), data.Nodes[node]}
	}
	index := make(map[key]int, len(d.Nodes))
	for node := len(d.Nodes) - 1; node >= 0; node-- {
		index[keyOf(d, node)] = node + 1
	}
	found := make([]int, len(other.Nodes))
	for node := range found {
		found[node] = index[keyOf(other, node)] - 1
		delete(index, keyOf(other, node))
	}
	return found
}
