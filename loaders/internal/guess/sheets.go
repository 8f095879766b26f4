package guess

import (
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

func listsTies(s formats.Sheet) bool {
	return namedEnds(s.Top(), nil).found || tieSheetWords[text.Key(s.Title)]
}

func isNamedForNodes(s formats.Sheet) bool {
	return nodeSheetWords[text.Key(s.Title)] || nodeSheetWords[strings.Join(wordsOf(s.Title), "")]
}

func listsNodes(s formats.Sheet) bool {
	return isNamedForNodes(s) || !listsTies(s) && text.NamesID(s.Top()[0])
}

// matrixShape looks at a copy, since a matrix gives up its header.
func matrixShape(s formats.Sheet, given Given) (formats.GridShape, bool) {
	table, file := *s.Table, *s.File
	file.Notes = new(diag.Notes)
	table.File = &file
	return Matrix(&table, Given{Header: given.Header, SeveralFiles: true})
}

func isMatrix(s formats.Sheet, given Given) bool {
	shape, found := matrixShape(s, given)
	return found && (!shape.TwoModes || !isNamedForNodes(s))
}

// Sheets picks a workbook's sheets of ties, and its sheet of nodes if it has one.
func Sheets(sheets []formats.Sheet, given Given) (tieSheets []formats.Sheet, nodes *text.Table, err error) {
	f := sheets[0].File
	asked := listedNames(titlesOf(sheets), given.Sheet)

	var nodeSheets, others []formats.Sheet
	for _, s := range sheets {
		matrix := isMatrix(s, given)
		switch {
		case names.Has(asked, s.Title):
			tieSheets = append(tieSheets, s)
		case strings.EqualFold(s.Title, given.NodeSheet),
			given.NodeSheet == "" && len(sheets) > 1 && !matrix && listsNodes(s):
			nodeSheets = append(nodeSheets, s)
		case given.Sheet == "" && (matrix || listsTies(s)):
			tieSheets = append(tieSheets, s)
		default:
			others = append(others, s)
		}
	}
	for _, title := range asked {
		if !names.Has(titlesOf(sheets), title) && title != "" {
			return nil, nil, noSuchSheet(title, sheets)
		}
	}
	if len(tieSheets) > 0 {
		var strays []formats.Sheet
		tieSheets, strays = withoutStrays(tieSheets, given)
		describes := func(s formats.Sheet) bool { return given.NodeSheet == "" && describesRows(s, tieSheets) }
		nodeSheets = append(nodeSheets, keep(slices.Concat(strays, others), describes)...)
		others = slices.DeleteFunc(slices.Concat(strays, others), describes)
	}
	switch {
	case given.NodeSheet != "" && given.Nodes == "" && len(nodeSheets) == 0:
		return nil, nil, noSuchSheet(given.NodeSheet, sheets)
	case len(tieSheets) == 0 && len(others) == 1:
		tieSheets, others = others, nil
	case len(tieSheets) == 0:
		return nil, nil, askSheet("ties", diag.Sheet, sheets)
	}
	if len(nodeSheets) > 0 && given.Nodes == "" {
		best := max(0, slices.IndexFunc(nodeSheets, isNamedForNodes))
		nodes = nodeSheets[best].Table
		f.Notes.Add("%s: the nodes' attributes come from the sheet %s.", f.Name, diag.Quote(nodeSheets[best].Title))
		others = append(others, slices.Delete(nodeSheets, best, best+1)...)
	}
	if len(others) > 0 {
		f.Notes.Add("%s: ignored %s: %s. %s or %s can name one.",
			f.Name, phrase.Count(len(others), "sheet"), diag.Some(titlesOf(others), 6), diag.Sheet, diag.NodeSheet)
	}
	return tieSheets, nodes, nil
}

// idsOf returns the ids that a sheet of ties has in its first rows.
func idsOf(s formats.Sheet) *names.Set {
	named := namedEnds(s.Top(), nil)
	if !named.found {
		return names.SetOf(slices.Concat(s.Distinct(0).Names[1:], s.Top()[1:]))
	}
	return names.SetOf(slices.Concat(s.Distinct(named.source).Names[1:], s.Distinct(named.target).Names[1:]))
}

// isMostlyIn reports whether half of some ids, or of a sheet's, are in both.
func isMostlyIn(ids []string, s formats.Sheet) bool {
	own := idsOf(s)
	return len(ids) > 0 && 2*countIf(ids, own.Has) >= min(len(ids), own.Len())
}

// describesRows reports whether a sheet has a row for each node of some sheet of ties.
func describesRows(s formats.Sheet, tieSheets []formats.Sheet) bool {
	return s.Width > 1 && isUnique(s.Table, 0) && !listsTies(s) &&
		slices.ContainsFunc(tieSheets,
			func(ties formats.Sheet) bool { return isMostlyIn(s.Distinct(0).Names[1:], ties) })
}

// withoutStrays sets aside the sheets that only look like ties: a matrix of two modes whose rows are the nodes of
// a network of one, which holds their attributes; and, beside the sheet that is called Edges, pairs of other things.
func withoutStrays(sheets []formats.Sheet, given Given) (kept, strays []formats.Sheet) {
	oneMode := keep(sheets, func(s formats.Sheet) bool {
		shape, found := matrixShape(s, given)
		named := namedEnds(s.Top(), nil)
		return found && !shape.TwoModes || !found && named.found && sharedIDs(s.Table, named.source, named.target) > 0
	})
	main := slices.IndexFunc(sheets, func(s formats.Sheet) bool { return tieSheetWords[text.Key(s.Title)] })
	for i, s := range sheets {
		shape, matrix := matrixShape(s, given)
		stray := matrix && shape.TwoModes && given.Modes != diag.TwoModes && describesRows(s, oneMode)
		if !matrix && main >= 0 && i != main && s.Top()[0] != sheets[main].Top()[0] {
			stray = sheets[main].Reserved != nil || !isMostlyIn(idsOf(s).Names, sheets[main])
		}
		if stray && given.Sheet == "" {
			strays = append(strays, s)
		} else {
			kept = append(kept, s)
		}
	}
	return kept, strays
}

// NodeSheet picks the sheet of a workbook that was given for its nodes.
func NodeSheet(sheets []formats.Sheet, given Given) (*text.Table, error) {
	if given.NodeSheet != "" {
		if i, found := names.Index(titlesOf(sheets), given.NodeSheet); found {
			return sheets[i].Table, nil
		}
		return nil, noSuchSheet(given.NodeSheet, sheets)
	}
	if len(sheets) == 1 {
		return sheets[0].Table, nil
	}
	if countIf(sheets, listsNodes) == 1 {
		return sheets[slices.IndexFunc(sheets, listsNodes)].Table, nil
	}
	return nil, askSheet("nodes", diag.NodeSheet, sheets)
}

func titlesOf(sheets []formats.Sheet) []string {
	titles := make([]string, len(sheets))
	for i, s := range sheets {
		titles[i] = s.Title
	}
	return titles
}

func noSuchSheet(title string, sheets []formats.Sheet) error {
	return sheets[0].File.Errorf("there is no sheet %s with cells in it; the sheets are %s",
		diag.Quote(title), diag.Some(titlesOf(sheets), 12))
}

func askSheet(what string, field diag.Field, sheets []formats.Sheet) error {
	var answers []diag.Answer
	for _, s := range sheets[:min(len(sheets), 12)] {
		answers = append(answers, diag.Offer(s.Title+": "+s.Preview[0], field.Is(s.Title)))
	}
	return sheets[0].File.At(0).Ask(diag.Say("which sheet holds the %s?", what), nil, answers...)
}

// IsLayerTable recognises a table of layer ids and names among the files of ties.
func IsLayerTable(t *text.Table) bool { return t.Width == 2 && text.Key(t.Top()[0]) == "layerid" }
