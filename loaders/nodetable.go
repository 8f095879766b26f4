package loaders

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/shellwords"
)

// readNodeTable joins a table of attributes to the nodes, by id.
func (r *reader) readNodeTable(t *table) error {
	r.findNodeHeader(t)
	if len(t.sample) == 0 {
		return t.at(0).errorf("the table has a header and no nodes; add a row per node, or leave out --nodes")
	}
	id, err := r.findIDColumn(t)
	if err != nil {
		return err
	}
	record := &t.file.record
	if record.Role == NodesFile {
		record.Format, record.Columns = cmp.Or(record.Format, formatTable), t.columnNames()
	}
	record.ID = cmp.Or(t.columnName(id), NoColumn)

	attributes := make([]*rawAttribute, t.width)
	for column := range t.width {
		if column != id && (column > 0 || !t.hasIndexColumn()) {
			if attributes[column], err = r.declareAttribute(attributeName(t, column), t.file); err != nil {
				return err
			}
		}
	}
	tied := len(r.ids.names)
	listed, err := r.readNodeRows(t, id, attributes)
	if err != nil {
		return err
	}
	r.noteComments(t)
	r.noteJoin(t, listed, tied)
	return nil
}

func attributeName(t *table, column int) string {
	switch name := t.columnName(column); {
	case name == cellAt(t.header, column):
		return name
	case t.header == nil && t.width == 2:
		return t.stem
	default:
		return cmp.Or(cellAt(t.header, column), "column") + "_" + name
	}
}

// readNodeRows returns, for each node, the line that lists it, or 0.
func (r *reader) readNodeRows(t *table, id int, attributes []*rawAttribute) (listed []int32, err error) {
	var prints []uint64 // of each node's row, to tell a repeated row from a clash
	rows, repeats, short := 0, 0, 0
	err = t.each(func(cells []string, line int) (bool, error) {
		rows++
		if len(cells) < t.width {
			if short++; t.spaced {
				return false, t.wrongWidth(cells, line)
			}
		}
		name := idOfRow(cells, id, rows)
		if err := t.checkID(name, "id", line); err != nil {
			return false, err
		}
		node := r.ids.add(name)
		if missing := len(r.ids.names) - len(listed); missing > 0 {
			listed, prints = append(listed, make([]int32, missing)...), append(prints, make([]uint64, missing)...)
		}
		var fingerprint uint64
		for column, attribute := range attributes {
			if attribute != nil {
				fingerprint = (fingerprint+nameKey(cellAt(cells, column)))*nameMultiplier + 1
			}
		}
		if listed[node] != 0 {
			if repeats++; prints[node] != fingerprint {
				return false, t.at(line).errorf("the id %s is also on line %d, with other values; keep one row per node, or name the column of ids with --id", quote(name), listed[node])
			}
			return true, nil
		}
		listed[node], prints[node] = int32(line), fingerprint
		for column, attribute := range attributes {
			if attribute != nil {
				attribute.set(node, cellAt(cells, column), t.at(line))
			}
		}
		return true, nil
	})
	if repeats > 0 {
		r.notes.add("%s: dropped %s that repeated an earlier one.", t.name, count(repeats, "row"))
	}
	if short > 0 {
		r.notes.warn("%s has %s with too few cells; the last columns are blank there.", t.name, count(short, "row"))
	}
	return listed, err
}

// idOfRow returns a row's id: its cell, or without a column of ids its number.
func idOfRow(cells []string, column, number int) string {
	if column < 0 {
		return strconv.Itoa(number)
	}
	return cellAt(cells, column)
}

// findNodeHeader settles whether a table of nodes has a header.
func (r *reader) findNodeHeader(t *table) {
	if r.in.NodesHeader == HeaderNo {
		return
	}
	top := t.top()
	_, flagged := findName(top, r.in.ID)
	if r.in.NodesHeader == HeaderYes || flagged && r.in.ID != "" && !isNumber(r.in.ID) || top[0] == "" ||
		!r.ids.has(top[0]) && (isKnownHeader(top) || t.textAboveNumbers()) {
		t.takeHeader()
		return
	}
	if t.takeComment(); t.header != nil {
		return
	}
	isNode := r.ids.has(top[0]) || slices.ContainsFunc(top, isNumber)
	for _, sampled := range t.sample[1:] {
		for column, cell := range sampled.cells[:min(len(sampled.cells), t.width)] {
			isNode = isNode || cell == top[column] && cell != ""
		}
	}
	if !isNode || t.textAboveNumbers() && isKnownHeader(top) {
		t.takeHeader()
	} else {
		r.notes.add("%s seems to have no header, so its first row is a node; --nodes-header yes says otherwise.", t.name)
	}
}

