package network

import (
	"slices"
	"strings"

	"piham/internal/base/natural"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/loaders/internal/ties"
	"piham/model"
)

// Features are what the nodes have, as rows: From is a node, and To a number among the names.
type Features struct {
	Names   names.IDs
	Entries ties.List
}

// Add records that a node has a feature, so many times.
func (f *Features) Add(node int32, name string, count float64, at diag.Place) error {
	if count < 0 {
		return at.Errorf("the count %s of %s is negative; correct it", diag.Exact(count), diag.Quote(name))
	}
	if count > 0 { // not NaN either
		f.Entries.Add(ties.Tie{From: node, To: f.Names.Add(name), Value: count, At: at})
	}
	return nil
}

func (f *Features) renumber(index []int32) {
	for i, node := range f.Entries.From {
		f.Entries.From[i] = index[node]
	}
}

// Sparse sorts the names and the entries, and adds up repeated ones. It returns nil if there are none.
func (f *Features) Sparse(nodes int) *model.Features {
	if f.Entries.Len() == 0 {
		return nil
	}
	spellings := f.Names.Spellings()
	sorted := make([]string, len(spellings))
	index := make([]int32, len(spellings))
	for place, feature := range natural.Order(spellings) {
		sorted[place], index[feature] = spellings[feature], int32(place)
	}
	entries := f.Entries
	entries.To = make([]int32, entries.Len())
	for i, feature := range f.Entries.To {
		entries.To[i] = index[feature]
	}
	merged := ties.Merge(&entries, nodes, true)
	return &model.Features{Names: sorted, Entries: model.Pairs{From: merged.From, To: merged.To}, Counts: merged.Values}
}

// JoinFeatureTable reads rows of a node, a feature and perhaps a count; or a row per node and a column per feature.
func (n *Network) JoinFeatureTable(t *text.Table) error {
	known := n.Nodes.Known()
	n.features = new(Features)
	n.features.Entries.Reserve(strings.Count(t.Text(), "\n") + 1)
	table, err := openTagTable(t, &n.Nodes)
	if err != nil {
		return err
	}
	if err := table.findCount(); err != nil {
		return err
	}
	if err := table.read(n.features, table.join.add); err != nil {
		return err
	}
	t.NoteComments()
	return n.checkFeatures(t.At(0), known)
}

// JoinFeatureMatrix reads a row per node and a column per feature. Rows without labels
// are the nodes by their numbers, from 0 or 1, or else in the order of the node table.
func (n *Network) JoinFeatureMatrix(m *formats.Matrix) error {
	nodes, known := &n.Nodes, n.Nodes.Known()
	ids := formats.Numbered("", 1, len(m.Rows))
	if known.Has("0") {
		ids = formats.Numbered("", 0, len(m.Rows))
	}
	labelled := m.IsLabelled(0)
	if labelled {
		ids = m.Rows
	}
	nodeOf := func(row int32) int32 {
		if node, found := nodes.find(ids[row], 0); found {
			return node
		}
		return nodes.addToMode(ids[row], 0)
	}
	matched := len(ids) - len(slices.DeleteFunc(slices.Clone(ids), known.Has))
	if !labelled && matched < len(ids) && len(nodes.tableOrder) == len(ids) {
		nodeOf = func(row int32) int32 { return nodes.tableOrder[row] }
		n.notes.Add("%s: its rows were taken as the nodes in the order of their table.", m.File.Name)
	} else if !labelled && len(ids) > 0 {
		n.notes.Add("%s: its rows were taken as the nodes %s to %s.", m.File.Name, ids[0], ids[len(ids)-1])
	}
	n.features = new(Features)
	n.features.Entries.Reserve(m.Entries.Len())
	columns := formats.Numbered("", 1, len(m.Columns))
	if m.IsLabelled(1) {
		columns = m.Columns
	}
	for i := range m.Entries.Len() {
		e := m.Entries.At(i)
		err := n.features.Add(nodeOf(e.From), columns[e.To], e.Value, e.At)
		if m.Direction == formats.Undirected && e.From != e.To && err == nil {
			err = n.features.Add(nodeOf(e.To), columns[e.From], e.Value, e.At)
		}
		if err != nil {
			return err
		}
	}
	return n.checkFeatures(m.File.At(0), known)
}

// checkFeatures compares the nodes that have features with those that were known before.
func (n *Network) checkFeatures(at diag.Place, known guess.Known) error {
	if n.features.Entries.Len() == 0 {
		return at.Errorf("no node has a feature; add rows such as node,feature, or leave out %s", diag.Features)
	}
	described := make([]bool, n.Nodes.Len())
	for _, node := range n.features.Entries.From {
		described[node] = true
	}
	matched := 0
	var strays, bare []string
	for node, has := range described {
		switch {
		case node >= len(known.IDs):
			strays = append(strays, n.Nodes.id(int32(node)))
		case has:
			matched++
		default:
			bare = append(bare, n.Nodes.id(int32(node)))
		}
	}
	if err := checkMatches(at, matched, strays, known); err != nil {
		return err
	}
	if len(strays) > 0 && len(known.IDs) > 0 {
		n.notes.Add("Only in %s, and kept without ties: %s (%s).",
			at.File, diag.Count(len(strays), "node"), diag.Some(natural.Sorted(strays), 3))
	}
	if len(bare) > 0 {
		n.notes.Add("Without a feature in %s: %s (%s).", at.File, diag.Count(len(bare), "node"),
			diag.Some(natural.Sorted(bare), 3))
	}
	return nil
}
