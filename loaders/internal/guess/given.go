package guess

import (
	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/text"
)

// Given is what the user has said about the tables. What is empty is guessed.
type Given struct {
	Format formats.Name
	Header string // diag.Yes or diag.No
	Modes  string // diag.OneMode or diag.TwoModes

	// A column is given by its name or its number, or as diag.None.
	Source, Target      string
	LayerColumn, Weight string
	DirectionColumn     string
	Time                string
	Slices              string

	Missing []string // codes for no answer

	Nodes       string // the file of the node table
	ID          string
	NodesHeader string

	Sheet, NodeSheet string
	SeveralFiles     bool // of ties
}

// about adds what a table's own file says of its header.
func (g Given) about(t *text.Table) Given {
	if t.FrameRows > 0 {
		header := diag.No
		if t.Headed {
			header = diag.Yes
		}
		g.Header, g.NodesHeader = header, header
	}
	return g
}