// findIDColumn returns the column that holds the ids, or -1 to number the rows.
// It stops if the ids have little to do with those of the ties.
func (r *reader) findIDColumn(t *table) (id int, err error) {
	if r.in.ID == NoColumn {
		return -1, nil
	}
	if r.in.ID != "" {
		if id, err = t.column("id", r.in.ID); err != nil {
			return 0, err
		}
	}
	afterIndex := r.in.ID == "" && t.hasIndexColumn()
	if afterIndex && (idWords[headerKey(t.header[1])] || len(r.ids.names) == 0 && len(t.distinct(1).names) == len(t.sample)) {
		id = 1
	}
	if len(r.ids.names) == 0 {
		return id, nil
	}
	if err := r.adoptIDs(t, id); err != nil {
		return 0, err
	}
	matches, rows, err := r.countMatches(t)
	if err != nil {
		return 0, err
	}
	if afterIndex {
		if id = 1; matches[0] > matches[1] {
			id = 0
		}
	}
	best := slices.Index(matches, slices.Max(matches))
	possible := min(rows, len(r.ids.names))
	enough := 2*matches[id] >= possible
	if r.in.ID != "" {
		enough = matches[id] > 0 && 10*matches[id] >= matches[best]
	}
	if !enough && best == id && matches[id] > 0 {
		// No other column would do better, so a fault in the rows themselves comes first.
		question := r.refuseJoin(t, id, best, matches, possible)
		attributes := make([]*rawAttribute, t.width)
		for column := range attributes {
			attributes[column] = new(rawAttribute)
		}
		_, err := r.readNodeRows(t, id, attributes)
		return 0, cmp.Or(err, question)
	}
	if !enough {
		return 0, r.refuseJoin(t, id, best, matches, possible)
	}
	if matches[best] == possible && matches[id] < possible && r.in.ID == "" {
		r.notes.warn("%s was joined by %s, but %s matches more of the ties' ids; if it holds the ids, give --id %s.",
			t.name, quote(t.columnName(id)), quote(t.columnName(best)), shellwords.Join(t.columnName(best)))
	}
	return id, nil
}

// countMatches counts the different nodes with ties that each of the first columns names.
func (r *reader) countMatches(t *table) (matches []int, rows int, err error) {
	matches = make([]int, t.width)
	named := make([]uint64, len(r.ids.names)) // a bit per column
	chosen, _ := t.column("id", cmp.Or(r.in.ID, "1"))
	err = t.each(func(cells []string, _ int) (bool, error) {
		rows++
		for column, cell := range cells {
			if column >= 63 && column != chosen {
				continue
			}
			bit := uint64(1) << min(column, 63)
			if node, ok := r.ids.find(cell); ok && named[node]&bit == 0 {
				named[node] |= bit
				matches[column]++
			}
		}
		return true, nil
	})
	return matches, rows, err
}

func (r *reader) refuseJoin(t *table, id, best int, matches []int, possible int) error {
	name, better := t.columnName(id), t.columnName(best)
	problem := fmt.Sprintf("the column %s holds %s of the %s in the ties", quote(name), thousands(matches[id]), count(len(r.ids.names), "id"))
	var answers []Answer
	if 2*matches[best] >= possible && best != id {
		answers = append(answers, r.answer(fmt.Sprintf("%s holds %s of them", quote(better), thousands(matches[best])), func(in *Input) { in.ID = better }))
	}
	if matches[id] > 0 && 10*matches[id] >= matches[best] {
		answers = append(answers, r.answer("join these few, and keep the other nodes of both files", func(in *Input) { in.ID = name }))
	}
	if answers != nil {
		return newQuestion(t.name, problem+". Which column has the ids?", t.preview, answers...)
	}
	own := t.distinct(id).names
	if tied, listed, found := lookalikes(r.ids.names, own); found {
		return t.at(0).errorf("%s: it has %s where they have %s; ids are text, so write them the same way in both files", problem, quote(listed), quote(tied))
	}
	return t.at(0).errorf("%s: it has %s, and they have %s; use the same ids in both files, or name the column with --id", problem, some(own, 3), some(r.ids.names[:min(3, len(r.ids.names))], 3))
}

