package network

import (
	"cmp"
	"strings"

	"piham/internal/base/natural"
	"piham/internal/base/phrase"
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
	spellings, groupOf := f.foldCase()
	sorted := make([]string, len(spellings))
	index := make([]int32, len(spellings))
	for place, group := range natural.Order(spellings) {
		sorted[place], index[group] = spellings[group], int32(place)
	}
	entries := f.Entries
	entries.To = make([]int32, entries.Len())
	for i, feature := range f.Entries.To {
		entries.To[i] = index[groupOf[feature]]
	}
	merged := ties.Merge(&entries, nodes, true)
	return &model.Features{Names: sorted, Entries: model.Pairs{From: merged.From, To: merged.To}, Counts: merged.Values}
}

// foldCase groups the names that differ only in letter case, as the categories
// of an attribute are. It returns each group's commonest spelling, and each name's group.
func (f *Features) foldCase() (spellings []string, groupOf []int32) {
	uses := make([]int, f.Names.Len())
	for _, feature := range f.Entries.To {
		uses[feature]++
	}
	var keys names.Set
	var most []int // the uses of each group's spelling
	for feature, name := range f.Names.Spellings() {
		group := keys.Add(names.Spelling(name))
		groupOf = append(groupOf, group)
		if int(group) == len(spellings) {
			spellings, most = append(spellings, name), append(most, uses[feature])
		} else if cmp.Or(most[group]-uses[feature], strings.Compare(name, spellings[group])) < 0 {
			spellings[group], most[group] = name, uses[feature]
		}
	}
	return spellings, groupOf
}

// noteCase says so if some names are other spellings of one.
func (f *Features) noteCase(t *text.Table) {
	if spellings, _ := f.foldCase(); len(spellings) < f.Names.Len() {
		t.File.Notes.Add("%s: merged %s that differed from another only in letter case.",
			t.Name, phrase.Count(f.Names.Len()-len(spellings), "name"))
	}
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
	total := ""
	err = table.read(n.features, func(id string, cells []string, line int) (int32, error) {
		if isTotal(id, len(known.IDs) > 0) && !known.Has(id) {
			total = id
			return noNode, nil
		}
		return table.join.add(id, cells, line)
	})
	if err != nil {
		return err
	}
	if total != "" {
		n.notes.Add("%s: left out the row %s, which is no node.", t.Name, diag.Quote(total))
	}
	n.features.noteCase(t)
	t.NoteSkipped()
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
	matched := names.Count(ids, known.Has)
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
		n.notes.Add("Only in %s, and kept without ties: %s.", at.File, someNodes(strays))
	}
	if len(bare) > 0 {
		n.notes.Add("Without a feature in %s: %s.", at.File, someNodes(bare))
	}
	return nil
}
