package guess

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// A finder works out the roles of one table's columns.
type finder struct {
	table *text.Table
	given Given
	roles *formats.Roles
	notes *diag.Notes
}

// Roles decides what each column of a table of ties holds, and takes its
// header. It also returns the shape that the table turned out to have.
func Roles(t *text.Table, given Given) (*formats.Roles, formats.Name, error) {
	if err := tieHeader(t, given); err != nil {
		return nil, "", err
	}
	if t.Width < 2 {
		return nil, "", t.Start().Errorf("there is only one column, and a tie needs a source and a target; "+
			"if the cells are set apart in another way, give %s", diag.Delimiter)
	}
	multiplex := given.Format == formats.CoMuNe || given.Format == formats.MuxViz
	if multiplex && given.Source == "" && !namedEnds(t.Header, nil).found {
		roles, err := multiplexRoles(t, given.Format)
		return roles, given.Format, err
	}
	f := &finder{t, given, formats.NewRoles(formats.NoColumn, formats.NoColumn), t.File.Notes}
	if err := f.find(); err != nil {
		return nil, "", err
	}
	f.settleTime()
	return f.roles, f.shape(), nil
}

// Adjust applies the user's word on time to roles that a format fixes.
func Adjust(t *text.Table, roles *formats.Roles, given Given) error {
	f := &finder{t, given, roles, t.File.Notes}
	if given.Time != "" {
		roles.Time = formats.NoColumn
		if err := f.place(diag.Time, given.Time, &roles.Time); err != nil {
			return err
		}
	}
	f.settleTime()
	return nil
}

func (f *finder) find() error {
	if err := f.placeGiven(); err != nil {
		return err
	}
	if f.given.Source == "" && f.table.Header == nil {
		return f.findBare()
	}
	if err := f.findEnds(); err != nil {
		return err
	}
	f.findTime()
	switch {
	case f.given.Source != "" && f.given.Format != formats.Wide:
	case len(f.roles.Nominations) > 1:
		f.findAttributes()
	default:
		f.findLayer()
		f.findValues()
	}
	f.noteIgnored()
	return nil
}

// placeGiven places the columns that the user names.
func (f *finder) placeGiven() error {
	r, given := f.roles, f.given
	targets, weights := f.listed(given.Target), f.listed(given.Weight)
	if targets != nil {
		given.Target = ""
	}
	if weights != nil {
		given.Weight = ""
	}
	err := cmp.Or(
		f.place(diag.Source, given.Source, &r.Source),
		f.place(diag.Target, given.Target, &r.Target),
		f.place(diag.LayerColumn, given.LayerColumn, &r.Layer),
		f.place(diag.Weight, given.Weight, &r.Weight),
		f.place(diag.DirectionColumn, given.DirectionColumn, &r.Direction),
		f.place(diag.Time, given.Time, &r.Time),
	)
	for _, name := range targets {
		next := formats.Nomination{}
		err = cmp.Or(err, f.place(diag.Target, name, &next.Column))
		r.Nominations = append(r.Nominations, next)
	}
	for _, name := range weights {
		var column int
		err = cmp.Or(err, f.place(diag.Weight, name, &column))
		r.Wide = append(r.Wide, column)
		slices.Sort(r.Wide)
	}
	if err == nil && r.Wide != nil && (r.Layer != formats.NoColumn || r.Nominations != nil) {
		err = f.table.At(0).Errorf("several weights are a layer each, and go with one target and no column of layers; "+
			"give one column as %s", diag.Weight)
	}
	return err
}

// listed splits a setting that names several columns, with commas between them. It returns nil for one.
func (f *finder) listed(given string) []string {
	if _, whole := names.Index(f.table.Header, given); whole {
		return nil
	}
	row, _ := (&text.Scanner{Text: given, Delimiter: ',', NoComments: true}).Next()
	if row == nil || len(row.Cells) < 2 {
		return nil
	}
	return row.Cells
}

// place gives a role to the column that a setting names, if it names one.
func (f *finder) place(field diag.Field, name string, role *int) error {
	if name == "" || name == diag.None {
		return nil
	}
	column, err := f.table.Column(field, name)
	switch {
	case err != nil && field == diag.Time && f.given.SeveralFiles:
		return nil // the ties of this file hold at all times
	case err != nil:
		return err
	case f.roles.Uses(column):
		return f.table.At(0).Errorf("%s names the column %s, which has another role already; give each its own",
			field, diag.Quote(f.table.ColumnName(column)))
	}
	*role = column
	return nil
}

// free returns the columns that have no role yet, and for which the test holds.
func (f *finder) free(test func(t *text.Table, column int) bool) []int {
	var columns []int
	for column := range f.table.Width {
		if !f.roles.Uses(column) && !IsIndexColumn(f.table, column) && test(f.table, column) {
			columns = append(columns, column)
		}
	}
	return columns
}

// firstFree is the first of free, or no column.
func (f *finder) firstFree(test func(t *text.Table, column int) bool) int {
	return append(f.free(test), formats.NoColumn)[0]
}

func anyColumn(*text.Table, int) bool { return true }

func named(keys ...string) func(*text.Table, int) bool {
	return func(t *text.Table, column int) bool { return slices.Contains(keys, keyOf(t, column)) }
}

// isTime is the guess, unless the user has said that no column holds times.
func (f *finder) isTime(t *text.Table, column int) bool {
	return f.given.Time != diag.None && isTime(t, column)
}

