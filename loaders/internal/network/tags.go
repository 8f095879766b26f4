package network

import (
	"cmp"
	"slices"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/model"
)

// A tagTable says which nodes have which features or labels: a row for each
// that a node has, a row with a list of them, or a column for each.
type tagTable struct {
	*text.Table
	guess.Tags
	join *join

	wide        bool
	spread      bool
	item, count int
	separator   string
	skipBlanks  bool // NA and the like are no labels, though they may be words
}

func openTagTable(t *text.Table, nodes *Nodes) (*tagTable, error) {
	tags, err := guess.TagColumns(t, nodes.Known())
	if err != nil {
		return nil, err
	}
	table := &tagTable{Table: t, Tags: tags, join: newJoin(nodes, t, tags.Node), count: formats.NoColumn}
	table.wide, table.item, table.separator = tags.IsWide(t), tags.Item(t), tags.Separator(t)
	table.spread = tags.IsSpread(t)
	if last := len(tags.Rest) - 1; table.wide && isTotal(text.CellAt(t.Header, tags.Rest[last]), false) {
		t.File.Notes.Add("%s: left out the column %s, as the sum of the others.", t.Name,
			diag.Quote(t.Header[tags.Rest[last]]))
		table.Rest = tags.Rest[:last]
	}
	if table.spread && t.Header == nil {
		t.Width = limit.Columns
	}
	return table, nil
}

// findCount takes the one column that is left as the count.
func (t *tagTable) findCount() error {
	others := slices.DeleteFunc(slices.Clone(t.Rest), func(column int) bool { return column == t.item })
	switch {
	case t.spread || t.wide || len(others) == 0:
	case len(others) == 1:
		t.count = others[0]
	default:
		return t.Start().Errorf("there are %d columns; write node,feature or node,feature,count, "+
			"or a header and then a column of numbers per feature", t.Width)
	}
	return nil
}

// noNode is what a nodeFinder returns for a row that is to be passed over.
const noNode = -1

type nodeFinder func(id string, cells []string, line int) (int32, error)

func (t *tagTable) read(into *Features, find nodeFinder) error {
	last, node := "", int32(noNode) // tables are often sorted by node, which spares a look-up
	return t.Each(func(cells []string, line int) (more bool, err error) {
		if id := text.CellAt(cells, t.Node); id != last || id == "" || t.Mode != formats.NoColumn {
			last = id
			node, err = find(id, cells, line)
		}
		if err != nil || node == noNode {
			return true, err
		}
		return true, t.readRow(into, node, cells, t.At(line))
	})
}

func (t *tagTable) readRow(into *Features, node int32, cells []string, at diag.Place) (err error) {
	if t.spread {
		for _, item := range slices.DeleteFunc(slices.Clone(cells[1:]), text.IsBlank) {
			err = cmp.Or(err, into.Add(node, item, 1, at))
		}
		return err
	}
	if t.wide {
		return t.readWideRow(into, node, cells, at)
	}
	count := 1.0
	if t.count != formats.NoColumn {
		count, err = t.File.Numbers.Weight(cmp.Or(text.CellAt(cells, t.count), "1"), at)
	}
	item := text.CellAt(cells, t.item)
	if err != nil || item == "" || t.skipBlanks && text.IsBlank(item) {
		return err
	}
	if t.separator == "" {
		return into.Add(node, item, count, at)
	}
	for _, item := range text.Items(item, t.separator) {
		err = cmp.Or(err, into.Add(node, item, count, at))
	}
	return err
}

func (t *tagTable) readWideRow(into *Features, node int32, cells []string, at diag.Place) error {
	for _, column := range t.Rest {
		cell := text.CellAt(cells, column)
		if cell == "0" || formats.IsDenial(cell) {
			continue
		}
		if formats.IsMark(cell) {
			cell = "1"
		}
		count, err := t.File.Numbers.Weight(cell, at)
		if err := cmp.Or(err, into.Add(node, t.ColumnName(column), count, at)); err != nil {
			return err
		}
	}
	return nil
}

// ReadLabels returns the labels that a table gives to the nodes, as their
// features. It leaves out blank labels, and ids that are not among the nodes.
func ReadLabels(t *text.Table, nodes *Nodes) (*model.Features, error) {
	table, err := openTagTable(t, nodes)
	if err != nil {
		return nil, err
	}
	table.skipBlanks = true
	var strays names.Set
	matched := map[int32]bool{}
	labels := new(Features)
	err = table.read(labels, func(id string, cells []string, line int) (int32, error) {
		node, found, err := table.join.find(id, cells, line)
		if !found {
			strays.Add(id)
			return noNode, err
		}
		matched[node] = true
		return node, nil
	})
	if err := cmp.Or(err, checkMatches(t.At(0), len(matched), strays.Names, nodes.Known())); err != nil {
		return nil, err
	}
	if labels.Entries.Len() == 0 {
		return nil, t.At(0).Errorf("no node has a label; write a row such as node,community for each")
	}
	if strays.Len() > 0 {
		t.File.Notes.Add("Only in %s, and left out: %s.", t.Name, someNodes(strays.Names))
	}
	t.NoteSkipped()
	labels.noteCase(t)
	return labels.Sparse(nodes.Len()), nil
}
