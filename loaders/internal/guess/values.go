package guess

import (
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/text"
)

// findLayer finds Gephi's direction, and the column that names the layer.
func (f *finder) findLayer() {
	t, r := f.table, f.roles
	if f.given.Format == formats.Wide || r.Wide != nil {
		return
	}
	if r.Direction == formats.NoColumn && f.given.DirectionColumn == "" {
		r.Direction = f.firstFree(holdsDirections)
	}
	if f.given.LayerColumn != "" {
		return
	}
	called := f.free(named("layer", "layerid"))
	for _, column := range append(called, f.free(f.couldNameLayers)...) {
		name := t.Quoted(column)
		if isFreeText(t, column) {
			f.notes.Add("%s: %s has too many different values to name layers, so it was taken as free text.", t.Name,
				name)
			continue
		}
		r.Layer = column
		if !slices.Contains(called, column) {
			f.notes.Add("%s: took %s as the layer; %s makes one layer.", t.Name, name, diag.LayerColumn.Is(diag.None))
		}
		return
	}
}

// couldNameLayers reports whether a column is named as kinds of tie are, and holds words or codes.
func (f *finder) couldNameLayers(t *text.Table, column int) bool {
	const mostCodes = 20
	key := keyOf(t, column)
	cells := filledCells(t, column)
	// F for friend is no "false" beside K for kin.
	letters := !slices.ContainsFunc(cells, text.IsNumber) && !allOf(cells, isBit)
	if letters || !isNumeric(t, column) {
		return namesLayers(key) && len(cells) > 0
	}
	isCode := func(cell string) bool {
		_, whole := text.WholeNumber(strings.TrimSuffix(cell, ".0"))
		return whole
	}
	key = coreOf(t, column)
	typed := strings.HasSuffix(key, "type") && !hasWord(text.CellAt(t.Header, column), endNames)
	coded := kindWords[key] || codeWords[key] || typed
	if !coded || !allOf(cells, isCode) || spread(t, column) > mostCodes {
		return false
	}
	// Zeros and ones under "relationship", or beside other numbers, say whether there is a tie.
	others := f.free(func(t *text.Table, other int) bool { return other != column && holdsValues(t, other) })
	alone := len(others) == 0 || len(others) == 1 && weightWords[keyOf(t, others[0])]
	return !allOf(cells, isBit) || alone && (strings.HasSuffix(key, "type") || key == "kind")
}

func holdsDirections(t *text.Table, column int) bool {
	isDirection := func(cell string) bool {
		_, err := formats.ParseDirection(cell, formats.Directed, diag.Place{})
		return err == nil
	}
	cells := filledCells(t, column)
	if named("type", "tipo", "typ")(t, column) {
		return slices.ContainsFunc(cells, isDirection)
	}
	return allOf(cells, isDirection) && !allOf(cells, func(cell string) bool { return text.Key(cell) == "mutual" })
}

func holdsValues(t *text.Table, column int) bool {
	if !isNumeric(t, column) || namesAnID(text.CellAt(t.Header, column)) {
		return false
	}
	if sampled := t.Distinct(column); sampled.Len() == 1 && sampled.Has("") {
		cells, _ := countValues(t, column, 0)
		return cells > 0
	}
	return true
}

// findValues finds the weight, or else the layers of a wide table.
func (f *finder) findValues() {
	t, r := f.table, f.roles
	wide := f.given.Format == formats.Wide
	if r.Weight != formats.NoColumn || r.Wide != nil {
		return
	}
	if !wide {
		r.Weight = f.firstFree(named("weight", "edgeweight"))
	}
	// A table with a weight, a direction or a layer so called is long, whatever else it has.
	long := r.Weight != formats.NoColumn || r.Direction != formats.NoColumn ||
		r.Layer != formats.NoColumn && (named("layer", "layerid")(t, r.Layer) || f.given.LayerColumn != "")
	numeric := f.free(func(t *text.Table, column int) bool {
		// A constant before the ends numbers the study.
		heading := column < min(r.Source, len(f.idless)) && f.idless[column] && t.Distinct(column).Len() == 1
		return holdsValues(t, column) && !f.isTime(t, column) && !heading
	})
	if !wide && !long {
		numeric = f.withoutEndDescriptions(numeric)
	}
	switch {
	case long && r.Weight == formats.NoColumn:
		r.Weight = f.firstFree(named("poids", "peso", "gewicht", "waga", "váha", "вес", "权重", "重み"))
	case long:
	case len(numeric) == 1 && !wide:
		r.Weight = numeric[0]
	case len(numeric) > 0 && r.Layer == formats.NoColumn && r.Nominations == nil && f.given.Format != formats.Edges:
		r.Wide = numeric
	}
	f.doubtWeight()
}

// doubtWeight judges the guess by its result: weights near a thousand million are rarely weights.
func (f *finder) doubtWeight() {
	t, weight := f.table, f.roles.Weight
	if weight == formats.NoColumn || f.given.Weight != "" || f.given.Time == diag.None {
		return
	}
	if unit, _ := unitOf(numbersOf(filledCells(t, weight))); unit.low >= unixSeconds.low {
		name := t.ColumnName(weight)
		f.notes.Warn("%s: the weights in %s look like times; if they are, give %s.",
			t.Name, diag.Quote(name), diag.Time.Is(name))
	}
}
