package guess

import (
	"cmp"
	"regexp"
	"slices"

	"piham/internal/base/phrase"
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

	idless []bool // by column, for the first few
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
	f := &finder{t, given, formats.NewRoles(formats.NoColumn, formats.NoColumn), t.File.Notes, nil}
	if err := f.find(); err != nil {
		return nil, "", err
	}
	f.settleTime()
	return f.roles, f.shape(), nil
}

// Adjust applies the user's word on time to roles that a format fixes.
func Adjust(t *text.Table, roles *formats.Roles, given Given) error {
	f := &finder{t, given, roles, t.File.Notes, nil}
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
	f.findScope()
	switch {
	case f.given.Source != "" && f.given.Format != formats.Wide:
	case len(f.roles.Nominations) > 1 || f.listsMembers():
		f.findAttributes()
	default:
		f.findLayer()
		f.findSign()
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
	if list := listedNames(f.table.Header, given); len(list) > 1 {
		return list
	}
	return nil
}

// listedNames splits a setting at its commas, unless it is one of the known names as it stands.
func listedNames(known []string, given string) []string {
	if names.Has(known, given) {
		return []string{given}
	}
	row, _ := (&text.Scanner{Text: given, Delimiter: ',', NoComments: true}).Next()
	if row == nil || len(row.Cells) < 2 {
		return []string{given}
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
			field, f.table.Quoted(column))
	}
	*role = column
	return nil
}

// free returns the columns that have no role yet, and for which the test holds.
func (f *finder) free(test func(t *text.Table, column int) bool) []int {
	var columns []int
	for column := range f.table.Width {
		if !f.roles.Uses(column) && !IsIndexColumn(f.table, column) && !f.table.Reserved[column] &&
			test(f.table, column) {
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

func (f *finder) noteIgnored() {
	var ignored []string
	for _, column := range f.free(anyColumn) {
		ignored = append(ignored, f.table.ColumnName(column))
	}
	if len(ignored) > 0 {
		f.notes.Add("%s: ignored %s: %s. %s or %s can name one.",
			f.table.Name, phrase.Count(len(ignored), "column"), diag.Some(ignored, 6), diag.LayerColumn, diag.Weight)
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
