package loaders

import (
	"cmp"
	"slices"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/model"
)

// A Report says what was read, guessed, merged and dropped.
type Report struct {
	Nodes      int               `json:"nodes"`
	Layers     []LayerReport     `json:"layers"`     // ignored ones too
	Attributes []AttributeReport `json:"attributes"` // ignored ones too
	Files      []File            `json:"files"`
	Notes      []Note            `json:"notes"`

	Modes     []int    `json:"modes,omitempty"`      // the numbers of nodes of two modes; nil for one mode
	ModeNames []string `json:"mode_names,omitempty"` // what those nodes are

	Features *FeatureReport `json:"features,omitempty"` // nil if there are none
	// BinaryColumns counts the attributes of 0 and 1, if they are many enough to offer Choices.BinaryFeatures.
	BinaryColumns int `json:"binary_columns,omitempty"`
}

// RequireTies returns an *Error if files of ties were read and no two nodes
// have one, so that a fit would have nothing to go on.
func (r *Report) RequireTies() error {
	first := slices.IndexFunc(r.Files, func(f File) bool { return f.Role == TiesFile })
	if first < 0 || slices.ContainsFunc(r.Layers, func(l LayerReport) bool { return l.Ties > 0 }) {
		return nil
	}
	return publish(diag.In(r.Files[first].Path).Errorf("there are no ties between two different nodes; "+
		"check that the right columns were read, or name them with %s and %s", diag.Source, diag.Target), Input{})
}

// A Column describes what layers and attributes have in common.
type Column struct {
	Name         string             `json:"name"`
	Distribution model.Distribution `json:"distribution"` // the one in force, or Ignore
	Guess        model.Distribution `json:"guess"`        // the one that applies without a choice, or Ignore

	// Summary gives the values in a few words: "892 ties, all 1", "26 to 67", "Boston, Hartford +1".
	Summary string  `json:"summary"`
	Min     float64 `json:"min"`
	Max     float64 `json:"max"`
	// Histogram counts the values in a few equal bins from Min to Max. It is
	// nil for text, and where there are only one or two different values.
	Histogram []int `json:"histogram,omitempty"`

	// Hint is a few words to show beside the column: "codes or counts?", "may be undirected".
	Hint string `json:"hint,omitempty"`
	// Advice says in a sentence why the distribution fits badly, and Better names one that fits.
	Advice string             `json:"advice,omitempty"`
	Better model.Distribution `json:"better,omitempty"`

	Weight  *float64 `json:"weight,omitempty"`  // nil unless one was chosen
	Control bool     `json:"control,omitempty"` // it explains ties, and forms no communities
}

// Modelled reports whether the data set has the column as a layer or an attribute.
func (c Column) Modelled() bool { return c.Distribution != Ignore && c.Distribution != AsFeatures }

func (c *Column) describeValues(p guess.Profile) {
	c.Min, c.Max, c.Histogram = p.Min, p.Max, p.Histogram
}

// take keeps advice on the distribution, which matters only for a column that forms the communities.
func (c *Column) take(advice guess.Advice) {
	if c.Modelled() && !c.Control {
		c.Advice, c.Better, c.Hint = advice.Sentence(), advice.Better, cmp.Or(advice.Hint, c.Hint)
	}
}

// Advised returns the columns that have Advice. The slices of one layer stand once, under its name.
func (r *Report) Advised() (layers, attributes []Column) {
	for _, layer := range r.Layers {
		column := layer.Column
		column.Name = cmp.Or(layer.SliceOf, layer.Name)
		given := func(c Column) bool { return c.Name == column.Name && c.Advice == column.Advice }
		if column.Advice != "" && !slices.ContainsFunc(layers, given) {
			layers = append(layers, column)
		}
	}
	for _, attribute := range r.Attributes {
		if attribute.Advice != "" {
			attributes = append(attributes, attribute.Column)
		}
	}
	return layers, attributes
}

// A LayerReport describes one layer.
type LayerReport struct {
	Column
	Directed   bool   `json:"directed"`
	Absent     Absent `json:"absent"`
	Ties       int    `json:"ties"`       // pairs of two different nodes with a value other than 0
	SelfPairs  int    `json:"self_pairs"` // nodes tied to themselves
	Unobserved int    `json:"unobserved"` // pairs listed without a value

	Total   float64 `json:"total"`              // the sum of the ties' values
	SliceOf string  `json:"slice_of,omitempty"` // the layer of which it is a slice of time
}

// An AttributeReport describes one column of the node table.
type AttributeReport struct {
	Column
	Missing    int      `json:"missing"`
	Distinct   int      `json:"distinct"`
	Numeric    bool     `json:"numeric"`              // so it can be a coordinate
	Label      bool     `json:"label,omitempty"`      // it is shown beside the ids
	Categories []string `json:"categories,omitempty"` // if it is categorical
	Lists      bool     `json:"lists,omitempty"`      // its cells are lists, which suit AsFeatures
}

// A FeatureReport describes the sparse features.
type FeatureReport struct {
	Features int      `json:"features"`
	Entries  int      `json:"entries"` // pairs of a node and a feature that it has
	Nodes    int      `json:"nodes"`   // that have any
	Summary  string   `json:"summary"`
	Weight   *float64 `json:"weight,omitempty"` // nil unless one was chosen
}

// A File describes one input file.
type File struct {
	Path   string `json:"path"`
	Role   Role   `json:"role"`
	Format Format `json:"format"`
	Bytes  int64  `json:"bytes"`
	SHA256 string `json:"sha256"` // of the bytes as stored, in hexadecimal

	// Columns is a table's header; without one, the columns are "1", "2" and so on.
	// It is nil for the formats whose columns cannot be reassigned.
	Columns []string `json:"columns,omitempty"`
	// The columns that were used, as Input would name them; empty for none.
	ID          string `json:"id,omitempty"`
	Source      string `json:"source,omitempty"`
	Target      string `json:"target,omitempty"`
	LayerColumn string `json:"layer_column,omitempty"`
	Weight      string `json:"weight,omitempty"`
	Time        string `json:"time,omitempty"`

	// Roles and each of the first few Rows have an entry for each of the Columns.
	Roles []ColumnRole `json:"roles,omitempty"`
	Rows  [][]string   `json:"rows,omitempty"`

	panel bool // Time holds waves, which were sliced unasked
}

// A Role says what a file was read for.
type Role string

// The roles of files.
const (
	TiesFile       Role = "ties"
	NodesFile      Role = "nodes"
	FeaturesFile   Role = "features"
	LayerNamesFile Role = "layer_names"
)

// A Note is one sentence on something that loading did or noticed.
type Note struct {
	Text    string `json:"text"`
	Warning bool   `json:"warning,omitempty"` // the data may not mean what the user thinks

	message *diag.Message
}

// Settings returns the settings that the note names.
func (n Note) Settings() []Setting { return settingsOf(n.message) }

// publishNotes returns the warnings, and then the other notes.
func publishNotes(notes diag.Notes) []Note {
	published := make([]Note, 0, len(notes))
	for _, warnings := range []bool{true, false} {
		for _, note := range notes {
			if note.Warning == warnings {
				published = append(published, Note{note.String(), note.Warning, advising(note.Message)})
			}
		}
	}
	return published
}
