package loaders

import (
	"cmp"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/network"
	"piham/loaders/internal/text"
	"piham/model"
)

// Options holds everything that can be said about the data. Its zero value, with
// Files set, guesses the rest.
type Options struct {
	Input
	Choices
}

// Input says which files to read, and how. After a change to it, Read again.
// A column is given by its name, in any letter case, or by its number from 1.
// ID, LayerColumn, Weight and Time also take NoColumn. Target and Weight also
// take several columns with commas between them: nominations, and a layer each.
type Input struct {
	Files      []string `json:"files"`                 // the ties; "-" is standard input
	Nodes      string   `json:"nodes,omitempty"`       // the attribute table
	ID         string   `json:"id,omitempty"`          // its column of ids
	Features   string   `json:"features,omitempty"`    // rows of node, feature and perhaps a count; or Matrix Market
	LayerNames string   `json:"layer_names,omitempty"` // a table of layer ids and names

	Format      Format `json:"format,omitempty"`
	Source      string `json:"source,omitempty"` // once given, only the columns named here are read
	Target      string `json:"target,omitempty"`
	LayerColumn string `json:"layer_column,omitempty"`
	Weight      string `json:"weight,omitempty"`

	DirectionColumn string `json:"direction_column,omitempty"` // says "directed" or "undirected" for each tie
	Time            string `json:"time,omitempty"`             // the column of times
	// Slices makes a layer of each slice of time: a number of equal spans,
	// "hour", "day", "week", "month", "year", or "each" for every different time.
	Slices string `json:"slices,omitempty"`
	Modes  Modes  `json:"modes,omitempty"`

	Sheet       string `json:"sheet,omitempty"`        // a workbook's sheet of ties
	NodeSheet   string `json:"node_sheet,omitempty"`   // a workbook's sheet of nodes
	Header      Header `json:"header,omitempty"`       // of the tables of ties
	NodesHeader Header `json:"nodes_header,omitempty"` // of the attribute table
	Delimiter   string `json:"delimiter,omitempty"`    // one character, "tab" or "space"
	Decimal     string `json:"decimal,omitempty"`      // "point" or "comma"
	Dates       string `json:"dates,omitempty"`        // "dmy" or "mdy": how to read 01/02/2024
	Encoding    string `json:"encoding,omitempty"`     // of text that is not Unicode, such as "windows-1251"

	// Missing lists values that stand for no answer: CODE everywhere, or NAME=CODE in one layer or column.
	Missing []string `json:"missing,omitempty"`

	// FS holds the files; nil means the operating system's.
	FS fs.FS `json:"-"`
	// Stdin is the file "-"; nil means os.Stdin.
	Stdin io.Reader `json:"-"`
}

// NoColumn numbers the rows of the attribute table from 1 (as Input.ID), makes
// one layer (as Input.LayerColumn), counts every tie as 1 (as Input.Weight), or
// takes no column for a time (as Input.Time).
const NoColumn = "none"

// Validate reports a setting that no file could make right.
func (in Input) Validate() error {
	return publish(cmp.Or(
		oneOf(diag.Format, in.Format, Formats()...),
		oneOf(diag.Header, in.Header, HeaderYes, HeaderNo),
		oneOf(diag.NodesHeader, in.NodesHeader, HeaderYes, HeaderNo),
		oneOf(diag.Modes, in.Modes, OneMode, TwoModes),
		oneOf(diag.Decimal, in.Decimal, text.DecimalPoint, text.DecimalComma),
		oneOf(diag.Dates, in.Dates, text.DayFirst, text.MonthFirst),
		network.CheckSlices(in.Slices),
		network.CheckMissing(in.Missing),
		text.CheckDelimiter(in.Delimiter),
		text.CheckEncoding(in.Encoding),
	), in)
}

func oneOf[S ~string](field diag.Field, value S, known ...S) error {
	if value == "" || slices.Contains(known, value) {
		return nil
	}
	words := make([]string, len(known))
	for i, name := range known {
		words[i] = string(name)
	}
	return diag.Errorf("unknown %s %s; choose one of %s", field, diag.Quote(string(value)), strings.Join(words, ", "))
}

