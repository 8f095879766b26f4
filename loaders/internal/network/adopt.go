package network

import (
	"slices"
	"strings"

	"piham/internal/base/natural"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// adoptIDs lets a table name nodes that the ties' file only numbered: the rows
// or columns of a matrix without labels, or vertices that were known by their labels.
func (n *Network) adoptIDs(t *nodeTable) error {
	nodes := &n.Nodes
	numbered := len(nodes.numbered[0])
	if nodes.modes != nil {
		numbered += len(nodes.numbered[1])
	}
	if numbered != nodes.Len() && len(nodes.aliases) != nodes.Len() {
		return nil
	}
	var own names.Set
	err := t.Each(func(cells []string, _ int) (bool, error) {
		own.Add(text.CellAt(cells, t.id))
		return true, nil
	})
	known := names.Count(own.Names, nodes.Known().Has)
	switch {
	case err != nil || known == own.Len():
		return err
	case numbered == 0:
		if names.Count(nodes.aliases, own.Has) > known {
			return n.useAliases(t.File)
		}
		return nil
	}
	side := slices.IndexFunc(nodes.numbered[:], func(side []int32) bool { return len(side) == own.Len() })
	if side < 0 {
		return nil
	}
	ids, how := inNumberOrder(own.Names), "by number"
	if ids == nil {
		// The order of rows is the last resort, for a table with no trace of the numbers.
		matches, err := guess.CountMatches(t.Table, t.id, nodes.Known())
		if err != nil || known > 0 || slices.Contains(matches.ByColumn, own.Len()) {
			return err
		}
		ids, how = own.Names, "in the order of its rows"
	}
	if nodes.rename(nodes.numbered[side], ids) {
		n.notes.Add("The ties' nodes have only their position, so %s names them %s.", t.Name, how)
	}
	return nil
}

// inNumberOrder sorts ids that count from 0 or 1, padded or not. It returns nil for any others.
func inNumberOrder(ids []string) []string {
	sorted := natural.Sorted(ids)
	first, _ := text.WholeNumber(sorted[0])
	for i, id := range sorted {
		if n, ok := text.WholeNumber(strings.TrimSuffix(id, ".0")); !ok || first > 1 || n != first+i {
			return nil
		}
	}
	return sorted
}

// useAliases knows the nodes by their file's keys after all, and keeps their labels.
func (n *Network) useAliases(f *text.File) error {
	labels, err := n.attributes.declare("label", f)
	if err != nil {
		return err
	}
	all := make([]int32, n.Nodes.Len())
	for node := range int32(len(all)) {
		all[node] = node
		labels.set(node, n.Nodes.id(node), f.At(0))
	}
	n.Nodes.rename(all, n.Nodes.aliases)
	return nil
}
