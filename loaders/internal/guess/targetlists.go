package guess

import (
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/text"
)

// findListOfTargets recognises cells such as "bo; cy" that name several targets.
func (f *finder) findListOfTargets() bool {
	t, r := f.table, f.roles
	if r.Nominations != nil {
		return false
	}
	separator := targetSeparator(t, r.Source, r.Target)
	if separator == "" {
		return false
	}
	f.notes.Add("%s: a cell of %s may name several targets, with %s between them.",
		t.Name, diag.Quote(t.ColumnName(r.Target)), diag.Quote(separator))
	r.Nominations = []formats.Nomination{{Column: r.Target, Separator: separator}}
	r.Target = formats.NoColumn
	return true
}

// targetSeparator returns what stands between the targets in a cell, or "" if a cell is one target.
// The items must be known as sources, or else recur in the lists of sources that have a row each.
func targetSeparator(t *text.Table, source, target int) string {
	sources := t.Distinct(source)
	cells := filledCells(t, target)
	for _, separator := range []string{";", "|", ",", " "} {
		lists := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool {
			return !strings.Contains(cell, separator) || sources.Has(cell)
		})
		known := countIf(lists, func(cell string) bool {
			items := text.Items(cell, separator)
			if separator == " " { // which may also stand inside one name
				return allOf(items, sources.Has)
			}
			return slices.ContainsFunc(items, sources.Has)
		})
		if known >= 2 && 3*known >= len(lists) {
			return separator
		}
	}
	separator := ListSeparator(cells)
	if separator == "," || t.Width > 2 || !isUnique(t, source) {
		return ""
	}
	return separator
}