// Modes says whether sources and targets are one kind of node. Empty means guess.
type Modes string

// The numbers of modes.
const (
	OneMode  Modes = "one"
	TwoModes Modes = "two" // a source and a target are different nodes, even with the same id
)

// A Header says whether a table's first row names its columns. Empty means guess.
type Header string

// The answers to whether there is a header.
const (
	HeaderYes Header = "yes"
	HeaderNo  Header = "no"
)

// Choices says how to model what was read. After a change to it, only Build again.
// Layers and attributes are given by the names that the Report shows; the name
// of a layer that was cut into slices of time stands for all of them.
type Choices struct {
	Undirected bool                          `json:"undirected,omitempty"` // every layer that Directions leaves out
	Directions map[string]Direction          `json:"directions,omitempty"`
	Layers     map[string]model.Distribution `json:"layers,omitempty"`     // a distribution, or Ignore
	Attributes map[string]model.Distribution `json:"attributes,omitempty"` // the same, or AsFeatures
	Absent     map[string]Absent             `json:"absent,omitempty"`
	Label      string                        `json:"label,omitempty"`     // to show beside the ids, or NoLabel
	Proximity  []string                      `json:"proximity,omitempty"` // two attributes: X and Y

	// Weights says how much a layer, an attribute or "features" counts in the fit. None may be negative.
	Weights map[string]float64 `json:"weights,omitempty"`
	// BinaryFeatures makes a feature of every attribute of 0 and 1 that Attributes leaves out.
	BinaryFeatures bool `json:"binary_features,omitempty"`

	// Controls names the layers and attributes that explain ties, and form no communities.
	Controls []string `json:"controls,omitempty"`
	// Respondents says who was asked about their ties: an attribute that is 1 for them,
	// or "senders" for those who, in each layer, name someone. Empty means everyone.
	Respondents string `json:"respondents,omitempty"`
	// Keep limits the nodes. Each rule is COLUMN=VALUE, "tied", or "largest" for the largest
	// component. A node must meet them all, but only one of those on the same column.
	Keep []string `json:"keep,omitempty"`

	// GuessStrength lets heavy weights be guessed as strength or, where every pair is tied,
	// as log-normal. Set it for the default model; the dense presets have no strength.
	GuessStrength bool `json:"guess_strength,omitempty"`
}

// The words that Choices.Respondents and Choices.Keep take in place of a column.
const (
	bySenders   = "senders"
	keepTied    = "tied"
	keepLargest = "largest"
)

// Ignore stands in place of a distribution, to leave a layer or an attribute out.
const Ignore model.Distribution = "ignore"

// AsFeatures stands in place of a distribution, to make sparse features of an
// attribute: of each item in its lists, or of the column itself if it holds counts.
const AsFeatures model.Distribution = "features"

// NoLabel is the Choices.Label that shows ids alone.
const NoLabel = "none"

// A Direction says whether a layer tells (a, b) from (b, a).
type Direction string

// The directions.
const (
	Directed   Direction = "directed"
	Undirected Direction = "undirected"
)

// Absent says what a pair that a layer does not list means.
type Absent string

// The meanings of an unlisted pair.
const (
	AbsentZero    Absent = "zero"
	AbsentMissing Absent = "missing"
)

// Clone returns a copy that can be changed without touching c. Its maps are never nil.
func (c Choices) Clone() Choices {
	c.Directions, c.Absent = cloneMap(c.Directions), cloneMap(c.Absent)
	c.Layers, c.Attributes = cloneMap(c.Layers), cloneMap(c.Attributes)
	c.Weights = cloneMap(c.Weights)
	c.Proximity, c.Controls, c.Keep = slices.Clone(c.Proximity), slices.Clone(c.Controls), slices.Clone(c.Keep)
	return c
}

func cloneMap[V any](m map[string]V) map[string]V {
	clone := make(map[string]V, len(m))
	maps.Copy(clone, m)
	return clone
}
