package network

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/natural"
	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// A nodeTable is a table of attributes while it is joined to the nodes.
type nodeTable struct {
	*text.Table
	nodes      *Nodes
	id         int             // its column; without one, the rows are numbered
	order      []string        // in place of that column: the node of each row
	attributes []*rawAttribute // by column; nil for the others
	listed     []int32         // for each node, the line that lists it, or 0
}

// JoinNodes joins a table of attributes to the nodes, by id. It returns the ids'
// column, and which columns became attributes.
func (n *Network) JoinNodes(table *text.Table) (id int, used []bool, err error) {
	t := &nodeTable{Table: table, nodes: &n.Nodes, attributes: make([]*rawAttribute, table.Width)}
	guess.NodeHeader(table, n.given, n.Nodes.Known().Has)
	if len(t.Sample) == 0 {
		return 0, nil, t.At(0).Errorf("the table has a header and no nodes; add a row per node, or leave out %s",
			diag.Nodes)
	}
	guess.QualifyIDs(table, n.scope, n.Nodes.Known())
	if err := n.findIDColumn(t); err != nil {
		return 0, nil, err
	}
	j := newJoin(t.nodes, table, t.id)
	used = make([]bool, t.Width)
	for column := range t.Width {
		used[column] = column != t.id && column != j.modeColumn && !guess.IsIndexColumn(table, column) &&
			!table.Reserved[column]
		if !used[column] {
			continue
		}
		t.attributes[column], err = n.attributes.declare(attributeName(table, column), t.File)
		if err != nil {
			return 0, nil, err
		}
	}
	tied := n.Nodes.Len()
	if err := t.readRows(j); err != nil {
		return 0, nil, err
	}
	t.NoteSkipped()
	t.noteJoin(tied)
	return t.id, used, nil
}

// findIDColumn stops if the table's ids have little to do with those of the ties.
func (n *Network) findIDColumn(t *nodeTable) (err error) {
	tied := n.Nodes.Len() > 0
	t.order = guess.OrderOfRows(t.Table, n.Nodes.Known())
	if t.order != nil && (n.given.ID == "" || n.given.ID == diag.None) {
		t.id = formats.NoColumn
		n.notes.Add("%s has no ids, so its rows were taken as the nodes in their order; %s names a column of ids.",
			t.Name, diag.ID)
		return nil
	}
	t.id, err = guess.FirstIDColumn(t.Table, n.given, tied)
	if err != nil || !tied || t.id == formats.NoColumn {
		return err
	}
	if err := n.adoptIDs(t); err != nil {
		return err
	}
	t.id, err = guess.IDColumn(t.Table, t.id, n.given, n.Nodes.Known())
	if err == nil || t.id == formats.NoColumn {
		return err
	}
	// No other column would do better, so a fault in the rows themselves comes first.
	for column := range t.attributes {
		t.attributes[column] = new(rawAttribute)
	}
	return cmp.Or(t.readRows(newJoin(t.nodes, t.Table, t.id)), err)
}

func (t *nodeTable) readRows(j *join) error {
	var prints []uint64 // of each node's row, to tell a repeated row from a clash
	rows, repeats, short := 0, 0, 0
	err := t.Each(func(cells []string, line int) (bool, error) {
		rows++
		if len(cells) < t.Width {
			short++
			if t.Spaced {
				return false, t.WrongWidth(cells, line)
			}
		}
		id := text.CellAt(cells, t.id)
		if t.id == formats.NoColumn && t.order != nil {
			id = t.order[line-1]
		} else if t.id == formats.NoColumn {
			id = strconv.Itoa(rows)
		}
		if t.LeavesOut(id, line) {
			return true, nil
		}
		node, err := j.add(id, cells, line)
		if err != nil {
			return false, err
		}
		for len(t.listed) < t.nodes.Len() {
			t.listed, prints = append(t.listed, 0), append(prints, 0)
		}
		hash := t.fingerprint(cells)
		switch {
		case t.listed[node] == 0:
			t.listed[node], prints[node] = int32(line), hash
			t.addRow(node, cells, line)
		case prints[node] == hash:
			repeats++
		default:
			return false, t.At(line).Errorf("the id %s is also on line %d, with other values; "+
				"keep one row per node, or name the column of ids with %s", diag.Quote(id), t.listed[node], diag.ID)
		}
		return true, nil
	})
	if repeats > 0 {
		t.File.Notes.Add("%s: dropped %s that repeated an earlier one.", t.Name, phrase.Count(repeats, "row"))
	}
	if short > 0 {
		t.File.Notes.Warn("%s has %s with too few cells; the last columns are blank there.", t.Name,
			phrase.Count(short, "row"))
	}
	return err
}

