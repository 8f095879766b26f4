package guess

import (
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/text"
)

// NamesSign reports whether a name is that of a tie's sign.
func NamesSign(name string) bool { return signNames[text.Key(name)] }

// holdsSigns reports whether a column tells friendly ties from hostile ones, by its name or by its words.
func holdsSigns(t *text.Table, column int) bool {
	const mostSigns = 7
	cells := t.Distinct(column).Names
	among := func(words map[string]bool) bool {
		return slices.ContainsFunc(cells, func(cell string) bool { return words[strings.ToLower(cell)] })
	}
	named := NamesSign(text.CellAt(t.Header, column)) && !slices.ContainsFunc(cells, isFractional)
	return len(cells) <= mostSigns && !slices.Contains(cells, "") &&
		(named || among(positiveWords) && among(negativeWords))
}

// findSign makes a layer of each sign, within any other layers. A sign in numbers is the weight, unless there is one.
func (f *finder) findSign() {
	t, r := f.table, f.roles
	// A test's result is positive or negative too, and is the same on all of a node's rows.
	describes := func(end, column int) bool {
		return end != formats.NoColumn && 2*t.Distinct(end).Len() <= len(t.Sample) && determines(t, end, column)
	}
	sign := f.firstFree(func(t *text.Table, column int) bool {
		return holdsSigns(t, column) &&
			(NamesSign(text.CellAt(t.Header, column)) || !describes(r.Source, column) && !describes(r.Target, column))
	})
	if sign == formats.NoColumn || f.given.LayerColumn != "" || f.given.Format == formats.Wide || r.Wide != nil ||
		allOf(filledCells(t, sign), text.IsNumber) && r.Weight == formats.NoColumn && f.firstFree(named("weight")) < 0 {
		return
	}
	if r.Layer != formats.NoColumn {
		t.Qualify(r.Layer, sign)
		r.LayerGroup = r.Layer
	}
	r.Layer = sign
	f.notes.Add("%s: took %s as the ties' sign, and made a layer of each; %s makes one layer.",
		t.Name, t.Quoted(sign), diag.LayerColumn.Is(diag.None))
}
