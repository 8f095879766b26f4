package guess

import (
	"cmp"
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// Begin finds where a table starts below any titles. Every other guess needs it first.
func Begin(t *text.Table) {
	titles := countTitles(t)
	var headings []string
	if len(t.Sample) > 2 && headsGroups(t.Sample[0].Cells, t.Sample[1].Cells) {
		titles, headings = 1, t.Sample[0].Cells
	}
	t.Reserved = nodeXLColumns(headings)
	if titles > 0 {
		first := strings.Join(text.Filled(t.Sample[0].Cells), " ")
		t.File.Notes.Add("%s: skipped %s above the table, starting %s.", t.Name, phrase.Count(titles, "row"),
			diag.Quote(first))
	}
	t.Begin(titles)
}

// headsGroups reports whether a row has a few headings that each span several columns of a known header below it.
func headsGroups(row, header []string) bool {
	headings, filled := text.Filled(row), text.Filled(header)
	named := namedEnds(header, nil)
	return 2*len(headings) <= len(filled) && len(headings) > 1 && !namedEnds(row, nil).found && header[0] != "" &&
		(named.found && !named.continued || text.NamesID(header[0])) &&
		!slices.ContainsFunc(slices.Concat(headings, filled), text.IsNumber)
}

// nodeXLColumns returns the columns in which NodeXL keeps its drawing and its own results:
// those from its first heading up to the one for the user's columns.
func nodeXLColumns(headings []string) map[int]bool {
	if !slices.Contains(headings, "Visual Properties") {
		return nil
	}
	reserved, heading := map[int]bool{}, ""
	for column, cell := range headings {
		if heading = cmp.Or(cell, heading); heading == "Other Columns" {
			break
		}
		reserved[column] = heading != ""
	}
	return reserved
}

// countTitles counts the rows above a known header, or else the first rows that look like prose.
func countTitles(t *text.Table) int {
	_, triangle := lowerStaircase(t)
	if triangle && len(t.Sample) >= fewestSteps {
		return 0
	}
	size := func(cells []string) int { return len(text.Filled(cells)) }
	usual := text.Commonest(t.Sample, size)
	top := t.Sample[:min(len(t.Sample)-1, 20)]
	for i, row := range top {
		n := size(row.Cells)
		fits := n >= usual-1 && (!t.Spaced || n <= usual)
		known := namedEnds(row.Cells, nil).sure || n >= usual && isKnownHeader(row.Cells)
		isRow := func(above text.Row) bool { return len(above.Cells) == len(row.Cells) && size(above.Cells) >= usual }
		if fits && known && !slices.ContainsFunc(top[:i], isRow) {
			return i
		}
	}
	last := t.Sample[len(t.Sample)-1].Cells
	for i, row := range top {
		words := text.Filled(row.Cells)
		alone := len(words) == 1 && usual > 1 && (usual > 2 || row.Cells[0] != "")
		prose := t.Spaced && (len(words) > usual || len(words) < usual-1) && text.IsNumber(last[0])
		if text.IsNumber(words[0]) || !alone && !prose {
			return i
		}
	}
	return 0
}

// takeComment makes the comment above the table its header, if it reads like one or has a column that the user names.
func takeComment(t *text.Table, given ...string) bool {
	comment := t.Comment
	if t.RightMargin && len(comment) > t.Width && !t.Spaced { // the last columns are named, and blank so far
		comment = comment[:t.Width]
	}
	named := namesColumn(comment, given...) || namedEnds(comment, nil).found || isKnownHeader(comment)
	if len(comment) != t.Width || !named && !hasWordPerColumn(t, comment) {
		return false
	}
	t.Width = max(t.Width, len(t.Comment))
	for _, name := range t.Comment {
		t.Header = append(t.Header, strings.Clone(name))
	}
	return true
}

// hasWordPerColumn reports whether a comment has a different word for each
// of several columns, and the first row is no header.
func hasWordPerColumn(t *text.Table, comment []string) bool {
	const fewest = 4
	if t.Spaced || t.Width < fewest || !isUniqueList(comment) {
		return false
	}
	for column, name := range comment {
		if name == "" || text.IsValue(name) || t.Distinct(column).Has(name) {
			return false
		}
	}
	return topRecurs(t) || slices.ContainsFunc(t.Top(), text.IsNumber)
}

// textAboveValues reports whether the first row has a word on top of a column of numbers or dates.
func textAboveValues(t *text.Table) bool {
	for column, cell := range t.Top() {
		infinite := slices.Contains([]string{"inf", "infinity"}, strings.ToLower(strings.TrimLeft(cell, "+-")))
		if text.IsValue(cell) || text.IsNoNumber(cell) || infinite || len(t.Sample) < 2 {
			continue
		}
		below := text.CellAt(t.Sample[1].Cells, column)
		numeric, others := tally(t.Sample[1:], column, text.IsValue)
		// One y or n alone may be an id.
		if numeric > 9*others && (numeric > 1 || text.IsNumber(below)) {
			return true
		}
		if text.IsDate(below) && !strings.ContainsAny(cell, text.Digits) {
			return true
		}
	}
	return false
}

// namesColumn reports whether the user gave some column by a name that stands in a row.
func namesColumn(row []string, given ...string) bool {
	return slices.ContainsFunc(given, func(name string) bool {
		return names.Has(row, name) && name != "" && !text.IsNumber(name)
	})
}

// tieHeader settles whether a table of ties has a header, and takes it.
func tieHeader(t *text.Table, given Given) error {
	given = given.about(t)
	if given.Header == diag.No {
		return nil
	}
	top := t.Top()
	named := namedEnds(top, nil)
	cornered := top[0] == "" && t.Width > 2 && len(t.Sample[0].Cells) == t.Width
	if given.Header == diag.Yes || named.sure || namesColumn(top, given.Source, given.Time) ||
		(textAboveValues(t) || cornered) && !looksLikeTie(t) {
		t.TakeHeader()
		return nil
	}
	if takeComment(t, given.Source, given.Target) || t.Width < 2 {
		return nil
	}
	isTie, err := startsWithTie(t, named)
	switch {
	case err != nil && isRagged(t): // the question of what such rows hold comes first
		return nil
	case err != nil || isTie:
		return err
	case named.found || columnNamed(top, "layer") >= 0 || columnNamed(top, "weight") >= 0,
		text.NamesID(top[0]) || text.NamesID(top[len(top)-1]),
		countIf(top, func(name string) bool { return hasWord(name, nomineeWords) }) > 1:
		t.TakeHeader()
		return nil
	}
	return t.At(0).Ask(diag.Say("is the first row a header, or a tie?"), t.Preview,
		diag.Offer("it names the columns", diag.Header.Is(diag.Yes)),
		diag.Offer("it is a tie", diag.Header.Is(diag.No)))
}

// startsWithTie reports whether the first row holds a number or a date, or ids that come again below.
func startsWithTie(t *text.Table, named ends) (bool, error) {
	top := t.Top()
	source, target := top[0], top[1]
	if named.found {
		source, target = top[named.source], top[named.target]
	}
	isTie := slices.ContainsFunc(top, text.IsNumber) && (!named.found || text.IsNumber(source)) ||
		named.found && continuesNumbering(t, named.source) || slices.ContainsFunc(top, text.IsDate)
	first := t.Start().Line
	err := t.Each(func(cells []string, line int) (bool, error) {
		isTie = isTie || line > first && (slices.Contains(cells, source) || slices.Contains(cells, target))
		return !isTie, nil
	})
	return isTie, err
}

// looksLikeTie reports whether the first row starts with a number, or with an id that comes again soon.
func looksLikeTie(t *text.Table) bool {
	return slices.ContainsFunc(t.Top()[:min(2, t.Width)], func(end string) bool {
		return text.IsNumber(end) || slices.ContainsFunc(t.Sample[1:], func(row text.Row) bool {
			return slices.Contains(row.Cells, end) && !slices.Equal(row.Cells, t.Sample[0].Cells)
		})
	})
}

// continuesNumbering reports whether a first cell such as node1 has the likes of node3 below it.
func continuesNumbering(t *text.Table, column int) bool {
	name := t.Top()[column]
	stem := strings.TrimRight(name, text.Digits)
	return stem != name && len(t.Sample) > 1 &&
		strings.TrimRight(text.CellAt(t.Sample[1].Cells, column), text.Digits) == stem
}

// NodeHeader settles whether a table of nodes has a header, and takes it.
func NodeHeader(t *text.Table, given Given, isNode func(id string) bool) {
	given = given.about(t)
	if given.NodesHeader == diag.No {
		return
	}
	top := t.Top()
	if given.NodesHeader == diag.Yes || namesColumn(top, given.ID) || top[0] == "" ||
		!isNode(top[0]) && (isKnownHeader(top) || textAboveValues(t)) {
		t.TakeHeader()
		return
	}
	if takeComment(t, given.ID) {
		return
	}
	likeRow := slices.ContainsFunc(top, isNode) || slices.ContainsFunc(top, text.IsNumber) || topRecurs(t)
	if !likeRow || textAboveValues(t) && isKnownHeader(top) {
		t.TakeHeader()
		return
	}
	t.File.Notes.Add("%s seems to have no header, so its first row is a node; %s says otherwise.",
		t.Name, diag.NodesHeader.Is(diag.Yes))
}

// topRecurs reports whether a cell of the first row stands again in its column.
func topRecurs(t *text.Table) bool {
	top := t.Top()
	for _, row := range t.Sample[1:] {
		for column, cell := range row.Cells[:min(len(row.Cells), t.Width)] {
			if cell == top[column] && cell != "" {
				return true
			}
		}
	}
	return false
}