func (t *nodeTable) fingerprint(cells []string) (hash uint64) {
	for column, attribute := range t.attributes {
		if attribute != nil {
			hash = names.Fingerprint(hash, text.CellAt(cells, column))
		}
	}
	return hash
}

func (t *nodeTable) addRow(node int32, cells []string, line int) {
	t.nodes.tableOrder = append(t.nodes.tableOrder, node)
	for column, attribute := range t.attributes {
		if attribute != nil {
			attribute.set(node, text.CellAt(cells, column), t.At(line))
		}
	}
}

// noteJoin counts the nodes that only the ties or only the table have. The first nodes, up to tied, come from the ties.
func (t *nodeTable) noteJoin(tied int) {
	nodes, notes := t.nodes, t.File.Notes
	unlisted := t.unlisted(tied)
	var untied []string
	for node := tied; node < nodes.Len(); node++ {
		untied = append(untied, nodes.id(int32(node)))
	}
	untied = natural.Sorted(untied)
	if len(unlisted) > 0 {
		notes.Add("Not in %s, and kept with blank attributes: %s with ties (%s).",
			t.Name, phrase.Count(len(unlisted), "node"), diag.Some(unlisted, 3))
	}
	if len(untied) > 0 && tied > 0 {
		notes.Add("Only in %s, and kept without ties: %s.", t.Name, someNodes(untied))
	}
	tiesFromZero := slices.Equal(unlisted, []string{"0"}) && len(untied) > 0
	tableFromZero := slices.Contains(untied, "0") && len(unlisted) == 1 && text.IsNumber(unlisted[0])
	if tiesFromZero || tableFromZero {
		notes.Warn("One of the ties and %s seems to count from 0 and the other from 1; "+
			"if so, every node has its neighbour's attributes.", t.Name)
	}
	if i := slices.IndexFunc(untied, func(id string) bool { return totalWords[strings.ToLower(id)] }); i >= 0 {
		notes.Warn("%s has a node %s without ties; if that row sums up the others, remove it.", t.Name,
			diag.Quote(untied[i]))
	}
	if inTies, inTable, found := names.Lookalikes(unlisted, untied); found {
		notes.Warn("%s in the ties looks like %s in %s, but ids are text, so they are two nodes; "+
			"if they are one, write them the same way.", diag.Quote(inTies), diag.Quote(inTable), t.Name)
		nodes.lookalikesNoted = true
	}
}

// unlisted returns the ids with ties that the table lacks, leaving out a mode that it is not about.
func (t *nodeTable) unlisted(tied int) []string {
	var byMode [2][]string
	var described [2]bool
	for node := range int32(tied) {
		var mode uint8
		if t.nodes.modes != nil {
			mode = t.nodes.modes[node]
		}
		if t.listed[node] == 0 {
			byMode[mode] = append(byMode[mode], t.nodes.id(node))
		} else {
			described[mode] = true
		}
	}
	if described[0] != described[1] {
		return natural.Sorted(byMode[slices.Index(described[:], true)])
	}
	return natural.Sorted(slices.Concat(byMode[:]...))
}
