package network

import (
	"cmp"
	"strconv"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// A join finds the nodes that the rows of a table name.
//
// With two modes, a row's mode comes from a column called mode; or else from
// the ids' column being named after a mode; or else from the id itself. An id
// that both modes have means the first.
type join struct {
	nodes      *Nodes
	table      *text.Table
	modeColumn int
	mode       int // of every row, or anyMode
	newMode    int // of an id that the ties do not have
}

func newJoin(nodes *Nodes, t *text.Table, idColumn int) *join {
	j := &join{nodes: nodes, table: t, modeColumn: formats.NoColumn, mode: anyMode}
	if nodes.modes == nil {
		return j
	}
	if column, found := names.Index(t.Header, "mode"); found && column != idColumn {
		if _, known := j.parseMode(text.CellAt(t.Sample[0].Cells, column)); known {
			j.modeColumn = column
			return j
		}
	}
	var matches [2]int
	clashes := 0
	for _, id := range t.Distinct(idColumn).Names {
		_, inFirst := nodes.find(id, 0)
		_, inSecond := nodes.find(id, 1)
		switch {
		case inFirst && inSecond:
			clashes++
		case inFirst:
			matches[0]++
		case inSecond:
			matches[1]++
		}
	}
	if matches[1] > matches[0] {
		j.newMode = 1
	}
	// Where the modes are numbered alike, an id says nothing, and a table is about one of them.
	sizes := nodes.sizes()
	if 2*clashes < min(sizes[0], sizes[1], len(t.Sample)) {
		return j
	}
	j.mode, _ = j.parseMode(strings.TrimSuffix(text.Key(text.CellAt(t.Header, idColumn)), "id"))
	j.newMode = j.mode
	t.File.Notes.Add("%s: both modes have these ids, and they were taken as those of %s; "+
		"a column called mode, with 1 or 2, says otherwise.", t.Name, diag.Quote(nodes.modeNames[j.mode]))
	return j
}

// parseMode reads 1, 2 or a mode's name. Anything else gives the first mode.
func (j *join) parseMode(cell string) (mode int, known bool) {
	for mode, name := range j.nodes.modeNames {
		key := text.Key(cell)
		if cell == strconv.Itoa(mode+1) || key != "" && (key == text.Key(name) || key+"id" == text.Key(name)) {
			return mode, true
		}
	}
	return 0, false
}

func (j *join) modeOf(cells []string, line int) (int, error) {
	if j.modeColumn == formats.NoColumn {
		return j.mode, nil
	}
	cell := text.CellAt(cells, j.modeColumn)
	mode, known := j.parseMode(cell)
	if !known {
		return 0, j.table.At(line).Errorf("%s is not a mode; write 1 or 2", diag.Quote(cell))
	}
	return mode, nil
}

// find returns the node that a row names, if there is one.
func (j *join) find(id string, cells []string, line int) (node int32, found bool, err error) {
	mode, err := j.modeOf(cells, line)
	if err := cmp.Or(j.table.CheckID(id, "id", line), err); err != nil {
		return 0, false, err
	}
	node, found = j.nodes.find(id, mode)
	return node, found, nil
}

// add returns the node that a row names, which may be new.
func (j *join) add(id string, cells []string, line int) (int32, error) {
	node, found, err := j.find(id, cells, line)
	if found || err != nil {
		return node, err
	}
	mode, _ := j.modeOf(cells, line)
	if mode == anyMode {
		mode = j.newMode
	}
	return j.nodes.addToMode(id, mode), nil
}

// checkMatches refuses a file that names too few of the known nodes, with examples from both.
func checkMatches(at diag.Place, matched int, strays []string, known guess.Known) error {
	if 2*matched >= min(matched+len(strays), known.Expected) && (matched > 0 || len(known.IDs) == 0) {
		return nil
	}
	return at.Errorf("only %s of its %s are among the %s of the ties: %s",
		phrase.Thousands(matched), phrase.Count(matched+len(strays), "id"), phrase.Count(len(known.IDs), "node"),
		guess.Mismatch(strays, known.IDs))
}
