package tables

import (
	"slices"

	"piham/model"
)

// WithMode gives a table that has one group for each node a last column, mode,
// which is 1 or 2. With one mode it returns the table as it is.
func WithMode(data *model.Dataset, t Table) Table {
	if data.Modes == nil {
		return t
	}
	fill := t.Fill
	t.Header = append(slices.Clone(t.Header), "mode")
	t.Fill = func(rows Rows, node int) { fill(modeRows{rows, data.Modes.Of(node) + 1}, node) }
	return t
}

// modeRows end every row with a mode.
type modeRows struct {
	Rows
	mode int
}

func (r modeRows) End() {
	r.Int(r.mode)
	r.Rows.End()
}