// adoptIDs lets the table name nodes that the ties' file only numbered: the
// rows of a matrix without labels, or vertices that were known by their labels.
func (r *reader) adoptIDs(t *table, id int) error {
	if r.numbered != len(r.ids.names) && len(r.aliases) != len(r.ids.names) {
		return nil
	}
	var own nameSet
	known := 0
	err := t.each(func(cells []string, _ int) (bool, error) {
		if own.add(cellAt(cells, id)); r.ids.has(cellAt(cells, id)) {
			known++
		}
		return true, nil
	})
	switch {
	case err != nil || known == len(own.names):
		return err
	case r.numbered == 0:
		if aliased := len(slices.DeleteFunc(slices.Clone(r.aliases), func(alias string) bool { return !own.has(alias) })); aliased > known {
			return r.useAliases()
		}
		return nil
	case len(own.names) != r.numbered:
		return nil
	}
	names, how := inNumberOrder(own.names), "by number"
	if names == nil {
		// The order of rows is the last resort, for a table with no trace of the numbers.
		if matches, _, err := r.countMatches(t); err != nil || known > 0 || slices.Contains(matches, r.numbered) {
			return err
		}
		names, how = own.names, "in the order of its rows"
	}
	r.renameNodes(names)
	r.notes.add("The ties' nodes have only their position, so %s names them %s.", t.name, how)
	return nil
}

// inNumberOrder sorts ids that count from 0 or 1, padded or not. It returns nil for any others.
func inNumberOrder(ids []string) []string {
	sorted := naturallySorted(ids)
	first, _ := wholeNumber(sorted[0])
	for i, id := range sorted {
		if n, ok := wholeNumber(strings.TrimSuffix(id, ".0")); !ok || first > 1 || n != first+i {
			return nil
		}
	}
	return sorted
}

// noteJoin counts the nodes that only the ties or only the table have. The first nodes, up to tied, come from the ties.
func (r *reader) noteJoin(t *table, listed []int32, tied int) {
	var unlisted []string
	for node, id := range r.ids.names[:tied] {
		if listed[node] == 0 {
			unlisted = append(unlisted, id)
		}
	}
	untied := naturallySorted(r.ids.names[tied:])
	if len(unlisted) > 0 {
		r.notes.add("Not in %s, and kept with blank attributes: %s with ties (%s).", t.name, count(len(unlisted), "node"), some(naturallySorted(unlisted), 3))
	}
	if len(untied) > 0 && tied > 0 {
		r.notes.add("Only in %s, and kept without ties: %s (%s).", t.name, count(len(untied), "node"), some(untied, 3))
	}
	if slices.Equal(unlisted, []string{"0"}) && len(untied) > 0 || slices.Contains(untied, "0") && len(unlisted) == 1 && isNumber(unlisted[0]) {
		r.notes.warn("One of the ties and %s seems to count from 0 and the other from 1; if so, every node has its neighbour's attributes.", t.name)
	}
	if i := slices.IndexFunc(untied, func(id string) bool { return totalWords[strings.ToLower(id)] }); i >= 0 {
		r.notes.warn("%s has a node %s without ties; if that row sums up the others, remove it.", t.name, quote(untied[i]))
	}
	if a, b, found := lookalikes(unlisted, r.ids.names[tied:]); found {
		r.notes.warn("%s in the ties looks like %s in %s%s, but ids are text, so they are two nodes; if they are one, write them the same way.",
			quote(a), quote(b), t.name, unseenDifference(a, b))
		r.lookalikesNoted = true
	}
}