// findTime prefers the waves of a study, which are kept apart, to the times of events.
func (f *finder) findTime() {
	if f.given.Time != "" || f.roles.Time != formats.NoColumn {
		return
	}
	t, r := f.table, f.roles
	if wave := f.firstFree(isWave); wave != formats.NoColumn && f.given.Source == "" {
		_, waves := countValues(t, wave, mostWaves)
		r.Time, r.Panel = wave, waves <= mostWaves && f.given.Slices == ""
		return
	}
	r.Time = f.firstFree(func(t *text.Table, column int) bool {
		// Ids may look like years, but times have nothing in common with an end.
		return f.isTime(t, column) && (t.Header != nil || !holdSameIDs(t, r.Target, column))
	})
}

// settleTime says what became of the time. Rows with a time are events, unless it is a wave.
func (f *finder) settleTime() {
	t, r := f.table, f.roles
	if r.Time == formats.NoColumn {
		return
	}
	r.Events = r.Events || !isWave(t, r.Time)
	name := t.ColumnName(r.Time)
	switch {
	case f.given.Slices != "":
	case r.Panel:
		f.notes.Add("%s: took %s as the waves of a study, and made a layer of each; %s adds them up.",
			t.Name, diag.Quote(name), diag.Slices.Is("1"))
	case r.Weight == formats.NoColumn && isNumeric(t, r.Time) && !holdsTimes(t, r.Time) && f.given.Time == "":
		f.notes.Add("%s: set aside column %s as a time, so each row counts 1; %s with %s makes a layer of each "+
			"slice of time, and %s reads it as a weight.",
			t.Name, diag.Quote(name), diag.Time.Is(name), diag.Slices, diag.Weight.Is(name))
	default:
		f.notes.Add("%s: set aside column %s as a time, so the rows of a pair add up; "+
			"%s with %s makes a layer of each slice of time.", t.Name, diag.Quote(name), diag.Time.Is(name), diag.Slices)
	}
}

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
		name := diag.Quote(t.ColumnName(column))
		if isFreeText(t, column) {
			f.notes.Add("%s: %s has too many different values to name layers, so it was taken as free text.", t.Name, name)
			continue
		}
		r.Layer = column
		if !slices.Contains(called, column) {
			f.notes.Add("%s: took %s as the layer; %s makes one layer.", t.Name, name, diag.LayerColumn.Is(diag.None))
		}
		return
	}
}

// endNames mark a column that describes one end, as source_type does.
var endNames = text.Words(`source target from to src dst ego alter sender receiver node`)

// couldNameLayers reports whether a column is named as kinds of tie are, and holds words or codes.
func (f *finder) couldNameLayers(t *text.Table, column int) bool {
	const mostCodes = 20
	key := keyOf(t, column)
	cells := filledCells(t, column)
	if !isNumeric(t, column) {
		return layerWords[key] && len(cells) > 0
	}
	isCode := func(cell string) bool {
		_, whole := text.WholeNumber(strings.TrimSuffix(cell, ".0"))
		return whole
	}
	key = coreOf(t, column)
	coded := codeWords[key] || strings.HasSuffix(key, "type") && !hasWord(t.Header[column], endNames)
	if !coded || !allOf(cells, isCode) || names.SetOf(cells).Len() > mostCodes {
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
	return isNumeric(t, column) && !namesAnID(text.CellAt(t.Header, column))
}

// findValues finds the weight, or else the layers of a wide table.
func (f *finder) findValues() {
	t, r := f.table, f.roles
	wide := f.given.Format == formats.Wide
	if r.Weight != formats.NoColumn || r.Wide != nil {
		return
	}
	if !wide {
		r.Weight = f.firstFree(named("weight"))
	}
	// A table with a weight, a direction or a layer so called is long, whatever else it has.
	long := r.Weight != formats.NoColumn || r.Direction != formats.NoColumn ||
		r.Layer != formats.NoColumn && (named("layer", "layerid")(t, r.Layer) || f.given.LayerColumn != "")
	numeric := f.free(func(t *text.Table, column int) bool { return holdsValues(t, column) && !f.isTime(t, column) })
	switch {
	case long && r.Weight == formats.NoColumn:
		r.Weight = f.firstFree(named("poids", "peso", "gewicht"))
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

func (f *finder) noteIgnored() {
	var ignored []string
	for _, column := range f.free(anyColumn) {
		ignored = append(ignored, f.table.ColumnName(column))
	}
	if len(ignored) > 0 {
		f.notes.Add("%s: ignored %s: %s. %s or %s can name one.",
			f.table.Name, diag.Count(len(ignored), "column"), diag.Some(ignored, 6), diag.LayerColumn, diag.Weight)
	}
}

var (
	snapSizes      = regexp.MustCompile(`^(?:#.*\n)*# Nodes: *\d+\s+Edges: *\d+`)
	snapUndirected = regexp.MustCompile(`^(?:#.*\n)*# *Undirected\b`)
)

// shape names the table's shape, and takes the direction from the comments above one of SNAP's lists.
func (f *finder) shape() formats.Name {
	whole := f.table.Text()
	head := whole[:min(len(whole), 4096)]
	f.roles.Undirected = snapUndirected.MatchString(head)
	switch {
	case snapSizes.MatchString(head):
		return formats.SNAP
	case f.roles.Wide != nil:
		return formats.Wide
	}
	return formats.Edges
}
