package network

import (
	"slices"
	"strings"

	"piham/internal/base/natural"
	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/names"
	"piham/model"
)

// anyMode stands for a mode that an input does not give.
const anyMode = -1

// twinMark ends the key of a node of the second mode whose id the first has too.
// Decoded text never holds this byte.
const twinMark = "\xff"

// Nodes numbers the nodes in order of appearance.
type Nodes struct {
	ids names.IDs

	modes     []uint8 // by node, 0 or 1; nil with one mode
	modeNames [2]string
	twins     int // ids that both modes have

	numbered        [2][]int32 // the rows and the columns that are known by their position alone
	aliases         []string   // the keys that a file gave to nodes that are known by their labels
	tableOrder      []int32    // the node of each row of the node table
	lookalikesNoted bool
	unordered       bool // they came from a list of ties, in whose order there is no meaning
}

// NodesOf returns the nodes of a data set, under their indices there.
func NodesOf(data *model.Dataset) *Nodes {
	n := new(Nodes)
	if data.Modes != nil {
		n.modes, n.modeNames = []uint8{}, data.Modes.Names
	}
	for node, id := range data.Nodes {
		if n.ids.Set.Has(id) {
			id += twinMark
			n.twins++
		}
		if n.ids.Has(id) { // an earlier release kept two encodings of one id apart
			n.ids.Set.Add(id)
		}
		n.ids.Add(id)
		if data.Modes != nil {
			n.modes = append(n.modes, uint8(data.Modes.Of(node)))
		}
	}
	return n
}

// Len returns the number of nodes.
func (n *Nodes) Len() int { return n.ids.Len() }

// Since returns the ids of the nodes that were added after the first so many.
func (n *Nodes) Since(first int) []string { return n.ids.Names[first:] }

func (n *Nodes) id(node int32) string { return strings.TrimSuffix(n.ids.Names[node], twinMark) }

func (n *Nodes) addAll(ids []string) []int32 {
	nodes := make([]int32, len(ids))
	for i, id := range ids {
		nodes[i] = n.ids.Add(id)
	}
	return nodes
}

// find looks an id up in one mode, or in any, the first first. A node that is
// called row7 or column7 for want of a label also goes by its number.
func (n *Nodes) find(id string, mode int) (int32, bool) {
	if n.modes == nil {
		return n.ids.Find(id)
	}
	for _, key := range [][2]string{{}, {"", twinMark}, {formats.ModePrefixes[0]}, {formats.ModePrefixes[1]}} {
		node, found := n.ids.Find(key[0] + id + key[1])
		if found && (mode == anyMode || int(n.modes[node]) == mode) {
			return node, true
		}
	}
	return 0, false
}

// addToMode adds a node that is not in that mode yet.
func (n *Nodes) addToMode(id string, mode int) int32 {
	if n.modes == nil {
		return n.ids.Add(id)
	}
	if n.ids.Has(id) {
		id += twinMark
		n.twins++
	}
	n.modes = append(n.modes, uint8(mode))
	return n.ids.Add(id)
}

func (n *Nodes) sizes() (sizes [2]int) {
	for _, mode := range n.modes {
		sizes[mode]++
	}
	return sizes
}

// Known returns the nodes as a table is matched against them.
func (n *Nodes) Known() guess.Known {
	k := guess.Known{IDs: n.ids.Names, Expected: n.Len(), Order: n.order}
	k.Find = func(id string) (int32, bool) { return n.find(id, anyMode) }
	if n.modes != nil {
		sizes := n.sizes()
		k.Expected = min(sizes[0], sizes[1])
	}
	return k
}

// order returns the nodes that the rows of a table without ids stand for: all, or the first mode.
func (n *Nodes) order(rows int) []string {
	switch {
	case rows == 0 || n.twins > 0:
		return nil
	case n.unordered:
		numbers := formats.Numbered("", 1, n.Len())
		if rows != n.Len() || names.Count(numbers, n.ids.Has) < rows {
			return nil
		}
		return numbers
	case rows == n.Len(), rows == n.sizes()[0] && !slices.Contains(n.modes[:rows], 1):
		return n.ids.Names[:rows]
	}
	return nil
}

// rename gives some nodes new ids, which no other node may have.
func (n *Nodes) rename(nodes []int32, ids []string) bool {
	all := slices.Clone(n.ids.Names)
	for i, node := range nodes {
		all[node] = ids[i]
	}
	var renamed names.IDs
	for _, id := range all {
		renamed.Add(id)
	}
	if renamed.Len() != len(all) {
		return false
	}
	n.ids = renamed
	return true
}

// sorted returns the ids by mode and then in natural order, and each node's place among them.
func (n *Nodes) sorted() (ids []string, modes *model.Modes, index []int32) {
	spellings := n.ids.Spellings()
	if n.twins > 0 {
		spellings = slices.Clone(spellings)
		for node, id := range spellings {
			spellings[node] = strings.TrimSuffix(id, twinMark)
		}
	}
	order := natural.Order(spellings)
	var next [2]int32 // the next place of each mode
	if n.modes != nil {
		modes = &model.Modes{First: n.sizes()[0], Names: n.modeNames}
		next[1] = int32(modes.First)
	}
	ids, index = make([]string, len(order)), make([]int32, len(order))
	for _, node := range order {
		place := &next[0]
		if n.modes != nil {
			place = &next[n.modes[node]]
		}
		ids[*place], index[node] = spellings[node], *place
		*place++
	}
	return ids, modes, index
}

// someNodes counts nodes for a note, and names the first three: 5 nodes ("a", "b", "c" and 2 more).
func someNodes(ids []string) string {
	return phrase.Count(len(ids), "node") + " (" + diag.Some(natural.Sorted(ids), 3) + ")"
}
