package tables

import (
	"slices"

	"piham/model"
)

// withMode gives a table that has one group for each node a last column, mode,
// which is 1 or 2. With one mode it returns the table as it is.
func withMode(data *model.Dataset, t Table) Table {
	return WithModeOf(data, t, func(node int) int { return node })
}

// WithModeOf is withMode for a table whose groups are each about some node.
func WithModeOf(data *model.Dataset, t Table, nodeOf func(group int) int) Table {
	if data.Modes == nil {
		return t
	}
	fill := t.Fill
	t.Header = append(slices.Clone(t.Header), "mode")
	t.Fill = func(rows Rows, group int) { fill(modeRows{rows, data.Modes.Of(nodeOf(group)) + 1}, group) }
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
