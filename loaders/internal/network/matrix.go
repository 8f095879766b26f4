package network

import (
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/text"
)

// AddMatrix adds a matrix as one layer. A matrix that names none is named by the stem.
func (n *Network) AddMatrix(m *formats.Matrix, stem, file string) error {
	name := m.Layer
	if name == "" {
		name = n.Layers.ownName(stem, file)
	}
	layer, err := n.Layers.declare(name, diag.In(file))
	if err != nil {
		return err
	}
	layer.UnlistedMissing = layer.UnlistedMissing || m.Ratings
	warnOfTotal(n.notes, file, m.Rows)
	if m.TwoModes && text.CellAt(m.Rows, len(m.Rows)-1) != text.CellAt(m.Columns, len(m.Columns)-1) {
		warnOfTotal(n.notes, file, m.Columns)
	}
	rows, columns := n.Nodes.addAll(m.Rows), n.Nodes.addAll(m.Columns)
	if m.Numbered && len(rows) >= len(n.Nodes.numbered[0]) {
		n.Nodes.numbered = [2][]int32{rows, columns}
	}
	direction := m.Direction
	switch {
	case m.TwoModes && m.Numbered:
		direction = formats.Undirected
		n.notes.Add("%s numbers its rows and its columns from 1; they are named row1, column1 and so on.", file)
		fallthrough
	case m.TwoModes, m.Numbered && n.given.Modes == diag.TwoModes:
		n.modes.declare(file, formats.ModePrefixes, rows, columns)
	default:
		n.modes.undeclared = true
	}

	entries := &m.Entries
	entries.Renumber(rows, columns)
	n.Layers.Ties += entries.Len()
	if list := layer.list(direction); list.Len() == 0 {
		*list = *entries
	} else {
		list.Extend(entries)
	}
	return nil
}

var totalWords = text.Words(`total totals grandtotal sum mean average all`)

// isTotal reports whether an id heads a row of sums. Words such as "all" may be ids, unless the nodes are known.
func isTotal(id string, nodesKnown bool) bool {
	const longest = len("grand total:")
	if len(id) > longest || id == "" || id[0] <= '9' {
		return false
	}
	key := text.Key(id)
	return totalWords[key] && (nodesKnown || strings.Contains(key, "total"))
}

// warnOfTotal points out a last row or column whose label suggests that it is no node.
func warnOfTotal(notes *diag.Notes, file string, labels []string) {
	if last := text.CellAt(labels, len(labels)-1); totalWords[text.Key(last)] {
		notes.Warn("%s ends with a node %s; if that sums up the others, remove it.", file, diag.Quote(last))
	}
}
