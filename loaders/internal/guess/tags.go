package guess

import (
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/text"
)

// Tags says where a table of nodes and their features or labels has what.
type Tags struct {
	Node int
	Mode int   // formats.NoColumn unless the table has such a column
	Rest []int // the other columns, in order
}

// TagColumns takes the header of a table of nodes and their features or labels, and finds the nodes' column.
func TagColumns(t *text.Table, known Known) (Tags, error) {
	if t.Width < 2 {
		return Tags{}, t.Start().Errorf("there is only one column; write a node and what it has on each row")
	}
	top := t.Top()
	named := text.NamesID(top[0]) || text.NamesID(top[1]) || tagWords[text.Key(top[1])] || top[0] == ""
	unlikeRows := !strings.ContainsAny(top[0]+top[1], text.Digits) && !topRecurs(t)
	bothNamed := text.NamesID(top[0]) && tagWords[text.Key(top[1])]
	switch {
	case !t.Headed && (t.FrameRows > 0 || known.Has(top[0]) && !bothNamed):
	case t.Headed || named || textAboveValues(t) && !text.IsNumber(top[0]):
		t.TakeHeader()
	case unlikeRows && !known.Has(top[1]):
		t.TakeHeader()
		t.File.Notes.Add("%s: took the first row, which starts %s, as a header.", t.Name, diag.Quote(top[0]))
	}
	tags := Tags{Mode: columnNamed(t.Header, "mode")}
	if t.Width == 2 {
		tags.Mode = formats.NoColumn
	}
	matches := func(column int) int { return countIf(filledCells(t, column), known.Has) }
	secondIsNamed := text.NamesID(text.CellAt(t.Header, 1)) && !tagWords[keyOf(t, 1)] &&
		!text.NamesID(text.CellAt(t.Header, 0))
	// Numbered features may pass for numbered nodes, unless the header tells them apart.
	secondHoldsIDs := matches(1) > len(t.Sample)/2
	afterFeature := matches(0) == 0 && (!isNumeric(t, 1) || tagWords[keyOf(t, 0)])
	afterIndex := IsIndexColumn(t, 0) && (t.Width == 3 || t.Width == 4) && !text.IsNumber(t.Header[1]) &&
		!tagWords[keyOf(t, 1)] && !holdsBits(t, 1)
	if secondIsNamed && matches(1) > 0 || secondHoldsIDs && (afterFeature || afterIndex) {
		tags.Node = 1
	}
	if matches(0) == 0 && matches(1) == 0 {
		tags.Node = laterIDColumn(t, matches)
	}
	for column := range t.Width {
		if column != tags.Node && column != tags.Mode && !IsIndexColumn(t, column) {
			tags.Rest = append(tags.Rest, column)
		}
	}
	if len(tags.Rest) == 0 || len(t.Sample) == 0 {
		return tags, t.At(0).Errorf("the table says nothing of any node; write a node and what it has on each row")
	}
	return tags, nil
}

// laterIDColumn returns the first column past the second whose words are mostly known ids, or else the first of all.
func laterIDColumn(t *text.Table, matches func(column int) int) int {
	const searched = 1000
	for column := 2; column < min(t.Width, searched); column++ {
		if (!isNumeric(t, column) || text.NamesID(text.CellAt(t.Header, column))) && matches(column) > len(t.Sample)/2 {
			return column
		}
	}
	return 0
}

// IsWide reports whether the table has a row per node and a numeric column per feature or label.
func (tags Tags) IsWide(t *text.Table) bool {
	bits := func(column int) bool { return holdsBits(t, column) }
	numeric := func(column int) bool { return mostlyHold(t.Sample, column, isTieCell) }
	if !isUnique(t, tags.Node) || tagWords[keyOf(t, tags.Rest[0])] || !allOf(tags.Rest, numeric) {
		return false
	}
	if t.Header == nil {
		return len(tags.Rest) > 2 && allOf(tags.Rest, bits)
	}
	return len(tags.Rest) > 2 || len(tags.Rest) == 2 && allOf(tags.Rest, bits)
}

// IsSpread reports whether a node has one row, with one of its features or labels in each further cell:
// below a header such as tag1, tag2, or without one in rows of any length.
func (tags Tags) IsSpread(t *text.Table) bool {
	if !isUnique(t, tags.Node) || tags.Node != 0 || tags.Mode != formats.NoColumn {
		return false
	}
	if t.Header == nil { // "3:2" is a feature with its count, in a format of its own
		return isRagged(t) && !strings.Contains(text.CellAt(t.Sample[0].Cells, 1), ":")
	}
	families := familiesOf(t, append([]int{tags.Node}, tags.Rest...))
	words := func(column int) bool { return !slices.ContainsFunc(filledCells(t, column), isTieCell) }
	return len(families) == 1 && len(families[0].columns) == len(tags.Rest) && allOf(tags.Rest, words)
}

// Separator returns what stands between the items if a row lists several, and otherwise "".
func (tags Tags) Separator(t *text.Table) string {
	if !isUnique(t, tags.Node) {
		return ""
	}
	cells := filledCells(t, tags.Item(t))
	separator := listSeparator(cells)
	if separator == "" && listWords[keyOf(t, tags.Item(t))] && !strings.ContainsAny(strings.Join(cells, ""), ";|,") {
		return " "
	}
	return separator
}

// Item returns the column that holds the feature or the label: the one so named,
// or else the first, unless that is a count before a word.
func (tags Tags) Item(t *text.Table) int {
	for _, column := range tags.Rest {
		if tagWords[keyOf(t, column)] {
			return column
		}
	}
	if len(tags.Rest) == 2 && isNumeric(t, tags.Rest[0]) && !isNumeric(t, tags.Rest[1]) && !isUnique(t, tags.Node) {
		return tags.Rest[1]
	}
	return tags.Rest[0]
}
