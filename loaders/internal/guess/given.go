package guess

import "piham/loaders/internal/formats"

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

	Nodes       string // the file of the node table
	ID          string
	NodesHeader string

	Sheet, NodeSheet string
	SeveralFiles     bool // of ties
}
