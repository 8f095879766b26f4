package loaders

import (
	"cmp"
	"slices"
	"strings"

	"piham/loaders/internal/formats"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/text"
)

// A ColumnRole says what a column of a table is read as.
type ColumnRole string

// The roles in a table of ties. Several columns may be targets, as in a sheet
// of nominations, and several may be weights, which makes a layer of each.
const (
	RoleSource    ColumnRole = "source"
	RoleTarget    ColumnRole = "target"
	RoleLayer     ColumnRole = "layer"
	RoleWeight    ColumnRole = "weight"
	RoleTime      ColumnRole = "time"
	RoleDirection ColumnRole = "direction"
	RoleIgnored   ColumnRole = "ignored"
)

// The roles in a table of nodes. Choices.Attributes says what becomes of an attribute.
const (
	RoleID        ColumnRole = "id"
	RoleAttribute ColumnRole = "attribute"
)

// describeTable fills in the columns and the first rows of a table, with no column in use.
func (f *File) describeTable(t *text.Table) {
	const shown = 5
	f.Columns = t.ColumnNames()
	f.Roles = slices.Repeat([]ColumnRole{RoleIgnored}, t.Width)
	f.Rows = nil
	for _, row := range t.Sample[:min(shown, len(t.Sample))] {
		cells := make([]string, t.Width)
		for column := range cells {
			cells[column] = strings.Clone(text.CellAt(row.Cells, column))
		}
		f.Rows = append(f.Rows, cells)
	}
}

// describeNodes says which column of a table of nodes has the ids, and which became attributes.
func (f *File) describeNodes(t *text.Table, id int, used []bool) {
	f.describeTable(t)
	f.ID = cmp.Or(t.ColumnName(id), NoColumn)
	for column := range used {
		if column == id {
			f.Roles[column] = RoleID
		} else if used[column] {
			f.Roles[column] = RoleAttribute
		}
	}
}

// describeRoles says what became of each column of a table of ties.
func (f *File) describeRoles(t *text.Table, roles *formats.Roles) {
	f.describeTable(t)
	give := func(role ColumnRole, columns ...int) {
		for _, column := range columns {
			if column != formats.NoColumn {
				f.Roles[column] = role
			}
		}
	}
	give(RoleSource, roles.Source)
	give(RoleTarget, roles.Target)
	give(RoleLayer, roles.Layer)
	give(RoleWeight, roles.Weight)
	give(RoleWeight, roles.Wide...)
	give(RoleTime, roles.Time)
	give(RoleDirection, roles.Direction)
	give(RoleAttribute, roles.Attributes...)
	for _, nomination := range roles.Nominations {
		give(RoleTarget, nomination.Column)
	}
	f.Source, f.Target = f.columnsWith(RoleSource), f.columnsWith(RoleTarget)
	f.LayerColumn, f.Weight = t.ColumnName(roles.Layer), t.ColumnName(roles.Weight)
	f.Time = t.ColumnName(roles.Time)
}

// columnsWith names the columns that have a role, as Input would.
func (f *File) columnsWith(role ColumnRole) string {
	var columns []string
	for column, name := range f.Columns {
		if f.Roles[column] == role {
			columns = append(columns, name)
		}
	}
	if len(columns) == 1 {
		return columns[0]
	}
	return joinNames(columns)
}

// WithRole returns the input that reads a file as its Report did, except that
// one column has another role. A column that had that role, where only one can,
// gives it up; a source or the only target changes places with the column instead.
func (in Input) WithRole(file File, column int, role ColumnRole) Input {
	if column < 0 || column >= len(file.Roles) || file.Roles[column] == role {
		return in
	}
	if file.Role == NodesFile {
		if role == RoleID {
			in.ID = file.Columns[column]
		} else if file.Roles[column] == RoleID {
			in.ID = NoColumn
		}
		return in
	}
	file.Roles = reassigned(file.Roles, column, role)
	in.Source, in.Target = file.columnsWith(RoleSource), file.columnsWith(RoleTarget)
	in.LayerColumn, in.Weight = file.columnsWith(RoleLayer), file.columnsWith(RoleWeight)
	in.DirectionColumn = file.columnsWith(RoleDirection)
	in.Time = cmp.Or(file.columnsWith(RoleTime), NoColumn)
	if in.Time == NoColumn {
		in.Slices = ""
	}
	if file.panel && in.Time == file.Time {
		in.Slices = guess.Each
	}
	if in.Format == Format(formats.Wide) {
		in.Format = ""
	}
	return in
}

func reassigned(roles []ColumnRole, column int, role ColumnRole) []ColumnRole {
	roles = slices.Clone(roles)
	had := roles[column]
	roles[column] = RoleIgnored
	lastEnd := (had == RoleSource || had == RoleTarget) && !slices.Contains(roles, had)
	holder := slices.Index(roles, role)
	switch {
	case holder < 0 || role == RoleIgnored:
	case lastEnd:
		roles[holder] = had
	case role != RoleTarget && (role != RoleWeight || slices.Contains(roles, RoleLayer)):
		roles[holder] = RoleIgnored
	}
	roles[column] = role
	// The ties keep both their ends: the first unused column takes the place that was left.
	for other := range roles {
		if lastEnd && other != column && roles[other] == RoleIgnored && !slices.Contains(roles, had) {
			roles[other] = had
		}
	}
	if lastEnd && !slices.Contains(roles, had) {
		roles[column] = had
	}
	return roles
}
