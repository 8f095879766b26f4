package guess

import (
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/names"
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
		if !isNumeric(t, r.Source) && memberSeparator(t, r.Source) == ";" {
			f.notes.Warn("%s: the cells of %s look like lists, and each was read as one node; "+
				"as %s, it may name several.",
				t.Name, t.Quoted(r.Source), diag.Target)
		}
		return false
	}
	f.notes.Add("%s: a cell of %s may name several targets, with %s between them.",
		t.Name, t.Quoted(r.Target), diag.Quote(separator))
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
	separator := memberSeparator(t, target)
	if separator == "," && !isUnique(t, source) || slices.ContainsFunc(cells, func(cell string) bool {
		return strings.Contains(cell, separator) && sources.Has(cell)
	}) {
		return ""
	}
	return separator
}

// memberSeparator returns what stands between the items if a column holds lists, such as a paper's authors. Their
// items recur, or else their lengths vary. A comma must pass both tests, since "Lee, Ann" and sentences have one too.
func memberSeparator(t *text.Table, column int) string {
	cells := filledCells(t, column)
	recurring := listSeparator(cells)
	for _, separator := range []string{";", "|", " and ", ","} {
		lengths, several, longest := map[int]bool{}, 0, 0
		for _, cell := range cells {
			n := len(text.Items(cell, separator))
			lengths[n], longest = true, max(longest, n)
			if n > 1 {
				several++
			}
		}
		varied := len(lengths) > 1 && longest > 2 && 3*several >= len(cells)
		switch {
		case separator == "," && varied && recurring == ",", separator != "," && separator == recurring,
			varied && (separator == ";" || separator == " and "):
			return separator
		}
	}
	return ""
}

// findMemberLists takes a column of lists as the targets, wherever it stands, if a column has an item for each row.
func (f *finder) findMemberLists() {
	t, r := f.table, f.roles
	open := f.free(f.mayHoldIDs)
	if r.Source != formats.NoColumn || len(open) < 2 || sharedIDs(t, open[0], open[1]) > 0 ||
		f.given.SeveralFiles && text.NamesID(text.CellAt(t.Header, 0)) { // a table of nodes may have lists too
		return
	}
	lists := keep(open, func(column int) bool { return !isNumeric(t, column) && memberSeparator(t, column) != "" })
	items := keep(open, func(column int) bool { return isUnique(t, column) && !slices.Contains(lists, column) })
	if len(lists) > 0 && len(items) > 0 {
		r.Source, r.Target = items[0], lists[0]
	}
}

// listsMembers reports whether a row is one item with the list of its
// members, so that its other cells are about the item.
func (f *finder) listsMembers() bool {
	t, r := f.table, f.roles
	return len(r.Nominations) == 1 && isUnique(t, r.Source) && !namedEnds(t.Header, nil).found &&
		f.given.Weight == "" && f.firstFree(named("weight", "layer")) == formats.NoColumn &&
		f.firstFree(f.couldNameLayers) < 0
}

// listSeparator returns what stands between the items if the cells are lists,
// such as "a; b; c", and otherwise "". Lists share items more than they are equal.
func listSeparator(cells []string) string {
	const longestItem = 60
	distinct := names.SetOf(cells).Names
	for _, separator := range []string{";", "|", ","} {
		var items names.Set
		lengths := map[int]bool{}
		total, several := 0, 0
		for _, cell := range distinct {
			list := text.Items(cell, separator)
			for _, item := range list {
				items.Add(item)
			}
			total += len(list)
			lengths[len(list)] = true
			if len(list) > 1 {
				several++
			}
		}
		// "Lee, Ann" and "Bern, CH" have one comma each, and are no lists.
		varied := len(lengths) > 1 || separator != "," || total > 2*len(distinct)
		short := allOf(items.Names, func(item string) bool { return len(item) <= longestItem })
		if several >= 2 && 5*several >= len(distinct) && varied && short && 4*items.Len() <= 3*total {
			return separator
		}
	}
	return ""
}
